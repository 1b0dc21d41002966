import { dailyCommand } from '../../commands/shop/daily.js';
import { shopActions, shopCommand } from '../../commands/shop/shop.js';
import { FeatureFiles } from '../config/feature-files.js';
import { timeZoneOf } from '../config/sections/schedules.js';
import type { ManagedMembers } from '../features/members.js';
import type { OreStores } from '../features/ores/stores.js';
import { alertOfErrors } from '../features/settings/file-alerts.js';
import type { ShopCatalog } from '../features/shop/catalog.js';
import { Daily } from '../features/shop/daily.js';
import { Purchases } from '../features/shop/purchases.js';
import { Quotas } from '../features/shop/quotas.js';
import { BoughtRoles } from '../features/shop/roles.js';
import { Sales } from '../features/shop/sales.js';
import { Shelves } from '../features/shop/shelves.js';
import { readShopFiles } from '../features/shop/shop-file.js';
import type { Shop } from '../features/shop/shop.js';
import { Supplies } from '../features/shop/supplies.js';
import { Till } from '../features/shop/till.js';
import { dailyTrigger, shopTrigger } from '../ingame/shop.js';
import type { Classifier } from '../minecraft/items/item-id.js';
import type { Servers } from '../minecraft/servers.js';
import { DAY, SECOND } from '../util/clock.js';
import { Job } from '../util/job.js';
import type { FeatureContext } from './context.js';
import type { Core } from './core.js';
import { iconsOf } from './icons.js';
import type { Items } from './items.js';
import { oresOf } from './ores.js';
import type { Parts } from './parts.js';
import type { Rewarding } from './rewards.js';
import { type Trade, wireTrade } from './trade.js';
import type { Books } from './wallet.js';

const RETRY_ROLES = 15 * SECOND;

type Game = Core & Items & Books & Rewarding & Trade & { members: ManagedMembers; parts: Parts };

/** The rules and their background work, without commands. */
export function buildShop(game: Game, withOres: Servers = game.servers): Shop & { roles: BoughtRoles } {
  const { config, logger, parts, servers, wallet } = game;
  const files = new FeatureFiles({
    config,
    folder: 'shop',
    read: (found, { items, economy }) =>
      readShopFiles(found, { classifiers: items.classifiers, format: economy.format }),
    onNewErrors: (errors) => alertOfErrors(game, errors),
  });
  const common = {
    ...game,
    catalog: (): ShopCatalog => files.current,
    classifiers: (): Classifier[] => config.current.items.classifiers,
    timeZone: (): string => timeZoneOf(config.current.schedules, config.current.shop.timeZone),
    oreStoresOn: (serverId: string): OreStores | undefined => withOres.find(serverId) && oresOf(game)?.stores,
  };
  const counting = { ...common, quotas: new Quotas(common) };
  const deps = {
    ...counting,
    shelves: new Shelves(counting),
    roles: new BoughtRoles(common),
    till: new Till(counting),
  };
  const { shelves, roles, till } = deps;
  const daily = new Daily({ ...common, settings: () => config.current.shop.daily });

  const hurrying = new Job({ name: 'shop sales', every: DAY, logger, run: () => till.hurry() });
  for (const server of servers.all) server.ready.on(() => hurrying.nudge());
  const pruning = new Job({ name: 'pruning daily bonuses', every: DAY, logger, run: () => daily.prune() });
  parts.add({ services: [files, hurrying, pruning, givingRoles(game, roles)] });

  const sales = new Sales({ ...deps, supplies: new Supplies(common) });
  return { shelves, roles, daily, wallet, sales, purchases: new Purchases(deps) };
}

function givingRoles({ logger, members }: Game, roles: BoughtRoles): Job {
  let again = false;
  const run = async (): Promise<void> => {
    // Also for a round that fails.
    again = true;
    again = await roles.round();
  };
  const job = new Job({ name: 'bought roles', every: () => (again ? RETRY_ROLES : DAY), logger, run });
  roles.owed.on(() => job.nudge());
  members.changed.on((memberId) => roles.awaits(memberId) && job.nudge());
  return job;
}

export function wireShop(context: FeatureContext): void {
  const shop = buildShop({ ...context, ...wireTrade(context) }, context.serversWith('ores'));
  const deps = { ...shop, servers: context.servers, icons: iconsOf(context), logger: context.logger };
  context.parts.add({
    commands: [shopCommand(deps), dailyCommand(shop.daily)],
    actions: shopActions(deps),
    triggers: [shopTrigger(shop), dailyTrigger(shop.daily)],
  });
}
