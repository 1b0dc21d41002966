import { z } from 'zod';
import { readHeld, type SeenStack } from '../../minecraft/api/inventory.js';
import { itemName } from '../../minecraft/items/catalog.js';
import { plainStack } from '../../minecraft/items/stack.js';
import type { Servers } from '../../minecraft/servers.js';
import type { Tx } from '../../store/database.js';
import type { Clock } from '../../util/clock.js';
import { ignoreRefusal, Refusal } from '../../util/refusal.js';
import type { Wallet } from '../economy/wallet.js';
import type { Custody, Deposit, Offer } from '../items/custody.js';
import { countOf, type StoredStack } from '../items/stored-stacks.js';
import type { Goods, GoodsFinder, Trader } from '../trade/goods.js';
import type { BlockedItems } from './blocked-items.js';
import type { OrderBook } from './order-book.js';
import { countsAs, plainFingerprint } from './order-items.js';
import type { OrderSettlement } from './order-settlement.js';
import { costOf, type Order, ORDER_PLACE, piecesOf } from './order.js';
import { SELL_ON_MARKET } from './permissions.js';
import type { MarketRealms } from './realms.js';
import type { Sales } from './sales.js';

export const FILL_SOURCES = ['hand', 'vault'] as const;

export interface Fill {
  /** Without it, the hand if it holds that kind of item, and otherwise the vaults. */
  from?: (typeof FILL_SOURCES)[number] | SeenStack;
  /** Without it, as many as they have there and the order wants. */
  amount?: number;
}

const payloadSchema = z.object({ orderId: z.int() });
type Payload = z.infer<typeof payloadSchema>;

interface Dependencies {
  clock: Clock;
  servers: Servers;
  wallet: Wallet;
  custody: Custody;
  goods: GoodsFinder;
  blocked: BlockedItems;
  realms: MarketRealms;
  sales: Sales;
  book: OrderBook;
  settlement: OrderSettlement;
  realmOf: (serverId: string) => string;
}

/** Takes items for an order, and keeps that part of it for the filler. `OrderSettlement` pays for them. */
export class OrderFilling {
  readonly #take: (offer: Offer, payload: Payload) => Promise<{ box: string }>;

  constructor(private readonly deps: Dependencies) {
    this.#take = deps.custody.counter({
      place: ORDER_PLACE,
      payload: payloadSchema,
      accept: (tx, deposit, stacks) => this.#accept(tx, deposit, stacks),
      // Paying here would lock the buyer's stacks after the filler's, whichever comes first in the lock order.
      async safe(tx, { box }) {
        await tx.orderFill.updateMany({ where: { id: Number(box) }, data: { saved: true } });
        deps.book.announce(tx);
      },
      lost: async (tx, { box }) => void (await tx.orderFill.deleteMany({ where: { id: Number(box) } })),
    });
  }

  /** What a filler gets for that many, after tax. */
  proceedsOf(order: Order, count: number): bigint {
    return costOf(order, count) - this.deps.sales.taxOn(costOf(order, count));
  }

  /** How many of the order's item they have in their vaults. None if they cannot use vaults. */
  async storedFor(trader: Trader, order: Order): Promise<number> {
    const { goods, realms } = this.deps;
    const kinds = await goods
      .kinds(trader, plainFingerprint(order.itemId), realms.serverFor(order))
      .catch(ignoreRefusal);
    return countOf((kinds ?? []).filter(({ stack }) => countsAs(stack, order.itemId)));
  }

  /** Returns what was done, as a sentence for the filler. */
  async fill(trader: Trader, id: number, fill: Fill = {}): Promise<string> {
    const { blocked, book, realmOf, realms, settlement, wallet } = this.deps;
    trader.grants.require(SELL_ON_MARKET);
    const order = await book.get(id);
    if (order.buyerUuid === trader.player.uuid) {
      throw new Refusal('order.own', `Order #${id} is your own. To have your money back, use /market cancelorder.`);
    }
    if (!realms.serverFor(order)) {
      throw new Refusal('feature.off', `The market is switched off on the server of order #${id}.`);
    }
    blocked.requireSellable(plainStack(order.itemId));
    // Both are checked again, but by then the stack has left the hand.
    requireWanted(order, fill.amount ?? 1);
    const goods = await this.#goodsFor(trader, order, fill);
    requireFitting(order, { realm: realmOf(goods.serverId), fingerprint: goods.fingerprint });

    const { box } = await this.#take(goods, { orderId: id });
    const handedIn = `You handed in ${piecesOf(order, goods.count)} for order #${id}`;
    const proceeds = wallet.format(this.proceedsOf(order, goods.count));
    if ((await settlement.settle(Number(box))) === 'waiting') {
      return `${handedIn}. You get ${proceeds} once the server has saved, which usually takes seconds.`;
    }
    const { state } = (await book.find(id)) ?? {};
    if (state === 'open' || state === 'filled') return `${handedIn}, which pays you ${proceeds}.`;
    return `${handedIn} just as it ended. You get ${proceeds} if that was in time, and the items back if not.`;
  }

  async #goodsFor(trader: Trader, order: Order, { from, amount }: Fill): Promise<Goods> {
    const { goods, realms } = this.deps;
    const seen = typeof from === 'object' ? from : await this.#held(trader, order, from);
    if (seen) return goods.find(trader, { seen, amount: amount ?? Math.min(seen.stack.count, order.wanted) });
    const stored = await this.storedFor(trader, order);
    if (stored === 0) {
      const fix = 'Hold some in the game, or store some first.';
      throw new Refusal('order.none-stored', `You have no plain ${itemName(order.itemId)} in a vault. ${fix}`);
    }
    const wanted = { item: plainFingerprint(order.itemId), amount: amount ?? Math.min(stored, order.wanted) };
    return goods.find(trader, { ...wanted, serverId: realms.serverFor(order) });
  }

  async #held({ player }: Trader, order: Order, from: 'hand' | 'vault' | undefined): Promise<SeenStack | undefined> {
    const { servers } = this.deps;
    if (from === 'vault' || (!from && !servers.whereIs(player.uuid))) return undefined;
    const held = await readHeld(servers.requireOnline(player), player);
    if (held?.stack.id === order.itemId) return held;
    if (from) throw new Refusal('order.not-held', `You are not holding ${itemName(order.itemId)}. Hold it first.`);
    return undefined;
  }

  async #accept(tx: Tx, { player, payload }: Deposit<Payload>, stacks: StoredStack[]): Promise<{ box: string }> {
    const { book, clock } = this.deps;
    const { orderId } = payload;
    const order = book.requireOpen(orderId, await book.lock(tx, orderId));
    const count = countOf(stacks);
    for (const stack of stacks) requireFitting(order, stack);
    requireWanted(order, count);
    const fill = await tx.orderFill.create({
      data: { orderId, fillerUuid: player.uuid, count, createdAt: clock.now() },
    });
    book.announce(tx);
    return { box: String(fill.id) };
  }
}

function requireWanted({ id, wanted }: Order, count: number): void {
  if (count <= wanted) return;
  const left = wanted > 0 ? `wants only ${wanted} more. Offer fewer` : 'has just been handed all that it wants';
  throw new Refusal('order.too-many', `Order #${id} ${left}.`);
}

function requireFitting(order: Order, { realm, fingerprint }: Pick<StoredStack, 'realm' | 'fingerprint'>): void {
  if (realm !== order.realm) {
    throw new Refusal('order.other-realm', `Order #${order.id} is on the market of another server. Fill it there.`);
  }
  if (fingerprint === plainFingerprint(order.itemId)) return;
  const plain = `plain ${itemName(order.itemId)}, with no name, wear, enchantment or contents`;
  throw new Refusal('order.not-plain', `Order #${order.id} takes only ${plain}. You can list yours instead.`);
}
