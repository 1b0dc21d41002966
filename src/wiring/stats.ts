import { statsCommands } from '../../commands/stats/stats.js';
import { timeZoneOf } from '../config/sections/schedules.js';
import { type Dependencies, ROUND_EVERY } from '../features/stats/server-stats.js';
import { Stats } from '../features/stats/stats.js';
import type { Calendar } from '../features/stats/week.js';
import { Job, type Service } from '../util/job.js';
import { together } from '../util/lifecycle.js';
import type { FeatureContext } from './context.js';
import type { Core } from './core.js';

export function buildStats(core: Core & Pick<Dependencies, 'preferences'>): Stats {
  const { config } = core;
  function calendar(): Calendar {
    const { stats, schedules } = config.current;
    return { ...stats, timeZone: timeZoneOf(schedules, stats.timeZone) };
  }
  return new Stats({ ...core, calendar, settings: () => config.current.stats });
}

export function wireStats(context: FeatureContext): void {
  const { logger, parts, servers } = context;
  const stats = buildStats(context);
  const rounds = servers.all.map((server): Service => {
    let starting = true;
    async function run(): Promise<void> {
      // A job runs at once, but reading files is no part of starting up.
      if (!starting) await stats.on(server).round();
      starting = false;
    }
    const job = new Job({ name: `statistics of ${server.name}`, every: ROUND_EVERY, logger, run });
    return {
      start: () => job.start(),
      stop: async () => void (await Promise.all([stats.on(server).stop(), job.stop()])),
    };
  });
  parts.add({ services: [together(rounds)], commands: statsCommands({ ...context, stats }) });
}
