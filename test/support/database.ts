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

/** A new, migrated database, for a test that changes its schema or its connections. Closing it drops it. */
export async function freshDatabase(): Promise<OpenDatabase> {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await administer(`CREATE DATABASE ${name}`);
  const url = inject('postgresUrl').replace(/postgres$/, name);
  const database = await openDatabase({ url, home: tmpdir(), logger: pino({ level: 'silent' }) });
  return {
    ...database,
    async close() {
      await database.close();
      await administer(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    },
  };
}

/** As a replica, Postgres skips the triggers that keep the books from being emptied. */
const EMPTY = `DO $$ DECLARE used text; BEGIN
  SET LOCAL session_replication_role = replica;
  SELECT string_agg(oid::regclass::text, ', ') INTO used FROM pg_class
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
      AND pg_relation_size(oid) > 0;
  IF used IS NOT NULL THEN EXECUTE 'TRUNCATE ' || used || ' CASCADE'; END IF;
  PERFORM setval(seqrelid, seqstart, false) FROM pg_sequence;
END $$`;

/** A new database costs little, but its connections and Prisma's compiled queries cost more than most tests. */
const returned: OpenDatabase[] = [];

/** An empty, migrated database that is the caller's own until they close it. */
export async function borrowDatabase() {
  const database = returned.pop() ?? (await freshDatabase());
  const underWay = new Set<Promise<unknown>>();
  let lent = true;

  /** A client whose queries fail once `alive` says no, which it is asked before each. */
  const clientWhile = (alive: () => boolean) =>
    database.db.$extends({
      query: {
        async $allOperations({ args, query }) {
          if (!lent || !alive()) throw new Error('The owner of this database client has ended');
          const answer = Promise.resolve(query(args));
          underWay.add(answer);
          return answer.finally(() => underWay.delete(answer));
        },
      },
    });

  return {
    url: database.url,
    db: clientWhile(() => true),
    clientWhile,
    async close() {
      if (!lent) return;
      lent = false;
      await Promise.allSettled(underWay);
      await database.db.$executeRawUnsafe(EMPTY);
      returned.push(database);
    },
  };
}
