import type { Logger } from 'pino';
import { shutsDown } from '../../minecraft/api/console-lines.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Database, Tx } from '../../store/database.js';
import type { Prisma, QueuedCommand, QueueKind } from '../../store/generated/client.js';
import { afterCommit, transaction } from '../../store/transaction.js';
import { clip } from '../../util/clip.js';
import { type Clock, DAY, MINUTE, SECOND } from '../../util/clock.js';
import { Refusal } from '../../util/refusal.js';
import { storable } from '../../util/storable.js';
import { Signal } from '../../util/signal.js';
import { type Actor, SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import { staffPermission } from '../permissions/permission.js';
import { actionOf, describeAction, type Origin, originOf, type QueueEntry, toRow } from './entry.js';

export const MANAGE_QUEUE = staffPermission('queue.manage');
export const UNKNOWN_OUTCOME = 'queue.unknown';

export const MAX_WAITING = 50_000;
/** The pause before an entry is sent again. */
export const TRY_AGAIN = 3 * SECOND;
const KEEP_FINISHED = 30 * DAY;
const MAX_REPLY = 1000;
const SWEEP_SIZE = 500;
/** An entry that is still sending after this long had its outcome lost, as when the database was away. */
const LONGEST_SEND: Record<QueueKind, number> = { command: 10 * MINUTE, access: 10 * MINUTE, charge: 2 * MINUTE };

/** `unknown` is followed by another ending once staff retry or dismiss the entry. The others are final. */
export type Ending = 'done' | 'failed' | 'unknown' | 'expired' | 'dismissed';

export interface QueueResult {
  row: QueuedCommand;
  origin: Origin;
  key: string | undefined;
  status: Ending;
  /** Without colour codes. Empty when the server said nothing. */
  reply: string;
}

/** Runs in the transaction that records the outcome. */
export type OutcomeHandler = (tx: Tx, result: QueueResult) => Promise<void>;

interface Dependencies {
  db: Database;
  audit: Audit;
  clock: Clock;
  logger: Logger;
}

/** The outbox: all that is stored before it is sent to a game server. A `Sender` for each server and kind sends it. */
export class CommandQueue {
  readonly added: Signal;
  readonly #handlers = new Map<string, OutcomeHandler>();

  constructor(private readonly deps: Dependencies) {
    this.added = new Signal(deps.logger);
  }

  /** Nothing is sent unless `tx` commits. Throws a Refusal for a line that cannot be sent, or when the queue is full. */
  async add(tx: Tx, entries: readonly QueueEntry[]): Promise<void> {
    if (entries.length === 0) return;
    const now = this.deps.clock.now();
    const data = entries.map((entry) => toRow(entry, now));
    if ((await tx.queuedCommand.count({ where: { kind: 'command', status: 'waiting' } })) + data.length > MAX_WAITING) {
      throw new Refusal(
        'queue.full',
        'Too many commands are waiting for the server. Staff can see why with /queue list.',
      );
    }
    await tx.queuedCommand.createMany({ data, skipDuplicates: true });
    afterCommit(tx, () => this.added.emit());
  }

  /** Staff hear of a command's error or unknown outcome anyway. Whether an expiry matters is for the handler to say. */
  onOutcome(originKind: string, handler: OutcomeHandler): void {
    if (this.#handlers.has(originKind)) throw new Error(`Outcomes of ${originKind} already have a handler`);
    this.#handlers.set(originKind, handler);
  }

  waitingFor(tx: Tx, { uuid }: PlayerRef, originKind: string): Promise<number> {
    return tx.queuedCommand.count({ where: { originKind, playerUuid: uuid, status: 'waiting' } });
  }

  /** Takes back what has not been sent yet. The handler is not called. */
  async cancel(tx: Tx, { kind, ref }: { kind: string; ref: string }): Promise<void> {
    await tx.queuedCommand.updateMany({
      where: { originKind: kind, originRef: ref, status: 'waiting' },
      data: { status: 'dismissed', changedAt: this.deps.clock.now() },
    });
  }

  /** Records how an entry ended. False, with nothing changed, when it is no longer as `row` has it. */
  async settle(tx: Tx, row: QueuedCommand, status: Ending, fullReply = ''): Promise<boolean> {
    const reply = clip(storable(fullReply), MAX_REPLY);
    const where = unchanged(row);
    const { count } =
      row.kind === 'command' || status === 'unknown'
        ? await tx.queuedCommand.updateMany({ where, data: { status, reply, changedAt: this.deps.clock.now() } })
        : await tx.queuedCommand.deleteMany({ where });
    if (count === 0) return false;
    if (row.kind === 'command') await this.#alertStaff(tx, row, status, reply);
    await this.#handlers.get(row.originKind)?.(tx, {
      row,
      origin: originOf(row),
      key: row.key ?? undefined,
      status,
      reply,
    });
    return true;
  }

  /** Has an entry sent again, after a time and perhaps only once a player is online. */
  async postpone(tx: Tx, row: QueuedCommand, after: number, player?: PlayerRef): Promise<void> {
    const now = this.deps.clock.now();
    const notBefore = new Date(now.getTime() + after);
    await tx.queuedCommand.updateMany({
      where: unchanged(row),
      data: { status: 'waiting', notBefore, changedAt: now, playerUuid: player?.uuid, playerName: player?.name },
    });
  }

  /** What is harmless to repeat is sent again, and what is not goes to staff. */
  async unanswered(tx: Tx, row: QueuedCommand): Promise<void> {
    const action = actionOf(row);
    if (action.type === 'access' || (action.type === 'console' && action.repeatable)) {
      return this.postpone(tx, row, TRY_AGAIN);
    }
    // A lost message or sound is not worth anyone's time, and a server that shuts down need not answer.
    const matters = action.type === 'charge' || (action.type === 'console' && !shutsDown(action.line));
    await this.settle(tx, row, matters ? 'unknown' : 'done');
  }

  record(tx: Tx, row: QueuedCommand, action: string, actor: Actor, summary: string): Promise<void> {
    return this.deps.audit.record(tx, {
      action,
      actor,
      summary,
      serverId: row.serverId ?? undefined,
      player: row.playerUuid ? { uuid: row.playerUuid } : undefined,
      details: { id: Number(row.id), attempt: row.attempt },
    });
  }

  /** Gives up on an answer for what began sending by `before`. */
  async recover(before: Date): Promise<void> {
    const rows = await this.deps.db.queuedCommand.findMany({
      where: { status: 'sending', changedAt: { lte: before } },
    });
    await this.#each(rows, (tx, row) => this.unanswered(tx, row));
  }

  async recoverOverdue(): Promise<void> {
    const rows = await this.deps.db.queuedCommand.findMany({ where: { status: 'sending' } });
    const now = this.deps.clock.now().getTime();
    const overdue = rows.filter(({ kind, changedAt }) => now - changedAt.getTime() >= LONGEST_SEND[kind]);
    await this.#each(overdue, (tx, row) => this.unanswered(tx, row));
  }

  async expire(): Promise<void> {
    const rows = await this.deps.db.queuedCommand.findMany({
      where: { status: 'waiting', expiresAt: { lte: this.deps.clock.now() } },
      orderBy: { id: 'asc' },
      take: SWEEP_SIZE,
    });
    await this.#each(rows, (tx, row) => this.settle(tx, row, 'expired'));
  }

  async prune(): Promise<void> {
    const before = new Date(this.deps.clock.now().getTime() - KEEP_FINISHED);
    await this.deps.db.queuedCommand.deleteMany({
      where: { status: { in: ['done', 'failed', 'expired', 'dismissed'] }, changedAt: { lt: before } },
    });
  }

  async #alertStaff(tx: Tx, row: QueuedCommand, status: Ending, reply: string): Promise<void> {
    if (status === 'unknown') {
      const summary = `${describe(row)} got no answer, so it may or may not have run. Check, then retry or dismiss it.`;
      await this.record(tx, row, UNKNOWN_OUTCOME, SYSTEM, summary);
    }
    if (status === 'failed') await this.record(tx, row, 'queue.failed', SYSTEM, `${describe(row)} failed: ${reply}`);
  }

  async #each(rows: QueuedCommand[], end: (tx: Tx, row: QueuedCommand) => Promise<unknown>): Promise<void> {
    for (const row of rows) {
      try {
        await transaction(this.deps.db, (tx) => end(tx, row));
      } catch (error) {
        this.deps.logger.error({ err: error }, `Could not record the end of queue entry ${row.id}`);
      }
    }
  }
}

function unchanged({ id, status, attempt }: QueuedCommand): Prisma.QueuedCommandWhereInput {
  return { id, status, attempt };
}

export function describe(row: QueuedCommand): string {
  return `"${clip(describeAction(actionOf(row)), 300)}" (${row.originKind} ${row.originName})`;
}
