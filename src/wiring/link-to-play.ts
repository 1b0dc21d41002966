import type { LinkToPlaySettings } from '../config/sections/link-to-play.js';
import { EntryRules } from '../features/link-to-play/entry-rules.js';
import { Gate } from '../features/link-to-play/gate.js';
import { Privileges } from '../features/staff/privileges.js';
import type { FeatureContext } from './context.js';
import { pruning } from './open-gates.js';

export function wireLinkToPlay(context: FeatureContext): void {
  const { config, discord, linkWriter, members, parts, permissions, servers } = context;
  const settings = (): LinkToPlaySettings => config.current.linkToPlay;
  const rules = new EntryRules({
    ...context,
    settings,
    privileges: new Privileges(permissions),
    roleExists: (id) => discord.client.guilds.cache.get(discord.guildId)?.roles.cache.has(id) ?? false,
  });
  for (const server of servers.all) {
    const gate = new Gate({ ...context, rules, settings }, server);
    for (const signal of [linkWriter.changed, members.changed]) signal.on((memberId) => gate.reconsider(memberId));
    config.changed.on(() => gate.reconsider());
    parts.add({ services: [gate.job] });
  }
  parts.add({
    services: [pruning(context)],
    troubles: [
      ({ id }) => {
        const missing = servers.find(id) ? rules.missingRoles() : [];
        if (missing.length === 0) return undefined;
        const forStaff = `linkToPlay.requiredRoles names roles that do not exist, and so are not asked for: ${missing.join(', ')}.`;
        return { summary: 'Link to play needs attention from staff.', forStaff };
      },
    ],
  });
}
