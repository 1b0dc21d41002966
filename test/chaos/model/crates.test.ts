import { expect, test } from 'vitest';
import { playerActor } from '../../../src/features/actor.js';
import { giveKeys, keysOf, withCrates } from '../../support/crates.js';
import { useWorld } from '../../support/in-process.js';
import { runSchedule, type Workload } from './schedule.js';
import { played, seeds } from './seeds.js';

const KEYS = 5;
const FILE = `
Size: 2
Prizes:
  diamond: { Chance: 1, Material: DIAMOND, GiveConfiguratedItem: true }
  emerald: { Chance: 1, Commands: ['give %player% emerald 1'] }
  coin: { Chance: 1, Commands: ['eco give %player% 1'] }
`;

const open =
  (kind) =>
  ({ world, player }) =>
    world.bot.crates.openings.open(playerActor(player), { player, serverId: 'main' }, 'box', kind);

const workload: Workload = {
  async setUp({ world, player }) {
    for (const kind of ['virtual', 'physical']) await giveKeys(world, player, 'box', kind, KEYS);
    await expect.poll(() => keysOf(world, player, 'box')).toEqual({ virtual: KEYS, physical: KEYS });
  },
  actions: [open('physical'), open('physical'), open('virtual')],
  async check({ world, player }) {
    const openings = await world.db.crateOpening.findMany({ where: { playerUuid: player.uuid } });
    const { virtual, physical } = await keysOf(world, player, 'box');
    expect(virtual + physical + openings.length).toBe(2 * KEYS);

    const won = (id) => openings.flatMap(({ prizes }) => prizes).filter((prize) => prize.id === id).length;
    const inGame = world.game.player(player.name);
    const coins = Number(await world.bot.wallet.balance(player, 'main')) / 100;
    expect([inGame.count('diamond'), inGame.count('emerald'), coins]).toEqual(['diamond', 'emerald', 'coin'].map(won));
    expect(await world.bot.inbox.list(player, 1)).toEqual([]);
  },
};

const world = useWorld({ wire: withCrates, files: { 'crates/box.yml': FILE } });

test.each(played(seeds(0, 15)))('each key is kept, or paid exactly once, after fault schedule %i', async (seed) => {
  await runSchedule(world, workload, seed);
});
