import { Events, LogLevel, SapphireClient } from '@sapphire/framework';
import {
  type ChatInputApplicationCommandData,
  type ClientEvents,
  DefaultRestOptions,
  DiscordAPIError,
  type GatewayDispatchEvents,
  GatewayIntentBits,
  type Guild,
  Options,
  Partials,
  type ResponseLike,
  type RESTOptions,
  type TextChannel,
  ChannelType,
} from 'discord.js';
import type { Logger } from 'pino';
import { Agent, type Dispatcher as Http } from 'undici';
import { MINUTE } from '../util/clock.js';
import type { Fence } from '../util/fence.js';
import { patiently } from '../util/patiently.js';
import { messageOf, Refusal } from '../util/refusal.js';
import type { Dispatcher } from './interactions/dispatcher.js';
import { loadPieces } from './interactions/pieces.js';

const { Guilds, GuildMembers, GuildModeration, GuildMessages, MessageContent } = GatewayIntentBits;
const MESSAGES_KEPT_PER_CHANNEL = 50;

type RequestOptions = Parameters<RESTOptions['makeRequest']>[1];

interface ConnectionOptions {
  token: string;
  guildId: string;
  apiUrl: string | undefined;
  fence: Fence;
  logger: Logger;
}

/** The bot's connection to its one Discord server. */
export class DiscordConnection {
  readonly client: SapphireClient;
  readonly guildId: string;
  readonly fence: Fence;
  /** By default a connection closes after 4 idle seconds, and most chat lines would first wait for a new handshake. */
  readonly #agent = new Agent({ keepAliveTimeout: MINUTE });
  readonly #removeListeners: (() => void)[] = [];
  #dispatcher: Dispatcher | undefined;
  #loggingIn = false;

  constructor(private readonly options: ConnectionOptions) {
    const { apiUrl, logger } = options;
    this.guildId = options.guildId;
    this.fence = options.fence;
    this.client = new SapphireClient({
      intents: [Guilds, GuildMembers, GuildModeration, GuildMessages, MessageContent],
      partials: [Partials.GuildMember],
      allowedMentions: { parse: [] },
      rest: {
        ...(apiUrl && { api: apiUrl }),
        // discord.js would count answers to commands, which Discord exempts, and hold up chat. A real 429 is still obeyed.
        globalRequestsPerSecond: Infinity,
        makeRequest: (url, init) => (this.#loggingIn ? this.#requestPatiently(url, init) : this.#request(url, init)),
      },
      makeCache: Options.cacheWithLimits({ MessageManager: MESSAGES_KEPT_PER_CHANNEL }),
      baseUserDirectory: null,
      loadDefaultErrorListeners: false,
      loadApplicationCommandRegistriesStatusListeners: false,
      logger: { level: LogLevel.None },
    });
    const warn = (error: unknown): void => logger.warn({ err: error }, 'Discord could not be answered or reached');
    this.client
      .on(Events.Error, warn)
      .on(Events.ChatInputCommandError, warn)
      .on(Events.CommandAutocompleteInteractionError, warn)
      .on(Events.InteractionHandlerError, warn);
  }

  get guild(): Guild {
    const guild = this.client.guilds.cache.get(this.guildId);
    if (guild) return guild;
    throw new Refusal(
      'discord.no-guild',
      `The bot is not in the Discord server ${this.guildId}. Check DISCORD_GUILD_ID, or run "enderpost setup" for the invite link.`,
    );
  }

  /** Undefined when none is set, or it is no longer a text channel of the server. */
  textChannel(id: string | undefined): TextChannel | undefined {
    const channel = id ? this.client.guilds.cache.get(this.guildId)?.channels.cache.get(id) : undefined;
    return channel?.type === ChannelType.GuildText ? channel : undefined;
  }

  /** Like `client.on`, until `forgetListeners`. */
  listen<Event extends keyof ClientEvents>(event: Event, listener: (...args: ClientEvents[Event]) => void): void {
    this.client.on(event, listener);
    this.#removeListeners.push(() => this.client.off(event, listener));
  }

  /** The same for the gateway's own events, which come just before discord.js acts on them. */
  listenRaw<Data>(event: GatewayDispatchEvents, listener: (data: Data) => void): void {
    this.client.ws.on(event, listener);
    this.#removeListeners.push(() => this.client.ws.off(event, listener));
  }

  /** The connection outlives the features, when the owner switches them. */
  forgetListeners(): void {
    for (const remove of this.#removeListeners.splice(0)) remove();
  }

  /** Connects if need be, and makes these the bot's slash commands in place of any before. */
  async serve(dispatcher: Dispatcher, registrations: ChatInputApplicationCommandData[]): Promise<void> {
    const first = !this.#dispatcher;
    this.#dispatcher = dispatcher;
    const names = registrations.map(({ name }) => name);
    await loadPieces(() => this.#dispatcher ?? dispatcher, names, this.guildId);
    this.#loggingIn = true;
    try {
      if (first) await this.#logIn();
      // Not through Sapphire, whose bulk overwrite also erases the application's global commands.
      await this.client.application?.commands.set(registrations, this.guildId);
    } catch (error) {
      throw explainFailure(error, this.guildId);
    } finally {
      this.#loggingIn = false;
    }
  }

  async #logIn(): Promise<void> {
    const ready = new Promise((resolve) => this.client.once(Events.ClientReady, resolve));
    await this.client.login(this.options.token);
    await ready;
    // After a reset token or a withdrawn intent, discord.js gives up without a word. The error with the cause follows.
    this.client.once(Events.ShardDisconnect, () => {
      this.client.once(Events.ShardError, (error) => {
        const { message } = explainFailure(error, this.guildId);
        this.options.logger.error(`Discord has cut the bot off. ${message} Then restart the bot.`);
      });
    });
  }

  async close(): Promise<void> {
    await this.client.destroy();
  }

  /** A request that owes nothing to discord.js, for a caller that keeps its own rate limits. */
  async requestDirectly(options: Http.RequestOptions): Promise<Http.ResponseData> {
    if (!this.fence.open) await this.fence.pass();
    return this.#agent.request(options);
  }

  /** Each request of discord.js passes here last: after any wait for a rate limit, and on each retry. */
  async #request(url: string, init: RequestOptions): Promise<ResponseLike> {
    await this.fence.pass();
    return DefaultRestOptions.makeRequest(url, { ...init, dispatcher: this.#agent });
  }

  /** discord.js destroys a client whose login fails, so an outage is waited out beneath it. */
  #requestPatiently(url: string, init: RequestOptions): Promise<ResponseLike> {
    return patiently(async () => {
      const response = await this.#request(url, { ...init, signal: AbortSignal.timeout(DefaultRestOptions.timeout) });
      if (response.status < 500) return response;
      await response.arrayBuffer();
      throw new Error(`Discord answered ${response.status} ${response.statusText}`);
    }, this.options.logger);
  }
}

function explainFailure(error: unknown, guildId: string): Refusal {
  const reason = messageOf(error);
  if (/invalid token|authentication failed/i.test(reason)) {
    return new Refusal(
      'discord.token',
      'Discord refused DISCORD_TOKEN. Reset the token on the Bot page of the developer portal, and run "enderpost setup".',
    );
  }
  if (/disallowed intents/i.test(reason)) {
    return new Refusal(
      'discord.intents',
      'Turn on Server Members Intent and Message Content Intent on the Bot page of the developer portal.',
    );
  }
  if (error instanceof DiscordAPIError && [403, 404].includes(error.status)) {
    return new Refusal(
      'discord.no-guild',
      `The bot may not add commands to the Discord server ${guildId}. Check DISCORD_GUILD_ID, or run "enderpost setup" for the invite link.`,
    );
  }
  return new Refusal('discord.login', `Could not connect to Discord: ${reason}. Run "enderpost doctor".`);
}
