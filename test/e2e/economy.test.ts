import { describe, expect, test } from 'vitest';
import { DAY, HOUR, SECOND } from '../../src/util/clock.js';
import { usePlayground } from '../support/playground.js';

describe('on the ledger', () => {
  const play = usePlayground({ config: { groups: { vip: { players: ['Alex'] } } } });
  const run = async (member: string, text: string) => (await play.as(member).run(text)).text;

  test('staff give, take and set, and each change is logged', async () => {
    expect(await run('steve', '/baltop')).toBe('Nobody has any money yet.');
    expect(await run('admin', '/eco give player:Steve amount:1,000')).toBe('Gave Steve **$1,000**.');
    expect(await run('admin', '/eco take player:Steve amount:$5')).toBe('Took **$5** from Steve.');
    expect(await run('admin', '/eco take player:Alex amount:5')).toContain('that takes $5, and Alex has $0');
    expect(await run('admin', '/eco set player:Steve amount:100')).toBe('Steve now has **$100**. It was $995.');
    await play.channel('log').waitFor('Steve got $1,000 (Given by admin).');
    await play.channel('log').waitFor('Set the balance of Steve to $100.');
  });

  test('a player pays another, who hears of it in the game', async () => {
    expect(await run('steve', '/pay player:alex amount:2.50')).toBe('You paid Alex **$2.50**.');
    await expect.poll(() => play.game.player('Alex').chat).toContain('Steve paid you $2.50.');
    expect(await run('steve', '/balance')).toMatch(/^Steve has \*\*\$97\.50\*\*\.\n.*−\$2\.50\*\* Steve paid Alex/);
    expect(await run('steve', '/balance player:Alex')).toBe('Alex has **$2.50**.');
    expect(await run('alex', '/baltop page:9')).toContain('**1.** Steve: $97.50\n**2.** Alex: $2.50');
  });

  test.each([
    ['steve', '/pay player:Alex amount:-5', 'is negative'],
    ['steve', '/pay player:Alex amount:1.000', 'can be read in two ways'],
    ['steve', '/pay player:Alex amount:99999999999999999999', 'is too large'],
    ['steve', '/pay player:Alex amount:0', 'more than zero'],
    ['steve', '/pay player:Alex amount:98', 'Not enough money'],
    ['steve', '/pay player:Steve amount:1', 'cannot pay yourself'],
    ['steve', '/pay player:Nobody amount:1', 'No player called'],
    ['admin', '/pay player:Alex amount:1', 'run /link'],
    ['admin', '/payout group group:kings payout:1', 'There is no group "kings"'],
    ['admin', '/payout player player:Steve payout:clear', 'No payout is set for Steve'],
  ])('%s is told why not to %s', async (member, text, reason) => {
    expect(await run(member, text)).toContain(reason);
  });

  test('history is shown, and exported', async () => {
    expect(await run('admin', '/eco history player:Steve')).toMatch(/−\$895\*\* Set to \$100 by admin/);
    const { files } = await play.as('admin').run('/eco history player:Alex csv:True');
    const [, ...rows] = files[0].data.toString().trim().split('\r\n');
    expect(rows).toEqual([expect.stringContaining('"Steve","Alex",2.5,"Steve paid Alex","main","ledger"')]);
  });

  test('staff set a payout, and it is paid when the hour is up', async () => {
    expect(await run('admin', '/payout group group:vip payout:25')).toBe('Set the payout of the group vip to $25.');
    expect(await run('admin', '/payout show')).toContain('Group vip: $25');
    expect(await run('admin', '/payout show player:Alex')).toContain('Base: $25, from the group vip');
    expect(await run('alex', '/playtime')).toMatch(/played for \*\*\d min\*\*.\nNext payout: \*\*\$25\*\*, after /);

    const almost = { where: { playerUuid: play.game.player('Alex').uuid }, data: { progressMs: HOUR - SECOND } };
    await expect.poll(async () => (await play.db.playtime.updateMany(almost)).count).toBe(1);
    await expect.poll(() => play.game.player('Alex').chat).toContain('You earned $25 for playing.');
    expect(await run('alex', '/balance')).toContain('$27.50');
  });

  test('the balance and play time can be asked for in the game', async () => {
    const { game } = play;
    await expect.poll(() => game.command('execute as Alex run trigger balance')).toContain('Triggered');
    await expect.poll(() => game.player('Alex').chat).toContain('You have $27.50.');
    game.type('Alex', '/trigger playtime');
    await expect.poll(() => game.player('Alex').chat.at(-1)).toMatch(/^You have played for .*Next payout: \$25, after/);
  });

  test('a bot that is killed amid payments loses no coin, and none that it confirmed', async () => {
    await play.bot.restartAsProcess();
    const alex = { playerUuid: play.game.player('Alex').uuid };
    const held = async (where = {}) => (await play.db.balance.aggregate({ where, _sum: { amount: true } }))._sum.amount;
    const [total, before] = [await held(), await held(alex)];
    let confirmed = 0n;
    const payments = Array.from({ length: 12 }, async () => {
      if ((await run('steve', '/pay player:Alex amount:1')).includes('You paid')) confirmed += 100n;
    });
    await Promise.any(payments);
    await play.bot.kill();
    await play.bot.start();
    expect(await held()).toBe(total);
    expect(confirmed).toBeGreaterThan(0n);
    expect(await held(alex)).toBeGreaterThanOrEqual(before + confirmed);
  });

  test('payments of over two years ago become one line, however many batches that takes', async () => {
    const { uuid } = play.game.player('Alex');
    await play.db.$executeRaw`
      INSERT INTO "Posting" (key, at, realm, "serverId", "toPlayer", amount, reason)
      SELECT n::text, ${new Date(Date.now() - 732 * DAY)}, 'shared', 'main', ${uuid}::uuid, 100, 'Long ago'
      FROM generate_series(1, 10001) n`;
    const balance = await run('admin', '/balance player:Alex');
    await play.bot.restart();
    await expect.poll(() => play.db.posting.count({ where: { reason: 'Long ago' } })).toBe(0);
    expect(await run('admin', '/balance player:Alex')).toBe(balance);
    expect(await play.db.posting.findMany({ where: { reason: 'Carried forward' } })).toMatchObject([
      { toPlayer: uuid, amount: 1_000_100n },
    ]);
  });
});

describe('with EssentialsX', () => {
  const config = { economy: { plugin: { enabled: true } } };
  const play = usePlayground({ flavour: 'paper', plugins: ['essentials'], config });
  const money = (name: string) => () => play.game.pluginData.balances.get(name);

  test('the commands move its money', async () => {
    await play.as('admin').run('/eco set player:Steve amount:1,234.50');
    await expect.poll(money('Steve')).toBe(1234.5);
    await play.as('steve').run('/pay player:Alex amount:34.50');
    await expect.poll(money('Alex')).toBe(34.5);
    expect((await play.as('steve').run('/balance')).text).toContain('Steve has **$1,200**.');
  });

  test('staff refund a charge that was not confirmed', async () => {
    play.game.interceptRcon((command) => (command.startsWith('eco take') ? 'erase-reply' : 'run'));
    expect((await play.as('steve').run('/pay player:Alex amount:200')).text).toContain('did not confirm');
    const alert = await play.channel('log').waitFor('may have taken $200 from Steve (Payment to Alex)');
    const listing = await play.as('admin').run('/eco charges');
    expect((await play.as('steve').click(alert, 'Refund')).text).toContain('economy.manage');
    expect((await play.as('admin').click(alert, 'Refund')).text).toContain('Refunded');
    expect((await listing.click(/Dismiss/)).text).toContain('already been settled');
    await expect.poll(money('Steve')).toBe(1200);
    expect(money('Alex')()).toBe(34.5);
  });
});
