import type { Logger } from 'pino';
import type { Database } from '../../store/database.js';
import type { SyncHold } from '../../store/generated/client.js';
import { afterCommit, transaction } from '../../store/transaction.js';
import { Refusal } from '../../util/refusal.js';
import { Signal } from '../../util/signal.js';
import { type Actor, SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import { staffPermission } from '../permissions/permission.js';

export type { SyncHold };

export const MANAGE_SYNC = staffPermission('sync.manage');
export const SYNC_HELD = 'sync.held';

interface Dependencies {
  db: Database;
  audit: Audit;
  logger: Logger;
  limit: () => number;
}

/** How many members one role, or the nicknames, would change for. */
export interface Tally {
  subject: string;
  gains: number;
  losses: number;
  /** What would happen, as a sentence without its full stop. */
  summary: string;
  /** False when the count may be too low, because not everything could be read. */
  complete: boolean;
}

/** Keeps a change to many members waiting until staff approve it. Nothing is lost by waiting: it is found again. */
export class SyncHolds {
  readonly approved: Signal;

  constructor(private readonly deps: Dependencies) {
    this.approved = new Signal(deps.logger);
  }

  async all(): Promise<Map<string, SyncHold>> {
    return new Map((await this.deps.db.syncHold.findMany()).map((hold) => [hold.subject, hold]));
  }

  /** The hold that now applies, if any. An approval covers about as many as were shown, so more is asked anew. */
  async review(tally: Tally, hold: SyncHold | undefined): Promise<SyncHold | undefined> {
    const { db, audit, limit } = this.deps;
    const { subject, gains, losses, summary, complete } = tally;
    if (gains + losses <= limit()) {
      if (!hold || !(complete || hold.approved)) return hold;
      await db.syncHold.deleteMany({ where: { id: hold.id } });
      return undefined;
    }
    if (hold && Math.max(0, gains - hold.gains) + Math.max(0, losses - hold.losses) <= limit()) return hold;

    return transaction(db, async (tx) => {
      await tx.syncHold.deleteMany({ where: { subject } });
      const created = await tx.syncHold.create({ data: { subject, gains, losses } });
      await audit.record(tx, {
        action: SYNC_HELD,
        actor: SYSTEM,
        summary: `${summary}. That is many at once, so it waits for you. /sync shows who.`,
        details: { id: created.id },
      });
      return created;
    });
  }

  approve(actor: Actor, id: number): Promise<string> {
    const { db, audit } = this.deps;
    return transaction(db, async (tx) => {
      const [hold] = await tx.syncHold.updateManyAndReturn({
        where: { id, approved: false },
        data: { approved: true },
      });
      if (!hold)
        throw new Refusal('sync.handled', 'That was already approved, or things have changed since. See /sync.');
      const summary = `Approved a sync of ${(hold.gains + hold.losses).toLocaleString('en')} members.`;
      await audit.record(tx, { action: 'sync.approve', actor, summary });
      afterCommit(tx, () => this.approved.emit());
      return summary;
    });
  }
}
