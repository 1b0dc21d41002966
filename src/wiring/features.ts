import { type FeatureName, FEATURES } from '../feature-list.js';
import type { FeatureContext } from './context.js';
import { Parts } from './parts.js';

/** Each adds its commands, triggers, jobs and datapack routines to `context.parts`, and is loaded only when needed. */
const WIRING: Record<FeatureName, (context: FeatureContext) => Promise<unknown>> = {
  chat: async (context) => (await import('./chat.js')).wireChat(context),
  whitelist: async (context) => (await import('./whitelist.js')).wireWhitelist(context),
  moderation: async (context) => (await import('./moderation.js')).wireModeration(context),
  world: async (context) => (await import('./world.js')).wireWorld(context),
  schedules: async (context) => (await import('./schedules.js')).wireSchedules(context),
  economy: async (context) => (await import('./economy.js')).wireEconomy(context),
  payouts: async (context) => (await import('./payouts.js')).wirePayouts(context),
  parcels: async (context) => (await import('./parcels.js')).wireParcels(context),
  vaults: async (context) => (await import('./vaults.js')).wireVaults(context),
  vouchers: async (context) => (await import('./vouchers.js')).wireVouchers(context),
  crates: async (context) => (await import('./crates.js')).wireCrates(context),
  ores: async (context) => (await import('./ores.js')).wireOres(context),
  sync: async (context) => (await import('./sync.js')).wireSync(context),
  warnings: async (context) => (await import('./warnings.js')).wireWarnings(context),
  applications: async (context) => (await import('./applications.js')).wireApplications(context),
  linkToPlay: async (context) => (await import('./link-to-play.js')).wireLinkToPlay(context),
  perks: async (context) => (await import('./perks.js')).wirePerks(context),
  stats: async (context) => (await import('./stats.js')).wireStats(context),
  monitor: async (context) => (await import('./monitor.js')).wireMonitor(context),
  inventory: async (context) => (await import('./inventory-pictures.js')).wireInventoryPictures(context),
  market: async (context) => (await import('./market.js')).wireMarket(context),
  mail: async (context) => (await import('./mail.js')).wireMail(context),
  shop: async (context) => (await import('./shop.js')).wireShop(context),
};

/** A feature is given only the servers on which it is on. */
export async function wireFeature(name: FeatureName, context: FeatureContext): Promise<void> {
  const feature = FEATURES[name];
  const servers = context.serversWith(name);
  const movesItems = feature.uses === 'items';
  if (servers.all.length > 0) {
    await WIRING[name]({
      ...context,
      servers,
      parts: context.parts.within({ title: feature.title, servers, movesItems }),
    });
  } else if (movesItems && context.mayMoveItems) {
    // None of its parts run, but a crash can still undo one of its transfers, and only it knows how.
    await WIRING[name]({ ...context, servers, parts: new Parts() });
  }
}
