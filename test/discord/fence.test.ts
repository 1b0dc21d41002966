import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { DiscordStandIn } from '../../playground/discord/server.js';
import { DiscordConnection } from '../../src/discord/connection.js';
import { impatientRest } from '../../src/discord/impatient-rest.js';
import { Fence, moment } from '../../src/util/fence.js';

test('no request reaches Discord while the fence is shut', async () => {
  const discord = await DiscordStandIn.start();
  onTestFinished(() => discord.close());
  const route = `/channels/${discord.guild.addChannel('chat').id}/messages` as const;
  const { token, apiUrl, guild } = discord;
  const clientBehind = (fence) => {
    const { client } = new DiscordConnection({
      token,
      apiUrl,
      guildId: guild.id,
      fence,
      logger: pino({ level: 'silent' }),
    });
    onTestFinished(() => client.destroy());
    client.token = token;
    client.rest.setToken(token);
    return client;
  };

  const fence = new Fence();
  fence.shut();
  const fenced = clientBehind(fence);
  const held = [fenced.rest, impatientRest(fenced)].map((rest) => rest.post(route, { body: { content: 'held' } }));
  const { rest } = clientBehind(new Fence());
  for (const content of ['one', 'two']) await rest.post(route, { body: { content } });
  expect(discord.channel('chat').text).toBe('one\ntwo');

  fence.openFor(Infinity, moment());
  await Promise.all(held);
  expect(discord.channel('chat').text).toBe('one\ntwo\nheld\nheld');
});

test('nor does one that goes around discord.js', async () => {
  const discord = await DiscordStandIn.start();
  onTestFinished(() => discord.close());
  const { token, apiUrl, guild } = discord;
  const { origin, pathname } = new URL(`${apiUrl}/v10/channels/${guild.addChannel('chat').id}/messages`);
  const post = async (fence, content) => {
    const logger = pino({ level: 'silent' });
    const connection = new DiscordConnection({ token, apiUrl, guildId: guild.id, fence, logger });
    onTestFinished(() => connection.close());
    const headers = { authorization: `Bot ${token}`, 'content-type': 'application/json' };
    const body = JSON.stringify({ content });
    await (await connection.requestDirectly({ origin, path: pathname, method: 'POST', headers, body })).body.dump();
  };

  const fence = new Fence();
  fence.shut();
  const held = post(fence, 'held');
  for (const content of ['one', 'two']) await post(new Fence(), content);
  expect(discord.channel('chat').text).toBe('one\ntwo');

  fence.openFor(Infinity, moment());
  await held;
  expect(discord.channel('chat').text).toBe('one\ntwo\nheld');
});
