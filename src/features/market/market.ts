import type { BlockedItems } from './blocked-items.js';
import type { Buying } from './buying.js';
import type { Catalogue } from './catalogue.js';
import type { Endings } from './endings.js';
import type { Listings } from './listings.js';
import type { ListingPosts } from './posts.js';
import type { MarketRealms } from './realms.js';
import type { Sales } from './sales.js';
import type { Selling } from './selling.js';
import type { Upkeep } from './upkeep.js';

/** The rules of listings. Those of buy orders are `Orders`. */
export interface Market {
  listings: Listings;
  catalogue: Catalogue;
  selling: Selling;
  buying: Buying;
  endings: Endings;
  sales: Sales;
  blocked: BlockedItems;
  realms: MarketRealms;
  posts: ListingPosts;
  upkeep: Upkeep;
}
