import { expect, test } from 'vitest';
import { playerActor } from '../../../src/features/actor.js';
import { useWorld } from '../../support/in-process.js';
import { withOres } from '../../support/ores.js';
import { runSchedule, type Workload } from './schedule.js';
import { played, seeds } from './seeds.js';

// One for one, so that the two items together are conserved. The store is too small for all of them.
const FILE = `
processing-interval: 0.05
ores: { iron: { transform: { default: [raw_iron > iron_ingot] } } }
storage: { iron: [iron_ingot] }
throughput-upgrade: { default: { amount: 5 } }
capacity-upgrade: { default: { amount: 90 } }
`;
const ITEMS = ['minecraft:raw_iron', 'minecraft:iron_ingot'];

const workload: Workload = {
  setUp({ world, player }) {
    world.game.command(`give ${player.name} raw_iron 100`);
    world.game.command(`give ${player.name} iron_ingot 10`);
  },
  actions: [
    ({ world, player, random }) =>
      world.bot.ores.deposits.deposit(playerActor(player), player, random.pick(['hand', 'all'])),
    ({ world, player, random }) => {
      const withdrawal = { player, serverId: 'main', item: random.pick(ITEMS), count: random.pick([3, 70]) };
      return world.bot.ores.withdrawals.take(playerActor(player), withdrawal);
    },
  ],
  async check({ world, player }) {
    const stores = await world.bot.ores.stores.current({ player, serverId: 'main' });
    const underWay = { ownerUuid: player.uuid, place: { notIn: ['delivered', 'ore'] } };
    expect(await world.db.storedStack.findMany({ where: underWay })).toEqual([]);
    const inGame = world.game.player(player.name);
    expect(stores[0].used + inGame.count('raw_iron') + inGame.count('iron_ingot')).toBe(110);
    expect(stores[0].used).toBeLessThanOrEqual(90);
  },
};

const world = useWorld({ wire: withOres, files: { 'ores.yml': FILE }, config: { items: { secondsBetweenSaves: 1 } } });

test.each(played(seeds(0, 15)))('no ore is lost or made by fault schedule %i', async (seed) => {
  await runSchedule(world, workload, seed);
});
