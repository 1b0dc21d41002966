import { expect, test, vi } from 'vitest';
import { DAY } from '../../../src/util/clock.js';
import { useWorld } from '../../support/in-process.js';
import { customer, withShop } from './support.js';

let now = 0;
const world = useWorld({
  clock: { now: () => new Date(now) },
  config: { shop: { timeZone: 'Europe/Berlin', daily: { cap: 22 } } },
  wire: withShop,
});
const refused = (promise) => expect(promise).rejects.toMatchObject({ code: 'daily.claimed' });
const at = (moment: string) => (now = Date.parse(moment));

test('the bonus grows with each calendar day, over a change of the clocks, up to the cap, and starts again after a gap', async () => {
  const ann = await customer(world, 'Ann');
  at('2026-03-28T23:59+01:00');
  expect(await ann.daily()).toBe('You got your daily bonus of $10. Come back tomorrow for $15.');
  await expect(ann.daily()).rejects.toThrow('The next is in 1 min.');
  const paid = [];
  for (const moment of ['03-29T00:00+01:00', '03-30T00:10+02:00', '03-31T23:59+02:00', '04-02T00:00+02:00']) {
    at(`2026-${moment}`);
    paid.push(/\$\d+/.exec(await ann.daily())[0]);
  }
  expect(paid).toEqual(['$15', '$20', '$22', '$10']);
  expect(await ann.dollars()).toBe(77);
});

test("a member's accounts get one between them, and share the streak", async () => {
  const [main, alt, claimed] = [
    await customer(world, 'Main'),
    await customer(world, 'Alt'),
    await customer(world, 'Claimed'),
  ];
  await Promise.all([main.link('bob'), alt.link('bob'), claimed.link('bob', false)]);
  await Promise.allSettled([main.daily(), alt.daily(), main.daily()]);
  expect((await main.dollars()) + (await alt.dollars())).toBe(10);
  await refused(claimed.daily());
  for (const [account, amount] of [
    [main, '$15'],
    [alt, '$20'],
  ]) {
    now += DAY;
    expect(await account.daily()).toContain(`bonus of ${amount}`);
  }
});

test('a bonus that could not be paid leaves the day open', async () => {
  const fay = await customer(world, 'Fay');
  await fay.link('fay');
  const earn = vi.spyOn(world.bot.wallet, 'earn');
  earn.mockRejectedValueOnce(new Error('No money')).mockResolvedValueOnce(false);
  await expect(fay.daily()).rejects.toThrow('No money');
  await refused(fay.daily());
  earn.mockRestore();
  expect(await fay.daily()).toContain('bonus of $10');
});

test('no change of links earns a second', async () => {
  const [first, second, third] = [
    await customer(world, 'First'),
    await customer(world, 'Second'),
    await customer(world, 'Third'),
  ];
  await first.daily();
  await Promise.all([first.link('cat'), second.link('cat')]);
  await refused(first.daily());
  await refused(second.daily());

  now += DAY;
  expect(await second.daily()).toContain('2 days in a row');
  await Promise.all([first.unlink(), second.unlink()]);
  await refused(first.daily());
  await Promise.all([second.link('dan'), third.link('cat')]);
  await refused(second.daily());
  await refused(third.daily());

  now += 8 * DAY;
  await world.bot.shop.daily.prune();
  expect((await world.db.dailyPlayer.count()) + (await world.db.dailyMember.count())).toBe(0);
});
