import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { visitDatabase } from '../../src/store/database.js';
import { freshDatabase } from '../support/database.js';
import { dump } from '../support/dump.js';
import { usePlayground } from '../support/playground.js';

const play = usePlayground({
  ownProcess: true,
  env: { DATABASE_URL: undefined },
  config: { economy: { format: '{amount} coins' } },
});
const run = async (member: string, text: string) => (await play.as(member).run(text)).text;
const fileNamed = (name: string) => join(play.directory, `${name}.jsonl.gz`);

async function succeeds(...args: string[]) {
  const { code, output } = await play.bot.cli(...args);
  expect(code, output).toBe(0);
  return output;
}

async function dumpBuiltIn() {
  const database = await visitDatabase({ url: undefined, home: play.bot.home, logger: pino({ level: 'silent' }) });
  return dump(database.url).finally(() => database.close());
}

test('a running bot is backed up without its secrets, and cannot be restored over', async () => {
  writeFileSync(join(play.bot.home, '.env'), `DISCORD_TOKEN=${play.discord.token}\n`);
  await run('admin', '/eco give player:Steve amount:100');
  await run('steve', '/pay player:Alex amount:2.50');
  play.game.command('give Steve diamond 5');
  expect(await run('steve', '/vault deposit')).toContain('Diamond');

  expect(await succeeds('backup', fileNamed('live'))).toMatch(/^Wrote and checked .*: \d+ rows and \d+ settings file/);
  const text = gunzipSync(readFileSync(fileNamed('live'))).toString();
  const files = [...text.matchAll(/"base64":"(.*)"/g)].map(([, data]) => Buffer.from(data, 'base64').toString());
  const everything = [text, ...files].join('\n');
  expect(everything).toContain('{amount} coins');
  for (const secret of [play.discord.token, play.game.rconPassword]) expect(everything).not.toContain(secret);

  const refused = await play.bot.cli('restore', fileNamed('live'), '--overwrite');
  expect(refused).toMatchObject({ code: 1, output: expect.stringContaining('already running') });
});

test('backup, wipe, restore: the data is identical', async () => {
  const { home } = play.bot;
  await play.bot.stop();
  const before = await dumpBuiltIn();
  const settings = readFileSync(join(home, 'config.yml'));
  for (const table of ['Posting', 'Balance', 'Link', 'StoredStack', 'Transfer'])
    expect(before.rows[table]).not.toEqual([]);
  await succeeds('backup', fileNamed('stopped'));

  rmSync(join(home, 'database'), { recursive: true });
  rmSync(join(home, 'config.yml'));
  expect(await succeeds('restore', fileNamed('stopped'))).toMatch(/is intact[^]*\nRestored \d+ rows/);
  expect(await dumpBuiltIn()).toEqual(before);
  expect(readFileSync(join(home, 'config.yml'))).toEqual(settings);
});

test('a move to an external Postgres overwrites only when told, and the bot carries on', async () => {
  const external = await freshDatabase();
  onTestFinished(() => play.bot.stop().then(() => external.close()));
  await external.db.memberBan.create({ data: { memberId: '1', bannedAt: new Date() } });
  const builtIn = await dumpBuiltIn();
  renameSync(join(play.bot.home, 'database'), join(play.directory, 'old-database'));
  play.bot.env.DATABASE_URL = external.url;

  const refused = await play.bot.cli('restore', fileNamed('stopped'));
  expect(refused).toMatchObject({
    code: 1,
    output: expect.stringContaining('would replace the data in the database.'),
  });
  expect(await external.db.memberBan.count()).toBe(1);

  const [, safety] = /Saved what was there as (.*)\./.exec(
    await succeeds('restore', fileNamed('stopped'), '--overwrite'),
  );
  expect(gunzipSync(readFileSync(safety)).toString()).toContain('["1",null,');
  expect(await dump(external.url)).toEqual(builtIn);

  await play.bot.start();
  expect(existsSync(join(play.bot.home, 'database'))).toBe(false);
  expect(await run('steve', '/pay player:Alex amount:1')).toBe('You paid Alex **1 coins**.');
  expect(await run('alex', '/balance')).toContain('3.50 coins');
  expect(await run('steve', '/vault search query:diamond')).toContain('Diamond');

  const elsewhere = await play.addBot({ databaseUrl: external.url });
  expect((await elsewhere.cli('restore', fileNamed('stopped'), '--overwrite')).output).toContain(
    'A bot is running on this database',
  );
});
