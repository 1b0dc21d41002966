// What the market's screens share.
import type { Wallet } from '../../features/economy/wallet.js';
import type { BlockedItems } from '../../features/market/blocked-items.js';
import type { Buying } from '../../features/market/buying.js';
import type { Catalogue } from '../../features/market/catalogue.js';
import type { Endings } from '../../features/market/endings.js';
import type { Listings } from '../../features/market/listings.js';
import type { Orders } from '../../features/market/orders.js';
import type { Sales } from '../../features/market/sales.js';
import type { Selling } from '../../features/market/selling.js';
import { tell } from '../../minecraft/api/chat.js';
import { type Clock, DAY, HOUR, MINUTE } from '../../util/clock.js';
import { counted } from '../../util/counted.js';
import { Refusal } from '../../util/refusal.js';
import { type Entry, type GameCaller, green, type Grid, type Tool, type View } from '../screen.js';

export interface MarketScreens extends Orders {
  clock: Clock;
  wallet: Wallet;
  blocked: BlockedItems;
  buying: Buying;
  catalogue: Catalogue;
  endings: Endings;
  listings: Listings;
  sales: Sales;
  selling: Selling;
}

/** How many are loaded at once: five whole pages of a chest, or six of chat. */
export const BATCH = 90;

/** A view whose grid knows the page that it is on, so that Back can return there. */
export function listView(load: (caller: GameCaller, here: View) => Promise<Grid>): View {
  return {
    load(caller) {
      return load(caller, this);
    },
  };
}

/** Lets paging go on to the last page of the batch before, and the first of the one after. */
export function neighbours(
  { page, pages }: { page: number; pages: number },
  batch: (number: number) => View,
): Pick<Grid, 'previous' | 'next'> {
  return {
    previous: page > 1 ? { label: 'Previous page', view: { ...batch(page - 1), page: BATCH } } : undefined,
    next: page < pages ? { label: 'Next page', view: batch(page + 1) } : undefined,
  };
}

/** A chest shows a grid's `about` only in a tooltip, so an empty one says why in a cell. */
export function orElse(entries: Entry[], why: string): Entry[] {
  return entries.length > 0 ? entries : [{ icon: 'minecraft:barrier', name: why }];
}

export function backTo(view: View): Tool {
  return { icon: 'minecraft:oak_door', label: 'Back', run: () => view };
}

/** A view of one listing or order, which says so when that has ended, and leaves the way back open. */
export function whileItLasts(back: View, load: (caller: GameCaller) => Promise<Grid>): View {
  return {
    load: (caller) =>
      load(caller).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        return { title: 'Market', cells: orElse([], error.message), tools: [backTo(back)] };
      }),
  };
}

export async function tellThenShow({ server, player }: GameCaller, done: string, view: View): Promise<View> {
  await tell(server, player, green(done));
  return view;
}

export function endsIn({ expiresAt }: { expiresAt: Date }, clock: Clock): string {
  const left = Math.max(MINUTE, expiresAt.getTime() - clock.now().getTime());
  const [unit, name] = left >= 2 * DAY ? [DAY, 'day'] : left >= 2 * HOUR ? [HOUR, 'hour'] : [MINUTE, 'minute'];
  return `Ends in ${counted(Math.round(left / unit), name)}`;
}
