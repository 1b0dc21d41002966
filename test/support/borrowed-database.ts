import { PrismaPg } from '@prisma/adapter-pg';
import { prismaOn } from '../../src/store/database.js';
import { createDatabase } from './database.js';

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
const returned: Awaited<ReturnType<typeof open>>[] = [];

const statementNames = new Map<string, string>();

/** Unlike the bot's own, these connections stay open, and Postgres parses each statement only once. */
async function open() {
  const { url } = await createDatabase();
  const statementNameGenerator = ({ sql }) =>
    statementNames.get(sql) ?? statementNames.set(sql, `s${statementNames.size}`).get(sql);
  const adapter = new PrismaPg({ connectionString: url, idleTimeoutMillis: 0 }, { statementNameGenerator });
  return { url, db: prismaOn(adapter) };
}

/** An empty, migrated database that is the caller's own until they close it. */
export async function borrowDatabase() {
  const database = returned.pop() ?? (await open());
  const underWay = new Set<Promise<unknown>>();
  let lent = true;

  /** A client whose queries fail once `alive` says no, which it is asked before each. */
  const clientWhile = (alive: () => boolean) =>
    database.db.$extends({
      query: {
        async $allOperations({ args, query }) {
          if (!lent || !alive()) throw new Error('The bot was killed, or its test has ended');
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
