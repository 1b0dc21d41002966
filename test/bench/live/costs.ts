import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { useLive } from '../../live/support/live.js';
import { seededRandom } from '../../support/random.js';
import { ALL_FEATURES, median, timed, withFloor } from '../measure.js';
import { next, report, TICK, tickTime } from './support/figures.js';

const live = useLive({ config: { features: ALL_FEATURES, chat: { webhookPostsPerMinute: 10_000 } } });

const WARM_UP = 20;
const SAMPLES = 60;
const CROWD = 50;
const TURNS = 7;
const random = seededRandom(1);

const settled = (samples: number[]) => median(samples.slice(WARM_UP));
/** So that no sample falls in step with the game's ticks. */
const rest = (least = TICK) => sleep(least + random.int(0, TICK));

const sword = (slot) =>
  `{slot:${slot},item:{id:"diamond_sword",count:1,components:{enchantments:{sharpness:5},damage:${slot + 1}}}}`;
const DEPOSITS = [
  ['a plain stack', 'cobblestone', ' 64', 60],
  ['a full shulker box', 'shulker_box', `[container=[${Array.from({ length: 27 }, (_, slot) => sword(slot))}]]`, 100],
];

test.for(DEPOSITS)('a deposit of %s', async ([what, id, details, most]) => {
  const { judge } = live;
  const player = await live.join();
  await judge.run(`item replace entity ${player} weapon.mainhand with ${id}${details}`);
  const [deposits, floors] = [[], []];
  for (let turn = 0; turn < WARM_UP + SAMPLES; turn++) {
    await rest();
    floors.push(
      await timed(async () => {
        await judge.raw(judge.vanilla(`data get entity ${player} SelectedItem`));
        await judge.run(`item replace entity ${player} weapon.offhand with air`);
      }),
    );
    await rest();
    deposits.push(await timed(() => player.member.run('/vault deposit')));
    expect(await judge.count(player)).toBe(0);
    await player.member.run(`/vault withdraw item:${id}`);
    await judge.until(`if items entity ${player} weapon.mainhand ${id}`);
  }
  const floor = { name: 'reading the stack and emptying a slot over bare RCON', value: settled(floors) };
  report(`/vault deposit of ${what}, to its answer, median`, settled(deposits), most, floor);
});

test('chat', async () => {
  const { judge, discord } = live;
  const player = await live.join();
  const toClient = async (marker, send) => {
    await rest();
    const arrival = next(player.client, 'messagestr', (line) => line.includes(marker));
    const start = performance.now();
    await send(marker);
    return (await arrival) - start;
  };
  const [relayed, told] = [[], []];
  for (let turn = 0; turn < WARM_UP + SAMPLES; turn++) {
    relayed.push(await toClient(`discord ${turn} end`, (marker) => live.as('steve').say('chat', marker)));
    told.push(await toClient(`floor ${turn} end`, (marker) => judge.run(`tellraw @a "${marker}"`)));
  }
  const tellraw = { name: 'a bare tellraw', value: settled(told) };
  report("A Discord message to a player's client, median", settled(relayed), tellraw.value + 5, tellraw);

  const floorChannel = live.channel('general').id;
  const [posted, watched] = [[], []];
  let said;
  discord.onRequest(({ path, body }) => {
    if (body?.content?.includes(said?.marker))
      (path.includes(floorChannel) ? watched : posted).push(performance.now() - said.at);
  });
  const log = join(live.game.directory, 'logs/latest.log');
  await withFloor(
    'floor-relay.js',
    [log, `${discord.apiUrl}/v10/channels/${floorChannel}/messages`, discord.token],
    async () => {
      for (let turn = 0; turn < WARM_UP + SAMPLES; turn++) {
        // The game kicks for more than a line a second.
        await rest(1000);
        said = { marker: `game ${turn} end`, at: performance.now() };
        player.say(said.marker);
        await expect.poll(() => [posted.length, watched.length], { interval: 200 }).toEqual([turn + 1, turn + 1]);
      }
    },
  );
  const watcher = { name: 'a bare log watcher', value: settled(watched) };
  report("A player's chat to Discord, median", settled(posted), watcher.value + 5, watcher);
});

test('an idle crowd', async () => {
  const { judge } = live;
  for (let index = 0; index < CROWD; index++) {
    const player = live.player();
    await player.join();
    // The clients share the machine with the server.
    player.client.physicsEnabled = false;
    await judge.run(`tp ${player} ${0.5 + (index % 10) * 2} -60 ${0.5 + Math.floor(index / 10) * 2}`);
  }
  await tickTime(judge);
  const [bare, served] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    await live.bot.stop();
    await judge.run('datapack disable "file/enderpost"');
    bare.push(await tickTime(judge));
    await judge.run('datapack enable "file/enderpost"');
    await live.revive();
    await judge.until('if score #enderpost vault matches 1');
    served.push(await tickTime(judge));
  }
  expect(await judge.number('if entity @a')).toBe(CROWD);
  // A tick drifts by more than the pack adds, so each turn is compared with the one just before it.
  const added = served.map((time, turn) => time - bare[turn]);
  process.stdout.write(`Added to a tick, in each turn: ${added.map((time) => time.toFixed(2)).join(', ')} ms\n`);
  const floor = { name: 'a tick without the datapack or the bot', value: median(bare) };
  report(`What the datapack adds to a tick, ${CROWD} players idle`, median(added), 0.2, floor);
});
