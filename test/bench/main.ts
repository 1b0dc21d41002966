// Usage: npm run bench -- [--json] [NAME...]
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { burstToDiscord, burstToGame, logFlood } from './bursts.js';
import { bridgeOnly, busyServer, payday } from './crowds.js';
import { latency } from './latency.js';
import { market } from './market.js';
import { describe, type Figure } from './measure.js';
import { mailToAll } from './mail.js';
import { realServer } from './real-server.js';
import { roleSync } from './role-sync.js';
import { startAndIdle } from './start.js';
import { leaderboards } from './stats.js';
import { growth, transfers } from './storage.js';
import { takeover } from './takeover.js';

const BENCHMARKS = {
  latency,
  burstToGame,
  burstToDiscord,
  logFlood,
  startAndIdle,
  busyServer,
  bridgeOnly,
  payday,
  roleSync,
  transfers,
  growth,
  takeover,
  realServer,
  leaderboards,
  mailToAll,
  market,
};

const { values, positionals } = parseArgs({ options: { json: { type: 'boolean' } }, allowPositionals: true });
const unknown = positionals.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

const machine = `${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;
if (!values.json) console.log(machine);
const figures: Figure[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
  try {
    for (const figure of await BENCHMARKS[name]()) {
      figures.push(figure);
      if (!values.json) console.log(describe(figure));
    }
  } catch (error) {
    // The whole run is long, so one that fails does not cost the figures of the others.
    console.error(`The benchmark "${name}" failed:`, error);
    process.exitCode = 1;
  }
}
if (values.json) {
  const withRatios = figures.map((figure) => ({ ...figure, ratio: figure.floor && figure.value / figure.floor.value }));
  console.log(JSON.stringify({ machine, figures: withRatios }, undefined, 2));
}
