import { type Mail, senderOf } from '../../features/mail/mail.js';
import type { Enclosed } from '../../features/mail/mailboxes.js';
import { SEND_MAIL } from '../../features/mail/permissions.js';
import type { Post } from '../../features/mail/post.js';
import { blockedText, collectedText, headline, recalledText, refusedText } from '../../features/mail/wording.js';
import { tellLines } from '../../minecraft/api/chat.js';
import { contentsOf } from '../../minecraft/items/contents.js';
import { describeStack, stackLabel } from '../../minecraft/items/describe.js';
import { durabilityOf } from '../../minecraft/items/durability.js';
import type { Text } from '../../minecraft/text/text.js';
import { clip } from '../../util/clip.js';
import { type Action, type Entry, type GameCaller, gray, green, type Grid, type Tool, type View } from '../screen.js';
import { askForRecipient } from './sending.js';

/** Four pages of a chest. Later mail moves up as this is collected. */
const MAX_SHOWN = 180;
const NOTE_SHOWN = 80;

/** Each mail has a line of its own, since all their notes would not fit one. */
export async function collectFree({ endings, wallet }: Post, caller: GameCaller): Promise<Text> {
  const { server, player } = caller;
  const { collected, stopped } = await endings.collectFree(caller, server.id);
  const lines: Text[] = collected.map((mail) => green(collectedText(mail, wallet)));
  if (stopped) lines.push({ text: stopped.message, color: 'yellow' });
  const last = lines.pop() ?? 'There is no free mail to collect.';
  if (lines.length > 0) await tellLines(server, player, lines);
  return last;
}

function collectAction({ endings, wallet }: Post, { id, price }: Mail): Action {
  return {
    label: price > 0n ? `Pay ${wallet.format(price)}` : 'Collect',
    run: async (caller) => green(collectedText(await endings.collect(caller, id, price), wallet)),
  };
}

function refuseAction({ endings }: Post, { id }: Mail): Action {
  return { label: 'Refuse', run: async (caller) => refusedText(await endings.refuse(caller, id)) };
}

function blockAction({ blocks }: Post, mail: Mail): Action | undefined {
  const sender = senderOf(mail);
  if (!sender) return undefined;
  return { label: 'Block sender', run: async (caller) => blockedText(sender.name, await blocks.add(caller, sender)) };
}

function itemEntry({ stack, version }: Enclosed, prefix = ''): Entry {
  const { enchantments, lore } = describeStack(stack, version);
  const durability = durabilityOf(stack);
  const wear = durability && durability.left < durability.whole && `Durability ${durability.left}/${durability.whole}`;
  const note = [...enchantments.map(({ label }) => label), wear].filter(Boolean).join(', ');
  const name = prefix + clip(stackLabel(stack, version), 100);
  return { icon: { stack, version }, name, note: clip(note, 200) || undefined, lore };
}

/** One mail in full. Once it has ended, this is the mailbox. */
export function mailView(post: Post, id: number): View {
  const load = async (caller: GameCaller): Promise<Grid> => {
    const { mailboxes, wallet } = post;
    const mail = (await mailboxes.waitingFor(caller.player)).find((one) => one.id === id);
    if (!mail) return mailbox(post).load(caller);
    const item = (await mailboxes.itemsIn([mail])).get(id);
    const inside = item ? contentsOf(item.stack).map((stack) => itemEntry({ ...item, stack }, 'Inside: ')) : [];
    const block = blockAction(post, mail);
    return {
      title: `Mail #${id} from ${mail.senderName}`,
      about: [headline(mail, 'from', wallet), ...(mail.note ? [`Note: ${mail.note}`] : [])],
      cells: item ? [itemEntry(item), ...inside] : [],
      tools: [
        { icon: mail.price > 0n ? 'minecraft:gold_ingot' : 'minecraft:hopper', ...collectAction(post, mail) },
        { icon: 'minecraft:barrier', ...refuseAction(post, mail) },
        ...(block ? [{ icon: 'minecraft:shield', ...block }] : []),
        { icon: 'minecraft:chest', label: 'All mail', run: () => mailbox(post) },
      ],
    };
  };
  return { load };
}

async function entriesOf(
  { mailboxes, wallet }: Post,
  all: Mail[],
  direction: 'from' | 'to',
  actionsOf: (mail: Mail) => Action[],
): Promise<Entry[]> {
  const shown = all.slice(0, MAX_SHOWN);
  const items = await mailboxes.itemsIn(shown);
  return shown.map((mail) => ({
    icon: items.get(mail.id) ?? (mail.money > 0n ? 'minecraft:gold_ingot' : 'minecraft:paper'),
    name: headline(mail, direction, wallet),
    note: mail.note ? `“${clip(mail.note, NOTE_SHOWN)}”` : undefined,
    actions: actionsOf(mail),
  }));
}

function outbox(post: Post): View {
  const { mailboxes, endings, wallet } = post;
  const load = async ({ player, server }: GameCaller): Promise<Grid> => {
    const cells = await entriesOf(post, await mailboxes.sentBy(player, server.id), 'to', ({ id }) => [
      { label: 'Recall', run: async (caller) => green(recalledText(await endings.recall(caller, id), wallet)) },
    ]);
    const about = cells.length === 0 ? ['None of your mail is waiting to be collected.'] : [];
    const tools = [{ icon: 'minecraft:chest', label: 'Your mail', run: () => mailbox(post) }];
    return { title: 'Mail that you sent', about, cells, tools };
  };
  return { load };
}

function blockList(post: Post): View {
  const load = async ({ player }: GameCaller): Promise<Grid> => {
    const cells = (await post.blocks.list(player)).map((blocked): Entry => {
      const run = async (): Promise<Text> => {
        await post.blocks.remove(player, blocked);
        return `You take mail from ${blocked.name} again.`;
      };
      return { icon: 'minecraft:shield', name: blocked.name, actions: [{ label: 'Unblock', run }] };
    });
    const tools = [{ icon: 'minecraft:chest', label: 'Your mail', run: () => mailbox(post) }];
    return { title: 'Blocked senders', about: cells.length === 0 ? ['You have blocked nobody.'] : [], cells, tools };
  };
  return { load };
}

export function mailbox(post: Post): View {
  const load = async ({ player, server, grants }: GameCaller): Promise<Grid> => {
    const waiting = await post.mailboxes.waitingFor(player, server.id);
    const cells = await entriesOf(post, waiting, 'from', (mail) => {
      const open = { label: 'Open', run: () => mailView(post, mail.id) };
      // Nothing is paid from the list, where a stray click could do it.
      return mail.price > 0n ? [open, refuseAction(post, mail)] : [collectAction(post, mail), open];
    });
    const tools: (Tool | false)[] = [
      waiting.some(({ price }) => price === 0n) && {
        icon: 'minecraft:hopper',
        label: 'Take all that is free',
        run: (caller) => collectFree(post, caller),
      },
      grants.has(SEND_MAIL) && {
        icon: 'minecraft:writable_book',
        label: 'Send held stack',
        run: (caller) => askForRecipient(post, caller),
      },
      { icon: 'minecraft:ender_pearl', label: 'Sent', run: () => outbox(post) },
      { icon: 'minecraft:shield', label: 'Blocked', run: () => blockList(post) },
    ];
    const about = cells.length === 0 ? [gray('No mail is waiting for you.')] : [];
    return { title: 'Your mail', about, cells, tools: tools.filter((tool) => tool !== false) };
  };
  return { load };
}
