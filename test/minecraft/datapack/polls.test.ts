import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDatapack } from '../../../src/cli/datapack.js';
import { startServer } from '../../playground/minecraft/support.js';

/** Just after a poll. No bot runs, so nothing but the pack's own schedule can find a trigger. */
async function crowdOf(players: number) {
  const game = await startServer({ properties: { 'max-players': '100' } });
  await writeDatapack(join(game.directory, 'world/datapacks/enderpost.zip'));
  for (let index = 0; index < players; index++) game.join(`Player${index}`);
  game.command('reload');
  game.tick();
  game.command('function enderpost:trigger/tick');
  return game;
}

/** The ticks that the pack takes to queue a trigger. */
function waitFor(game, name: string) {
  const isQueued = () =>
    game.command(`execute if data storage enderpost:events queue[{kind:"${name}"}]`).includes('passed');
  game.command('data modify storage enderpost:events queue set value []');
  game.command(`execute as Player0 run trigger ${name}`);
  let ticks = 0;
  for (; ticks < 20 && !isQueued(); ticks++) game.tick();
  return ticks;
}

test('among ten players a trigger waits 2 ticks', async () => {
  const game = await crowdOf(10);
  expect([waitFor(game, 'daily'), waitFor(game, 'enderpost.click')]).toEqual([2, 2]);
});

test('in a crowd it waits 10, but only 2 for half a minute after one that the log did not show', async () => {
  const game = await crowdOf(11);
  expect([waitFor(game, 'daily'), waitFor(game, 'enderpost.click')]).toEqual([10, 2]);
  game.tick(590);
  expect(waitFor(game, 'daily')).toBe(2);
  game.tick(600);
  expect(waitFor(game, 'daily')).toBe(10);
});

test('a trigger that the bot asks about is queued at once, and does not quicken the polls', async () => {
  const game = await crowdOf(11);
  game.type('Player0', '/trigger daily');
  game.command('function enderpost:trigger/now');
  expect(game.command('execute if data storage enderpost:events queue[{kind:"daily"}]')).toContain('passed');
  game.tick(10);
  expect(waitFor(game, 'daily')).toBe(10);
});

test("a book's time runs on when its player comes back", async () => {
  const game = await crowdOf(1);
  const left = () => Number(/has (\d+)/.exec(game.command('scoreboard players get Player0 enderpost.book'))[1]);
  game.leave('Player0');
  game.command('scoreboard players set Player0 enderpost.book 100');
  game.tick(50);
  game.join('Player0');
  game.tick(44);
  const before = left();
  expect(before).toBeLessThan(100);
  game.tick(120);
  expect(left()).toBe(before - 30);
});
