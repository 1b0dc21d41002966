import { chmod, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stringify } from 'yaml';
import { BotProcess, type Environment } from './bot-process.js';
import type { ChannelView } from './discord/people/channel-view.js';
import type { Person } from './discord/people/person.js';
import { bits } from './discord/permissions.js';
import { DiscordStandIn, type DiscordOptions } from './discord/server.js';
import { MinecraftStandIn, type MinecraftOptions } from './minecraft/server.js';
import { MojangStandIn } from './mojang/server.js';

/** Commands run in the first unless told otherwise. */
const CHANNELS = ['general', 'chat', 'whitelist', 'log', 'console'];
const PLAYERS = ['Steve', 'Alex'];

type GameOptions = Omit<MinecraftOptions, 'directory' | 'mojang'>;

export interface PlaygroundOptions extends GameOptions {
  /** Written as config.yml. A function can look up ids, as in `play.channel('console').id`. */
  config?: object | ((play: Playground) => object);
  /** Other files in the bot's home folder, by relative path. */
  files?: Record<string, string | Buffer>;
  /** More variables for the bot. `undefined` removes one of the usual ones. */
  env?: Environment;
  /** Without it, the bot runs its own Postgres. */
  databaseUrl?: string;
  discord?: DiscordOptions;
  /** Names of further Discord roles, which nobody holds at first. */
  roles?: string[];
  /** Whether Steve and Alex start in the game. They do by default. */
  online?: boolean;
  /** Whether staff have vouched for them as the members steve and alex. They have by default. */
  verified?: boolean;
  /** Runs when the stand-ins are up, before the bot's settings are written. */
  prepare?: (play: Playground) => unknown;
  /** With `false`, nobody is verified, and the bot waits for `play.bot.start()`. */
  startBot?: boolean;
}

/** The real bot between stand-ins for Discord, Minecraft and Mojang, in a temporary folder. */
export class Playground {
  // These are set by `start`.
  directory!: string;
  mojang!: MojangStandIn;
  discord!: DiscordStandIn;
  game!: MinecraftStandIn;
  bot!: BotProcess;
  readonly games: MinecraftStandIn[] = [];
  readonly bots: BotProcess[] = [];
  private readonly cleanUps: (() => Promise<unknown>)[] = [];

  /** Call `close` afterwards, even if this fails. */
  async start(options: PlaygroundOptions = {}): Promise<void> {
    const { online = true, verified = true, startBot = true } = options;
    this.directory = await mkdtemp(join(tmpdir(), 'enderpost-playground-'));
    this.cleanUps.push(() => rm(this.directory, { recursive: true, force: true, maxRetries: 5 }));
    // Under root, the bot's own Postgres runs as another user, who must be able to pass through.
    await chmod(this.directory, 0o711);

    this.mojang = await MojangStandIn.start();
    this.cleanUps.push(() => this.mojang.close());
    for (const name of PLAYERS) this.mojang.register(name);
    await this.startDiscord(options);
    this.game = await this.addGame(options);
    await options.prepare?.(this);
    if (online) for (const name of PLAYERS) this.game.join(name);

    this.bot = await this.addBot(options);
    if (!startBot) return;
    await this.bot.start();
    if (verified) for (const name of PLAYERS) await this.verify(name, name.toLowerCase());
  }

  as(member: string): Person {
    return this.discord.as(member);
  }

  channel(name: string): ChannelView {
    return this.discord.channel(name);
  }

  /** Has staff vouch that a player is a member. */
  async verify(player: string, member: string): Promise<void> {
    const reply = await this.as('admin').run(`/link player:${player} member:@${member}`);
    if (!reply.text.includes('verified')) throw new Error(`Could not verify ${player} as ${member}: ${reply.text}`);
  }

  /** Starts a game server. A bot knows of any but the first only through its `config`. */
  async addGame(options: GameOptions = {}): Promise<MinecraftStandIn> {
    const directory = join(this.directory, `server-${this.games.length + 1}`);
    const game = await MinecraftStandIn.start({ ...options, directory, mojang: this.mojang });
    this.games.push(game);
    this.cleanUps.push(() => game.close());
    return game;
  }

  /** Sets up a home folder for a bot, which is not started yet. */
  async addBot(options: Pick<PlaygroundOptions, 'config' | 'files' | 'env' | 'databaseUrl'>): Promise<BotProcess> {
    const home = join(this.directory, `bot-${this.bots.length + 1}`);
    const config = typeof options.config === 'function' ? (options.config(this) as object) : options.config;
    await mkdir(home);
    for (const [name, data] of Object.entries({
      ...(config && { 'config.yml': stringify(config) }),
      ...options.files,
    })) {
      await mkdir(dirname(join(home, name)), { recursive: true });
      await writeFile(join(home, name), data);
    }
    const bot = this.makeBot(home, { ...this.addresses(), DATABASE_URL: options.databaseUrl, ...options.env });
    this.bots.push(bot);
    this.cleanUps.push(() => bot.stop());
    return bot;
  }

  /** Sets up `enderpost bridge` beside a game server, with a token that staff make now. It is not started yet. */
  async addBridge(game = this.game, serverName?: string): Promise<BotProcess> {
    const { text } = await this.as('admin').run(`/bridge token${serverName ? ` server:${serverName}` : ''}`);
    const token = /BRIDGE_TOKEN=(\S+)/.exec(text)?.[1];
    if (!token) throw new Error(`Could not make a bridge token: ${text}`);
    const home = await mkdtemp(join(this.directory, 'bridge-'));
    const bridge = new BotProcess(home, { BRIDGE_TOKEN: token, MINECRAFT_DIR: game.directory }, 'bridge');
    this.cleanUps.push(() => bridge.stop());
    return bridge;
  }

  /** What the stand-ins refused or do not model, since the last call. */
  takeFaults(): string[] {
    const lists = [this.discord?.faults ?? [], ...this.games.map((game) => game.faults)];
    return lists.flatMap((faults) => faults.splice(0));
  }

  /** Stops everything, the bots first, and removes the folder. */
  async close(): Promise<void> {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
  }

  protected makeBot(home: string, env: Environment): BotProcess {
    return new BotProcess(home, env);
  }

  private async startDiscord({ discord: options, roles = [] }: PlaygroundOptions): Promise<void> {
    const discord = (this.discord = await DiscordStandIn.start(options));
    this.cleanUps.push(() => discord.close());
    for (const name of CHANNELS) discord.guild.addChannel(name);
    for (const name of roles) discord.guild.addRole(name);
    discord.guild.addRole('Admin', { position: 60, permissions: bits(['Administrator']), color: 0xf0b232 });
    for (const name of PLAYERS) discord.addMember(name.toLowerCase());
    discord.addMember('admin', { roles: ['Admin'] });
  }

  private addresses(): Environment {
    return {
      DISCORD_API_URL: this.discord.apiUrl,
      DISCORD_TOKEN: this.discord.token,
      DISCORD_GUILD_ID: this.discord.guild.id,
      CHAT_CHANNEL_ID: this.channel('chat').id,
      WHITELIST_CHANNEL_ID: this.channel('whitelist').id,
      LOG_CHANNEL_ID: this.channel('log').id,
      MINECRAFT_DIR: this.game.directory,
      MOJANG_API_URL: this.mojang.url,
    };
  }
}
