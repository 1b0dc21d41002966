import type { ServerSettings } from '../../config/sections/servers.js';
import type { Post, PostOutlet, Route } from './posts.js';

type Channels = Pick<ServerSettings, 'chatChannel' | 'eventChannels'>;

export type { Route };

export const ROUTES: Route[] = ['chat', 'join', 'firstJoin', 'leave', 'death', 'advancement', 'status', 'broadcast'];

export function routeOf({ kind, route }: Post): Route {
  switch (kind) {
    case 'missed':
      return route ?? 'chat';
    case 'emote':
    case 'say':
      return 'chat';
    case 'goal':
    case 'challenge':
      return 'advancement';
    case 'started':
    case 'stopped':
    case 'crashed':
      return 'status';
    default:
      return kind;
  }
}

export function channelFor(route: Route, channels: Channels): string | undefined {
  if (route === 'chat') return channels.chatChannel;
  return channels.eventChannels[route] ?? channelFor(route === 'firstJoin' ? 'join' : 'chat', channels);
}

/** Gives each channel one queue, so that its posts keep their order and a broken channel holds up no other. */
export class Router implements PostOutlet {
  /** @param outlets Each follows its route's channel, so what waits for a wrong one moves when that is corrected. */
  constructor(
    private readonly outlets: ReadonlyMap<Route, PostOutlet>,
    private readonly channelOf: (route: Route) => string | undefined,
  ) {}

  send(post: Post, onSent?: () => void): void {
    const channel = this.channelOf(routeOf(post));
    const first = ROUTES.find((route) => this.channelOf(route) === channel) ?? 'chat';
    this.outlets.get(first)?.send(post, onSent);
  }
}
