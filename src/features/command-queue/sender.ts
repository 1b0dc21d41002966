import type { Logger } from 'pino';
import type { GameServer } from '../../minecraft/game-server.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Database, Tx } from '../../store/database.js';
import type { Prisma, QueuedCommand, QueueKind } from '../../store/generated/client.js';
import { transaction } from '../../store/transaction.js';
import { type Clock, MINUTE } from '../../util/clock.js';
import { Job, type Service } from '../../util/job.js';
import { KeyedQueue } from '../../util/keyed-queue.js';
import { type CommandQueue, TRY_AGAIN } from './command-queue.js';

const BATCH_SIZE = 100;
const MAX_AT_ONCE = 1000;

export interface SenderDependencies {
  db: Database;
  clock: Clock;
  logger: Logger;
  commandQueue: CommandQueue;
  server: GameServer;
}

/** Writes down what came of sending an entry. It is run again until the database has taken it. */
export type Conclusion<T> = (tx: Tx) => Promise<T>;

/** Undefined when nothing was sent, so that the entry can wait as it was. */
type Send<T> = (row: QueuedCommand, player: PlayerRef | undefined) => Promise<Conclusion<T> | undefined>;

/** Sends one server's entries of one kind, one at a time. It asks the game nothing while nothing is due. */
export abstract class Sender<T = unknown> implements Service {
  readonly #job: Job;
  readonly #turns = new KeyedQueue(MAX_AT_ONCE);
  #stopped = false;
  #pause = TRY_AGAIN;
  #quietUntil = 0;
  #serverReturned = false;
  /** When to look again at a player's entries from one feature, by `laneOf`. */
  readonly #held = new Map<string, { until: number; where: Prisma.QueuedCommandWhereInput }>();
  /** Outcomes that the database was not there to take. Their entries would otherwise seem to be sending still. */
  readonly #unrecorded = new Set<() => Promise<unknown>>();

  constructor(
    private readonly kind: QueueKind,
    private readonly base: SenderDependencies,
  ) {
    const { server, logger } = base;
    const name = `${kind} queue of ${server.name}`;
    this.#job = new Job({ name, every: () => this.#pause, logger, run: () => this.sendDue() });
    server.joined.on(() => this.nudge());
    server.ready.on(() => {
      this.#quietUntil = 0;
      this.#serverReturned = true;
      this.nudge();
    });
  }

  protected abstract send(...entry: Parameters<Send<T>>): ReturnType<Send<T>>;

  /** Whether the entry of a player who is online can be sent now. */
  protected abstract isReady(row: QueuedCommand, player: PlayerRef): Promise<boolean>;

  start(): void {
    this.#job.start();
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.#job.stop();
  }

  async sendDue(): Promise<void> {
    this.#pause = TRY_AGAIN;
    for (const write of this.#unrecorded) await this.#record(write);
    if (this.#serverReturned) await this.#endPostponements();
    const began = this.#now();
    for (const [lane, { until }] of this.#held) if (until <= began) this.#held.delete(lane);

    while (this.#canSend()) {
      const rows = await this.#upcoming();
      const due = rows.filter(({ notBefore }) => notBefore.getTime() <= this.#now());
      if (due.length === 0) {
        const untilNext = (rows[0]?.notBefore.getTime() ?? Infinity) - this.#now();
        const unfinished = this.#held.size + this.#unrecorded.size > 0;
        this.#pause = Math.max(0, Math.min(untilNext, unfinished ? TRY_AGAIN : MINUTE));
        return;
      }
      for (const row of due) {
        if (!this.#canSend()) return;
        if (!this.#held.has(laneOf(row))) await this.sendNow(() => Promise.resolve(row));
      }
    }
  }

  /** Loads or stores an entry and sends it, due or not, with no other in between. Undefined if it still waits. */
  sendNow(load: () => Promise<QueuedCommand | null>, send: Send<T> = this.send.bind(this)): Promise<T | undefined> {
    return this.#turns.run(this.kind, async () => {
      const row = await load();
      return row && this.base.server.connected ? this.#attempt(row, send) : undefined;
    });
  }

  protected nudge(): void {
    this.#job.nudge();
  }

  protected keepQuietFor(milliseconds: number): void {
    this.#quietUntil = this.#now() + milliseconds;
  }

  #now(): number {
    return this.base.clock.now().getTime();
  }

  #canSend(): boolean {
    return !this.#stopped && this.base.server.connected && this.#now() >= this.#quietUntil;
  }

  #unexpired(): Prisma.QueuedCommandWhereInput {
    return { OR: [{ expiresAt: null }, { expiresAt: { gt: this.base.clock.now() } }] };
  }

  /** What was postponed most likely failed because the server was going away. */
  async #endPostponements(): Promise<void> {
    const { db, clock, server } = this.base;
    const now = clock.now();
    await db.queuedCommand.updateMany({
      where: { kind: this.kind, serverId: server.id, status: 'waiting', attempt: { gt: 0 }, notBefore: { gt: now } },
      data: { notBefore: now },
    });
    this.#serverReturned = false;
  }

  #upcoming(): Promise<QueuedCommand[]> {
    const { db, server } = this.base;
    const online = server.players.list().map(({ uuid }) => uuid);
    const held = [...this.#held.values()].map(({ where }) => where);
    return db.queuedCommand.findMany({
      where: {
        kind: this.kind,
        status: 'waiting',
        AND: [
          this.#unexpired(),
          { OR: [{ serverId: server.id }, { serverId: null }] },
          { OR: [{ playerUuid: null }, { playerUuid: { in: online }, NOT: held }] },
        ],
      },
      orderBy: [{ notBefore: 'asc' }, { id: 'asc' }],
      take: BATCH_SIZE,
    });
  }

  async #attempt(row: QueuedCommand, send: Send<T>): Promise<T | undefined> {
    const { db, clock, server } = this.base;
    const player = row.playerUuid ? server.players.get(row.playerUuid) : undefined;
    if (row.playerUuid && !(player && (await this.isReady(row, player)))) {
      const where = { playerUuid: row.playerUuid, originKind: row.originKind };
      this.#held.set(laneOf(row), { until: this.#now() + TRY_AGAIN, where });
      return undefined;
    }

    const claim = { status: 'sending', serverId: server.id, attempt: row.attempt + 1, changedAt: clock.now() } as const;
    const putBack = (): Promise<unknown> =>
      db.queuedCommand.updateMany({
        where: { id: row.id, ...claim },
        data: { status: 'waiting', serverId: row.serverId },
      });
    const [sending] = await db.queuedCommand
      .updateManyAndReturn({
        where: { id: row.id, status: 'waiting', attempt: row.attempt, ...this.#unexpired() },
        data: claim,
      })
      .catch((error: unknown) => {
        // The database may have taken the claim, and then failed to say so.
        this.#unrecorded.add(putBack);
        throw error;
      });
    if (!sending) return undefined;

    const conclusion = await send(sending, player).catch((error: unknown) => {
      this.#unrecorded.add(() => transaction(db, (tx) => this.base.commandQueue.unanswered(tx, sending)));
      throw error;
    });
    if (conclusion) return this.#record(() => transaction(db, conclusion));
    this.keepQuietFor(TRY_AGAIN);
    await this.#record(putBack);
    return undefined;
  }

  async #record<R>(write: () => Promise<R>): Promise<R | undefined> {
    try {
      const result = await write();
      this.#unrecorded.delete(write);
      return result;
    } catch (error) {
      if (!this.#unrecorded.has(write)) this.base.logger.error({ err: error }, 'A queue outcome waits to be recorded');
      this.#unrecorded.add(write);
      return undefined;
    }
  }
}

function laneOf({ playerUuid, originKind }: QueuedCommand): string {
  return `${playerUuid} ${originKind}`;
}
