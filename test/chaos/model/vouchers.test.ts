import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { playerActor, SYSTEM } from '../../../src/features/actor.js';
import { wireVouchers } from '../../../src/wiring/vouchers.js';
import { useWorld } from '../../support/in-process.js';
import { wireRewardEngine } from '../../support/rewards.js';
import { runSchedule, type Workload } from './schedule.js';
import { played, seeds } from './seeds.js';

const rewards = ['give {player} diamond 1', 'eco give {player} 1', '[chance=0.5] give {player} emerald 1'];
const VOUCHERS = {
  stacking: { name: 'Stacking', icon: 'paper', rewards, 'usage-limit': { default: 5 } },
  unique: { name: 'Unique', icon: 'book', rewards, 'physical-id': true },
  kept: { name: 'Kept', icon: 'stick', rewards },
};
const GIVEN = { stacking: 8, unique: 3, kept: 3 };

const redeem =
  (type) =>
  async ({ world, player, random }) => {
    const voucher = world.bot.catalog().require(type);
    return world.bot.redeemer.begin({
      actor: playerActor(player),
      player,
      serverId: 'main',
      voucher,
      count: random.int(1, 2),
    });
  };

const workload: Workload = {
  async setUp({ world, player }) {
    for (const [type, amount] of Object.entries(GIVEN)) {
      const batch = { serverId: 'main', players: [player], voucher: world.bot.catalog().require(type), amount };
      await world.bot.distribution.give(SYSTEM, batch, type === 'kept' ? 'account' : 'item');
    }
    const inGame = world.game.player(player.name);
    await expect.poll(() => inGame.count('paper') + inGame.count('book')).toBe(GIVEN.stacking + GIVEN.unique);
  },
  actions: Object.keys(VOUCHERS).map(redeem),
  async check({ world, player }) {
    const inGame = world.game.player(player.name);
    const redemptions = await world.db.voucherRedemption.findMany({ where: { playerUuid: player.uuid } });
    const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
    const used = (type) => sum(redemptions.filter((row) => row.type === type).map(({ count }) => count));
    const account = await world.db.voucherHolding.findFirst({ where: { playerUuid: player.uuid } });
    expect({
      stacking: inGame.count('paper') + used('stacking'),
      unique: inGame.count('book') + used('unique'),
      kept: account.count + used('kept'),
    }).toEqual(GIVEN);
    expect(used('stacking')).toBeLessThanOrEqual(5);

    const total = sum(redemptions.map(({ count }) => count));
    const rolled = redemptions.flatMap(({ won }) => won.filter((prize) => prize.endsWith('Emerald')));
    expect({
      diamonds: inGame.count('diamond'),
      emeralds: inGame.count('emerald'),
      money: await world.bot.wallet.balance(player, 'main'),
    }).toEqual({ diamonds: total, emeralds: sum(rolled.map((prize) => parseInt(prize))), money: BigInt(total * 100) });
  },
};

const world = useWorld({
  files: { 'vouchers.yml': stringify(VOUCHERS) },
  wire(context) {
    const game = wireRewardEngine(context);
    return { ...game, ...wireVouchers(game) };
  },
});

test.each(played(seeds(0, 20)))(
  'each voucher is either kept or paid for once after fault schedule %i',
  async (seed) => {
    await runSchedule(world, workload, seed);
  },
);
