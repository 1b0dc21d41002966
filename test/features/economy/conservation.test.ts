import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import pg from 'pg';
import { expect, test } from 'vitest';
import { SYSTEM } from '../../../src/features/actor.js';
import { Refusal } from '../../../src/util/refusal.js';
import { freshDatabase } from '../../support/database.js';
import { startRig } from './rig.js';

const step = fc.record({
  kind: fc.constantFrom('pay', 'pay', 'buy', 'buy', 'buy and fail', 'buy and die', 'give', 'set', 'kill'),
  from: fc.nat(2),
  to: fc.nat(2),
  amount: fc.bigInt(1n, 900n),
  order: fc.nat(5),
});

// A killed bot is, to Postgres, connections that end without a word.
const KILL_BUSY = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid() AND state <> 'idle'`;

test('concurrent payments, purchases and kills leave the ledger summing to zero, and nobody overdrawn', async () => {
  const { db, url, startBot } = await startRig({ online: [], openDatabase: freshDatabase });
  const { wallet, bank } = await startBot();
  // The killer also does the checking, so that the checks never meet a dead connection.
  const killer = new pg.Client(url);
  await killer.connect();
  await killer.query('CREATE TABLE granted (key text)');
  const rows = async (sql: string, ...values) => (await killer.query(sql, values)).rows;
  const seen = { done: 0, refused: 0, killed: 0 };

  async function scenario(steps) {
    const players = [0, 1, 2].map((index) => ({ uuid: randomUUID(), name: `Player${index}` }));
    const run = randomUUID();
    const confirmed: string[] = [];
    for (const player of players) {
      await expect.poll(() => bank.set(SYSTEM, { player, amount: 1000n, serverId: 'main' })).toBeDefined();
    }

    let kills = Promise.resolve<unknown>(undefined);
    const kill = () => (kills = kills.then(() => killer.query(KILL_BUSY)));
    async function perform({ kind, from, to, amount, order }) {
      const fields = { player: players[to], amount, serverId: 'main' };
      if (kind === 'pay') return bank.pay(players[from], fields);
      if (kind === 'give' || kind === 'set') return bank[kind](SYSTEM, fields);
      if (kind === 'kill') return db.$executeRaw`SELECT pg_sleep(${Number(amount) / 20_000})`.then(kill);
      const key = `buy:${run}:${order}`;
      await wallet.spend({ ...fields, key, reason: 'A purchase' }, async (tx) => {
        await tx.$executeRaw`INSERT INTO granted VALUES (${key})`;
        if (kind === 'buy and fail') throw new Refusal('sold-out', 'Sold out.');
        if (kind === 'buy and die') await tx.$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`;
      });
      confirmed.push(key);
    }

    for (const result of await Promise.allSettled(steps.map(perform))) {
      if (result.status === 'fulfilled') seen.done++;
      else if (result.reason instanceof Refusal) seen.refused++;
      else {
        expect(String(result.reason)).not.toMatch(/deadlock|overdrawn/);
        seen.killed++;
      }
    }

    const [books] = await rows(`SELECT
      (SELECT sum(amount) FROM "Balance")
        + (SELECT sum(amount * (("toPlayer" IS NULL)::int - ("fromPlayer" IS NULL)::int)) FROM "Posting") AS sum,
      (SELECT count(*) FROM "Balance" WHERE amount < 0) AS overdrawn,
      (SELECT count(*) FROM "Balance" b WHERE amount <>
        (SELECT sum(CASE WHEN "toPlayer" = b."playerUuid" THEN amount ELSE -amount END)
         FROM "Posting" WHERE b."playerUuid" IN ("fromPlayer", "toPlayer"))) AS unexplained`);
    expect(books).toEqual({ sum: '0', overdrawn: '0', unexplained: '0' });

    const [{ charged, granted }] = await rows(
      `SELECT ARRAY(SELECT key FROM "Posting" WHERE key LIKE $1 ORDER BY key) AS charged,
              ARRAY(SELECT key FROM granted WHERE key LIKE $1 ORDER BY key) AS granted`,
      `buy:${run}:%`,
    );
    expect(granted).toEqual(charged);
    expect(granted).toEqual(expect.arrayContaining(confirmed));
    expect(new Set(confirmed).size).toBe(confirmed.length);
  }

  await fc
    .assert(fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 20 }), scenario), { seed: 4, numRuns: 15 })
    .finally(() => killer.end());
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});
