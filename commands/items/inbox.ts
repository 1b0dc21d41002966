import { z } from 'zod';
import { type ActionHandler, defineAction, handle } from '../../src/discord/interactions/action.js';
import { type Caller, verifiedPlayer } from '../../src/discord/interactions/caller.js';
import { command, type SlashCommand } from '../../src/discord/interactions/command.js';
import { lines, md } from '../../src/discord/views/markdown.js';
import type { Button, View } from '../../src/discord/views/view.js';
import { type Inbox, type MailFinder, USE_INBOX } from '../../src/features/items/inbox.js';
import { type StoredStack, summarise } from '../../src/features/items/stored-stacks.js';
import { clip } from '../../src/util/clip.js';
import { collectFreeMail, showMailbox } from '../mail/calls.js';

const SHOWN = 20;
const MAIL_SHOWN = 5;

const collect = defineAction('inbox.collect', z.tuple([]));

function remarkOn({ place, problem, note }: StoredStack): string {
  return place === 'outgoing' ? 'On its way' : (problem ?? note ?? '');
}

async function collectAndShow(inbox: Inbox, mailFor: MailFinder, caller: Caller): Promise<View> {
  const player = verifiedPlayer(caller);
  const { given, stopped } = await inbox.deliver(player, { actor: caller });
  const waiting = await inbox.list(player, SHOWN + 1);
  const delivered = given.length > 0 ? `Delivered ${clip(summarise(given), 1000)}. ` : '';
  const mail = await mailFor(player);
  if (waiting.length + mail.length === 0) return { text: `${delivered}Your inbox is empty.` };

  const entries = [
    ...waiting.slice(0, SHOWN).map((row) => md`**${summarise([row])}** · ${remarkOn(row)}`),
    ...mail.slice(0, MAIL_SHOWN).map((line) => md`**Mail** ${line}`),
  ];
  const buttons: Button[] = waiting.length > 0 ? [{ label: 'Collect', call: collect(), style: 'primary' }] : [];
  if (mail.length > 0) {
    buttons.push({ label: 'Collect free mail', call: collectFreeMail(), style: 'primary' });
    buttons.push({ label: 'See mail', call: showMailbox('from', 1) });
  }
  return {
    text: delivered + (waiting.length > 0 ? (stopped?.message ?? '') : ''),
    card: {
      title: `Waiting for ${player.name}`,
      description: lines(entries),
      footer: waiting.length > SHOWN || mail.length > MAIL_SHOWN ? 'And more' : undefined,
    },
    rows: [buttons],
  };
}

export function inboxCommand(inbox: Inbox, mailFor: MailFinder): SlashCommand {
  return command({
    name: 'inbox',
    description: 'Collect the items that are waiting for you, and see what is left',
    permission: USE_INBOX,
    run: (_values, caller) => collectAndShow(inbox, mailFor, caller),
  });
}

export function inboxAction(inbox: Inbox, mailFor: MailFinder): ActionHandler {
  return handle(collect, { permission: USE_INBOX, run: (_args, caller) => collectAndShow(inbox, mailFor, caller) });
}
