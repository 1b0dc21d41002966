import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import pg from 'pg';
import { pino } from 'pino';
import { inject } from 'vitest';
import { openDatabase, type OpenDatabase } from '../../src/store/database.js';

async function administer(sql: string) {
  const client = new pg.Client(inject('postgresUrl'));
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** A copy of the migrated template, which lasts until the end of the run. */
export async function createDatabase() {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await administer(`CREATE DATABASE ${name}`);
  return { name, url: inject('postgresUrl').replace(/postgres$/, name) };
}

/** A new, migrated database, for a test that changes its schema or its connections. Closing it drops it. */
export async function freshDatabase(): Promise<OpenDatabase> {
  const { name, url } = await createDatabase();
  const database = await openDatabase({ url, home: tmpdir(), logger: pino({ level: 'silent' }) });
  return {
    ...database,
    async close() {
      await database.close();
      await administer(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    },
  };
}
