import { Command, container, InteractionHandler, InteractionHandlerTypes } from '@sapphire/framework';
import type { AutocompleteInteraction, ChatInputCommandInteraction, Interaction } from 'discord.js';
import type { Dispatcher } from './dispatcher.js';

/** Has Sapphire route these commands, and all buttons and forms, to whichever dispatcher is the current one. */
export async function loadPieces(dispatcher: () => Dispatcher, names: string[], guildId: string): Promise<void> {
  const { stores } = container;
  if (stores.get('interaction-handlers').size === 0) {
    for (const type of [InteractionHandlerTypes.MessageComponent, InteractionHandlerTypes.ModalSubmit]) {
      const piece = actionPiece(dispatcher, type, guildId);
      await stores.loadPiece({ store: 'interaction-handlers', name: String(type), piece });
    }
  }
  for (const name of names.filter((name) => !stores.get('commands').has(name))) {
    await stores.loadPiece({ store: 'commands', name, piece: commandPiece(dispatcher, guildId) });
  }
}

function commandPiece(dispatcher: () => Dispatcher, guildId: string): new (context: Command.LoaderContext) => Command {
  return class extends Command {
    override async chatInputRun(interaction: ChatInputCommandInteraction): Promise<void> {
      if (interaction.guildId === guildId) await dispatcher().runCommand(interaction);
    }

    override async autocompleteRun(interaction: AutocompleteInteraction): Promise<void> {
      if (interaction.guildId === guildId) await dispatcher().suggest(interaction);
    }
  };
}

function actionPiece(
  dispatcher: () => Dispatcher,
  type: InteractionHandlerTypes,
  guildId: string,
): new (context: InteractionHandler.LoaderContext) => InteractionHandler {
  return class extends InteractionHandler {
    constructor(context: InteractionHandler.LoaderContext) {
      super(context, { interactionHandlerType: type });
    }

    override async run(interaction: Extract<Interaction, { customId: string }>): Promise<void> {
      if (interaction.guildId === guildId) await dispatcher().runAction(interaction);
    }
  };
}
