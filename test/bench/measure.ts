import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { RELAXED_LIMITS } from '../../playground/discord/limits.js';
import { Playground, type PlaygroundOptions } from '../../playground/playground.js';
import { PRESETS } from '../../src/feature-list.js';
import { Cluster } from '../../src/store/embedded/cluster.js';
import { runningUrl } from '../../src/store/embedded/probe.js';

const CLOCK_TICKS_PER_SECOND = 100;
/** Each join costs a few queries for each feature. Of a thousand at once, the last could time out waiting for the pool. */
const JOINS_AT_ONCE = 100;

/** All but link to play, which would turn away the crowds. */
export const ALL_FEATURES = Object.fromEntries(PRESETS.everything.features.map((name) => [name, true]));

export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** The same work done the barest way, in the same run. */
  floor?: { name: string; value: number };
  target: string;
  met: boolean;
}

const rounded = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function describe({ name, value, unit, floor, target, met }: Figure) {
  const beside = floor ? `, ${rounded(value / floor.value)}x ${floor.name} (${rounded(floor.value)} ${unit})` : '';
  return `${met ? 'met   ' : 'MISSED'} ${name}: ${rounded(value)} ${unit}${beside}. Target: ${target}.`;
}

export function percentile(samples: number[], share: number) {
  const sorted = samples.toSorted((one, other) => one - other);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (samples: number[]) => percentile(samples, 0.5);

export async function timed(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The processor time that a process has used, on all its threads. Only Linux tells. */
export function cpuSeconds(pid: number) {
  if (process.platform !== 'linux') return undefined;
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / CLOCK_TICKS_PER_SECOND;
}

export async function sample(count: number, work: (index: number) => unknown) {
  const samples = [];
  for (let index = 0; index < count; index++) samples.push(await timed(() => work(index)));
  return samples;
}

export async function until(what: string, done: () => unknown, within = 120_000) {
  const deadline = Date.now() + within;
  while (!(await done())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(5);
  }
}

/** Runs work against the built bot, as a process of its own on its own Postgres, with all features on unless it names its own. */
export async function withBot<T>(options: PlaygroundOptions, work: (play: Playground, sql: pg.Client) => Promise<T>) {
  const play = new Playground();
  const config = () => ({
    features: ALL_FEATURES,
    ...(typeof options.config === 'function' ? options.config(play) : options.config),
  });
  let sql;
  try {
    await play.start({
      discord: { limits: RELAXED_LIMITS },
      properties: { 'max-players': '2000' },
      ...options,
      config,
    });
    sql = new pg.Client(options.databaseUrl ?? (await runningUrl(new Cluster(play.bot.home))));
    // A benchmark that restarts the bot takes this connection down with it.
    sql.on('error', () => undefined);
    await sql.connect();
    // Lets the datapack's installation and the first log entries get out of the way.
    await sleep(3000);
    const result = await work(play, sql);
    const { errors } = play.bot;
    if (errors.length > 0) throw new Error(`The bot logged ${errors.length} errors:\n${errors.slice(0, 5).join('\n')}`);
    return result;
  } finally {
    await sql?.end();
    await play.close();
  }
}

/** Runs work while one of this folder's bare programs runs, from the moment that it prints something. */
export async function withFloor<T>(program: string, args: string[], work: () => Promise<T>) {
  const floor = spawn(process.execPath, [join(import.meta.dirname, program), ...args]);
  try {
    await once(floor.stdout, 'data');
    return await work();
  } finally {
    floor.kill();
  }
}

/** Lets in more players, and waits until the bot knows them all. */
export async function crowd(play: Playground, sql: pg.Client, total: number) {
  const names = Array.from({ length: total - 2 }, (_, index) => `Player${index}`);
  const known = async () => (await sql.query('SELECT 1 FROM "Player"')).rowCount;
  for (let joined = 0; joined < names.length;) {
    for (const name of names.slice(joined, joined + JOINS_AT_ONCE)) play.game.join(name);
    joined = Math.min(names.length, joined + JOINS_AT_ONCE);
    await until('the players to be known', async () => (await known()) >= joined + 2);
  }
  return names;
}
