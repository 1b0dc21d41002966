import type { LinkToPlaySettings } from '../config/sections/link-to-play.js';
import type { EntryRules } from '../features/link-to-play/entry-rules.js';
import { Gate } from '../features/link-to-play/gate.js';
import { pruneHolds } from '../features/link-to-play/holds.js';
import { pruneJoinCodes } from '../features/links/join-codes.js';
import type { GameServer } from '../minecraft/game-server.js';
import { HOUR } from '../util/clock.js';
import { Job, type Service } from '../util/job.js';
import { together } from '../util/lifecycle.js';
import type { Core } from './core.js';

/** For servers on which the feature is off, but has held someone. They are let go when they are next there. */
export function openGates(core: Core, servers: GameServer[]): Service {
  const settings = (): LinkToPlaySettings => core.config.current.linkToPlay;
  const rules: Pick<EntryRules, 'judge'> = { judge: () => Promise.resolve({ verdict: 'good' }) };
  const gates = servers.map((server) => new Gate({ ...core, rules, settings }, server).job);
  return together([...gates, pruning(core)]);
}

export function pruning(core: Core): Job {
  const run = (): Promise<unknown> => Promise.all([pruneJoinCodes(core.db, core.clock.now()), pruneHolds(core)]);
  return new Job({ name: 'pruning codes and holds', every: HOUR, logger: core.logger, run });
}
