import type { ChatSettings } from '../../config/sections/chat.js';
import type { ServerSettings } from '../../config/sections/servers.js';
import type { LogEvent, LoggedPlayer } from '../../minecraft/log/events.js';

/** A kind of post that can have a channel of its own. */
export type Route = 'chat' | keyof ServerSettings['eventChannels'];

/** Something to show in one of a server's channels. */
export interface Post {
  /** Which of the owner's formats shows it. The bot words `missed` itself. */
  kind: keyof ChatSettings['toDiscord'] | 'missed';
  player?: LoggedPlayer;
  message?: string;
  title?: string;
  /** For `missed`: where the posts that it stands for would have gone. */
  route?: Route;
}

/** Posts for one channel appear in order, and `onSent` is called once one has, or needs no sending. */
export interface PostOutlet {
  send(post: Post, onSent?: () => void): void;
}

export function postOf(event: LogEvent): Post | undefined {
  switch (event.type) {
    case 'chat':
    case 'emote':
    case 'death':
      return { kind: event.type, player: event.player, message: event.message };
    case 'say':
      return { kind: 'say', player: event.player ?? { name: event.sender }, message: event.message };
    case 'join':
      return { kind: event.first ? 'firstJoin' : 'join', player: event.player };
    case 'leave':
      return { kind: event.type, player: event.player };
    case 'advancement':
      return { kind: event.kind, player: event.player, title: event.title };
    case 'started':
      return { kind: 'started' };
    case 'stopping':
      return { kind: 'stopped' };
    default:
      return undefined;
  }
}

/** What someone chose to say, as opposed to what happened to them. */
export function isSpeech({ kind }: Post): boolean {
  return kind === 'chat' || kind === 'emote' || kind === 'say';
}
