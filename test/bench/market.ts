import { readFileSync } from 'node:fs';
import { pino } from 'pino';
import { drawStacks } from '../../commands/pictures/stacks.js';
import { Catalogue, SORTS } from '../../src/features/market/catalogue.js';
import { Listings } from '../../src/features/market/listings.js';
import { knownItemIds } from '../../src/minecraft/items/catalog.js';
import { visitDatabase } from '../../src/store/database.js';
import { Cluster } from '../../src/store/embedded/cluster.js';
import { runningUrl } from '../../src/store/embedded/probe.js';
import { systemClock } from '../../src/util/clock.js';
import { cpuSeconds, type Figure, median, percentile, sample, timed, withBot } from './measure.js';

const LISTINGS = 100_000;
const SALES = 10_000;
const QUERIES = 108;
const ANSWERS = 300;
const LIMIT = 50;
/** A tenth of the market is diamonds, and as much is enchanted with Mending, but none is both. */
const SEARCHES = ['diamond', 'oak log', 'mending', 'diamond mending', 'shulk', 'elytra', 'nothing', 'red wool', 'iron'];

const SELLER = `('00000000-0000-4000-8000-' || lpad((n % 2000)::text, 12, '0'))::uuid`;
const ITEM = `CASE WHEN n % 10 = 0 THEN 'diamond' WHEN n % 10 = 1 THEN 'bow' ELSE ($1::text[])[1 + n % cardinality($1::text[])] END`;

async function addListings(sql) {
  await sql.query(
    `WITH made AS (
      INSERT INTO "Listing" (state, saved, realm, "serverId", "sellerUuid", label, count, price, "unitPrice", fee, words, "createdAt", "expiresAt")
      SELECT 'open', true, 'shared', 'main', ${SELLER}, item, 1, price, price, 0,
        string_to_array(item, '_') || CASE WHEN n % 10 = 1 THEN '{mending,unbreaking,iii}'::text[] END,
        now(), now() + interval '1 day' + n * interval '1 second'
      FROM (SELECT n, ${ITEM} AS item, 1 + n::bigint * 7919 % 99991 AS price FROM generate_series(1, ${LISTINGS}) n) offers
      RETURNING *
    )
    INSERT INTO "StoredStack" ("ownerUuid", realm, place, box, "itemId", count, components, "gameVersion", fingerprint, label, "searchText", "createdAt")
    SELECT "sellerUuid", realm, 'market', id, 'minecraft:' || label, 1, '{}', '1.21.11', md5(label), label, label, now() FROM made`,
    [knownItemIds().map((id) => id.replace('minecraft:', ''))],
  );
}

/** All so recent that their ended listings are still kept too. */
async function addHistory(sql, sales: number) {
  await sql.query(`
    INSERT INTO "MarketSale" (at, realm, "sellerUuid", "buyerUuid", "itemId", fingerprint, label, count, price, tax)
    SELECT now(), 'shared', ${SELLER}, ${SELLER}, 'minecraft:diamond', '', 'Diamond', 1, 100, 0 FROM generate_series(1, ${sales}) n`);
  await sql.query(`
    INSERT INTO "Listing" (state, realm, "serverId", "sellerUuid", label, count, price, "unitPrice", fee, words, "createdAt", "expiresAt", "endedAt")
    SELECT 'sold', 'shared', 'main', ${SELLER}, 'Diamond', 1, n, n, 0, '{}', now(), now(), now() FROM generate_series(1, ${sales}) n`);
  await sql.query('VACUUM ANALYZE "Listing", "StoredStack"');
}

/** What this process and Postgres spend on each call, which a busy machine changes far less than the wait. Only on Linux. */
async function processorTimes(sql, count: number, work: (index: number) => unknown) {
  const { rows } = await sql.query(`SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend'`);
  const usedBy = ({ pid }) => {
    try {
      return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;
    } catch {
      return 0;
    }
  };
  const [waits, used] = [[], []];
  for (let index = 0; index < count; index++) {
    const [before, own] = [rows.map(usedBy), process.cpuUsage()];
    waits.push(await timed(() => work(index)));
    const { user, system } = process.cpuUsage(own);
    used.push(rows.reduce((sum, row, at) => sum + Math.max(0, usedBy(row) - before[at]), (user + system) / 1000));
  }
  return { waits, used };
}

export function market(): Promise<Figure[]> {
  return withBot({ version: '1.21.11' }, async (play, sql) => {
    const [home, logger] = [play.bot.home, pino()];
    const { db, close } = await visitDatabase({ url: await runningUrl(new Cluster(home)), home, logger });
    const deps = { db, clock: systemClock, logger, wallet: undefined, realmOf: () => 'shared' };
    const catalogue = new Catalogue({ ...deps, listings: new Listings(deps) });
    const browsing = (index: number) => ({ sort: SORTS[index % SORTS.length], page: 1 + ((index * 37) % 100) });
    const searching = (index: number) => ({ ...browsing(index), query: SEARCHES[index % SEARCHES.length] });
    const ask = (wanted) => catalogue.browse({ serverId: 'main', perPage: 10, ...wanted });
    const figures: Figure[] = [];
    const add = (name: string, value: number, limit?: number, floor?: Figure['floor']) =>
      figures.push({
        name,
        value,
        unit: 'ms',
        floor,
        target: limit ? `under ${limit} ms` : 'none',
        met: !limit || value < limit,
      });
    const addSpread = (name: string, samples: number[], floor?: Figure['floor']) => {
      add(`${name}, median`, median(samples), undefined, floor);
      add(`${name}, 99th percentile`, percentile(samples, 0.99), LIMIT);
    };

    await addListings(sql);
    for (const [added, sales] of [
      [SALES, '10,000'],
      [9 * SALES, '100,000'],
    ] as const) {
      await addHistory(sql, added);
      await sample(20, (index) => ask(searching(index)));
      const floor = {
        name: 'reading one listing',
        value: median(await sample(50, () => db.listing.findUnique({ where: { id: 1 } }))),
      };
      for (const [name, wanted] of Object.entries({ Browsing: browsing, Searching: searching })) {
        const { waits, used } = await processorTimes(sql, QUERIES, (index) => ask(wanted(index)));
        addSpread(`${name} 100,000 listings after ${sales} sales`, waits, floor);
        addSpread('Its processor time, with that of Postgres', used);
      }
    }

    const steve = play.as('steve');
    async function answer(index: number) {
      const { sort, page, query } = searching(index);
      const command = index % 2 ? `search query:${query}` : 'browse';
      const { text, files } = await steve.run(`/market ${command} sort:${sort} page:${page}`);
      if (files.length !== 1 && !text.startsWith('Nothing for sale'))
        throw new Error(`/market drew no picture: ${text}`);
    }
    await sample(20, answer);
    const help = { name: '/help', value: median(await sample(20, () => steve.run('/help'))) };
    const cpuBefore = cpuSeconds(play.bot.pid);
    addSpread('The whole answer in Discord, with its picture', await sample(ANSWERS, answer), help);
    add("The bot's processor time for each", ((cpuSeconds(play.bot.pid) - cpuBefore) * 1000) / ANSWERS);

    const pictured = (await ask({})).listings.map(({ stack, id }) => ({ stack, caption: `#${id} · $100` }));
    const drawing = await processorTimes(sql, 20, () => drawStacks(pictured, { pngOf: async () => undefined }));
    add('Drawing the picture alone, median', median(drawing.waits));
    add('Its processor time', median(drawing.used));
    await close();
    return figures;
  });
}
