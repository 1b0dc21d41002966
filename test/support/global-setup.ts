import { execFileSync } from 'node:child_process';
import { appendFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { pino } from 'pino';
import { Cluster } from '../../src/store/embedded/cluster.js';
import { startEmbeddedPostgres } from '../../src/store/embedded/server.js';
import { migrate, readMigrations } from '../../src/store/migrations.js';

const SETTINGS = `
# Every worker's bots connect at once.
max_connections = 300
# This server's data need not outlive a power cut, and no database lives long enough to need tidying.
fsync = off
synchronous_commit = off
full_page_writes = off
wal_level = minimal
max_wal_senders = 0
autovacuum = off
# Each connection proves its password.
scram_iterations = 1
`;

/** Builds the product, and starts one Postgres for the whole run, with a migrated database for tests to copy. */
export default async function setup(project) {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });

  const home = await mkdtemp(join(tmpdir(), 'enderpost-test-postgres-'));
  const cluster = new Cluster(home);
  await cluster.create();
  await appendFile(join(cluster.data, 'postgresql.conf'), SETTINGS);
  const postgres = await startEmbeddedPostgres(home, pino({ level: 'warn' }));
  const tearDown = async () => {
    await postgres.stop();
    await rm(home, { recursive: true, force: true });
  };

  // New databases are copies of template1.
  const template = new pg.Client(postgres.url.replace(/postgres$/, 'template1'));
  try {
    await template.connect();
    await template.query(`ALTER USER CURRENT_USER PASSWORD '${new URL(postgres.url).password}'`);
    await migrate(template, readMigrations());
    await template.end();
  } catch (error) {
    await template.end();
    await tearDown();
    throw error;
  }

  project.provide('postgresUrl', postgres.url);
  return tearDown;
}
