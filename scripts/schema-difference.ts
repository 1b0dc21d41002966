// Prisma's native schema engine is a separate download. Its WebAssembly build comes from npm, and replays the
// migrations on an in-memory Postgres.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import type { SchemaEngine } from '@prisma/schema-engine-wasm';
import * as glue from '@prisma/schema-engine-wasm/schema_engine_bg';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Migration } from '../src/store/migrations.js';
import { packagePath } from '../src/util/package-files.js';

// Node has this global, but only the browser's type library describes it.
declare const WebAssembly: {
  instantiate(bytes: Buffer, imports: object): Promise<{ instance: { exports: { __wbindgen_start(): void } } }>;
};

async function loadEngine(): Promise<typeof SchemaEngine> {
  const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const bytes = readFileSync(join(folder, 'schema_engine_bg.wasm'));
  const { instance } = await WebAssembly.instantiate(bytes, { './schema_engine_bg.js': glue });
  const bindings = glue as unknown as { __wbg_set_wasm(exports: object): void; SchemaEngine: typeof SchemaEngine };
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

/** Starting one takes seconds, and the engine only needs an empty one to replay the migrations on. */
class OnePostgres extends PrismaPGlite {
  override connectToShadowDb(): ReturnType<PrismaPGlite['connect']> {
    return this.connect();
  }
}

let engineClass: Promise<typeof SchemaEngine> | undefined;

/** The SQL that would take a database from these migrations to prisma/schema, or nothing when they agree. */
export async function schemaDifference(migrations: Migration[]): Promise<string | undefined> {
  const folder = packagePath('prisma/schema');
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.prisma'))
    .map((path) => ({ path, content: readFileSync(join(folder, path), 'utf8') }));

  const Engine = await (engineClass ??= loadEngine());
  const postgres = new PGlite();
  try {
    const engine = await Engine.new(
      { datamodels: files.map(({ path, content }) => [path, content]) },
      () => undefined,
      bindMigrationAwareSqlAdapterFactory(new OnePostgres(postgres)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: {
        tag: 'migrations',
        baseDir: packagePath('prisma/migrations'),
        lockfile: { path: 'migration_lock.toml', content: 'provider = "postgresql"' },
        shadowDbInitScript: '',
        migrationDirectories: migrations.map(({ name, sql }) => ({
          path: name,
          migrationFile: { path: 'migration.sql', content: { tag: 'ok', value: sql } },
        })),
      },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : `${stdout?.trim()}\n`;
  } finally {
    await postgres.close();
  }
}
