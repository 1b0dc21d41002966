import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pino } from 'pino';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { MinecraftStandIn } from '../../playground/minecraft/server.js';
import { Config } from '../../src/config/config.js';
import { GameServer } from '../../src/minecraft/game-server.js';
import { localLink } from '../../src/minecraft/local-link.js';
import { Servers } from '../../src/minecraft/servers.js';
import { systemClock } from '../../src/util/clock.js';
import { inOrder, together } from '../../src/util/lifecycle.js';
import { Signal } from '../../src/util/signal.js';
import { wireCore } from '../../src/wiring/core.js';
import { wireItems } from '../../src/wiring/items.js';
import { Parts } from '../../src/wiring/parts.js';
import { borrowDatabase } from './borrowed-database.js';

/** Lets a number of queries and commands through, and then none: to the world outside, that is a dead process. */
class Fuse {
  stepsLeft = Infinity;

  get blown() {
    return this.stepsLeft < 0;
  }

  step() {
    return --this.stepsLeft >= 0;
  }
}

export interface WorldOptions {
  /** One for each server. Their ids are `main`, `second` and `third`. */
  games?: object[];
  config?: object;
  /** Other files in the bot's home folder. */
  files?: Record<string, string>;
  clock?: { now(): Date };
  /** Wires more features onto the core and the items. What it returns is added to `bot`. */
  wire?: (context) => object;
}

/** The features in the test's own process, without Discord, between real Postgres and Minecraft stand-ins. */
export class World {
  games: MinecraftStandIn[] = [];
  /** The core, the items and what `wire` returned. A restart replaces it. */
  bot;
  /** What the bot logged as errors while it was alive. */
  errors: string[] = [];
  private options: WorldOptions;
  private home: string;
  private database;
  private running;
  private fuse: Fuse;

  get game() {
    return this.games[0];
  }

  /** For the test's own queries, which a killed bot does not stop. */
  get db() {
    return this.database.db;
  }

  get botKilled() {
    return this.fuse.blown;
  }

  async open(options: WorldOptions) {
    this.options = options;
    this.home = await mkdtemp(join(tmpdir(), 'enderpost-world-'));
    this.database = await borrowDatabase();
    const servers = {};
    for (const [index, game] of (options.games ?? [{}]).entries()) {
      const id = ['main', 'second', 'third'][index];
      this.games.push(await MinecraftStandIn.start({ ...game, directory: join(this.home, id) }));
      servers[id] = { name: id, ...options.config?.servers?.[id] };
    }
    const files = { ...options.files, 'config.yml': stringify({ ...options.config, servers }) };
    for (const [name, text] of Object.entries(files)) {
      await mkdir(dirname(join(this.home, name)), { recursive: true });
      await writeFile(join(this.home, name), text);
    }
    await this.startBot();
  }

  /** Lets a player in, and waits until the bot has seen them. */
  async join(name: string, game = this.game) {
    game.join(name);
    const server = this.bot.servers.all[this.games.indexOf(game)];
    await expect.poll(() => server.players.byName(name), { interval: 5 }).toBeDefined();
    return server.players.byName(name);
  }

  /** The bot dies at its next query or command, or after that many more. */
  killBot(afterSteps = 0) {
    this.fuse.stepsLeft = afterSteps;
  }

  /** Kills the bot, if it still lives, and starts a new one. */
  async restartBot() {
    this.fuse.stepsLeft = -1;
    await this.running.stop();
    await this.startBot();
  }

  check() {
    expect([...this.games.flatMap((game) => game.faults.splice(0)), ...this.errors.splice(0)]).toEqual([]);
  }

  async close() {
    await this.running?.stop();
    for (const game of this.games) await game.close();
    await this.database?.close();
    await rm(this.home, { recursive: true, force: true });
    this.check();
  }

  private async startBot() {
    const fuse = (this.fuse = new Fuse());
    const logger = pino({ level: 'error' }, { write: (line) => fuse.blown || this.errors.push(line) });
    const clock = this.options.clock ?? systemClock;
    const config = await Config.load({ home: this.home, env: {}, logger });
    const db = this.database.clientWhile(() => fuse.step());
    const servers = new Servers(
      Object.keys(config.current.servers).map((id, index) => {
        const { directory, rconPort: port, rconPassword: password } = this.games[index];
        const link = localLink({ directory, host: '127.0.0.1', port, password }, logger);
        const send = link.commands.send.bind(link.commands);
        link.commands.send = async (...args) =>
          fuse.step() ? send(...args) : { status: 'not-sent', reason: 'offline' };
        const settings = () => config.server(id);
        return new GameServer({ id, name: id, link, logger, clock, settings, loadLogPosition: async () => undefined });
      }),
    );
    const members = { get: () => undefined, setRole: async () => undefined, changed: new Signal(logger) };
    const core = { ...wireCore({ config, db, clock, logger, servers, members }), parts: new Parts() };
    const context = { ...core, ...wireItems(core) };
    this.bot = { ...context, ...this.options.wire?.(context) };
    this.running = inOrder([...core.parts.services, together(servers.all)], logger);
    await this.running.start();
    await Promise.allSettled(core.parts.warmUps.map((warmUp) => warmUp()));
  }
}

/** One world for all tests of a file or `describe` block. */
export function useWorld(options: WorldOptions = {}) {
  const world = new World();
  beforeAll(() => world.open(options));
  afterEach(() => world.check());
  afterAll(() => world.close());
  return world;
}

/** The same, for the calling test alone. */
export async function startWorld(options: WorldOptions = {}) {
  const world = new World();
  onTestFinished(() => world.close());
  await world.open(options);
  return world;
}
