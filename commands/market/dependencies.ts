import { type Caller, verifiedPlayer } from '../../src/discord/interactions/caller.js';
import type { Wallet } from '../../src/features/economy/wallet.js';
import type { Market } from '../../src/features/market/market.js';
import type { GoodsFinder, Trader } from '../../src/features/trade/goods.js';
import type { Painter } from '../pictures/stacks.js';

export interface MarketDependencies extends Painter, Omit<Market, 'blocked' | 'posts' | 'upkeep'> {
  wallet: Wallet;
  goods: GoodsFinder;
}

export function traderOf(caller: Caller): Trader {
  return { ...caller, player: verifiedPlayer(caller) };
}
