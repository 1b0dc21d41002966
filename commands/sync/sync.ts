import { z } from 'zod';
import { type ActionHandler, defineAction, handle } from '../../src/discord/interactions/action.js';
import { command, type SlashCommand } from '../../src/discord/interactions/command.js';
import { type Content, lines, md } from '../../src/discord/views/markdown.js';
import type { Button } from '../../src/discord/views/view.js';
import { MANAGE_SYNC, type SyncHold, type SyncHolds } from '../../src/features/sync/holds.js';
import { outranked, storedTerms } from '../../src/features/sync/merge.js';
import type { NicknamePlan, Nicknames } from '../../src/features/sync/nicknames.js';
import { describeMark } from '../../src/features/sync/pairs.js';
import { describeChange, isWaiting, type RolePlan } from '../../src/features/sync/plan.js';
import type { Outlook, RoleSync } from '../../src/features/sync/role-sync.js';
import { counted } from '../../src/util/counted.js';

const LISTED = 8;
const MAX_BUTTONS = 5;
const DIRECTIONS = { both: 'goes with', 'to-game': 'gives', 'to-discord': 'follows' };

const approve = defineAction('sync.approve', z.tuple([z.int().max(2 ** 31 - 1)]));

export function heldChangeButtons({ details }: { details: unknown }): Button[] {
  return [{ label: 'Apply', call: approve(z.object({ id: z.int() }).parse(details).id), style: 'danger' }];
}

export function syncActions(holds: SyncHolds): ActionHandler[] {
  return [handle(approve, { permission: MANAGE_SYNC, run: ([id], caller) => holds.approve(caller, id) })];
}

function listOf(changes: string[], plan: { hold?: SyncHold }): Content[] {
  const waiting = isWaiting(plan) ? ['This waits for your approval:'] : [];
  if (changes.length === 0)
    return [isWaiting(plan) ? 'A large change waits, but cannot be read now.' : 'Nothing to change.'];
  const more = changes.length > LISTED ? [`…and ${(changes.length - LISTED).toLocaleString('en')} more.`] : [];
  return [...waiting, ...changes.slice(0, LISTED).map((change) => md`- ${change}`), ...more];
}

function roleSection(plan: RolePlan, { pairs }: Outlook): Content[] {
  const { roleId, role, decisions, changes } = plan;
  const own = pairs.filter((pair) => pair.roleId === roleId);
  if (own.length === 0) return [];
  const marks = own.map(
    (pair) => `${DIRECTIONS[pair.direction]} ${describeMark(pair)}${pair.serverId ? ` on ${pair.serverId}` : ''}`,
  );
  let [unconfirmed, onOtherTeam] = [0, 0];
  for (const { standing, terms } of decisions) {
    const losers = outranked(new Map(standing.seats.map((seat) => [seat, storedTerms(seat)])), pairs);
    const owed = [...terms].filter(([seat, { state }]) => state === 'owed' && storedTerms(seat).state === 'owed');
    if (owed.some(([seat]) => losers.includes(seat))) onOtherTeam++;
    else if (owed.length > 0) unconfirmed++;
  }
  return [
    md`**${role.name}** ${marks.join(', and ')}.${role.managed ? ' Discord manages it, so it flows only to the game.' : ''}`,
    ...listOf(
      changes.map((change) => describeChange(change, role)),
      plan,
    ),
    ...(unconfirmed > 0
      ? [`The game has yet to confirm a change for ${counted(unconfirmed, 'member')}, at the latest when they join.`]
      : []),
    ...(onOtherTeam > 0
      ? [`For ${counted(onOtherTeam, 'member')}, a role that is listed earlier decides the team.`]
      : []),
  ];
}

function nicknameSection(plan: NicknamePlan): Content[] {
  const fix = "It needs Manage Nicknames and a role above theirs, and can never rename the server's owner.";
  return [
    md`**Nicknames** follow the players' names.`,
    ...listOf(
      plan.renames.map(({ from, to }) => `${from} becomes ${to}.`),
      plan,
    ),
    ...(plan.unreachable > 0 ? [`The bot cannot rename ${counted(plan.unreachable, 'member')}. ${fix}`] : []),
  ];
}

function applyButton(name: string, plan: { hold?: SyncHold } | undefined): Button[] {
  return plan?.hold && isWaiting(plan)
    ? [{ label: `Apply: ${name}`, call: approve(plan.hold.id), style: 'danger' }]
    : [];
}

export function syncCommand(roles: RoleSync, nicknames: Nicknames): SlashCommand {
  return command({
    name: 'sync',
    description: 'Show what syncing roles and nicknames would change',
    permission: MANAGE_SYNC,
    async run() {
      const outlook = roles.pairs.length > 0 ? await roles.preview() : undefined;
      const names = await nicknames.plan();
      if (!outlook && !names) return 'No roles or nicknames are synced. List pairs under sync.roles in config.yml.';

      const unread = roles.readers.filter(({ server }) => outlook && !outlook.survey.readings.has(server.id));
      const text = lines([
        ...unread.map(({ server }) => `⚠️ ${server.name} cannot be read now, so its side waits.`),
        ...(outlook?.problems.map((problem) => `⚠️ ${problem}`) ?? []),
        ...(outlook?.plans.flatMap((plan) => roleSection(plan, outlook)) ?? []),
        ...(names ? nicknameSection(names) : []),
      ]);
      const buttons = [
        ...(outlook?.plans ?? []).flatMap((plan) => applyButton(plan.role.name, plan)),
        ...applyButton('nicknames', names),
      ];
      return { text, rows: [buttons.slice(0, MAX_BUTTONS)] };
    },
  });
}
