// Each release leaves a backup, made by scripts/make-backup-fixture.ts, that every later one must open.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseDocument } from 'yaml';
import { freePort } from '../support/free-port.js';
import { startPlayground } from '../support/playground.js';

const FOLDER = resolve('test/fixtures/backups');

/** Read without any of the backup's own code. */
function tablesIn(file: string) {
  const tables = [];
  for (const line of gunzipSync(readFileSync(file)).toString().trimEnd().split('\n')) {
    const entry = JSON.parse(line);
    if (entry.table) tables.push({ ...entry, rows: [] });
    else if (Array.isArray(entry)) tables.at(-1).rows.push(entry);
  }
  return tables;
}

/** A migration that renames or rewrites a table or a column must say here where its old rows are now. */
const MOVED = {
  QueuedCommand: `(SELECT * FROM "QueuedCommand" WHERE kind = 'command')`,
  AccessChange: `(SELECT "serverId", "accountKey", "memberId", "actorMemberId", "originRef" AS kind, attempt AS attempts,
    "originName" AS "actorName", action::json->>'name' AS name, action::json->>'reason' AS reason
    FROM "QueuedCommand" WHERE kind = 'access')`,
  PendingCharge: `(SELECT "originRef" AS id, substr(key, 8) AS key, "notBefore" AS at, "serverId", "playerUuid", "playerName",
    action::json->>'amount' AS amount, action::json->>'reason' AS reason, status = 'unknown' AS reported
    FROM "QueuedCommand" WHERE kind = 'charge')`,
};

/** Nothing referred to the number of an access change. */
function withoutDroppedColumns({ table, columns, rows }) {
  if (table !== 'AccessChange') return { table, columns, rows };
  return { table, columns: columns.slice(1), rows: rows.map((cells) => cells.slice(1)) };
}

async function expectRowsRestored(db, { table, columns, rows }) {
  const values = columns.map((column) => `"${column}"::text`).join(', ');
  const [, restored] = await db.$transaction([
    db.$executeRaw`SET LOCAL TimeZone = 'UTC'`,
    db.$queryRawUnsafe(`SELECT to_json(ARRAY[${values}]) AS cells FROM ${MOVED[table] ?? `"${table}"`} AS restored`),
  ]);
  const sorted = (list) => list.map((cells) => JSON.stringify(cells)).sort();
  expect(rows, table).not.toEqual([]);
  expect(sorted(restored.map(({ cells }) => cells)), table).toEqual(sorted(rows));
}

async function moveBridgeToFreePort(home: string) {
  const file = join(home, 'config.yml');
  const config = parseDocument(readFileSync(file, 'utf8'));
  config.setIn(['bridge', 'port'], await freePort());
  writeFileSync(file, config.toString());
}

test.each(readdirSync(FOLDER))('every row of the backup %s is restored, and the bot runs on it', async (name) => {
  const play = await startPlayground({
    ownProcess: true,
    startBot: false,
    online: false,
    flavour: 'paper',
    plugins: ['essentials'],
  });
  const { code, output } = await play.bot.cli('restore', join(FOLDER, name));
  expect(code, output).toBe(0);
  const tables = tablesIn(join(FOLDER, name));
  expect(tables.length).toBeGreaterThan(50);
  for (const table of tables) await expectRowsRestored(play.db, withoutDroppedColumns(table));

  await moveBridgeToFreePort(play.bot.home);
  await play.bot.start();
  const run = async (text: string) => (await play.as('admin').run(text, { channel: 'chat' })).text;
  expect(await run('/balance player:Steve')).toContain('$97.50');
  expect(await run('/eco history player:Steve')).toContain('Carried forward');
  expect(await run('/eco charges')).toContain('$5 from Alex');
  expect(await run('/schedule show name:new-year')).toContain('say Happy new year');
  expect(await run('/parcel locations list')).toContain('Peak');
  expect(await run('/user player:Veteran')).toContain('123456789012345678');
  expect(await run('/vaultadmin bundle list')).toContain('prize');
  expect(await run('/vaultadmin open player:Steve')).toContain('Diamond Sword');
  expect(await run('/sandbox')).toContain('Alex');
  const [sword] = await play.db.storedStack.findMany({ where: { place: 'vault' } });
  expect(sword.components).toContain('Zoë 😀');

  await run('/eco give player:Steve amount:2.50');
  expect(await run('/balance player:Steve')).toContain('$100');
});
