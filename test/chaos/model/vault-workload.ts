import { describe, expect, test } from 'vitest';
import { useWorld } from '../../support/in-process.js';
import { wireVaultRules } from '../../support/vaults.js';
import { runSchedule, type Workload } from './schedule.js';
import { played, seeds } from './seeds.js';

export const ITEMS = { diamond: 100, ender_pearl: 10, diamond_sword: 1 };
export const options = { wire: wireVaultRules, config: { items: { secondsBetweenSaves: 1 }, vaults: { rows: 1 } } };

const inGame = ({ world, player }) =>
  world.games.flatMap((game) => game.players.filter(({ name }) => name === player.name));
export const rowsOf = ({ world, player }) =>
  world.db.storedStack.findMany({ where: { ownerUuid: player.uuid, place: { not: 'delivered' } } });

/** How many of each item there are, in every inventory and in the database. */
export function census(stage, rows) {
  const total = (id) =>
    inGame(stage).reduce((sum, body) => sum + body.count(id), 0) +
    rows.filter(({ itemId }) => itemId === `minecraft:${id}`).reduce((sum, { count }) => sum + count, 0);
  return Object.fromEntries(Object.keys(ITEMS).map((id) => [id, total(id)]));
}

async function deposit(stage) {
  const { world, player, random } = stage;
  const { deposits, storeOf } = world.bot;
  const body = inGame(stage).find(({ online }) => online);
  const filled = seeds(0, 9).filter((slot) => body?.slot(slot));
  if (filled.length === 0) return withdraw(stage);
  body.selectedSlot = random.pick(filled);
  const [amount, fromMenu] = [random.pick([undefined, undefined, 3]), random.int(0, 2) === 0];
  const store = await storeOf(player);
  const seen = fromMenu ? random.pick(await deposits.carried(store)) : undefined;
  await deposits.deposit(store, { amount, seen });
}

async function withdraw({ world, player, random }) {
  const { contents, withdrawals, storeOf } = world.bot;
  const store = await storeOf(player);
  const slot = random.pick(await contents.slots(store.owner, store.vaults[0]));
  if (!slot) return;
  if (random.int(0, 1)) await withdrawals.slot(store, slot.stackId);
  else await withdrawals.item(store, slot.fingerprint, { amount: random.int(1, slot.count) });
}

export const workload: Workload = {
  setUp({ world, player }) {
    for (const [id, count] of Object.entries(ITEMS)) {
      world.game.command(`give ${player.name} ${id}${count === 1 ? '[custom_data={mark:7L}]' : ''} ${count}`);
    }
  },
  actions: [deposit, deposit, deposit, withdraw, withdraw],
  async check(stage) {
    const rows = await rowsOf(stage);
    expect(rows.filter(({ place }) => place !== 'vault')).toEqual([]);
    expect(census(stage, rows)).toEqual(ITEMS);
    for (const { slot, itemId } of rows) {
      const together = rows.filter((row) => row.slot === slot);
      expect(together.filter((row) => row.itemId !== itemId)).toEqual([]);
      expect(together.reduce((sum, { count }) => sum + count, 0)).toBeLessThanOrEqual(64);
    }
  },
};

/** Deposits happen on the first server and withdrawals on the second, so every item has to cross. */
export const acrossServers: Workload = {
  ...workload,
  actions: [
    { on: 0, act: deposit },
    { on: 0, act: deposit },
    { on: 1, act: withdraw },
    { on: 1, act: withdraw },
  ],
};

/**
 * Schedules spend much of their time waiting for retries, so the worlds run side by side. They are spread over several
 * files, because one worker that ran them all would finish long after the others.
 */
export function describeSchedules(worlds) {
  describe.concurrent.each(worlds)('on $name', ({ games, seeds, workload }) => {
    const world = useWorld({ ...options, games });
    test.sequential.each(played(seeds))('every item exists exactly once after fault schedule %i', (seed) =>
      runSchedule(world, workload, seed),
    );

    test.sequential('the schedules moved items, and their faults took effect', async () => {
      const wanted = ['take saved', 'give saved', 'take undone'];
      const missing = async () => {
        const transfers = await world.db.transfer.groupBy({ by: ['kind', 'state'] });
        return wanted.filter((outcome) => !transfers.some(({ kind, state }) => `${kind} ${state}` === outcome));
      };
      // A few schedules may not be enough for that.
      const unplayed = seeds.slice(played(seeds).length);
      while (unplayed.length > 0 && (await missing()).length > 0) await runSchedule(world, workload, unplayed.shift());
      expect(await missing()).toEqual([]);
    });
  });
}
