import type { Logger } from 'pino';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Servers } from '../../minecraft/servers.js';
import type { Tx } from '../../store/database.js';
import { afterCommit } from '../../store/transaction.js';
import { type Clock, DAY } from '../../util/clock.js';
import { RateLimit } from '../../util/rate-limit.js';
import { messageOf } from '../../util/refusal.js';
import type { CommandQueue } from '../command-queue/command-queue.js';
import type { LinkDirectory } from '../links/link-directory.js';

const ORIGIN = 'notice';
const WAITS_FOR = 14 * DAY;
/** More than chat shows at a join. Later ones are not kept. */
const MAX_WAITING_PER_PLAYER = 10;
const DIRECT_MESSAGES_PER_MINUTE = 5;

export type DirectMessage = (memberId: string, text: string) => Promise<unknown>;

export interface MessengerDependencies {
  clock: Clock;
  links: LinkDirectory;
  message: DirectMessage;
}

interface Dependencies extends MessengerDependencies {
  logger: Logger;
  servers: Servers;
  commandQueue: CommandQueue;
}

/** Writes to the member that a player is verified as. Each of these has its own limit on how often. */
export function directMessenger({
  clock,
  links,
  message,
}: MessengerDependencies): (playerUuid: string, text: string) => Promise<void> {
  const rate = new RateLimit(clock, () => DIRECT_MESSAGES_PER_MINUTE);
  return async (uuid, text) => {
    if (!rate.allows(uuid)) return;
    const memberId = (await links.membersOf([uuid])).get(uuid);
    if (memberId) await message(memberId, text);
  };
}

/** Tells a player what happened to their goods: in the game when they are next there, and in Discord if they are away. */
export class TradeNotices {
  readonly #message: ReturnType<typeof directMessenger>;

  constructor(private readonly deps: Dependencies) {
    this.#message = directMessenger(deps);
  }

  /** Nothing is told unless `tx` commits. The text is plain. */
  async tell(tx: Tx, player: PlayerRef, text: string): Promise<void> {
    const { clock, commandQueue, logger, servers } = this.deps;
    if ((await commandQueue.waitingFor(tx, player, ORIGIN)) < MAX_WAITING_PER_PLAYER) {
      const action = { type: 'message', to: 'player', text: { text, color: 'gold' } } as const;
      const expiresAt = new Date(clock.now().getTime() + WAITS_FOR);
      await commandQueue.add(tx, [{ origin: { kind: ORIGIN, name: `to ${player.name}` }, action, player, expiresAt }]);
    }
    afterCommit(tx, () => {
      if (servers.whereIs(player.uuid)) return;
      this.#message(player.uuid, text).catch((error: unknown) =>
        logger.warn(`A notice was not sent: ${messageOf(error)}`),
      );
    });
  }
}
