import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startWorld } from '../../support/in-process.js';
import { census, ITEMS, options, rowsOf, workload } from './vault-workload.js';

test('the count goes wrong when the datapack does not check the receipt', async () => {
  const world = await startWorld(options);
  const datapack = world.bot.datapackOf(world.bot.servers.all[0]);
  await expect.poll(() => datapack.loaded).toBe(true);
  // The self-test would notice, so the check is kept for the entity that it uses, and dropped for players.
  const file = join(
    world.game.directory,
    'world/datapacks/enderpost/data/enderpost/function/transfer/attempt.mcfunction',
  );
  const check = 'unless entity @s[tag=$(holds)]';
  const source = await readFile(file, 'utf8');
  expect(source).toContain(check);
  await writeFile(file, source.replace(check, `unless entity @s[type=minecraft:player] ${check}`));
  world.game.command('reload');

  const stage = { world, player: await world.join('Steve') };
  workload.setUp(stage);
  const count = async () => census(stage, await rowsOf(stage));

  // One of the schedules' faults, in the order that needs the check: a call runs after the bot has given it up.
  const isTake = (command) => command.includes('kind:"take"') && command.includes(stage.player.uuid);
  world.game.interceptRcon((command) => (isTake(command) ? 'hold-and-close' : undefined));
  const deposit = world.bot.deposits.deposit(await world.bot.storeOf(stage.player), {});
  await expect(deposit).rejects.toMatchObject({ code: 'transfer.unsettled' });
  await expect.poll(count).toEqual(ITEMS);
  expect(world.game.releaseRcon()).toBe(1);
  expect(await count()).toEqual({ ...ITEMS, diamond: ITEMS.diamond - 64 });
  await expect(workload.check(stage)).rejects.toThrow();
});
