import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Logger } from 'pino';
import { MINUTE, SECOND } from '../util/clock.js';
import { Refusal } from '../util/refusal.js';
import { explainConnectionFault } from './connection-faults.js';
import { Cluster } from './embedded/cluster.js';
import { runningUrl } from './embedded/probe.js';
import { startEmbeddedPostgres } from './embedded/server.js';
import { type Prisma, PrismaClient } from './generated/client.js';
import { lockHome } from './home-lock.js';
import { migrate, readMigrations } from './migrations.js';
import { requireOwnership } from './ownership.js';
import { refuseTransactionPooler } from './pooler.js';

export type Database = PrismaClient;
export type Tx = Prisma.TransactionClient;

export interface DatabaseOptions {
  /** Without one, the home folder's own Postgres is used. */
  url: string | undefined;
  home: string;
  logger: Logger;
  /** Runs on each new connection to `url`, which is not used if it throws. */
  admit?: (client: pg.ClientBase) => Promise<void>;
}

export interface OpenDatabase {
  db: Database;
  url: string;
  close(): Promise<void>;
}

const POOL_SIZE = 10;
const CONNECT_TIMEOUT = 30 * SECOND;

/** Opens the database and brings it up to date. The caller holds the home's lock. */
export async function openDatabase({ url, home, logger, admit }: DatabaseOptions): Promise<OpenDatabase> {
  if (url) {
    await refuseTransactionPooler(url);
    return connect(url, logger, admit);
  }
  const postgres = await startEmbeddedPostgres(home, logger);
  return closingWith(connect(postgres.url, logger), () => postgres.stop());
}

/** Opens the database for a command-line task, whether or not the bot is running, and through any pooler. */
export async function visitDatabase(options: DatabaseOptions): Promise<OpenDatabase> {
  const { url, home, logger } = options;
  if (url) return connect(url, logger);
  let lock;
  try {
    lock = await lockHome(home);
  } catch (error) {
    const shared = error instanceof Refusal ? await runningUrl(new Cluster(home)) : undefined;
    if (!shared) throw error;
    return connect(shared, logger);
  }
  return closingWith(openDatabase(options), () => lock.release());
}

async function closingWith(opening: Promise<OpenDatabase>, cleanUp: () => Promise<void>): Promise<OpenDatabase> {
  try {
    const database = await opening;
    return { ...database, close: () => database.close().finally(cleanUp) };
  } catch (error) {
    await cleanUp();
    throw error;
  }
}

async function connect(url: string, logger: Logger, admit?: DatabaseOptions['admit']): Promise<OpenDatabase> {
  const pool = new pg.Pool({
    connectionString: url,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its types say void.
    async onConnect(client) {
      // Prisma's adapter writes times without a zone, and takes whatever it reads for UTC in ISO form.
      await client.query("SET TimeZone = 'UTC'; SET DateStyle = 'ISO'");
      await admit?.(client);
    },
    // Otherwise a query to a host that has vanished waits for ever.
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_TIMEOUT,
  });
  // A connection that breaks between queries raises an event, which ends the process unless something listens.
  pool.on('error', (error) => logger.warn(`Lost an idle database connection: ${error.message}`));
  pool.on('connect', (client) => client.on('error', () => undefined));
  try {
    await bringUpToDate(pool, logger);
  } catch (error) {
    await pool.end();
    throw error;
  }

  const db = prismaOn(new PrismaPg(pool));
  return {
    db,
    url,
    async close() {
      await db.$disconnect();
      if (!pool.ending) await pool.end();
    },
  };
}

export function prismaOn(adapter: PrismaPg): Database {
  return new PrismaClient({
    adapter,
    // Any other format takes a stack trace for each query, in case it fails.
    errorFormat: 'minimal',
    // Prisma's defaults of 2 and 5 seconds fail honest work on a machine that the game server keeps busy.
    transactionOptions: { maxWait: CONNECT_TIMEOUT, timeout: MINUTE },
  });
}

async function bringUpToDate(pool: pg.Pool, logger: Logger): Promise<void> {
  let client;
  try {
    client = await pool.connect();
  } catch (error) {
    throw explainConnectionFault(error);
  }
  try {
    await requireOwnership(client);
    const applied = await migrate(client, readMigrations());
    if (applied.length > 0) logger.info({ migrations: applied.length }, 'Updated the database');
  } finally {
    // Not used again, because it was admitted before the bot led.
    client.release(true);
  }
}
