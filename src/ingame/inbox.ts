import { type Delivery, type Inbox, type MailFinder, USE_INBOX } from '../features/items/inbox.js';
import { HANDED_BACK } from '../features/items/outcomes.js';
import { stackOf, type StoredStack, summarise } from '../features/items/stored-stacks.js';
import { tell } from '../minecraft/api/chat.js';
import type { Text } from '../minecraft/text/text.js';
import { GameVersion } from '../minecraft/version.js';
import { clip } from '../util/clip.js';
import { counted } from '../util/counted.js';
import { bracketed, type Entry, type GameCaller, type Grid, type Trigger } from './screen.js';

const MAX_SHOWN = 180;
const NOTHING = 'Nothing is waiting in your inbox.';

/** Empty when there is nothing to tell. A player knows of what was only handed back to them. */
export function deliveryText({ given, stopped }: Delivery, hasTriggers = true): Text[] {
  const news = given.filter(({ note }) => note !== HANDED_BACK);
  const text: Text[] =
    news.length > 0 ? [{ text: `You received ${clip(summarise(news), 300)}. `, color: 'green' }] : [];
  if (!stopped) return text;
  const collect = hasTriggers
    ? { text: bracketed('Collect'), click: { run: '/trigger inbox' } }
    : 'It comes when you next join.';
  return [...text, { text: `${stopped.message} More is waiting in your inbox. `, color: 'yellow' }, collect];
}

function mailText(mail: string[]): Text[] {
  if (mail.length === 0) return [];
  const open = { text: bracketed('See mail'), click: { run: '/trigger mail' } };
  return [{ text: `You have ${counted(mail.length, 'piece')} of mail to collect. `, color: 'gold' }, open];
}

/** What could not be delivered, so that the player can see it and choose what to make room for. */
async function waitingGrid(inbox: Inbox, { player }: GameCaller): Promise<Grid> {
  const collect = (only?: StoredStack[]) => async (caller: GameCaller) => {
    const text = deliveryText(await inbox.deliver(caller.player, { actor: caller, only }));
    return text.length > 0 ? text : NOTHING;
  };
  const cells = (await inbox.list(player, MAX_SHOWN)).map((row): Entry => ({
    icon: { stack: stackOf(row), version: GameVersion.parse(row.gameVersion) },
    name: summarise([row]),
    note: row.problem ?? row.note ?? undefined,
    actions: [{ label: 'Take', run: collect([row]) }],
  }));
  return { title: 'Your inbox', cells, tools: [{ icon: 'minecraft:dropper', label: 'Take all', run: collect() }] };
}

export function inboxTrigger(inbox: Inbox, mailFor: MailFinder): Trigger {
  return {
    name: 'inbox',
    about: 'Collect items that wait for you',
    icon: 'minecraft:barrel',
    permission: USE_INBOX,
    async run(caller) {
      const { server, player } = caller;
      const delivery = await inbox.deliver(player, { actor: caller });
      const text = deliveryText(delivery);
      text.push(...mailText(await mailFor(player, server.id)));
      if (!delivery.stopped) return text.length > 0 ? text : NOTHING;
      await tell(server, player, text);
      return { load: (next) => waitingGrid(inbox, next) };
    },
  };
}
