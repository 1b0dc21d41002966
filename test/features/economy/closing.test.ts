import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Ledger } from '../../../src/features/economy/ledger.js';
import { Statements } from '../../../src/features/economy/statements.js';
import { transaction } from '../../../src/store/transaction.js';
import { DAY } from '../../../src/util/clock.js';
import { borrowDatabase } from '../../support/borrowed-database.js';

const database = await borrowDatabase();
const { db } = database;
afterAll(() => database.close());

const realmOf = (serverId) => serverId;
const daysAgo = (days) => new Date(Date.now() - days * DAY);
const ledgerOf = (days) => new Ledger({ db, clock: { now: () => daysAgo(days) }, realmOf });
const ledger = ledgerOf(0);
const someone = () => ({ uuid: randomUUID(), name: 'Steve' });
const movement = (fields) => ({ amount: 500n, key: randomUUID(), reason: 'A test', serverId: 'main', ...fields });
const post = (days, fields) => ledgerOf(days).post(db, [movement(fields)]);
const statement = async (player, serverId = 'main') =>
  (await new Statements({ db, realmOf }).history(player, serverId, 100)).map(({ change, reason }) => [change, reason]);
const balances = () => db.balance.findMany({ orderBy: [{ realm: 'asc' }, { playerUuid: 'asc' }] });

async function expectBalancesToBeSums() {
  const sums = new Map();
  for (const { realm, fromPlayer, toPlayer, amount } of await db.posting.findMany({ where: { viaPlugin: false } })) {
    sums.set(`${realm} ${fromPlayer}`, (sums.get(`${realm} ${fromPlayer}`) ?? 0n) - amount);
    sums.set(`${realm} ${toPlayer}`, (sums.get(`${realm} ${toPlayer}`) ?? 0n) + amount);
  }
  const rows = await balances();
  expect(rows.map(({ realm, playerUuid }) => sums.get(`${realm} ${playerUuid}`) ?? 0n)).toEqual(
    rows.map(({ amount }) => amount),
  );
}

test('old postings become one line at the start of each statement, and an account that is even leaves none', async () => {
  const [steve, alex, gone] = [someone(), someone(), someone()];
  await post(900, { to: steve, amount: 1000n });
  await post(850, { to: gone });
  await post(850, { from: gone });
  await post(850, { to: steve, viaPlugin: true });
  await post(800, { from: steve, to: alex, amount: 300n });
  await post(10, { from: steve, amount: 50n, reason: 'Recent' });

  expect(await ledger.closeBooks(daysAgo(730))).toBe(false);
  expect(await statement(steve)).toEqual([
    [-50n, 'Recent'],
    [700n, 'Carried forward'],
  ]);
  expect(await statement(alex)).toEqual([[300n, 'Carried forward']]);
  expect(await statement(gone)).toEqual([]);
  expect(await ledger.balance(steve, 'main')).toBe(650n);
});

test('folding changes no balance, whatever the dates, the cut-offs and the size of a batch', async () => {
  const side = fc.integer({ min: 0, max: 3 });
  const payment = fc.record({
    from: side,
    to: side,
    amount: fc.bigInt({ min: 1n, max: 5n }),
    days: fc.integer({ min: 0, max: 1000 }),
    serverId: fc.constantFrom('main', 'creative'),
    viaPlugin: fc.constantFrom(false, false, false, true),
  });
  const round = fc.record({
    payments: fc.array(payment, { minLength: 4, maxLength: 15 }),
    cutoff: fc.integer({ min: 90, max: 900 }),
    limit: fc.integer({ min: 1, max: 8 }),
  });
  const property = fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 3 }), async (rounds) => {
    const accounts = [undefined, someone(), someone(), someone()];
    for (const { payments, cutoff, limit } of rounds) {
      for (const { days, ...fields } of payments.filter(({ from, to }) => from !== to)) {
        const [from, to] = [accounts[fields.from], accounts[fields.to]];
        if (from && (await ledger.balance(from, fields.serverId)) < fields.amount) {
          await post(1000 - days, { ...fields, from: undefined, to: from, viaPlugin: false });
        }
        await post(days, { ...fields, from, to });
      }
      const before = daysAgo(cutoff);
      const newer = () =>
        db.posting.findMany({ where: { id: { gt: 0 }, at: { gte: before } }, orderBy: { id: 'asc' } });
      const expected = [await balances(), await newer()];
      for (let more = true; more;) {
        more = await ledger.closeBooks(before, limit);
        await expectBalancesToBeSums();
      }
      expect([await balances(), await newer()]).toEqual(expected);
      expect(await db.posting.count({ where: { id: { gt: 0 }, at: { lt: before } } })).toBe(0);
    }
  });
  await fc.assert(property, { seed: 730, numRuns: 15 });
});

test('two bots can close the books while payments go on', async () => {
  const to = someone();
  const gifts = Array.from({ length: 40 }, () => movement({ to }));
  await ledgerOf(800).post(db, gifts);
  const close = async () => {
    while (await ledger.closeBooks(daysAgo(730), 3));
  };
  await Promise.all([close(), close(), ...gifts.slice(0, 10).map(() => post(0, { from: to }))]);
  expect((await statement(to)).slice(10)).toEqual([[20_000n, 'Carried forward']]);
  expect(await ledger.balance(to, 'main')).toBe(15_000n);
});

test('a clock that runs years ahead folds no recent key', async () => {
  const gift = movement({ to: someone() });
  await ledgerOf(89).post(db, [gift]);
  await ledger.closeBooks(daysAgo(-3650));
  expect(await ledger.post(db, [gift])).toEqual([]);
});

test('the ledger is guarded again as soon as the books are closed, even in that transaction', async () => {
  const afterClosing = (work) =>
    transaction(db, async (tx) => {
      await new Ledger({ db: tx, realmOf }).closeBooks(daysAgo(730));
      return work(tx);
    });
  await expect(afterClosing((tx) => tx.posting.deleteMany())).rejects.toThrow('append-only');
  await expect(afterClosing((tx) => tx.posting.updateMany({ data: { amount: 1n } }))).rejects.toThrow('append-only');
  const to = someone();
  await afterClosing((tx) => ledger.post(tx, [movement({ to })]));
  expect(await ledger.balance(to, 'main')).toBe(500n);
});
