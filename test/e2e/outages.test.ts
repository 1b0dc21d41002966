import { expect, test } from 'vitest';
import { startPlayground } from '../support/playground.js';
import { stoppablePostgres } from '../support/postgres.js';
import { startRelay } from '../support/relay.js';

const says = (bot, text) => expect.poll(() => bot.output).toContain(text);

/** The bot does not start, and Postgres does not run, until the test says so. */
async function setUp() {
  const postgres = await stoppablePostgres();
  const play = await startPlayground({ ownProcess: true, env: { DATABASE_URL: postgres.url }, startBot: false });
  return { postgres, play };
}

test('a bot that starts before Postgres, and while Discord fails, waits for both', async () => {
  const { postgres, play } = await setUp();
  for (const match of [/gateway/, /PUT .*commands/, /GET .*members/]) {
    play.discord.failNext({ status: 500, match, times: 5 });
  }
  const ready = play.bot.start();
  await says(play.bot, 'The start waits for up to a minute: Cannot connect to the database');
  await postgres.start();
  await ready;
  expect(play.discord.rest.failures).toEqual([]);
  expect((await play.as('steve').run('/list')).text).toContain('Alex');
});

test('a wrong database password ends the start at once, and a stop does not wait for the database', async () => {
  const { postgres, play } = await setUp();
  const waiting = play.bot.start().catch(() => undefined);
  await says(play.bot, 'The start waits');
  expect(await play.bot.stop()).toBe(0);
  await waiting;

  await postgres.start();
  play.bot.env.DATABASE_URL = postgres.url.replace(/:\w+@/, ':mistyped@');
  const { code, output } = await play.bot.cli('start');
  expect(code).toBe(1);
  expect(output).toMatch(/password authentication failed.*Check DATABASE_URL/);
  expect(output).not.toContain('The start waits');
});

test('a stop ends although the database has fallen silent in the middle of a query', async () => {
  const play = await startPlayground({ ownProcess: true, startBot: false });
  play.allowErrors(/./);
  const address = new URL(play.bot.env.DATABASE_URL);
  const relay = await startRelay(Number(address.port));
  address.port = String(relay.port);
  play.bot.env.DATABASE_URL = address.href;
  await play.bot.start();
  relay.stall();
  const deferred = new Promise((resolve) => play.discord.onRequest(({ path }) => /callback$/.test(path) && resolve(0)));
  play
    .as('steve')
    .run('/balance')
    .catch(() => undefined);
  await deferred;
  // The playground kills a bot that hangs, which gives no code.
  expect(await play.bot.stop()).toBe(1);
  expect(play.bot.output).toContain('did not stop in time');
});

test('chat flows while Postgres restarts under a leader and a standby, and the leader stays', async () => {
  const { postgres, play } = await setUp();
  play.allowErrors(/database|connection|ECONNREFUSED/i);
  await postgres.start();
  await play.bot.start();
  const standby = await play.addBot({ databaseUrl: postgres.url });
  standby.start().catch(() => undefined);
  await says(standby, 'waits as its standby');
  await play.verify('Steve', 'steve');
  await play.as('admin').run('/eco give player:Steve amount:5');

  await postgres.stop();
  await says(play.bot, 'Chat goes on');
  await says(standby, 'This bot waits');
  play.game.type('Alex', 'from the game');
  play.as('alex').say('chat', 'from Discord');
  await play.channel('chat').waitFor('from the game');
  await expect.poll(() => play.game.player('Steve').chat.join()).toContain('from Discord');

  await postgres.start();
  for (const bot of play.bots) await says(bot, 'The database is back');
  expect((await play.as('steve').run('/balance')).text).toContain('$5');
  expect(standby.output).not.toContain('takes over');
  expect(play.channel('chat').text.match(/from the game/g)).toHaveLength(1);
});
