import { randomUUID } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { Ledger } from '../../../src/features/economy/ledger.js';
import { systemClock } from '../../../src/util/clock.js';
import { borrowDatabase } from '../../support/borrowed-database.js';

const database = await borrowDatabase();
const { db } = database;
afterAll(() => database.close());

const ledger = new Ledger({ db, clock: systemClock, realmOf: (id) => (id === 'creative' ? id : 'shared') });
const someone = () => ({ uuid: randomUUID(), name: 'Steve' });
const movement = (fields) => ({ amount: 500n, key: randomUUID(), reason: 'A test', serverId: 'main', ...fields });

test('a key moves money once, however many race for it', async () => {
  const to = someone();
  const gift = movement({ to });
  const results = await Promise.all([1, 2, 3, 4].map(() => ledger.post(db, [gift, gift])));
  expect(results.flat()).toEqual([gift]);
  expect(await ledger.balance(to, 'main')).toBe(500n);
});

test('the database itself refuses an overdraft', async () => {
  const [from, to] = [someone(), someone()];
  await ledger.post(db, [movement({ to: from })]);
  await expect(ledger.post(db, [movement({ from, to, amount: 501n })])).rejects.toThrow('Balance_not_overdrawn');
  await ledger.post(db, [movement({ from, to, amount: 200n })]);
  expect([await ledger.balance(from, 'main'), await ledger.balance(to, 'main')]).toEqual([300n, 200n]);
});

test('postings cannot be changed or removed', async () => {
  await ledger.post(db, [movement({ to: someone() })]);
  await expect(db.posting.updateMany({ data: { amount: 1n } })).rejects.toThrow('append-only');
  await expect(db.posting.deleteMany()).rejects.toThrow('append-only');
  await expect(db.$executeRaw`TRUNCATE "Posting"`).rejects.toThrow('append-only');
});

test('servers share money within a realm only', async () => {
  const to = someone();
  await ledger.post(db, [movement({ to })]);
  expect([await ledger.balance(to, 'lobby'), await ledger.balance(to, 'creative')]).toEqual([500n, 0n]);
});

test('a reason and a time are kept as they were given', async () => {
  const gift = movement({ to: someone(), reason: 'A "gift", {NULL} \\ \u{1f381}' });
  const at = new Date('2030-06-01T12:34:56.789Z');
  await new Ledger({ db, clock: { now: () => at }, realmOf: () => 'shared' }).post(db, [gift]);
  expect(await db.posting.findUnique({ where: { key: gift.key } })).toMatchObject({ at, reason: gift.reason });
});

test('a balance can be held before it exists', async () => {
  const player = someone();
  await ledger.hold(db, [player, player], 'main');
  expect(await db.balance.count({ where: { playerUuid: player.uuid, amount: 0n } })).toBe(1);
});
