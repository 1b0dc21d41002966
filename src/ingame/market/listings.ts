import { type Sort, SORTS } from '../../features/market/catalogue.js';
import { nameOf, type OpenListing } from '../../features/market/listing.js';
import { BUY_ON_MARKET, SELL_ON_MARKET } from '../../features/market/permissions.js';
import { contentsOf } from '../../minecraft/items/contents.js';
import { clip } from '../../util/clip.js';
import { counted } from '../../util/counted.js';
import type { Entry, GameCaller, Prompt, Tool, View } from '../screen.js';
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
import { itemEntry } from './item-entry.js';
import { OrderViews } from './orders.js';
import { askForPrice } from './selling.js';

const MAX_QUERY = 100;
const SORTED: Record<Sort, string> = {
  newest: 'newest first',
  cheapest: 'cheapest first',
  dearest: 'dearest first',
  ending: 'ending first',
};

interface Filter {
  sort: Sort;
  query?: string;
}

/** What is for sale. No click in a list buys or cancels: it opens the listing, where the next click confirms. */
export class ListingViews {
  readonly #orders: OrderViews;

  constructor(private readonly deps: MarketScreens) {
    this.#orders = new OrderViews(deps, this.browse());
  }

  browse(filter: Filter = { sort: 'newest' }, batch = 1): View {
    const { query, sort } = filter;
    return listView(async (caller, here) => {
      const found = await this.deps.catalogue.browse({
        ...filter,
        serverId: caller.server.id,
        page: batch,
        perPage: BATCH,
      });
      const entries = found.listings.map((listing) => this.#entryFor(listing, here));
      return {
        title: query ? `Market: ${clip(query, 30)}` : 'Market',
        about: [`${found.more ? 'Over ' : ''}${counted(found.total, 'listing')}, ${SORTED[sort]}.`],
        cells: orElse(entries, query ? 'No listing has those words.' : 'Nothing is for sale yet.'),
        tools: this.#tools(caller, filter),
        ...neighbours(found, (to) => this.browse(filter, to)),
      };
    });
  }

  mine(batch = 1): View {
    return listView(async (caller, here) => {
      const found = await this.deps.catalogue.mine(caller.player, { page: batch, perPage: BATCH });
      const entries = found.listings.map((listing) => this.#entryFor(listing, here));
      const myOrders = { icon: 'minecraft:writable_book', label: 'My orders', run: () => this.#orders.mine() };
      return {
        title: 'My listings',
        cells: orElse(entries, 'You have nothing for sale.'),
        tools: [...this.#sellTools(caller), myOrders, backTo(this.browse())],
        ...neighbours(found, (to) => this.mine(to)),
      };
    });
  }

  details(id: number, back: View): View {
    return whileItLasts(back, async (caller) => {
      const listing = await this.deps.listings.get(id);
      const { stack, version } = listing;
      const item = itemEntry(stack, version);
      const terms = this.#termsOf(listing);
      const inside = contentsOf(stack).map((inner) => ({ ...itemEntry(inner, version), note: 'inside' }));
      return {
        title: `Listing #${id}`,
        about: [terms.join('. '), ...(item.lore.length > 0 ? [clip(item.lore.join(', '), 300)] : [])],
        cells: [{ ...item, note: this.#priceOf(listing), lore: [...terms, ...item.lore] }, ...inside],
        tools: [...this.#decisions(caller, listing, back), backTo(back)],
      };
    });
  }

  #decisions({ player, grants }: GameCaller, listing: OpenListing, back: View): Tool[] {
    const { buying, endings, wallet } = this.deps;
    const { id, price } = listing;
    const cancel = async (caller: GameCaller): Promise<View> => {
      await endings.cancel(caller, id);
      return tellThenShow(caller, `Listing ${nameOf(listing)} is cancelled, and comes back to you.`, back);
    };
    const buy = async (caller: GameCaller): Promise<View> => {
      await buying.buy(caller, id, price);
      return tellThenShow(caller, `You bought ${nameOf(listing)} for ${wallet.format(price)}.`, back);
    };
    if (listing.sellerUuid === player.uuid) {
      return [{ icon: 'minecraft:red_dye', label: 'Cancel listing', once: true, run: cancel }];
    }
    const label = `Buy for ${wallet.format(price)}`;
    const lore = [nameOf(listing)];
    return grants.has(BUY_ON_MARKET) ? [{ icon: 'minecraft:emerald', label, lore, once: true, run: buy }] : [];
  }

  #entryFor(listing: OpenListing, back: View): Entry {
    const item = itemEntry(listing.stack, listing.version);
    return {
      ...item,
      note: this.#priceOf(listing),
      lore: [...this.#termsOf(listing), ...item.lore],
      actions: [{ label: item.name, run: () => this.details(listing.id, back) }],
    };
  }

  #priceOf({ price, count }: OpenListing): string {
    const { wallet } = this.deps;
    const each = price / BigInt(count);
    const about = price % BigInt(count) === 0n ? '' : 'about ';
    return count > 1 && each > 0n
      ? `${wallet.format(price)} (${about}${wallet.format(each)} each)`
      : wallet.format(price);
  }

  #termsOf(listing: OpenListing): string[] {
    return [`#${listing.id} from ${listing.seller.name}`, endsIn(listing, this.deps.clock)];
  }

  #tools(caller: GameCaller, filter: Filter): Tool[] {
    const sort = SORTS[(SORTS.indexOf(filter.sort) + 1) % SORTS.length] ?? filter.sort;
    const search: Prompt = {
      title: 'Search the market',
      question: 'Which words? A name, an enchantment or something in a shulker box will do.',
      typed: async ({ server }, text) => {
        const query = text.slice(0, MAX_QUERY);
        // A refusal from here lets them write again, and one from the view would not.
        await this.deps.catalogue.browse({ serverId: server.id, query, perPage: 1 });
        return this.browse({ ...filter, query });
      },
    };
    const all = { icon: 'minecraft:oak_door', label: 'All listings', run: () => this.browse({ sort: filter.sort }) };
    return [
      { icon: 'minecraft:spyglass', label: 'Search', run: () => search },
      {
        icon: 'minecraft:comparator',
        label: `Show ${SORTED[sort]}`,
        lore: [`Now: ${SORTED[filter.sort]}`],
        run: () => this.browse({ ...filter, sort }),
      },
      ...this.#sellTools(caller),
      { icon: 'minecraft:chest', label: 'My listings', run: () => this.mine() },
      { icon: 'minecraft:writable_book', label: 'Buy orders', run: () => this.#orders.browse() },
      ...(filter.query ? [all] : []),
    ];
  }

  #sellTools({ grants }: GameCaller): Tool[] {
    const lore = ['List the stack in your hand, at a price that you write'];
    const sell: Tool = {
      icon: 'minecraft:gold_ingot',
      label: 'Sell held',
      lore,
      run: (caller) => askForPrice(this.deps, caller),
    };
    return grants.has(SELL_ON_MARKET) ? [sell] : [];
  }
}
