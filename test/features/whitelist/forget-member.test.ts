import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { LinkWriter } from '../../../src/features/links/link-writer.js';
import { accountsOf } from '../../../src/features/whitelist/ownership.js';
import { WhitelistRecords } from '../../../src/features/whitelist/records.js';
import { findChanges, storeChange } from '../../../src/features/whitelist/stored-changes.js';
import { offlineUuid } from '../../../src/minecraft/player.js';
import { transaction } from '../../../src/store/transaction.js';
import { systemClock } from '../../../src/util/clock.js';
import { borrowDatabase } from '../../support/borrowed-database.js';

test("forgetting a member leaves no account of theirs, and touches nobody else's", async () => {
  const { db, close } = await borrowDatabase();
  onTestFinished(close);
  const deps = { db, clock: systemClock, logger: pino({ level: 'silent' }) } as never;
  const linkWriter = new LinkWriter(deps);
  for (const memberId of ['1', '2']) {
    const named = (name) => ({ serverId: 'main', accountKey: offlineUuid(name + memberId), name, memberId });
    await linkWriter.claim(db, { memberId, player: { uuid: offlineUuid(memberId), name: 'Linked' } });
    await db.whitelistEntry.create({ data: named('Listed') });
    const account = { uuid: offlineUuid(`Waiting${memberId}`), name: 'Waiting' };
    await storeChange(
      db,
      'main',
      { kind: 'add', account, memberId, actor: { name: 'One', memberId: '1' } },
      new Date(),
    );
  }

  await transaction(db, async (tx) => {
    await linkWriter.forgetMember(tx, '1');
    await new WhitelistRecords(deps).forgetMember(tx, '1');
  });
  expect(await accountsOf(db, '1')).toEqual([]);
  expect(await accountsOf(db, '2')).toHaveLength(3);
  expect((await findChanges(db, {})).map(({ actor }) => actor)).toEqual([{ name: 'A former member' }]);
});
