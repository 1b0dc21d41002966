import { describe, expect, test } from 'vitest';
import { usePlayground } from '../support/playground.js';

const play = usePlayground({
  roles: ['Cool', 'Mega'],
  config: (play) => ({
    vaults: { pages: 0 },
    groups: {
      cool: { roles: [play.discord.guild.role('Cool').id], permissions: ['myserver.cool'] },
      megacool: { roles: [play.discord.guild.role('Mega').id], inherits: ['cool'], permissions: ['myserver.megacool'] },
    },
  }),
});
const run = (member, text) => play.as(member).run(text);
const say = async (member, text) => (await run(member, text)).text;
const admin = (text) => say('admin', `/vaultadmin ${text}`);
const vaultsOf = async (member) => Number(/Vaults: (\d+)/.exec(await say(member, '/vault info'))[1]);

async function setUp(...commands) {
  for (const text of commands) expect(await admin(text)).not.toContain('⚠️');
}

describe('bundles', () => {
  test('permission groups get one, three and six vaults', async () => {
    expect(await say('steve', '/vault open')).toContain('Steve has no vault yet');
    await setUp(
      'type add name:vault',
      'bundle add name:everyone',
      'bundle package bundle:everyone type:vault',
      'bundle finalize bundle:everyone obtainable:True',
      'bundle add name:cool',
      'bundle package bundle:cool type:vault quantity:2',
      'bundle limitation bundle:cool kind:permission node:myserver.cool',
      'bundle finalize bundle:cool obtainable:True',
      'bundle add name:megacool',
      'bundle package bundle:megacool type:vault quantity:3',
      'bundle limitation bundle:megacool kind:permission node:myserver.megacool',
      'bundle finalize bundle:megacool obtainable:True',
    );
    expect(await vaultsOf('steve')).toBe(1);
    play.as('steve').gainRole('Cool');
    await expect.poll(() => vaultsOf('steve')).toBe(3);
    play.as('steve').gainRole('Mega');
    await expect.poll(() => vaultsOf('steve')).toBe(6);
    expect(await vaultsOf('alex')).toBe(1);
  });

  test('a shop sells five vaults, once, from a draft that outlived a restart', async () => {
    await play.bot.restartAsProcess();
    await setUp(
      'bundle add name:forsale title:<rainbow>Awesome Vaults For Sale',
      'bundle package bundle:forsale type:vault quantity:5',
      'bundle cost bundle:forsale amount:500',
    );
    await play.bot.kill();
    await play.bot.start();
    expect(await admin('bundle finalize bundle:forsale')).toContain('Nobody can get it until');
    expect(await say('alex', '/vault bundles')).toContain('no more vaults');
    await setUp('bundle flags bundle:forsale obtainable:True');

    const offer = async () => (await run('alex', '/vault bundles')).choose('Awesome Vaults For Sale');
    const [first, second] = [await offer(), await offer()];
    expect(first.text).toBe('Buy **Awesome Vaults For Sale**: 5 vaults for $500?');
    await run('admin', '/eco give player:Alex amount:1200');
    await Promise.all([first.click('Buy'), second.click('Buy')]);
    expect(await vaultsOf('alex')).toBe(6);
    expect(await say('alex', '/balance')).toContain('**$700**');
  });

  test('staff unlock a bundle, and the player buys and activates it in the game', async () => {
    await setUp(
      'type add name:safe rows:1 blocked:2-9 icon:ender_chest',
      'bundle add name:prize title:<gold>The Prize',
      'bundle package bundle:prize type:safe name:Safe create_on_grant:False',
      'bundle limitation bundle:prize kind:command',
      'bundle cost bundle:prize amount:100',
      'bundle finalize bundle:prize obtainable:True',
    );
    expect(await say('alex', '/vault bundles')).toContain('no more vaults');
    expect(await admin('unlock player:Alex bundle:prize')).toContain('They can now buy it');

    const alex = play.game.player('Alex');
    const sees = (text) => expect.poll(() => alex.screen.map((shown) => shown.text).join('\n')).toContain(text);
    play.game.type('Alex', '/trigger vault');
    for (const label of ['More vaults', '[Buy]', 'Buy it', 'Activate']) {
      await (label === 'Buy it' ? expect.poll(() => alex.openDialog).toBeDefined() : sees(label));
      play.game.click('Alex', label);
    }
    await sees('Activated it as vault 7.');
    expect(await say('alex', '/vault info')).toContain('**7.** Safe (Ender Chest): 0 of 1 slots');
  });

  test.each([
    ['type add name:vault', 'already a vault type'],
    ['type add name:two words', 'one word'],
    ['type add name:odd rows:1 blocked:10', 'not a slot of this type'],
    ['bundle package bundle:cool type:vault', 'is finalised'],
    ['bundle cost bundle:nothing amount:5', 'There is no bundle'],
    ['unlock player:Alex bundle:cool', 'needs no unlocking'],
    ['grant player:Alex type:huge', 'There is no vault type'],
    ['rollback player:Alex time:yesterday', 'is not a time'],
    ['restoreall time:400d', 'goes back 30 days'],
    ['restorebackup backup:../..', 'There is no backup'],
  ])('%s is refused', async (text, reason) => {
    expect(await admin(text)).toContain(reason);
  });
});

test('a vault is granted, named, locked and inspected', async () => {
  expect(await admin('grant player:Steve type:safe')).toBe('Granted it to Steve, as their vault 7.');
  expect(await say('steve', '/vault nickname vault:7 nickname:*Gems*')).toBe('Vault 7 is now called **\\*Gems\\***.');
  expect(await say('steve', '/vault nickname vault:1 nickname:*gems*')).toContain('Vault 7 has that name');
  play.game.command('give Steve emerald 9');
  await run('steve', '/vault deposit vault:*gems*');
  await setUp('type flags type:safe usable:False');
  expect(await say('steve', '/vault withdraw item:emerald vault:7')).toContain('is locked');
  expect(await say('steve', '/vault open vault:7')).not.toContain('Emerald');
  expect(await admin('open player:Steve vault:7')).toContain('9 × Emerald');
  expect(await admin('search player:Steve query:emerald')).toContain('slot 1');
  const asPlayer = await play.as('alex').run('/vaultadmin open player:Steve', { overridePermissions: true });
  expect(asPlayer.text).toContain('vault.admin.inspect');
  await setUp('type flags type:safe usable:True');
});

test('a rollback shows its difference, asks, and is undone', async () => {
  const preview = await run('admin', '/vaultadmin restoreall time:1d');
  expect(preview.text).toContain('Steve\nRemoves: 9 × Emerald');
  const done = await preview.click('Restore');
  expect(done.text).toBe('Restored the vaults of 1 player.');
  expect(await say('steve', '/vault open vault:7')).toContain('Empty.');
  expect(await admin('rollback player:Steve time:1d')).toContain('would change nothing');
  await expect.poll(() => play.as('admin').autocomplete('/vaultadmin undo restore:S')).toHaveLength(1);

  const undoing = await done.click('Undo');
  expect(undoing.text).toContain('Re-creates: 9 × Emerald');
  await undoing.click('Restore');
  expect(await say('steve', '/vault withdraw item:Emerald')).toBe('Withdrew 9 × Emerald.');
  await play.channel('log').waitFor('Re-created: 9 × Emerald');
});
