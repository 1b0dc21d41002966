import { defineConfig } from 'vitest/config';
import { SlowFilesFirst } from './test/support/order.js';

// The time limits only catch hangs. Speed is measured by `npm run bench`.
const shared = { globalSetup: ['test/support/global-setup.ts'], testTimeout: 300_000, hookTimeout: 300_000 };

const main = {
  ...shared,
  name: 'main',
  include: ['test/**/*.test.ts'],
  exclude: ['test/{browser,live}/**'],
  globalSetup: ['test/support/scratch-in-memory.ts', ...shared.globalSetup],
  setupFiles: ['test/support/child-processes.ts', 'test/support/sapphire.ts'],
  // Loading the source costs more than most files' tests, so each worker does it once.
  isolate: false,
  execArgv: [
    // As in the bot: optimising Prisma's and PGlite's WebAssembly costs far more than it saves.
    ...['--no-wasm-tier-up', '--no-wasm-dynamic-tiering'],
    // Each file runs other code, so only what is very hot earns back the optimising compiler.
    ...['--interrupt-budget=2000000', '--no-flush-bytecode'],
    // Every core is busy already, so garbage is best collected seldom, and on one thread.
    ...['--single-threaded-gc', '--min-semi-space-size=16', '--initial-old-space-size=768', '--no-memory-reducer'],
  ],
  // Most tests wait for a bot, a tick or a retry, so there are more workers than cores.
  maxWorkers: 5,
  sequence: { groupOrder: 2 },
};

const faults = { ...main, name: 'faults', include: ['test/chaos/model/*.test.ts'], provide: { allSeeds: true } };

const live = {
  name: 'live',
  // A server that we did not start gets only the tests that leave it as it was.
  include: [process.env.LIVE_SERVER_COMMAND ? 'test/live/**/*.test.ts' : 'test/live/server.test.ts'],
  globalSetup: [...shared.globalSetup, 'test/live/support/global-setup.ts'],
  // All files run in one process, where they share one server and one bot.
  isolate: false,
  maxWorkers: 1,
  sequence: { groupOrder: 1 },
  testTimeout: 600_000,
  hookTimeout: 600_000,
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/vitest' },
    expect: { poll: { timeout: 90_000, interval: 50 } },
    sequence: { sequencer: SlowFilesFirst },
    projects: [
      { extends: true, test: main },
      { extends: true, test: faults },
      { extends: true, test: { ...shared, name: 'browser', include: ['test/browser/**/*.test.ts'] } },
      { extends: true, test: live },
      { extends: true, test: { ...live, name: 'live-bench', include: ['test/bench/live/*.ts'] } },
    ],
  },
});
