import { expect, test } from 'vitest';
import { ignoreRefusal } from '../../../src/util/refusal.js';
import { useWorld } from '../../support/in-process.js';
import { equip, OTHER_KIT, slotsOf, STAFF, SURVIVAL_KIT, wireStaffInventories } from '../../support/inventories.js';
import { runSchedule, type Workload } from './schedule.js';
import { played, seeds } from './seeds.js';

const contentsOf = (slots) => Object.values(slots).sort().join();

const swap = ({ world, player }) => world.bot.inventorySwap.swap(STAFF, player);

async function giveTwoInventories(stage) {
  equip(stage.world.game, stage.player.name, OTHER_KIT);
  await swap(stage);
  equip(stage.world.game, stage.player.name, SURVIVAL_KIT);
}

/** Nothing lost, nothing doubled, and the two inventories not mixed either. */
async function expectBothInventories({ world, player }) {
  const rows = await world.db.storedStack.findMany({ where: { ownerUuid: player.uuid, place: { not: 'delivered' } } });
  expect(rows.filter(({ place }) => place !== 'other-inventory')).toEqual([]);
  const stored = rows.map(({ itemId, count }) => `${itemId.replace('minecraft:', '')} ${count}`);
  const inventories = [slotsOf(world.game.player(player.name)), stored].map(contentsOf);
  expect(inventories.sort()).toEqual([SURVIVAL_KIT, OTHER_KIT].map(contentsOf).sort());
}

const swapping: Workload = { setUp: giveTwoInventories, actions: [swap], check: expectBothInventories };

/** The shared faults strike transfers. These strike the calls that begin and end creative mode. */
function armSandboxFault({ world, random }) {
  if (random.int(0, 2) > 0) return;
  const fault = random.pick(['drop', 'run-and-close', 'hold-and-close', 'erase-reply']);
  world.game.interceptRcon((command) => {
    if (!/sandbox\/(enter|leave)/.test(command)) return undefined;
    world.game.interceptRcon(undefined);
    return fault;
  });
}

async function enter(stage) {
  const { world, player } = stage;
  if (!world.game.player('Boss').online) world.game.join('Boss');
  await expect
    .poll(() => world.botKilled || !world.game.running || !!world.bot.servers.all[0].players.byName('Boss'))
    .toBe(true);
  armSandboxFault(stage);
  try {
    await world.bot.sandboxes.start(STAFF, player);
  } finally {
    const builder = world.game.player(player.name);
    if (world.game.running && builder.online && builder.gameMode === 'creative') {
      world.game.command(`give ${player.name} bedrock 64`);
    }
  }
}

function leave(stage) {
  armSandboxFault(stage);
  return stage.world.bot.sandboxes.end(STAFF, stage.player);
}

const sandboxing: Workload = {
  async setUp(stage) {
    if (!stage.world.game.players.some(({ name, online }) => name === 'Boss' && online)) await stage.world.join('Boss');
    stage.world.game.command('op Boss');
    await giveTwoInventories(stage);
  },
  actions: [
    enter,
    enter,
    enter,
    leave,
    swap,
    async ({ world }) => world.game.player('Boss').online && world.game.leave('Boss'),
  ],
  async check(stage) {
    const { world, player } = stage;
    await world.bot.sandboxes.end(STAFF, player).catch(ignoreRefusal);
    expect(world.game.player(player.name).gameMode).toBe('survival');
    await expectBothInventories(stage);
  },
};

const world = useWorld({ wire: wireStaffInventories });

test.each(played(seeds(0, 10)))('both inventories are whole after swaps under fault schedule %i', async (seed) => {
  await runSchedule(world, swapping, seed);
});

test.each(played(seeds(100, 15)))('no item crosses the sandbox under fault schedule %i', async (seed) => {
  await runSchedule(world, sandboxing, seed);
});
