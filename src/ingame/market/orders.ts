import type { Fill } from '../../features/market/order-filling.js';
import { countsAs } from '../../features/market/order-items.js';
import { heldBy, nameOfOrder, type Order, piecesOf } from '../../features/market/order.js';
import type { Terms } from '../../features/market/ordering.js';
import { BUY_ON_MARKET, SELL_ON_MARKET } from '../../features/market/permissions.js';
import { readInventory } from '../../minecraft/api/inventory.js';
import { versionForItems } from '../../minecraft/datapack/pack-files.js';
import { isKnownItem, itemName } from '../../minecraft/items/catalog.js';
import { plainStack } from '../../minecraft/items/stack.js';
import type { Text } from '../../minecraft/text/text.js';
import { counted } from '../../util/counted.js';
import { Refusal } from '../../util/refusal.js';
import {
  type Entry,
  type GameCaller,
  gray,
  green,
  type Prompt,
  type Question,
  type Tool,
  type View,
} from '../screen.js';
import {
  backTo,
  BATCH,
  endsIn,
  listView,
  type MarketScreens,
  neighbours,
  orElse,
  tellThenShow,
  whileItLasts,
} from './frame.js';

const ORDER_EXAMPLE = 'Write the amount, the item and the price of each, like: 64 oak log 2.50';

/** What players want to buy. */
export class OrderViews {
  constructor(
    private readonly deps: MarketScreens,
    private readonly market: View,
  ) {}

  browse(itemId?: string, batch = 1): View {
    const { book, ordering } = this.deps;
    const search: Prompt = {
      title: 'Search the orders',
      question: 'For which item?',
      typed: (_, text) => this.browse(ordering.itemMeant(text)),
    };
    return listView(async (caller, here) => {
      const found = await book.browse({ serverId: caller.server.id, itemId, page: batch, perPage: BATCH });
      return {
        title: itemId ? `Buy orders: ${itemName(itemId)}` : 'Buy orders',
        about: [`${counted(found.total, 'order')}, ${itemId ? 'best paying' : 'newest'} first.`],
        cells: orElse(this.#entriesFor(found.orders, here), 'Nothing is on order.'),
        tools: [
          { icon: 'minecraft:spyglass', label: 'Search', run: () => search },
          ...this.#placeTools(caller),
          { icon: 'minecraft:chest', label: 'My orders', run: () => this.mine() },
          backTo(itemId ? this.browse() : this.market),
        ],
        ...neighbours(found, (to) => this.browse(itemId, to)),
      };
    });
  }

  mine(batch = 1): View {
    return listView(async (caller, here) => {
      const found = await this.deps.book.mine(caller.player, { page: batch, perPage: BATCH });
      return {
        title: 'My orders',
        cells: orElse(this.#entriesFor(found.orders, here), 'You have no orders.'),
        tools: [...this.#placeTools(caller), backTo(this.browse())],
        ...neighbours(found, (to) => this.mine(to)),
      };
    });
  }

  #details(id: number, back: View): View {
    return whileItLasts(back, async (caller) => {
      const order = await this.deps.book.get(id);
      const entry = this.#entryFor(order);
      const isOwn = order.buyerUuid === caller.player.uuid;
      const tools = isOwn ? [this.#cancelTool(order, back)] : await this.#fillTools(caller, order, back);
      const lacking = orElse([], `You have no plain ${itemName(order.itemId)} to sell.`);
      return {
        title: `Order #${id}`,
        about: [entry.lore.join('. ')],
        cells: [entry, ...(tools.length === 0 && order.wanted > 0 ? lacking : [])],
        tools: [...tools, backTo(back)],
      };
    });
  }

  #cancelTool(order: Order, back: View): Tool {
    const { ordering, wallet } = this.deps;
    return {
      icon: 'minecraft:red_dye',
      label: 'Cancel order',
      lore: [`You get ${wallet.format(heldBy(order))} back`],
      once: true,
      run: async (caller) => tellThenShow(caller, await ordering.cancel(caller, order.id), back),
    };
  }

  /** One for the largest stack that they carry, and one for their vaults. Each says what it takes and what it pays. */
  async #fillTools(caller: GameCaller, order: Order, back: View): Promise<Tool[]> {
    const { filling, wallet } = this.deps;
    if (!caller.grants.has(SELL_ON_MARKET)) return [];
    const [carried] = (await readInventory(caller.server, caller.player))
      .filter(({ slot, stack }) => slot.startsWith('container.') && countsAs(stack, order.itemId))
      .sort((one, other) => other.stack.count - one.stack.count);
    const toolsFor = (icon: string, where: string, from: Fill['from'], had = 0): Tool[] => {
      const amount = Math.min(had, order.wanted);
      const run = async (clicker: GameCaller): Promise<View> => {
        const done = await filling.fill(clicker, order.id, { from, amount });
        return tellThenShow(clicker, done, amount < order.wanted ? this.#details(order.id, back) : back);
      };
      const label = `Sell ${amount} ${where} for ${wallet.format(filling.proceedsOf(order, amount))}`;
      return amount > 0 ? [{ icon, label, once: true, run }] : [];
    };
    return [
      ...toolsFor('minecraft:emerald', 'carried', carried, carried?.stack.count),
      ...toolsFor('minecraft:ender_chest', 'stored', 'vault', await filling.storedFor(caller, order)),
    ];
  }

  #entriesFor(orders: Order[], back: View): Entry[] {
    return orders.map((order) => {
      const entry = this.#entryFor(order);
      return { ...entry, actions: [{ label: entry.name, run: () => this.#details(order.id, back) }] };
    });
  }

  #entryFor(order: Order): Entry & { lore: string[] } {
    const { clock, wallet } = this.deps;
    const { id, itemId, amount, wanted, filled, buyer } = order;
    // Anyone can order any id, and the game may have no picture for it.
    const stack = plainStack(isKnownItem(itemId) ? itemId : 'paper', Math.max(1, wanted));
    return {
      icon: { stack, version: versionForItems() },
      name: `${wanted} × ${itemName(itemId)}`,
      note: `wanted at ${wallet.format(order.unitPrice)} each`,
      lore: [`#${id} from ${buyer.name}`, `${filled} of ${amount} filled`, endsIn(order, clock)],
    };
  }

  #placeTools({ grants }: GameCaller): Tool[] {
    const { ordering, wallet } = this.deps;
    const prompt: Prompt = {
      title: 'New order',
      question: ORDER_EXAMPLE,
      typed: (_, text) => {
        const [, amount, item, price] = /^(\d{1,9}) +(.{1,200}?) +(\S+)$/.exec(text.trim()) ?? [];
        if (!item || !price) throw new Refusal('order.unreadable', `${ORDER_EXAMPLE}.`);
        return this.#askToPlace({
          amount: Number(amount),
          itemId: ordering.itemMeant(item),
          unitPrice: wallet.parse(price),
        });
      },
    };
    return grants.has(BUY_ON_MARKET)
      ? [{ icon: 'minecraft:writable_book', label: 'New order', run: () => prompt }]
      : [];
  }

  #askToPlace(terms: Terms): Question {
    const { ordering, wallet } = this.deps;
    const cost = wallet.format(ordering.quote(terms));
    const place = async (caller: GameCaller): Promise<Text> =>
      green(`Placed order ${nameOfOrder(await ordering.place(caller, terms, caller.server.id))}, which holds ${cost}.`);
    return {
      title: 'New order',
      question: `Order ${piecesOf(terms, terms.amount)} at ${wallet.format(terms.unitPrice)} each? You pay ${cost} now, and get back what is not spent.`,
      answers: [
        { label: 'Order it', run: place },
        { label: 'Cancel', run: () => gray('Nothing was ordered.') },
      ],
    };
  }
}
