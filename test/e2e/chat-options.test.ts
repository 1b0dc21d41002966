import { expect, test } from 'vitest';
import { IN_GERMAN, LANGUAGE_FILES } from '../support/language.js';
import { usePlayground } from '../support/playground.js';

let mining;

const play = usePlayground({
  async prepare(play) {
    mining = await play.addGame({ flavour: 'paper', version: '1.21.11' });
    for (const name of ['graveyard', 'welcome']) play.discord.guild.addChannel(name);
    for (const name of ['Miner', 'Veteran', 'Newbie']) play.mojang.register(name);
    mining.join('Miner');
    play.game.join('Veteran');
    play.game.leave('Veteran');
  },
  files: LANGUAGE_FILES,
  config: (play) => ({
    servers: {
      main: {
        name: 'Survival',
        chatGroup: 'all',
        eventChannels: { death: play.channel('graveyard').id, firstJoin: play.channel('welcome').id },
      },
      mining: { name: 'Mining', chatGroup: 'all', directory: mining.directory },
    },
    chat: {
      ...IN_GERMAN,
      webhookPostsPerMinute: 1000,
      filters: {
        fromGame: [{ drop: '^!' }, { replace: '(?i)darn', with: '**@everyone**' }],
        fromDiscord: [{ drop: '^!' }, { replace: 'heck', with: '&c<red>' }],
      },
    },
  }),
});

const heard = (game, name, word) =>
  game
    .player(name)
    .chat.flatMap((text) => text.split('\n'))
    .filter((line) => line.includes(word));
const run = async (member, text) => (await play.as(member).run(text)).text;

test("players on two servers hear each other once, and Discord hears each channel's own", async () => {
  mining.type('Miner', 'ping');
  await expect.poll(() => heard(play.game, 'Steve', 'ping')).toEqual(['[Mining] <Miner> ping']);
  play.game.type('Steve', 'ping back');
  await expect.poll(() => heard(mining, 'Miner', 'ping')).toEqual(['<Miner> ping', '[Survival] <Steve> ping back']);
  await play.channel('chat').waitFor('ping back');
  expect(play.channel('chat').text).toBe('ping back');
});

test('filters drop and replace both ways, and a replacement is text', async () => {
  const chat = play.channel('chat').fromNow();
  play.game.type('Steve', '!local');
  play.game.type('Steve', 'Darn it');
  await chat.waitFor(' it');
  expect(chat.messages).toMatchObject([
    { content: expect.stringMatching(/^\\\*\\\*.*everyone\\\*\\\* it$/), pinged: [] },
  ]);

  play.as('alex').say('chat', '!oh no');
  play.as('alex').say('chat', 'oh h**ec**k');
  await expect.poll(() => heard(play.game, 'Steve', 'oh ')).toEqual(['[Discord] <alex> oh &c<red>']);
  expect(await run('alex', '/msg player:Steve message:!psst')).toContain('chat filter');
});

test('only a player who has never been on the server is welcomed', async () => {
  const chat = play.channel('chat').fromNow();
  play.game.join('Veteran');
  play.game.join('Newbie');
  await play.channel('welcome').waitFor('Newbie');
  play.game.leave('Newbie');
  play.game.join('Newbie');
  await chat.waitFor('**Newbie** joined');
  expect(play.channel('welcome').text).toBe('🎉 **Newbie** joined the game for the first time');
  expect(chat.text).toContain('📥 **Veteran** joined the game');
});

test("deaths and advancements are in the owner's language, each in its channel, and not those of the hidden", async () => {
  await run('alex', '/zoop');
  play.game.die('Alex', 'was slain by Spider');
  play.game.die('Veteran', 'was slain by Spider');
  play.game.advance('Steve', 'Stone Age');
  await play.channel('chat').waitFor('**Steinzeit**');
  await play.channel('graveyard').waitFor('Veteran');
  expect(play.channel('graveyard').text).toBe('💀 Spinne erschlug Veteran');
  expect(play.channel('chat').text).not.toContain('erschlug');
});

test('what was stored in English is shown in the new language, and found by either name', async () => {
  await run('admin', '/config set key:chat.languageFile value:default');
  play.game.command('give Steve diamond_sword');
  expect(await run('steve', '/vault deposit')).toContain('Stored Diamond Sword');
  expect(await run('admin', '/config set key:chat.languageFile value:gone.json')).toContain('There is no such file');
  await run('admin', '/config set key:chat.languageFile value:de_de.json');
  for (const query of ['diamond sword', 'schwert']) {
    expect(await run('steve', `/vault search query:${query}`)).toContain('**Diamantschwert**');
  }
  expect(await run('steve', '/vault withdraw item:Diamantschwert')).toContain('Withdrew Diamantschwert');
});

test('a broken channel holds up no other, and after a restart nothing is lost or repeated', async () => {
  await play.bot.restartAsProcess();
  const [chat, graveyard] = ['chat', 'graveyard'].map((name) => play.channel(name).fromNow());
  play.discord.failNext({ status: 500, match: new RegExp(`^POST /channels/${graveyard.id}`), times: 10_000 });
  play.game.die('Newbie', 'drowned');
  play.game.type('Steve', 'before');
  await chat.waitFor('before');
  const stored = () => play.db.logCursor.findUnique({ where: { serverId: 'main' } });
  await expect.poll(async () => (await stored()).ahead).toHaveProperty('chat');
  await play.bot.kill();
  play.discord.rest.failures.length = 0;
  await play.bot.start();
  play.game.type('Steve', 'after');
  await Promise.all([chat.waitFor('after'), graveyard.waitFor('drowned')]);
  expect([chat.text, graveyard.text]).toEqual(['before\nafter', '💀 Newbie drowned']);
});
