import { type Clock, SECOND } from '../util/clock.js';
import type { GameServer } from './game-server.js';
import type { PlayerRef } from './player.js';

export const LOADING_TIME = SECOND;

/**
 * Says when a kick's text can be expected to arrive. The game closes the socket as soon as it has written that text. A
 * client that is still answering the packets of its join then gets a reset, before it has read that far.
 */
export class Newcomers {
  readonly #loadedAt = new Map<string, number>();

  constructor(
    server: GameServer,
    private readonly clock: Clock,
  ) {
    server.joined.on(({ uuid }) => this.#loadedAt.set(uuid, clock.now().getTime() + LOADING_TIME));
    server.left.on(({ uuid }) => this.#loadedAt.delete(uuid));
  }

  /** In milliseconds. A clock that is set back ends the wait, rather than prolong it. */
  loadingFor({ uuid }: PlayerRef): number {
    const left = (this.#loadedAt.get(uuid) ?? 0) - this.clock.now().getTime();
    return left > 0 && left <= LOADING_TIME ? left : 0;
  }
}
