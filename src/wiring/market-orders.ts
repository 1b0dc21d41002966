import { OrderViews } from '../../commands/market/order-views.js';
import { orderActions, orderCommands, removeOrderCommand } from '../../commands/market/orders.js';
import { priceCommand } from '../../commands/market/price.js';
import type { MarketSettings } from '../config/sections/market.js';
import type { SlashCommand } from '../discord/interactions/command.js';
import type { Market } from '../features/market/market.js';
import { OrderBook } from '../features/market/order-book.js';
import { OrderFilling } from '../features/market/order-filling.js';
import { OrderRounds } from '../features/market/order-rounds.js';
import { OrderSettlement } from '../features/market/order-settlement.js';
import { Ordering } from '../features/market/ordering.js';
import type { Orders } from '../features/market/orders.js';
import { PriceHistory } from '../features/market/price-history.js';
import { marketTrigger } from '../ingame/market/trigger.js';
import type { Classifier } from '../minecraft/items/item-id.js';
import { Job } from '../util/job.js';
import type { Core } from './core.js';
import { iconsOf } from './icons.js';
import type { Items } from './items.js';
import type { Parts } from './parts.js';
import type { Trade } from './trade.js';
import type { Books } from './wallet.js';

type Ground = Core & Items & Pick<Books, 'wallet'> & Trade & Market;

export function buildOrders(ground: Ground): Orders {
  const { config } = ground;
  const deps = {
    ...ground,
    book: new OrderBook(ground),
    settings: (): MarketSettings => config.current.market,
    classifiers: (): Classifier[] => config.current.items.classifiers,
  };
  const [ordering, settlement] = [new Ordering(deps), new OrderSettlement(deps)];
  return {
    book: deps.book,
    ordering,
    filling: new OrderFilling({ ...deps, settlement }),
    orderRounds: new OrderRounds({ ...deps, ordering, settlement }),
    priceHistory: new PriceHistory(deps),
  };
}

/** Adds buy orders, prices and the market's screens. Returns what belongs under `/market` and `/marketadmin`. */
export function wireOrders(ground: Ground & { parts: Parts }): { commands: SlashCommand[]; forStaff: SlashCommand[] } {
  const deps = { ...ground, ...buildOrders(ground), icons: iconsOf(ground) };
  const { book, logger, orderRounds, parts } = deps;
  const views = new OrderViews(deps);
  const rounds = new Job({ name: 'buy orders', every: () => orderRounds.pause, logger, run: () => orderRounds.run() });
  book.changed.on(() => rounds.nudge());
  parts.add({ services: [rounds], actions: orderActions(deps, views), triggers: [marketTrigger(deps)] });
  return { commands: [...orderCommands(deps, views), priceCommand(deps)], forStaff: [removeOrderCommand(deps)] };
}
