import {
  ChannelFlags,
  type Guild,
  type GuildMember,
  type Message,
  type MessageSnapshot,
  MessageType,
} from 'discord.js';
import type { ChatFilter } from '../../config/sections/chat.js';
import { filterText } from '../../features/chat/filters.js';
import { hexColor, joinText, plainText, type Text } from '../../minecraft/text/text.js';
import { clip } from '../../util/clip.js';
import { oncePer } from '../../util/once-per.js';
import { link, markdownToText, type Names, readable } from './markdown-text.js';

const { Reply } = MessageType;
const MAX_QUOTE = 100;
const MAX_FILE_NAME = 40;

const namesIn = oncePer((guild: Guild): Names => ({
  member: (id) => guild.members.cache.get(id)?.displayName ?? guild.client.users.cache.get(id)?.displayName,
  role: (id) => guild.roles.cache.get(id)?.name,
  channel(id) {
    const channel = guild.channels.cache.get(id);
    // Discord gives a placeholder for the name of a channel that the bot may not see.
    return channel?.flags.has(ChannelFlags.ChannelObfuscated) ? undefined : channel?.name;
  },
}));

/** A member's name, on one line. */
export function nameText(name: string, member: GuildMember | null | undefined, colored: boolean): Text {
  const text = readable(name).replace(/\s+/g, ' ');
  const color = colored ? member?.displayColor : undefined;
  return color ? { text, color: hexColor(color) } : text;
}

/**
 * All that a message shows, for the game: whom it answers, its words, its files and what it forwards.
 * Undefined when a filter drops it.
 */
export function messageText(message: Message<true>, filters: readonly ChatFilter[] = []): Text | undefined {
  const names = namesIn(message.guild);
  if (isOnlyWords(message)) return filterText(filters, markdownToText(message.content, names));
  const read = (part: Message | MessageSnapshot): Text | undefined => filterText(filters, bodyOf(part, names));
  const bodies = [message, ...message.messageSnapshots.values()].map(read);
  if (!bodies.every((body) => body !== undefined)) return undefined;
  const [own = '', ...forwards] = bodies;
  return spaced([replyNote(message, read), own, ...forwards.map((body) => [aside('(forwarded) '), body])]);
}

function isOnlyWords({ type, attachments, stickers, poll, messageSnapshots }: Message): boolean {
  return type !== Reply && !poll && attachments.size + stickers.size + messageSnapshots.size === 0;
}

function bodyOf(message: Message | MessageSnapshot, names: Names): Text {
  return spaced([
    markdownToText(message.content, names),
    ...message.attachments.map(({ name, url }) => link(`[${clip(readable(name), MAX_FILE_NAME)}]`, url)),
    ...message.stickers.map(({ name }) => aside(`[sticker: ${readable(name)}]`)),
    message.poll ? aside(`[poll: ${readable(message.poll.question.text ?? '')}]`) : '',
  ]);
}

/** Discord sends the answered message along, so nothing is fetched. */
function replyNote(message: Message<true>, read: (answered: Message) => Text | undefined): Text {
  if (message.type !== Reply) return '';
  const answered = message.channel.messages.cache.get(message.reference?.messageId ?? '');
  if (!answered) return aside('(reply)');
  const name = plainText(nameText(answered.member?.displayName ?? answered.author.displayName, undefined, false));
  const quote = clip(plainText(read(answered) ?? ''), MAX_QUOTE);
  return { text: aside(`(reply to ${name})`), hover: quote ? { text: quote } : undefined };
}

function aside(text: string): Text {
  return { text, color: 'gray' };
}

function spaced(parts: Text[]): Text {
  const shown = parts.filter((part) => plainText(part) !== '');
  return joinText(shown, ' ');
}
