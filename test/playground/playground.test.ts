import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { usePlayground } from '../support/playground.js';

const play = usePlayground({ ownProcess: true, verified: false, files: { 'notes/a.txt': 'A' } });

test('the real bot connects to the stand-ins', async () => {
  expect(play.discord.gateway.connected).toBe(true);
  expect(play.as('admin').commands.map((command) => command.name)).toContain('config');
  expect(play.game.player('Steve').online).toBe(true);
  expect(existsSync(`${play.bot.home}/notes/a.txt`)).toBe(true);
  await expect.poll(() => play.game.rconCommands).not.toEqual([]);
});

test('a frozen bot answers once it is resumed', async () => {
  play.bot.freeze();
  const reply = play.as('admin').run('/config reload');
  play.bot.resume();
  expect((await reply).text).not.toBe('');
});

test('a killed bot can be started again', async () => {
  await play.bot.kill();
  await expect.poll(() => play.discord.gateway.connected).toBe(false);
  await play.bot.start();
  expect(play.discord.gateway.identifies).toBe(2);
});

test("a stand-in's fault fails the check that follows each test", async () => {
  await fetch(`${play.discord.apiUrl}/v10/sticker-packs`);
  expect(() => play.check()).toThrow('faults');
});

test('so does a bot that dies unasked, unless the test allows it', async () => {
  process.kill(play.bot.pid, 'SIGKILL');
  await expect.poll(() => play.bot.running).toBe(false);
  const errors = [...play.bot.errors];
  expect(() => play.check()).toThrow('errors');

  play.bot.errors.push(...errors);
  play.allowErrors(/exited with SIGKILL/);
  expect(() => play.check()).not.toThrow();
});
