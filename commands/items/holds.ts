import { z } from 'zod';
import type { AuditButtons } from '../../src/discord/audit-feed.js';
import { type ActionHandler, defineAction, handle } from '../../src/discord/interactions/action.js';
import type { Caller } from '../../src/discord/interactions/caller.js';
import { command, type SlashCommand } from '../../src/discord/interactions/command.js';
import { option } from '../../src/discord/interactions/option.js';
import type { Button } from '../../src/discord/views/view.js';
import { type RestoreHolds, RELEASE_HOLDS } from '../../src/features/items/holds.js';
import { HELD_ACTION } from '../../src/features/items/journal.js';
import type { Players } from '../../src/features/players/players.js';
import type { PlayerRef } from '../../src/minecraft/player.js';

const CHOICES = ['undo', 'keep'] as const;

const choose = defineAction('hold', z.tuple([z.string(), z.guid(), z.enum(CHOICES)]));

async function release(
  holds: RestoreHolds,
  caller: Caller,
  serverId: string,
  player: PlayerRef,
  choice: 'undo' | 'keep',
): Promise<string> {
  await holds.release(caller, serverId, player, choice);
  const did = choice === 'undo' ? 'The transfers since the backup are undone' : 'Everything is kept as it is';
  return `${did}, and ${player.name} can move items again.`;
}

export const holdButtons: AuditButtons = {
  [HELD_ACTION]({ serverId, playerUuid, details }) {
    const call = (choice: 'undo' | 'keep'): Button['call'] => choose(serverId ?? '', playerUuid ?? '', choice);
    const canUndo = z.object({ canUndo: z.literal(true) }).safeParse(details).success;
    return [
      { label: 'Undo transfers since the backup', call: call('undo'), style: 'primary', disabled: !canUndo },
      { label: 'Keep things as they are', call: call('keep') },
    ];
  },
};

export function holdAction(holds: RestoreHolds, players: Players): ActionHandler {
  return handle(choose, {
    permission: RELEASE_HOLDS,
    run: async ([serverId, uuid, choice], caller) =>
      release(holds, caller, serverId, await players.require(uuid), choice),
  });
}

export function releaseCommand(holds: RestoreHolds): SlashCommand {
  return command({
    name: 'releasehold',
    description: 'Let a player move items again after the world was restored from a backup',
    permission: RELEASE_HOLDS,
    options: {
      player: option.player('Whose items are on hold'),
      choice: option.choice('Undo their transfers since the backup, or keep things as they are', CHOICES),
      server: option.server(),
    },
    run: ({ player, choice, server }, caller) => release(holds, caller, server.id, player, choice),
  });
}
