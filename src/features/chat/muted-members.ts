import type { Logger } from 'pino';
import { type Mute, readMute } from '../../minecraft/api/mutes.js';
import type { GameServer } from '../../minecraft/game-server.js';
import type { PlayerRef } from '../../minecraft/player.js';
import { type Clock, SECOND } from '../../util/clock.js';
import { messageOf } from '../../util/refusal.js';
import { waitAtMost } from '../../util/wait-at-most.js';
import type { LinkDirectory } from '../links/link-directory.js';

/** Each look costs a command or two for each account, and EssentialsX logs them. */
const LOOK_AGAIN_AFTER = 15 * SECOND;
/** Chat goes on when the database or the server is slow. */
const PATIENCE = 2 * SECOND;
const MAX_REMEMBERED = 1000;

interface Look {
  at: number;
  muted: boolean;
  /** By player UUID. */
  mutes: Map<string, Mute & { over: boolean }>;
}

interface Dependencies {
  links: Pick<LinkDirectory, 'claimedBy'>;
  clock: Clock;
  logger: Logger;
}

/** Who may not speak on a server from Discord, because EssentialsX has muted one of their accounts there. */
export class MutedMembers {
  /** By server and member, the oldest first. */
  readonly #looks = new Map<string, Look>();

  constructor(private readonly deps: Dependencies) {}

  possibleOn(server: GameServer): boolean {
    return Boolean(server.info?.essentials);
  }

  /** When it cannot be found out, the last answer stands, or else they may speak. */
  async isMuted(server: GameServer, memberId: string): Promise<boolean> {
    if (!this.possibleOn(server)) return false;
    const { clock, logger } = this.deps;
    const key = `${server.id} ${memberId}`;
    const look = this.#looks.get(key) ?? { at: -Infinity, muted: false, mutes: new Map() };
    const now = clock.now().getTime();
    if (now - look.at < LOOK_AGAIN_AFTER) return look.muted;

    look.at = now;
    this.#looks.delete(key);
    this.#looks.set(key, look);
    for (const oldest of [...this.#looks.keys()].slice(0, -MAX_REMEMBERED)) this.#looks.delete(oldest);
    const renewed = this.#renew(look, server, memberId).catch((error: unknown) =>
      logger.debug(`Could not ask ${server.name} about a mute: ${messageOf(error)}`),
    );
    await waitAtMost(PATIENCE, renewed);
    return look.muted;
  }

  async #renew(look: Look, server: GameServer, memberId: string): Promise<void> {
    const mutes: Look['mutes'] = new Map();
    for (const player of await this.deps.links.claimedBy(memberId)) {
      const mute = await readMute(server, player);
      if (mute.by === 'another') mutes.set(player.uuid, { ...mute, over: hasRunOut(server, player, mute, look) });
    }
    look.mutes = mutes;
    look.muted = [...mutes.values()].some(({ over }) => !over);
  }
}

/** An end that moves further away lies in the past. While the player is online, EssentialsX lifts the mute itself. */
function hasRunOut(server: GameServer, { uuid }: PlayerRef, { endsWithin }: Mute, earlier: Look): boolean {
  const last = earlier.mutes.get(uuid);
  if (server.players.get(uuid) || endsWithin === undefined || last?.endsWithin === undefined) return false;
  return endsWithin === last.endsWithin ? last.over : endsWithin > last.endsWithin;
}
