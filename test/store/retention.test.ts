import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { pruneAudit } from '../../src/features/audit/prune.js';
import { Prisma } from '../../src/store/generated/client.js';
import { borrowDatabase } from '../support/borrowed-database.js';

test('docs/operations.md gives each table its retention, or says what bounds it', () => {
  const [section] = /^## What is kept[^]*?^## /m.exec(readFileSync('docs/operations.md', 'utf8'));
  const rows = [...section.matchAll(/^\| (`.*?) +\| +\S.*\|$/gm)];
  const named = rows.flatMap(([, tables]) => tables.match(/\w+/g));
  expect(named.toSorted()).toEqual(Object.values(Prisma.ModelName).toSorted());
});

test('old audit entries go, however many there are, and newer ones stay', async () => {
  const { db, close } = await borrowDatabase();
  onTestFinished(close);
  await db.$executeRaw`
    INSERT INTO "AuditEntry" (at, action, "actorName", summary)
    SELECT timestamptz '2026-01-01Z' - n * interval '1 second', 'test', '', n::text FROM generate_series(0, 10001) n`;
  await pruneAudit(db, new Date('2026-01-01Z'));
  expect(await db.auditEntry.findMany()).toMatchObject([{ summary: '0' }]);
});
