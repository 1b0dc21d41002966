import { INVENTORY_SLOTS, maxStackSize } from '../../minecraft/items/stack.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Database, Tx } from '../../store/database.js';
import { transaction } from '../../store/transaction.js';
import { Refusal } from '../../util/refusal.js';
import type { Audit } from '../audit/audit.js';
import type { ItemGate } from '../items/gate.js';
import type { Inbox } from '../items/inbox.js';
import {
  countOf,
  idsOf,
  lockStacksOf,
  moveToInbox,
  splitOff,
  stackOf,
  type StoredStack,
  summarise,
} from '../items/stored-stacks.js';
import type { Manners } from './manners.js';
import { gone, shelve, slotWith } from './shelving.js';
import { findVault, inVaults, requireUsable, type Store, usableVaults, vaultsToUse } from './vault.js';

const FROM_VAULT = 'From your vault';
/** The most that the game lets one slot hold, and so the most rows that one stack can be made of. */
const LARGEST_STACK = 99;

type Rows = [StoredStack, ...StoredStack[]];

/** Some of a slot, for a chosen slot of the inventory. */
export interface Part {
  count: number;
  gameSlot: string;
}

export interface Withdrawn {
  text: string;
  /** False when some of it waits in the inbox. */
  arrived: boolean;
}

interface Dependencies {
  db: Database;
  audit: Audit;
  inbox: Inbox;
  gate: ItemGate;
  manners: Manners;
}

function atLeastOne([first, ...others]: StoredStack[]): Rows {
  if (!first) throw gone();
  return [first, ...others];
}

/** Items leave a vault for the inbox in one transaction, so whoever comes second finds them gone. Each method says what happened. */
export class Withdrawals {
  constructor(private readonly deps: Dependencies) {}

  /** The slot that a menu showed. A stack that has taken its place since is another, and is left alone. */
  slot(store: Store, stackId: bigint, part?: Part): Promise<Withdrawn> {
    return this.#withdraw(store, part?.gameSlot, async (tx) => {
      const rows = await slotWith(tx, store.owner, stackId);
      requireUsable(findVault(store, rows[0].box ?? ''));
      return atLeastOne(await splitOff(tx, rows, part?.count ?? Infinity));
    });
  }

  /** One kind of item, from any slots. Without an amount, up to one stack. */
  async item(
    store: Store,
    fingerprint: string,
    { amount, vault }: { amount?: number; vault?: string } = {},
  ): Promise<string> {
    const where = { ...inVaults(store.owner, vaultsToUse(store, vault)), fingerprint };
    const { text } = await this.#withdraw(store, undefined, async (tx) => {
      const rows = atLeastOne(
        await tx.storedStack.findMany({ where, orderBy: { id: 'asc' }, take: amount ?? LARGEST_STACK }),
      );
      const size = maxStackSize(stackOf(rows[0]));
      if (amount && amount > countOf(rows)) {
        throw new Refusal('vault.too-few', `You have only ${countOf(rows)} of that stored. Ask for fewer.`);
      }
      if (amount && amount > size * INVENTORY_SLOTS) {
        throw new Refusal('vault.too-much', `An inventory holds at most ${size * INVENTORY_SLOTS} of that.`);
      }
      return atLeastOne(await splitOff(tx, rows, amount ?? size));
    });
    return text;
  }

  /** Staff take a slot from someone's vault, locked or not, for their own player. */
  async confiscate(store: Store, stackId: bigint, taker: PlayerRef, part?: Part): Promise<Withdrawn> {
    const { db, audit, gate, inbox } = this.deps;
    const { player, actor, serverId } = store;
    await gate.require(taker);
    const rows = await transaction(db, async (tx) => {
      for (const uuid of [player.uuid, taker.uuid].sort()) await lockStacksOf(tx, uuid);
      const taken = await splitOff(tx, await slotWith(tx, store.owner, stackId), part?.count ?? Infinity);
      await moveToInbox(tx, taken, `From a vault of ${player.name}`);
      await tx.storedStack.updateMany({
        where: idsOf(taken),
        data: { ownerUuid: taker.uuid, gameSlot: part?.gameSlot },
      });
      const summary = `Took ${summarise(taken)} from a vault of ${player.name}, for ${taker.name}.`;
      await audit.record(tx, { action: 'vault.take', actor, player, serverId, summary });
      return taken;
    });
    const { given, stopped } = await inbox.deliver(taker, { actor, only: rows });
    const arrived = countOf(given) >= countOf(rows);
    const waits = arrived ? '' : ` It waits in your inbox. ${stopped?.message ?? ''}`;
    return { text: `Took ${summarise(rows)} from ${player.name}.${waits}`.trim(), arrived };
  }

  async #withdraw(store: Store, gameSlot: string | undefined, choose: (tx: Tx) => Promise<Rows>): Promise<Withdrawn> {
    const { db, audit, gate, inbox, manners } = this.deps;
    const { player, actor, serverId } = store;
    await gate.require(player);
    await manners.refuseCreative(player);
    const rows = await transaction(db, async (tx) => {
      await lockStacksOf(tx, player.uuid);
      await inbox.requireRoom(tx, player);
      const chosen = await choose(tx);
      await moveToInbox(tx, chosen, FROM_VAULT);
      if (gameSlot) await tx.storedStack.updateMany({ where: idsOf(chosen), data: { gameSlot } });
      const summary = `${player.name} withdrew ${summarise(chosen)} from their vault.`;
      await audit.record(tx, { action: 'vault.withdraw', actor, player, serverId, summary });
      return chosen;
    });

    const { given, stopped } = await inbox.deliver(player, { actor, only: rows, creative: manners.allowCreative });
    if (given.length > 0) await manners.play(player, 'withdraw');
    return this.#report(store, rows, stopped);
  }

  /** Looks at what is still owed, since a delivery that we did not ask for may have carried some of it. */
  async #report(store: Store, rows: Rows, stopped: Refusal | undefined): Promise<Withdrawn> {
    const { db, manners } = this.deps;
    const [{ fingerprint, label }] = rows;
    const owed = await db.storedStack.findMany({
      where: { ...store.owner, fingerprint, place: { in: ['inbox', 'outgoing'] } },
      select: { count: true, problem: true },
    });
    const withdrew = `Withdrew ${summarise(rows)}.`;
    if (owed.length === 0) return { text: withdrew, arrived: true };

    const problem = owed.find((row) => row.problem === stopped?.message)?.problem;
    if (problem && (await this.#putBack(store, rows[0]))) {
      throw new Refusal('vault.rejected', `${label} stays in your vault. ${problem}`);
    }
    const why = stopped?.code === 'transfer.full' ? manners.plain('inventoryFull') : stopped?.message;
    const waiting = countOf(owed) < countOf(rows) ? `${countOf(owed)} of it` : 'It';
    const text = `${withdrew} ${waiting} is waiting in your inbox: see /inbox. ${why ?? 'Join a server that has this vault.'}`;
    return { text, arrived: false };
  }

  /** True when all of it fitted. */
  #putBack(store: Store, { fingerprint, box }: StoredStack): Promise<boolean> {
    const { player, actor, serverId, owner } = store;
    const origin = findVault(store, box ?? '');
    const vaults = [origin, ...usableVaults(store).filter((vault) => vault !== origin)];
    return transaction(this.deps.db, async (tx) => {
      await lockStacksOf(tx, player.uuid);
      const rows = await tx.storedStack.findMany({
        where: { ...owner, fingerprint, place: 'inbox', note: FROM_VAULT },
      });
      const count = countOf(await shelve(tx, owner, vaults, rows));
      if (!rows[0] || count === 0) return false;
      const summary = `The server rejected ${summarise([{ ...rows[0], count }])}, so it is back in a vault of ${player.name}.`;
      await this.deps.audit.record(tx, { action: 'vault.return', actor, player, serverId, summary });
      return count === countOf(rows);
    });
  }
}
