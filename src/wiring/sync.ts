import { heldChangeButtons, syncActions, syncCommand } from '../../commands/sync/sync.js';
import { SyncHolds, SYNC_HELD } from '../features/sync/holds.js';
import { Nicknames } from '../features/sync/nicknames.js';
import { RoleSync } from '../features/sync/role-sync.js';
import { SyncRounds } from '../features/sync/sync-rounds.js';
import { DAY, MINUTE } from '../util/clock.js';
import { Job } from '../util/job.js';
import { together } from '../util/lifecycle.js';
import { wireBanSync } from './ban-sync.js';
import type { FeatureContext } from './context.js';

export function wireSync(context: FeatureContext): void {
  const { config, parts, logger, linkWriter, members } = context;
  const holds = new SyncHolds({ ...context, limit: () => config.current.sync.askAbove });
  const deps = { ...context, holds };
  const roles = new RoleSync(deps);
  const nicknames = new Nicknames(deps);

  const renaming: Job = new Job({
    name: 'nicknames',
    every: MINUTE,
    logger,
    run: async () => (await nicknames.round()) && renaming.nudge(),
  });
  for (const signal of [linkWriter.changed, config.changed, holds.approved]) signal.on(() => renaming.nudge());
  members.changed.on((memberId) => nicknames.differs(memberId) && renaming.nudge());
  const retention = new Job({
    name: 'sync retention',
    every: DAY,
    logger,
    run: () => roles.agreements.prune(roles.pairs),
  });

  parts.add({
    services: [together([new SyncRounds({ ...deps, roles }), renaming, retention])],
    commands: [syncCommand(roles, nicknames)],
    actions: syncActions(holds),
    auditButtons: { [SYNC_HELD]: heldChangeButtons },
    chatNames: [(serverId, memberId) => context.servers.find(serverId) && nicknames.inChat(memberId)],
  });
  wireBanSync(context);
}
