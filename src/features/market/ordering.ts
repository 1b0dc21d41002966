import { randomUUID } from 'node:crypto';
import type { MarketSettings } from '../../config/sections/market.js';
import { defaultStackSize, itemName } from '../../minecraft/items/catalog.js';
import { type Classifier, isCustomItem, type ItemId } from '../../minecraft/items/item-id.js';
import { INVENTORY_SLOTS, plainStack } from '../../minecraft/items/stack.js';
import type { Database, Tx } from '../../store/database.js';
import { transaction } from '../../store/transaction.js';
import type { Clock } from '../../util/clock.js';
import { counted } from '../../util/counted.js';
import { parseDuration } from '../../util/duration.js';
import { Refusal } from '../../util/refusal.js';
import { type Actor, SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import { MAX_AMOUNT } from '../economy/amount.js';
import type { Wallet } from '../economy/wallet.js';
import { lockStacksOf } from '../items/stored-stacks.js';
import type { Trader } from '../trade/goods.js';
import type { TradeNotices } from '../trade/notices.js';
import type { BlockedItems } from './blocked-items.js';
import type { OrderBook } from './order-book.js';
import { itemMeant } from './order-items.js';
import { costOf, heldBy, nameOfOrder, notWanted, type Order, ORDER_ENDINGS, piecesOf } from './order.js';
import { BUY_ON_MARKET } from './permissions.js';
import { checkedPrice } from './prices.js';
import type { MarketRealms } from './realms.js';
import type { Selling } from './selling.js';

const MAX_STACKS = INVENTORY_SLOTS;
const ACTIONS = { cancelled: 'market.order-cancel', removed: 'market.order-remove', expired: 'market.order-expire' };

export type Terms = Pick<Order, 'itemId' | 'amount' | 'unitPrice'>;

interface Dependencies {
  db: Database;
  clock: Clock;
  audit: Audit;
  wallet: Wallet;
  notices: TradeNotices;
  blocked: BlockedItems;
  realms: MarketRealms;
  selling: Selling;
  book: OrderBook;
  realmOf: (serverId: string) => string;
  settings: () => MarketSettings;
  classifiers: () => Classifier[];
}

/** The buyer's side of an order: placing it, and every way in which it ends with money left. */
export class Ordering {
  constructor(private readonly deps: Dependencies) {}

  itemMeant(typed: string): string {
    return itemMeant(typed, this.deps.classifiers());
  }

  /** What an order on these terms holds. Refuses one that nobody could place. */
  quote(terms: Terms): bigint {
    const { blocked, classifiers, wallet } = this.deps;
    const { itemId, amount, unitPrice } = terms;
    if (itemId === 'minecraft:air' || isCustomItem(itemId as ItemId, classifiers())) {
      throw new Refusal(
        'order.not-plain',
        'Only plain items of the game can be ordered. Look for that in the listings.',
      );
    }
    blocked.requireSellable(plainStack(itemId));
    const most = MAX_STACKS * defaultStackSize(itemId);
    if (!Number.isInteger(amount) || amount < 1 || amount > most) {
      throw new Refusal(
        'order.bad-amount',
        `Order from 1 to ${most} of ${itemName(itemId)}, which is a full inventory.`,
      );
    }
    const cost = costOf({ unitPrice: checkedPrice(unitPrice) }, amount);
    if (cost <= MAX_AMOUNT) return cost;
    throw new Refusal('amount.too-large', `That is too large. An order holds at most ${wallet.format(MAX_AMOUNT)}.`);
  }

  /** The money is taken in the transaction that makes the order. */
  async place(trader: Trader, terms: Terms, serverId: string): Promise<Order> {
    const { db, audit, book, clock, realmOf, selling, settings, wallet } = this.deps;
    const { player } = trader;
    trader.grants.require(BUY_ON_MARKET);
    const cost = this.quote(terms);
    const theirs = { buyerUuid: player.uuid, realm: realmOf(serverId) };
    const limit = await selling.limitOf(trader);
    const requireRoom = async (tx: Tx): Promise<void> => {
      const had = await tx.buyOrder.count({ where: { ...theirs, state: 'open' } });
      if (had < limit) return;
      const fix = had > 0 ? 'Cancel one, or wait for one to be filled.' : 'Staff can raise that.';
      throw new Refusal('order.limit', `You may have ${counted(limit, 'order')} at once. ${fix}`);
    };
    const first = async (tx: Tx): Promise<void> => {
      await lockStacksOf(tx, player.uuid);
      await requireRoom(tx);
    };
    // By the second check, an economy plugin has taken the money and would have to give it back.
    await requireRoom(db);

    const reason = `Held for an order of ${piecesOf(terms, terms.amount)}`;
    const payment = { player, amount: cost, key: `order:hold:${randomUUID()}`, reason, serverId, actor: trader };
    return wallet.spend({ ...payment, first }, async (tx) => {
      const createdAt = clock.now();
      const expiresAt = new Date(createdAt.getTime() + parseDuration(settings().lifetime));
      const row = await tx.buyOrder.create({ data: { ...terms, ...theirs, serverId, createdAt, expiresAt } });
      const summary = `${player.name} placed order ${nameOfOrder(row)} at ${wallet.format(row.unitPrice)} each.`;
      await audit.record(tx, { action: 'market.order', actor: trader, player, serverId, summary });
      book.announce(tx);
      return { ...row, buyer: player, wanted: row.amount };
    });
  }

  /** Returns what was done, as a sentence for the buyer. */
  async cancel(trader: Trader, id: number): Promise<string> {
    const order = await this.#known(id);
    if (order.buyerUuid !== trader.player.uuid) {
      throw new Refusal('order.not-yours', `Order #${id} is not yours. /market orders mine:True shows those that are.`);
    }
    return (await this.#end(trader, order, 'cancelled')).told;
  }

  /** For staff. Returns what was done, as a sentence. */
  async remove(actor: Actor, id: number, reason?: string): Promise<string> {
    return (await this.#end(actor, await this.#known(id), 'removed', reason)).summary;
  }

  async expire(id: number): Promise<void> {
    await this.#end(SYSTEM, await this.#known(id), 'expired');
  }

  async #known(id: number): Promise<Order> {
    const order = await this.deps.book.find(id);
    if (!order) throw notWanted(id, order);
    return order;
  }

  /** Fills that are not yet paid for go back to their fillers, so no filler can keep a buyer from their money. */
  #end(
    actor: Actor,
    { id, buyer }: Order,
    state: keyof typeof ACTIONS,
    reason?: string,
  ): Promise<{ summary: string; told: string }> {
    const { db, audit, book, clock, notices, realms, wallet } = this.deps;
    return transaction(db, async (tx) => {
      await lockStacksOf(tx, buyer.uuid);
      const order = await book.lock(tx, id);
      if (order?.state !== 'open') throw notWanted(id, order);
      const serverId = realms.serverFor(order);
      if (!serverId) throw new Refusal('feature.off', `The market is switched off on the server of order #${id}.`);
      await tx.buyOrder.update({ where: { id }, data: { state, endedAt: clock.now() } });
      const refund = { amount: heldBy(order), key: `order:${id}:refund`, reason: `Refund: Order #${id}` };
      await wallet.earn(tx, { ...refund, player: buyer, serverId });

      const what = `${nameOfOrder(order)} ${ORDER_ENDINGS[state]}, with ${order.filled} filled.`;
      const back = `${wallet.format(refund.amount)} back.${reason ? ` Reason: ${reason}` : ''}`;
      const [summary, told] = [`Order ${what} ${buyer.name} got ${back}`, `Your order ${what} You got ${back}`];
      await audit.record(tx, { action: ACTIONS[state], actor, player: buyer, serverId, summary });
      if (state !== 'cancelled') await notices.tell(tx, buyer, told);
      book.announce(tx);
      return { summary, told };
    });
  }
}
