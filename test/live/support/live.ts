import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, beforeEach, expect, inject, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { TestPlayground } from '../../support/playground.js';
import { Player } from './player.js';
import { RealServer } from './real-server.js';

const BASE_CONFIG = { operations: { monitoring: { enabled: false }, backups: { daily: false } } };
const POLL = { interval: 200 };
const LINES_SHOWN_ON_FAILURE = 40;

/** The playground, with a real server as its `game`. One serves all files, because Java is slow to start. */
class Live extends TestPlayground {
  declare game: RealServer;
  private players: Player[] = [];
  private playersMade = 0;
  private readonly replaced = new Map<string, Buffer | undefined>();
  private opened: Promise<void>;

  get judge() {
    return this.game.judge;
  }

  get admin() {
    return this.as('admin');
  }

  /** Someone who has not joined yet, with a member of the same name. Without a name, they are new to the server. */
  player(name = `Player${String(++this.playersMade).padStart(3, '0')}`) {
    const username = name.toLowerCase();
    const known = [...this.discord.guild.users.values()].some((user) => user.username === username);
    const player = new Player(this.game, name, known ? this.as(username) : this.discord.addMember(username));
    this.players.push(player);
    return player;
  }

  /** A player who stands empty-handed at 0.5 -60 0.5, verified as their member. They leave when the test ends. */
  async join({ name = undefined, verified = true } = {}) {
    const player = this.player(name);
    await player.join();
    await player.moveTo(0.5, -60, 0.5);
    await this.seen(player);
    // EssentialsX gives newcomers a kit.
    await this.judge.run(`clear ${player}`);
    if (verified) await this.verify(player.name, player.member.user.username);
    return player;
  }

  /** Waits until the bot knows that a player is in the game. */
  async seen(player: Player) {
    await expect.poll(() => this.staff('/list'), POLL).toContain(player.name);
  }

  /** An operator, until the test ends. */
  async joinOperator() {
    const player = await this.join();
    await this.judge.run(`op ${player}`);
    onTestFinished(() => this.judge.run(`deop ${player}`));
    return player;
  }

  /** Runs a slash command as staff, and returns the answer without markdown's escapes. */
  async staff(command: string) {
    return (await this.admin.run(command)).text.replace(/\\(\W|_)/g, '$1');
  }

  /** Skips the test unless the server has all these plugins. */
  needs(context, ...plugins: string[]) {
    const missing = plugins.filter((name) => !this.game.plugins.includes(name));
    context.skip(missing.length > 0, `needs ${missing.join(' and ')}`);
  }

  /** Replaces the bot's settings and extra files, until the test file ends. */
  async configure({ config = {}, files = {} } = {}) {
    for (const [path, before] of this.replaced) await (before ? writeFile(path, before) : rm(path));
    this.replaced.clear();
    const settings = typeof config === 'function' ? config(this) : config;
    const all = { 'config.yml': stringify({ ...BASE_CONFIG, ...settings }), ...files };
    for (const [name, text] of Object.entries(all)) {
      const path = join(this.bot.home, name);
      this.replaced.set(path, await readFile(path).catch(() => undefined));
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, text);
    }
    const { text } = await this.admin.run('/config reload');
    if (!/^Reloaded/m.test(text)) throw new Error(`The bot did not take the settings: ${text}`);
  }

  /** Starts whichever of the server and the bot is down, and waits until the two are connected. */
  async revive() {
    await Promise.all([this.game.running || this.game.start(), this.bot.running || this.bot.start()]);
    while (!/is online/.test(await this.staff('/status'))) await setTimeout(POLL.interval);
  }

  async dismissPlayers() {
    await Promise.all(this.players.splice(0).map((player) => player.leave()));
  }

  openOnce() {
    return (this.opened ??= this.openAll());
  }

  override async addGame() {
    const server = new RealServer(join(this.directory, 'server'), process.env.LIVE_SERVER_COMMAND, this.mojang.url);
    await server.install(resolve(process.env.LIVE_SERVER_DIR));
    await server.start();
    return server;
  }

  private async openAll() {
    if (!process.env.LIVE_SERVER_DIR) throw new Error("Set LIVE_SERVER_DIR to the server's folder.");
    // No hook runs after the last file. The worker just gets a signal, and the global set-up removes this folder.
    process.env.TMPDIR = inject('liveScratch');
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) {
      process.once(signal, () => {
        for (const bot of this.bots) void bot.kill();
        process.kill(process.pid, signal);
      });
    }
    await this.open({ config: BASE_CONFIG, online: false, startBot: false, ownProcess: true });
    this.bot.env.RCON_PORT = String(this.game.rcon.port);
    await this.revive();
  }
}

const live = new Live();

/**
 * The real server and the bot, for a test file. `config` and `files` are as for `usePlayground`, but are reloaded into
 * the running bot. The world is shared with other files, so put back any switch that you change.
 *
 *     const live = useLive();
 *     test('stores a stack', async () => {
 *       const player = await live.join();
 *       await live.judge.run(`give ${player} diamond 3`);
 *       await player.member.run('/vault deposit');
 *       expect(await live.judge.count(player, 'diamond')).toBe(0);
 *     });
 */
export function useLive(settings = {}) {
  beforeAll(async () => {
    await live.openOnce();
    await live.revive();
    await live.configure(settings);
  });

  beforeEach(async ({ task, onTestFailed }) => {
    if (!live.game.running || !live.bot.running) await live.revive();
    task.meta.server = live.game.description;
    const from = { server: live.game.output.length, bot: live.bot.output.length };
    onTestFailed(() => {
      const last = (lines) => lines.slice(-LINES_SHOWN_ON_FAILURE).map((line) => line.slice(0, 400));
      const bot = live.bot.output.slice(from.bot).split('\n');
      console.log(['The server:', ...last(live.game.output.slice(from.server)), 'The bot:', ...last(bot)].join('\n'));
    });
    // This runs after the test's own clean-ups, which may still need its players.
    onTestFinished(() => live.dismissPlayers());
  });

  afterEach(() => live.check());
  afterAll(() => live.forbidErrors());
  return live;
}
