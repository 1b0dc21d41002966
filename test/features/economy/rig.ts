import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { type MinecraftOptions, MinecraftStandIn } from '../../../playground/minecraft/server.js';
import { Config } from '../../../src/config/config.js';
import { CommandQueue } from '../../../src/features/command-queue/command-queue.js';
import { QueueSender } from '../../../src/features/command-queue/queue-sender.js';
import { Signal } from '../../../src/util/signal.js';
import { wireCore } from '../../../src/wiring/core.js';
import { buildEconomy } from '../../../src/wiring/economy.js';
import { buildPayouts } from '../../../src/wiring/payouts.js';
import { wireServers } from '../../../src/wiring/servers.js';
import { borrowDatabase } from '../../support/borrowed-database.js';
import type { freshDatabase } from '../../support/database.js';

const logger = pino({ level: 'silent' });

interface Options extends Partial<MinecraftOptions> {
  settings?: object;
  online?: string[];
  openDatabase?: typeof freshDatabase;
}

/** A game server, a database and a clock that the test moves. `startBot` builds the features, but runs no jobs. */
export async function startRig(options: Options = {}) {
  const { settings = {}, online = ['Steve', 'Alex'], openDatabase = borrowDatabase, ...gameOptions } = options;
  const home = await mkdtemp(join(tmpdir(), 'enderpost-economy-'));
  await writeFile(join(home, 'config.yml'), stringify(settings));
  const database = await openDatabase();
  const game = await MinecraftStandIn.start({ directory: join(home, 'server'), ...gameOptions });
  for (const name of online) game.join(name);
  const started = [];
  onTestFinished(async () => {
    await Promise.all(started.map((server) => server.stop()));
    await game.close();
    await database.close();
    await rm(home, { recursive: true });
    expect(game.faults).toEqual([]);
  });

  let now = Date.parse('2030-01-01T00:00:00Z');
  const clock = { now: () => new Date(now), advance: (ms: number) => (now += ms) };
  const config = await Config.load({ home, env: { MINECRAFT_DIR: game.directory }, logger });
  const ports = { config, db: database.db, clock, logger };

  async function startBot() {
    const servers = await wireServers(ports);
    const members = { get: () => undefined, setRole: async () => {}, changed: new Signal<string>(logger) };
    const core = wireCore({ ...ports, servers, members });
    const commandQueue = new CommandQueue(core);
    const economy = buildEconomy({ ...core, commandQueue });
    const payouts = buildPayouts({ ...core, ...economy });
    const server = servers.get('main');
    started.push(server);
    await server.start();
    await expect.poll(() => server.connected).toBe(true);
    const sendQueued = () => new QueueSender({ ...core, commandQueue, server }).sendDue();
    return { ...economy, ...payouts, ...payouts.perServer[0], server, commandQueue, sendQueued };
  }

  const player = (name: string) => ({ uuid: game.player(name).uuid, name });
  return { ...ports, url: database.url, game, player, startBot };
}
