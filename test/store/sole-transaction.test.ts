import { expect, onTestFinished, test } from 'vitest';
import { lock, soleTransaction, transaction } from '../../src/store/transaction.js';
import { borrowDatabase } from '../support/borrowed-database.js';

test('a sole transaction takes more keys than Postgres has locks, and others wait for it', async () => {
  const { db, close } = await borrowDatabase();
  onTestFinished(close);
  const waiting = () => db.$queryRaw`
    SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
  const order = [];
  let other;
  await soleTransaction(db, async (tx) => {
    for (let key = 0; key < 50_000; key++) await lock(tx, `key:${key}`);
    other = transaction(db, (second) => lock(second, 'key:7')).then(() => order.push('other'));
    await expect.poll(waiting).toHaveLength(1);
    order.push('sole');
  });
  await other;
  expect(order).toEqual(['sole', 'other']);
});
