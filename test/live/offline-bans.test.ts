import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useLive } from './support/live.js';

const live = useLive();
const banned = () =>
  JSON.parse(readFileSync(join(live.game.directory, 'banned-players.json'), 'utf8')).map(({ uuid }) => uuid);

test('a mixed-case name that never joined is banned and freed under its own UUID', async () => {
  const [player, twin] = [live.player('NeverJoined'), live.player('neverjoined')];
  await live.staff(`/ban player:${player} reason:Known elsewhere`);
  expect(banned()).not.toContain(twin.uuid);

  // Paper turns them away. Elsewhere they get in, and are banned then, which may be too soon for its text to arrive.
  await player.connect().catch(({ code }) => expect(['ECONNRESET', 'EPIPE']).toContain(code));
  await expect.poll(banned).toContain(player.uuid);
  await expect.poll(() => player.online).toBe(false);
  await player.connect();
  expect([player.online, player.kickedFor]).toEqual([false, expect.stringContaining('Known elsewhere')]);
  expect(banned()).toContain(player.uuid);

  await live.staff(`/unban player:${player}`);
  expect(banned()).not.toContain(player.uuid);
  await player.join();
});

test('a ban that is lifted before the first join never bites, and leaves the lower-case name banned', async () => {
  const [player, twin] = [live.player('SecondThought'), live.player('secondthought')];
  await live.judge.run(`ban ${twin}`);
  await live.staff(`/ban player:${player}`);
  await live.staff(`/unban player:${player}`);
  await player.join();
  await live.seen(player);
  expect([banned().includes(twin.uuid), banned().includes(player.uuid), player.online]).toEqual([true, false, true]);
});
