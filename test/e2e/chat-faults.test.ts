import pg from 'pg';
import { describe, expect, inject, test } from 'vitest';
import { RELAXED_LIMITS, REAL_LIMITS } from '../../playground/discord/limits.js';
import { usePlayground } from '../support/playground.js';

const numbered = (word, count) => Array.from({ length: count }, (_, index) => `${word}-${index}`);
const found = (chat, word) => chat.text.match(new RegExp(`${word}-\\d+`, 'g')) ?? [];

describe('through outages', () => {
  const play = usePlayground({ verified: false });

  test('a restart of the bot loses nothing and repeats nothing', async () => {
    const chat = play.channel('chat').fromNow();
    play.game.type('Steve', 'restart-0');
    await chat.waitFor('restart-0');
    await play.bot.stop();
    play.game.type('Steve', 'restart-1');
    play.game.rotateLog();
    play.game.type('Alex', 'restart-2');
    await play.bot.start();
    play.game.type('Steve', 'restart-3');
    await chat.waitFor('restart-3');
    expect(found(chat, 'restart')).toEqual(numbered('restart', 4));
  });

  test('lines that Discord had not taken when the bot was killed are posted afterwards', async () => {
    await play.bot.restartAsProcess();
    const chat = play.channel('chat').fromNow();
    play.discord.failNext({ status: 500, match: /^POST \/(webhooks|channels)/, times: 10_000 });
    for (const text of numbered('held', 3)) play.game.type('Steve', text);
    await expect.poll(() => play.bot.output).toContain('Chat waits');
    await play.bot.kill();
    play.discord.rest.failures.length = 0;
    await play.bot.start();
    await chat.waitFor('held-2');
    expect(found(chat, 'held')).toEqual(numbered('held', 3));
  });

  const heard = (word) => found({ text: play.game.player('Steve').chat.join() }, word);

  test('what members write while the bot is off, or cut off, reaches the game once and in order', async () => {
    const lines = numbered('missed', 105);
    const say = (from, to) => lines.slice(from, to).forEach((text) => play.as('alex').say('chat', text));
    say(0, 1);
    await expect.poll(() => heard('missed')).toEqual(lines.slice(0, 1));
    await play.bot.stop();
    say(1, 103);
    await play.bot.start();
    say(103, 104);
    await expect.poll(() => heard('missed')).toEqual(lines.slice(0, 104));
    play.discord.dropGateway({ resumable: false });
    play.discord.failNext({ status: 500, match: /^GET \/channels\/\d+\/messages/, times: 8 });
    play.allowErrors(/whitelist channel/);
    say(104, 105);
    await expect.poll(() => heard('missed')).toEqual(lines);
  });

  test('a message whose command is lost on the way is sent again, but not for ever', async () => {
    let lost = 0;
    play.game.interceptRcon((command) => {
      const drop = command.includes('dropped-0') || (command.includes('dropped-1') && lost++ === 0);
      return drop ? 'drop' : undefined;
    });
    const sent = () => play.game.rconCommands.filter((command) => command.includes('dropped-0')).length;
    play.as('alex').say('chat', 'dropped-0');
    await expect.poll(sent).toBe(5);
    play.as('alex').say('chat', 'dropped-1');
    await expect.poll(() => heard('dropped')).toEqual(['dropped-1']);
    expect([sent(), lost]).toEqual([5, 2]);
    play.game.interceptRcon(undefined);
  });

  test('a bot that is killed before it learns that a message was shown does not show it again', async () => {
    await play.bot.restartAsProcess();
    play.game.interceptRcon((command) => (command.includes('once-0') ? 'run-and-stay-silent' : undefined));
    play.as('alex').say('chat', 'once-0');
    await expect.poll(() => heard('once')).toEqual(['once-0']);
    await play.bot.kill();
    play.game.interceptRcon(undefined);
    play.as('alex').say('chat', 'once-1');
    await play.bot.start();
    await expect.poll(() => heard('once')).toEqual(numbered('once', 2));
  });

  test('after a long outage, old chat is summarised', async () => {
    await play.bot.stop();
    await play.db.logCursor.updateMany({ data: { savedAt: new Date(Date.now() - 3_600_000) } });
    const chat = play.channel('chat').fromNow();
    for (const text of numbered('old', 3)) play.game.type('Steve', text);
    play.game.advance('Alex', 'Stone Age');
    await play.bot.start();
    await chat.waitFor('While the bot was away');
    play.game.type('Steve', 'new');
    await chat.waitFor(/^new$/);
    expect(chat.messages.map(({ text }) => text)).toEqual([
      "*While the bot was away, it missed 3 chat messages from Steve, and 1 event such as joins and deaths. The server's log has it all.*",
      'new',
    ]);
  });

  test('a post whose answer is lost, or a surprise 429, costs no line', async () => {
    const chat = play.channel('chat').fromNow();
    play.discord.failNext({ status: 429, match: /^POST \/webhooks/, retryAfterMs: 500 });
    play.discord.failNext({ status: 500, match: new RegExp(`^POST /channels/${chat.id}`), afterEffect: true });
    for (const text of numbered('flaky', 3)) play.game.type('Steve', text);
    await chat.waitFor('flaky-2');
    expect(play.discord.rest.failures).toEqual([]);
    expect(found(chat, 'flaky')).toEqual(numbered('flaky', 3));
  });

  test('a topic edit that must wait nine minutes holds up neither chat nor a stop', async () => {
    await play.bot.stop();
    play.game.join('Steve');
    play.game.leave('Alex');
    play.discord.failNext({ status: 429, match: /^PATCH \/channels/, retryAfterMs: 523_000 });
    await play.bot.restartAsProcess();
    await expect.poll(() => play.discord.rest.failures).toEqual([]);
    play.game.type('Steve', 'still here');
    await play.channel('chat').waitFor('still here');
    expect(await play.bot.stop()).toBe(0);
    await play.bot.start();
    await expect.poll(() => play.channel('chat').topic).toBe('Minecraft: 1 online. Steve');
  });

  test('chat flows both ways while the database is down', async () => {
    play.allowErrors(/database|connection/i);
    const [{ name }] = await play.db.$queryRaw<{ name: string }[]>`SELECT current_database()::text AS name`;
    const admin = new pg.Client(inject('postgresUrl'));
    await admin.connect();
    try {
      await admin.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
      await admin.query('SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1', [name]);
      for (const text of numbered('dark', 2)) {
        play.game.type('Steve', text);
        await play.channel('chat').waitFor(text);
        await expect.poll(() => play.bot.output).toContain('Chat goes on');
      }
      play.as('alex').say('chat', 'I hear you');
      await expect.poll(() => play.game.player('Steve').chat).toContain('[Discord] <alex> I hear you');
    } finally {
      await admin.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
      await admin.end();
    }
  });
});

describe("under Discord's rate limits", () => {
  const { channelPosts, webhookPosts } = REAL_LIMITS;
  // A smaller allowance for the channel is reached in seconds rather than in a minute.
  const limits = { ...RELAXED_LIMITS, channelPosts, webhookPosts, channelWebhookPosts: { count: 8, perMs: 60_000 } };
  const play = usePlayground({ verified: false, discord: { limits }, config: { chat: { webhookPostsPerMinute: 8 } } });

  test('a flood arrives whole and in order, past both webhook limits, without a 429', async () => {
    const chat = play.channel('chat');
    const lines = numbered('flood', 400);
    for (const text of lines.slice(0, 14)) {
      play.game.type('Steve', text);
      await chat.waitFor(text);
    }
    for (const text of lines.slice(14)) play.game.type('Alex', text);
    await chat.waitFor('flood-399');
    expect(found(chat, 'flood')).toEqual(lines);
    expect(chat.messages.filter(({ message }) => message.webhookId).length).toBe(8);
    expect(chat.messages.length).toBeLessThan(40);
    expect(play.discord.rateLimited).toBe(0);
    expect(play.bot.output, 'each post leaves a listener behind').not.toContain('MaxListenersExceededWarning');
  });
});
