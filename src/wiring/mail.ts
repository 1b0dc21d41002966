import { mailActions } from '../../commands/mail/actions.js';
import { mailCommand } from '../../commands/mail/mail.js';
import { mailAdminCommand } from '../../commands/mail/mailadmin.js';
import type { MailSettings } from '../config/sections/mail.js';
import { sendDirect } from '../discord/direct-message.js';
import type { MailFinder } from '../features/items/inbox.js';
import { Blocks } from '../features/mail/blocks.js';
import { directNotices } from '../features/mail/direct-notices.js';
import { Endings } from '../features/mail/endings.js';
import type { Mail } from '../features/mail/mail.js';
import { Mailboxes } from '../features/mail/mailboxes.js';
import type { Post } from '../features/mail/post.js';
import { MailRounds } from '../features/mail/rounds.js';
import { Sending } from '../features/mail/sending.js';
import { StaffPost } from '../features/mail/staff-post.js';
import { headline } from '../features/mail/wording.js';
import { MailAnnouncer } from '../ingame/mail/announcer.js';
import { mailTrigger } from '../ingame/mail/trigger.js';
import type { Servers } from '../minecraft/servers.js';
import { Job } from '../util/job.js';
import { Signal } from '../util/signal.js';
import type { FeatureContext } from './context.js';
import type { Core } from './core.js';
import { iconsOf } from './icons.js';
import type { Items } from './items.js';
import { type Trade, wireTrade } from './trade.js';
import type { Economy } from './wallet.js';

export function buildMail(
  game: Core & Items & Economy & Trade,
  withEconomy: Servers = game.servers,
): Post & { rounds: MailRounds; job: Job } {
  const { config, logger, goods, players, wallet } = game;
  const arrived = new Signal<Mail>(logger);
  const mailboxes = new Mailboxes(game);
  const endings = new Endings({ ...game, mailboxes });
  const deps = { ...game, withEconomy, arrived, endings, settings: (): MailSettings => config.current.mail };
  const staff = new StaffPost({ ...deps, classifiers: () => config.current.items.classifiers });
  const rounds = new MailRounds({ ...deps, staff });
  const job = new Job({ name: 'returning mail', every: () => rounds.pause, logger, run: () => rounds.run() });
  const sending = new Sending({ ...deps, watchUnpaid: () => job.nudge() });
  return { sending, endings, mailboxes, blocks: new Blocks(deps), staff, arrived, goods, players, wallet, rounds, job };
}

export function wireMail(context: FeatureContext): void {
  const { discord, logger, parts, servers, wallet } = context;
  const post = buildMail({ ...context, ...wireTrade(context) }, context.serversWith('economy'));
  // While it is off, only what settles its transfers is needed.
  if (servers.all.length === 0) return;

  post.arrived.on(directNotices({ ...context, message: (memberId, text) => sendDirect(discord, memberId, text) }));
  const mailFor: MailFinder = async (player, serverId) => {
    if (serverId && !servers.find(serverId)) return [];
    return (await post.mailboxes.waitingFor(player, serverId)).map((mail) => headline(mail, 'from', wallet));
  };
  const desk = { ...post, servers, logger, icons: iconsOf(context) };
  parts.add({
    services: [post.job, new MailAnnouncer(post, context)],
    commands: [mailCommand(desk), mailAdminCommand(post)],
    actions: mailActions(desk),
    triggers: [mailTrigger(post)],
    mailFinders: [mailFor],
  });
}
