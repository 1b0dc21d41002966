import type { PlayerRef } from '../../minecraft/player.js';
import type { Database } from '../../store/database.js';
import { Prisma } from '../../store/generated/client.js';
import type { Clock } from '../../util/clock.js';
import { Refusal } from '../../util/refusal.js';
import type { Listing, OpenListing } from './listing.js';
import type { Listings } from './listings.js';
import { wordsOf } from './words.js';

const MAX_QUERY_WORDS = 8;
/** Pages end here, so that neither counting nor skipping grows with the market. */
export const MAX_RESULTS = 1000;

export const SORTS = ['newest', 'cheapest', 'dearest', 'ending'] as const;
export type Sort = (typeof SORTS)[number];

/** Each is the order of an index. Prices are compared by the piece. */
const ORDERS: Record<Sort, string> = {
  // By id alone, the planner would walk the primary key, through every listing that has ended.
  newest: '"createdAt" DESC, id DESC',
  cheapest: '"unitPrice", id',
  dearest: '"unitPrice" DESC, id DESC',
  ending: '"expiresAt", id',
};

export interface Paging {
  /** From 1. One past the end gives the last. */
  page?: number;
  perPage: number;
}

export interface Browsing extends Paging {
  serverId: string;
  /** Each word must begin a word of an id, a name, lore or an enchantment, at any depth. */
  query?: string;
  sort?: Sort;
}

export interface ListingPage {
  listings: OpenListing[];
  /** At most `MAX_RESULTS`. */
  total: number;
  /** There are more than `total`. */
  more: boolean;
  page: number;
  pages: number;
}

interface Dependencies {
  db: Database;
  clock: Clock;
  listings: Listings;
  realmOf: (serverId: string) => string;
}

/** What is for sale. No query here reads a listing that has ended, unless it asks for those. */
export class Catalogue {
  constructor(private readonly deps: Dependencies) {}

  async browse({ serverId, query, sort = 'newest', ...paging }: Browsing): Promise<ListingPage> {
    const { clock, realmOf } = this.deps;
    const now = clock.now().toISOString();
    // Without a SELECT of its own, the time would be parsed again for each row, which doubles a search.
    const forSale = Prisma.sql`
      SELECT id, "unitPrice", "createdAt", "expiresAt" FROM "Listing"
      WHERE state = 'open' AND realm = ${realmOf(serverId)} AND "expiresAt" > (SELECT ${now}::text::timestamptz)`;
    if (query === undefined) return this.#page(forSale, sort, paging);
    // OFFSET keeps the planner from walking a sorted index through the whole market in the hope of early matches.
    const matching = Prisma.sql`${forSale} AND array_to_tsvector(words) @@ ${prefixQuery(query)}::text::tsquery OFFSET 0`;
    return this.#page(matching, sort, paging);
  }

  /** In every realm, the newest first. */
  mine({ uuid }: PlayerRef, paging: Paging): Promise<ListingPage> {
    const theirs = Prisma.sql`
      SELECT id, "createdAt" FROM "Listing" WHERE "sellerUuid" = ${uuid}::uuid AND state = 'open' OFFSET 0`;
    return this.#page(theirs, 'newest', paging);
  }

  /** What became of their last few. */
  async lastEnded({ uuid }: PlayerRef, take: number): Promise<Listing[]> {
    const { db, listings } = this.deps;
    const where = { sellerUuid: uuid, endedAt: { not: null } };
    const orderBy = [{ endedAt: 'desc' }, { id: 'desc' }] satisfies Prisma.ListingOrderByWithRelationInput[];
    return listings.withSellers(await db.listing.findMany({ where, orderBy, take }));
  }

  async #page(candidates: Prisma.Sql, sort: Sort, { page: wanted = 1, perPage }: Paging): Promise<ListingPage> {
    const { db, listings } = this.deps;
    const [found] = await db.$queryRaw<{ ids: number[] }[]>`
      SELECT ARRAY(
        SELECT id FROM (${candidates}) candidates ORDER BY ${Prisma.raw(ORDERS[sort])} LIMIT ${MAX_RESULTS + 1}
      ) AS ids`;
    const all = found?.ids.slice(0, MAX_RESULTS) ?? [];
    const pages = Math.max(1, Math.ceil(all.length / perPage));
    const page = Math.min(Math.max(1, wanted), pages);
    const ids = all.slice((page - 1) * perPage, page * perPage);
    const rows = await db.listing.findMany({ where: { id: { in: ids } } });
    rows.sort((one, other) => ids.indexOf(one.id) - ids.indexOf(other.id));
    const more = found?.ids.length !== all.length;
    return { listings: await listings.withItems(rows), total: all.length, more, page, pages };
  }
}

/** Words hold only letters and digits, so nothing that was typed can become an operator. */
function prefixQuery(query: string): string {
  const words = wordsOf(query);
  if (words.length === 0 || words.length > MAX_QUERY_WORDS) {
    throw new Refusal('market.bad-query', `Search for 1 to ${MAX_QUERY_WORDS} words, such as "mending" or "oak log".`);
  }
  return words.map((word) => `'${word}':*`).join(' & ');
}
