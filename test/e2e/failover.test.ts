import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { HOUR } from '../../src/util/clock.js';
import { freePort } from '../support/free-port.js';
import { startPlayground, usePlayground } from '../support/playground.js';

const play = usePlayground({ ownProcess: true });
const run = async (member, text) => (await play.as(member).run(text)).text;
const timesSent = (command) => play.game.rconCommands.filter((line) => line === command).length;
const timesShown = (text) => play.game.player('Steve').chat.filter((line) => line.includes(text)).length;
const timesPosted = (text) => play.channel('chat').messages.filter((message) => message.text.includes(text)).length;

/** Resolves once the bot waits as a standby. `ready` resolves when it has taken over. */
async function standBy(bot) {
  const from = bot.output.length;
  const ready = bot.start();
  await expect.poll(() => bot.output.slice(from)).toContain('waits as its standby');
  return { ready };
}

/** Leaves the leader inside a payout's transaction, and waiting for the answer to a schedule's first command. */
async function catchLeaderAtWork(name) {
  await run('admin', `/schedule interval name:${name} minutes:600 command:say ${name} one;say ${name} two`);
  const blocker = new pg.Client(play.bot.env.DATABASE_URL);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('BEGIN; LOCK TABLE "Balance" IN EXCLUSIVE MODE');
  const due = { where: { playerUuid: play.game.player('Alex').uuid }, data: { progressMs: HOUR } };
  await expect.poll(async () => (await play.db.playtime.updateMany(due)).count).toBe(1);
  const waiting = `SELECT FROM pg_locks WHERE relation = '"Balance"'::regclass AND NOT granted
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  await expect.poll(async () => (await blocker.query(waiting)).rowCount).toBe(1);

  play.game.interceptRcon((command) => (command === `say ${name} one` ? 'run-and-stay-silent' : undefined));
  await run('admin', `/schedule run name:${name}`);
  await expect.poll(() => timesSent(`say ${name} one`)).toBe(1);
  return () => blocker.query('COMMIT');
}

async function expectEachOnce(name, balance) {
  await expect.poll(() => run('alex', '/balance')).toContain(`Alex has **${balance}**`);
  await expect.poll(() => timesSent(`say ${name} two`)).toBe(1);
  await play.channel('log').waitFor(new RegExp(`say ${name} one.*got no answer`));
  expect(timesSent(`say ${name} one`)).toBe(1);
}

test('the standby finishes the schedule and the payout of a leader that is killed', async () => {
  const second = await play.addBot({ databaseUrl: play.bot.env.DATABASE_URL });
  const { ready } = await standBy(second);
  const letPayoutGo = await catchLeaderAtWork('killed');
  await play.bot.kill();
  await letPayoutGo();
  await ready;
  await expectEachOnce('killed', '$10');
});

test('a leader that is frozen is replaced, and does nothing when it wakes', async () => {
  play.allowErrors(/exited with 1|terminating connection|not queryable|taken over/);
  const [standby, leader] = play.bots;
  const { ready } = await standBy(standby);
  const letPayoutGo = await catchLeaderAtWork('frozen');
  leader.freeze();
  await letPayoutGo();
  await ready;
  await expectEachOnce('frozen', '$20');

  // The frozen bot finds both of these waiting for it, in its Discord connection and in the log.
  play.as('alex').say('chat', 'from Discord');
  play.game.type('Alex', 'from the game');
  await expect.poll(() => [timesShown('from Discord'), timesPosted('from the game')]).toEqual([1, 1]);
  leader.resume();
  await expect.poll(() => leader.running).toBe(false);
  expect(leader.output).toContain('Another Enderpost has taken over');

  await expectEachOnce('frozen', '$20');
  expect([timesShown('from Discord'), timesPosted('from the game')]).toEqual([1, 1]);
});

test('a bridge follows the standby that takes over, with the same token', async () => {
  const ports = [await freePort(), await freePort()];
  const addresses = ports.map((port) => `127.0.0.1:${port}`);
  const listeningOn = (port) => ({
    env: { MINECRAFT_DIR: undefined },
    config: { servers: { main: { bridge: true } }, bridge: { host: '127.0.0.1', port, addresses } },
  });
  const far = await startPlayground({ ownProcess: true, ...listeningOn(ports[0]), verified: false });
  await (await far.addBridge()).start();
  await expect.poll(() => far.db.logCursor.count()).toBe(1);

  const second = await far.addBot({ ...listeningOn(ports[1]), databaseUrl: far.bot.env.DATABASE_URL });
  const { ready } = await standBy(second);
  await far.bot.kill();
  far.game.type('Steve', 'said between the two');
  await ready;
  await far.channel('chat').waitFor('said between the two');
  far.as('alex').say('chat', 'heard you');
  await expect.poll(() => far.game.player('Steve').chat.join()).toContain('heard you');
});
