import { marketActions } from '../../commands/market/actions.js';
import { marketAdminCommand, marketCommand } from '../../commands/market/market.js';
import { MarketViews } from '../../commands/market/views.js';
import type { MarketSettings } from '../config/sections/market.js';
import { MarketChannel } from '../discord/market-channel.js';
import { BlockedItems } from '../features/market/blocked-items.js';
import { Buying } from '../features/market/buying.js';
import { Catalogue } from '../features/market/catalogue.js';
import { Endings } from '../features/market/endings.js';
import { Listings } from '../features/market/listings.js';
import type { Market } from '../features/market/market.js';
import { ListingPosts } from '../features/market/posts.js';
import { MarketRealms } from '../features/market/realms.js';
import { Sales } from '../features/market/sales.js';
import { Selling } from '../features/market/selling.js';
import { Upkeep } from '../features/market/upkeep.js';
import type { Classifier } from '../minecraft/items/item-id.js';
import { DAY, SECOND } from '../util/clock.js';
import { Job } from '../util/job.js';
import type { FeatureContext } from './context.js';
import type { Core } from './core.js';
import { iconsOf } from './icons.js';
import type { Items } from './items.js';
import { wireOrders } from './market-orders.js';
import { type Trade, wireTrade } from './trade.js';
import type { Books } from './wallet.js';

/** How long a buyer waits for a listing to be saved: the usual pause between saves, and time for one. */
const PATIENCE = 20 * SECOND;

export function buildMarket(game: Core & Items & Pick<Books, 'wallet'>, trade: Trade, patience = PATIENCE): Market {
  const { config } = game;
  const base = {
    ...game,
    ...trade,
    settings: (): MarketSettings => config.current.market,
    classifiers: (): Classifier[] => config.current.items.classifiers,
  };
  const shared = {
    listings: new Listings(base),
    sales: new Sales(base),
    blocked: new BlockedItems(base),
    realms: new MarketRealms(base),
    posts: new ListingPosts(base),
  };
  const deps = { ...base, ...shared };
  const endings = new Endings(deps);
  return {
    ...shared,
    endings,
    upkeep: new Upkeep({ ...deps, endings }),
    catalogue: new Catalogue(deps),
    selling: new Selling({ ...deps, endings }),
    buying: new Buying({ ...deps, patience: () => patience }),
  };
}

export function wireMarket(context: FeatureContext): void {
  const { logger, parts } = context;
  const trade = wireTrade(context);
  const market = buildMarket(context, trade);
  const deps = { ...context, ...trade, ...market, icons: iconsOf(context) };
  const views = new MarketViews(deps);
  const pruning = new Job({ name: 'pruning the market', every: DAY, logger, run: () => market.upkeep.prune() });
  const orders = wireOrders(deps);
  parts.add({
    services: [market.upkeep, pruning, new MarketChannel({ ...deps, views })],
    commands: [marketCommand(deps, views, orders.commands), marketAdminCommand(deps, orders.forStaff)],
    actions: marketActions(deps, views),
  });
}
