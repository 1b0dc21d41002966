import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { visitDatabase } from '../../src/store/database.js';
import { usePlayground } from '../support/playground.js';

const play = usePlayground({ ownProcess: true, env: { DATABASE_URL: undefined }, verified: false });

async function withDatabase(work) {
  const { db, close } = await visitDatabase({ url: undefined, home: play.bot.home, logger: pino({ level: 'silent' }) });
  return work(db).finally(close);
}

test('a second bot on the same home is refused, and the first is undisturbed', async () => {
  const { code, output } = await play.bot.cli('start');
  expect(code).toBe(1);
  expect(output).toMatch(/^Another Enderpost is already running[^\n]*\n$/);
  expect(play.bot.running).toBe(true);
});

test("doctor reaches a running bot's database", async () => {
  const { code, output } = await play.bot.cli('doctor');
  expect(output).toMatch(/ok +The built-in Postgres/);
  expect(code, output).toBe(0);
});

test('after kill -9 the bot starts again with its data', async () => {
  const data = { uuid: crypto.randomUUID(), name: 'Kept', nameKey: 'kept', namedAt: new Date() };
  await withDatabase((db) => db.player.create({ data }));
  await play.bot.kill();
  await play.bot.start();
  expect(await withDatabase((db) => db.player.findUnique({ where: { uuid: data.uuid } }))).toMatchObject(data);
});

test('stopping the bot stops its database', async () => {
  const pidFile = join(play.bot.home, 'database/data/postmaster.pid');
  expect(existsSync(pidFile)).toBe(true);
  expect(await play.bot.stop()).toBe(0);
  expect(existsSync(pidFile)).toBe(false);
});

test('with no terminal, it lists what is missing and fails', async () => {
  const bot = await play.addBot({ env: { DISCORD_TOKEN: undefined, MINECRAFT_DIR: undefined } });
  const { code, output } = await bot.cli('start');
  expect(code).toBe(1);
  expect(output).toMatch(/DISCORD_TOKEN: .*\n +MINECRAFT_DIR: /);
  expect(output).not.toContain('DISCORD_GUILD_ID');
});
