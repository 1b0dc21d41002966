import type { VaultSettings } from '../config/sections/vaults.js';
import { sendDirect } from '../discord/direct-message.js';
import { GoodsFinder } from '../features/trade/goods.js';
import { type DirectMessage, TradeNotices } from '../features/trade/notices.js';
import { VaultAccess } from '../features/vaults/access.js';
import { Contents } from '../features/vaults/contents.js';
import type { Servers } from '../minecraft/servers.js';
import type { Queueing } from './command-queue.js';
import type { FeatureContext } from './context.js';
import type { Core } from './core.js';
import type { Items } from './items.js';

/** What the market, mail and the shop share. */
export interface Trade {
  goods: GoodsFinder;
  notices: TradeNotices;
}

export function buildTrade(
  game: Core & Items & Queueing,
  message: DirectMessage,
  withVaults: Servers = game.servers,
): Trade {
  const { config } = game;
  const access = new VaultAccess({ ...game, settings: (): VaultSettings => config.current.vaults });
  const contents = new Contents({ ...game, classifiers: () => config.current.items.classifiers });
  return {
    goods: new GoodsFinder({ ...game, withVaults, access, contents }),
    notices: new TradeNotices({ ...game, message }),
  };
}

/** Each feature needs its own, which sees only the servers on which that feature is on. */
export function wireTrade(context: FeatureContext): Trade {
  const message: DirectMessage = (memberId, text) => sendDirect(context.discord, memberId, text);
  return buildTrade(context, message, context.serversWith('vaults'));
}
