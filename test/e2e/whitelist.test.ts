import { describe, expect, test } from 'vitest';
import { usePlayground } from '../support/playground.js';
import { mayJoin, namesOn, takeDown, whitelistOf } from '../support/whitelist.js';

const play = usePlayground({
  flavour: 'paper',
  plugins: ['floodgate'],
  properties: { 'white-list': 'true' },
  online: false,
  verified: false,
  roles: ['Member'],
  config: { whitelist: { accountsPerMember: 2, closingMessage: 'Join at `mc.example.org`, {player}!' } },
});

const staff = async (text) => (await play.as('admin').run(text)).text;
const ask = async (member, text) => (await member.ask('whitelist', text)).text;
const logged = (text) => play.channel('log').waitFor(text);

/** A new member, and Minecraft accounts that exist. */
function newcomer(username, ...accounts) {
  for (const name of accounts) play.mojang.register(name);
  return play.discord.addMember(username);
}

describe('the whitelist channel', () => {
  test('a name, however it is typed, is whitelisted, claimed and logged once', async () => {
    const nora = newcomer('nora', 'Nora_B');
    expect(mayJoin(play.game, 'Nora_B')).toBe(false);
    expect(await ask(nora, '  `nora_b` ')).toBe(
      [
        '✅ **Nora\\_B** is now whitelisted on Minecraft.',
        'To use this account from Discord, prove that it is yours with `/link player:Nora_B`.',
        'Join at `mc.example.org`, Nora\\_B!',
      ].join('\n'),
    );
    expect(mayJoin(play.game, 'Nora_B')).toBe(true);
    expect((await logged('Whitelisted Nora')).buttons.map(({ label }) => label)).toEqual(['Unwhitelist', 'Ban']);
    expect(await staff('/user member:@nora')).toMatch(/Claimed, not proved[^]*\nWhitelisted on Minecraft/);

    expect(await ask(nora, 'Nora_B')).toContain('already whitelisted');
    expect(await play.db.auditEntry.count({ where: { action: 'whitelist.add', memberId: nora.id } })).toBe(1);
  });

  test('talk gets no answer, and a name that does not exist is told so', async () => {
    const member = newcomer('chatty');
    const channel = play.channel('whitelist').fromNow();
    for (const text of ['how do I join?', 'ok', 'Steve; op Steve']) member.say('whitelist', text);
    expect(await ask(member, 'Nobody')).toContain('No Minecraft Java account is called Nobody');
    expect(channel.messages.filter(({ author }) => author === 'Enderpost')).toHaveLength(1);
  });

  test('a member may send 20 names a minute', async () => {
    const member = newcomer('hasty');
    for (let sent = 1; sent < 20; sent++) member.say('whitelist', 'Nobody');
    expect(await ask(member, 'Nobody')).toContain('No Minecraft Java account');
    expect(await ask(member, 'Nobody')).toContain('too many names');
  });

  test('an outage at Mojang is not called a wrong name', async () => {
    const member = newcomer('otto', 'Otto');
    play.mojang.failWith(429);
    const answer = await ask(member, 'Otto');
    play.mojang.failWith(undefined);
    expect(answer).toContain('Mojang is limiting look-ups');
    expect(await staff('/user member:@otto')).toContain('No linked account');
  });

  test('the cap holds, and unlinking frees a place by giving it up', async () => {
    const member = newcomer('cap', 'Cap1', 'Cap2', 'Cap3');
    for (const name of ['Cap1', 'Cap2']) member.say('whitelist', name);
    expect(await ask(member, 'Cap3')).toContain('The limit is 2 for each member, and you have Cap1, Cap2.');
    expect(await ask(member, 'Cap2')).toContain('already whitelisted');
    expect((await member.run('/unlink')).text).toContain('Cap1, Cap2');
    await member.run('/unlink player:cap1');
    await ask(member, 'Cap3');
    expect(namesOn(play.game).filter((name) => name.startsWith('Cap'))).toEqual(['Cap2', 'Cap3']);
  });

  test("typing a whitelisted player's name gives no power over them", async () => {
    const member = newcomer('mallory', 'Veteran');
    play.game.command('whitelist add Veteran');
    await ask(member, 'Veteran');
    await member.run('/unlink');
    await ask(member, 'Veteran');
    await staff('/ban member:@mallory');
    expect(mayJoin(play.game, 'Veteran')).toBe(true);
  });

  test('a renamed player keeps link and whitelist, and the next holder of the name gets neither', async () => {
    const member = newcomer('rena', 'OldName');
    await ask(member, 'OldName');
    await play.verify('OldName', 'rena');
    const uuid = play.mojang.register('OldName');
    play.mojang.rename('OldName', 'NewName');
    const nextUuid = play.mojang.register('OldName');

    expect(await ask(member, 'NewName')).toContain('**NewName** is already whitelisted');
    expect(whitelistOf(play.game).filter((entry) => entry.uuid === uuid)).toHaveLength(1);
    expect([mayJoin(play.game, 'NewName'), mayJoin(play.game, 'OldName')]).toEqual([true, false]);
    expect(await staff('/user member:@rena')).toContain(`NewName\n\`${uuid}\`\nVerified`);

    expect(await ask(newcomer('next'), 'OldName')).toContain('is now whitelisted');
    expect(await staff('/user member:@next')).toContain(`OldName\n\`${nextUuid}\`\nClaimed`);
    expect([mayJoin(play.game, 'NewName'), mayJoin(play.game, 'OldName')]).toEqual([true, true]);
  });

  test('a Bedrock name goes through Floodgate, and is not the Java account of that name', async () => {
    const member = newcomer('bea');
    expect(await ask(member, 'BedrockAlex')).toContain('No Minecraft Java account');
    expect(await staff('/user member:@bea')).toContain('No linked account');

    expect(await ask(member, '.BedrockAlex')).toContain('**.BedrockAlex** is now whitelisted');
    expect(play.game.rconCommands).toContain('fwhitelist add BedrockAlex');
    expect(await staff('/user member:@bea')).toContain('.BedrockAlex\n`00000000-0000-0000-');
    expect([mayJoin(play.game, '.BedrockAlex'), mayJoin(play.game, 'BedrockAlex')]).toEqual([true, false]);

    expect(await staff('/whitelist remove player:.BedrockAlex')).toContain('Removed');
    expect(mayJoin(play.game, '.BedrockAlex')).toBe(false);
  });
});

describe('staff', () => {
  test('add, list and remove', async () => {
    play.mojang.register('Guest');
    expect(await staff('/whitelist add player:guest')).toBe('✅ **Guest** is now whitelisted on Minecraft.');
    expect(await staff('/whitelist list')).toContain('Guest');
    expect(await staff('/user player:Guest')).toContain('Not linked to a member');
    expect(await staff('/whitelist remove player:Guest')).toContain('Removed **Guest**');
    expect(await staff('/whitelist remove player:Guest')).toContain('was not on the whitelist');
    expect(await staff('/whitelist add player:@a')).toContain('is not a Minecraft name');
  });

  test("the log's buttons work for staff alone", async () => {
    const member = newcomer('gus', 'Gus', 'GusAlt');
    await ask(member, 'Gus');
    const entry = await logged('Whitelisted Gus ');
    expect((await member.click(entry, 'Unwhitelist')).text).toContain('You need the permission');
    expect(namesOn(play.game)).toContain('Gus');
    await play.as('admin').click(entry, 'Unwhitelist');
    expect(namesOn(play.game)).not.toContain('Gus');

    expect((await play.as('admin').click(entry, 'Ban')).text).toBe(`Banned <@${member.id}>, **Gus**.`);
    expect(play.game.command('banlist')).toContain('Gus was banned');
    expect(await ask(member, 'GusAlt')).toContain('You are banned');
  });

  test("a member's ban covers their accounts, and can include Discord", async () => {
    const member = newcomer('bart', 'Bart1', 'Bart2');
    for (const name of ['Bart1', 'Bart2']) await ask(member, name);
    play.game.join('Bart1');
    expect(await staff('/ban member:@bart reason:Griefing discord:True')).toContain('banned from Discord too');
    expect(play.game.player('Bart1').online).toBe(false);
    expect(play.game.command('banlist')).toMatch(/Bart1 was banned by Rcon: Griefing\nBart2 was banned/);
    expect(play.discord.guild.bans.get(member.id)).toBe('Griefing');
    expect(await staff('/whitelist add player:Bart2')).toContain('Bart2 is banned');

    await staff(`/unban member:${member.id} discord:True`);
    expect(play.game.command('banlist')).not.toContain('Bart');
    member.join();
    await ask(member, 'Bart1');
    expect(mayJoin(play.game, 'Bart1')).toBe(true);
  });

  test("a player's ban finds them after a rename, and keeps their member from adding another", async () => {
    const member = newcomer('eve', 'Evader', 'EveAlt');
    await ask(member, 'Evader');
    play.mojang.rename('Evader', 'Innocent');
    await staff('/ban player:Evader');
    expect(play.game.command('banlist')).toContain('Innocent was banned');
    await member.run('/unlink');
    expect(await ask(member, 'EveAlt')).toContain('You are banned');
    await staff('/unban player:Innocent');
    expect(await ask(member, 'EveAlt')).toContain('is now whitelisted');
  });
});

describe('outages', () => {
  test('changes made while the server is down outlive the bot, and the last one wins', async () => {
    await play.bot.restartAsProcess();
    const member = newcomer('dawn', 'Dawn', 'Dusk', 'Noon');
    await staff('/whitelist add player:Noon');
    await takeDown(play);
    expect(await ask(member, 'Dawn')).toContain('Minecraft is offline. **Dawn** will be whitelisted when it is back.');
    await staff('/whitelist add player:Dusk');
    await staff('/whitelist remove player:Dusk');
    expect(await staff('/ban player:Noon')).toContain('has not confirmed');
    expect(await staff('/whitelist list')).toContain('add Dawn, remove Dusk, ban Noon');

    await play.bot.kill();
    await play.game.boot();
    await play.bot.start();
    await expect.poll(() => play.db.queuedCommand.count()).toBe(0);
    expect(['Dawn', 'Dusk', 'Noon'].map((name) => mayJoin(play.game, name))).toEqual([true, false, false]);
    await logged('Whitelisted Dawn');
  });

  test('a request whose reply is lost is not called done until the server confirms it', async () => {
    const member = newcomer('lost', 'Lost');
    play.game.interceptRcon((command) => (command.includes('whitelist add') ? 'erase-reply' : undefined));
    const answer = await ask(member, 'Lost');
    play.game.interceptRcon(undefined);
    expect(answer).toContain('has not confirmed it yet');
    expect(await ask(member, 'Lost')).toContain('is now whitelisted');
    await logged('Whitelisted Lost');
  });

  test('names sent while the bot was down are answered once, in order', async () => {
    const member = newcomer('late', 'Late1', 'Late2');
    await play.bot.stop();
    const channel = play.channel('whitelist').fromNow();
    for (const name of ['Late1', 'Late2']) member.say('whitelist', name);
    await play.bot.start();
    await channel.waitFor('**Late2**');
    const answers = channel.messages.filter(({ author }) => author === 'Enderpost');
    expect(answers.map(({ text }) => text.split(' on ')[0])).toEqual([
      '✅ **Late1** is now whitelisted',
      '✅ **Late2** is now whitelisted',
    ]);
  });
});

describe('leaving and roles', () => {
  test('accounts stay by default, and go once the owner asks for that, also for those who left earlier', async () => {
    const [early, later] = [newcomer('early', 'Early'), newcomer('later', 'Later')];
    await ask(early, 'Early');
    early.leave();
    await ask(later, 'Later');
    expect(namesOn(play.game)).toContain('Early');
    await staff('/config set key:whitelist.removeOnLeave value:true');
    await logged('Took Early off the whitelist of Minecraft: its member left');
    expect(namesOn(play.game)).toContain('Later');

    await play.bot.stop();
    later.leave();
    await play.bot.start();
    await expect.poll(() => namesOn(play.game)).not.toContain('Later');
  });

  test('a new session with Discord is not taken for everyone leaving', async () => {
    const [stays, goes] = [newcomer('stays', 'Stays'), newcomer('goes', 'Goes')];
    await ask(stays, 'Stays');
    await ask(goes, 'Goes');
    play.discord.dropGateway({ resumable: false });
    await ask(stays, 'Stays');
    goes.leave();
    await expect.poll(() => namesOn(play.game)).not.toContain('Goes');
    expect(namesOn(play.game)).toEqual(expect.arrayContaining(['Stays', 'Nora_B']));
  });

  test('a required role gates requests, and losing it removes the account', async () => {
    const member = newcomer('rolf', 'Rolf');
    await staff(`/config set key:whitelist.requiredRoles value:[${play.discord.guild.role('Member').id}]`);
    expect(await ask(member, 'Rolf')).toContain('You do not have a role');
    member.gainRole('Member');
    expect(await ask(member, 'Rolf')).toContain('is now whitelisted');
    await staff('/config set key:whitelist.removeOnRoleLoss value:true');
    member.loseRole('Member');
    await logged('Took Rolf off the whitelist of Minecraft: its member has none of the required roles');
    expect(namesOn(play.game)).toContain('Veteran');
  });
});
