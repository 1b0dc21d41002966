import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RconChannel } from '../../../src/minecraft/rcon/channel.js';
import { CommandQueue, MAX_WAITING } from '../../../src/minecraft/rcon/queue.js';
import { addressOf, logger, startMinecraft } from '../support.js';

async function open(options) {
  const channel = new RconChannel(options, logger);
  const changes = [];
  channel.onConnectionChange((connected) => changes.push(connected));
  onTestFinished(() => channel.stop());
  await channel.start();
  return { channel, changes, send: (line, priority = 'person') => channel.send(line, priority) };
}

const NOBODY = { status: 'done', reply: 'There are 0 of a max of 20 players online: ' };

test('text is UTF-8 both ways', async () => {
  const minecraft = await startMinecraft();
  minecraft.join('Alex');
  const { send } = await open(addressOf(minecraft));
  expect(await send('kick Alex blåbær 日本 🎉')).toEqual({ status: 'done', reply: 'Kicked Alex: blåbær 日本 🎉' });
});

test.each([4095, 4096, 4097, 8192, 73_000])(
  'a reply of %i characters is whole, and none of it leaks',
  async (length) => {
    const minecraft = await startMinecraft();
    const { send, changes } = await open(addressOf(minecraft));
    for (const letter of ['x', '語']) {
      const mix = letter.repeat(length - NOBODY.reply.length);
      minecraft.interceptRcon(() => ({ mix }));
      expect(await send('list')).toEqual({ status: 'done', reply: mix + NOBODY.reply });
      minecraft.interceptRcon(undefined);
      expect(await send('list')).toEqual(NOBODY);
    }
    // The server hangs up on an end marker that is sent together with its command.
    expect(changes).toEqual([true]);
  },
);

test('the limit is 1,446 bytes, and a longer command costs no connection', async () => {
  const minecraft = await startMinecraft();
  const { send, changes } = await open(addressOf(minecraft));
  expect((await send('x'.repeat(1446))).status).toBe('done');
  expect(await send('x'.repeat(1447))).toEqual({ status: 'not-sent', reason: 'too-long' });
  expect(await send('å'.repeat(724))).toEqual({ status: 'not-sent', reason: 'too-long' });
  expect(await send('list')).toEqual(NOBODY);
  expect(changes).toEqual([true]);
});

test('people go ahead of background work, and each keeps its order', async () => {
  const minecraft = await startMinecraft();
  const { send } = await open(addressOf(minecraft));
  await Promise.all([send('first'), send('b1', 'background'), send('b2', 'background'), send('p1'), send('p2')]);
  expect(minecraft.rconCommands).toEqual(['first', 'p1', 'p2', 'b1', 'b2']);
});

test('background work is not starved', () => {
  const queue = new CommandQueue();
  queue.add({ command: 'background', settle() {} }, 'background');
  for (let count = 0; count < 50; count++) queue.add({ command: 'person', settle() {} }, 'person');
  expect(Array.from({ length: 51 }, () => queue.next().command).indexOf('background')).toBe(10);
});

test('a full queue refuses, and stopping settles all that waits', async () => {
  const minecraft = await startMinecraft();
  minecraft.interceptRcon(() => 'hold');
  const { channel, send } = await open(addressOf(minecraft));
  const sent = Array.from({ length: MAX_WAITING + 1 }, () => send('list', 'background'));
  expect(await send('list', 'background')).toEqual({ status: 'not-sent', reason: 'queue-full' });
  const person = send('list');
  channel.stop();
  const [inFlight, ...waiting] = await Promise.all([...sent, person]);
  expect(inFlight).toEqual({ status: 'unknown' });
  expect(new Set(waiting.map(({ reason }) => reason))).toEqual(new Set(['offline']));
});

test('a timeout is unknown, and its late reply is not taken for the next', async () => {
  const minecraft = await startMinecraft();
  minecraft.interceptRcon((line) => (line === 'whitelist add Alex' ? 'hold' : 'run'));
  minecraft.beforeRcon((line) => (line === 'list' ? minecraft.releaseRcon() : vi.advanceTimersByTime(2000)));
  const { send, changes } = await open({ ...addressOf(minecraft), timeout: 2000 });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  expect(await Promise.all([send('whitelist add Alex'), send('list')])).toEqual([{ status: 'unknown' }, NOBODY]);
  expect(minecraft.rconCommands).toEqual(['whitelist add Alex', 'list']);
  expect(changes).toEqual([true]);
});

test('after a lost connection nothing is sent again', async () => {
  const minecraft = await startMinecraft();
  minecraft.interceptRcon((line) => (line === 'list' ? 'run' : 'run-and-close'));
  const { send, changes } = await open(addressOf(minecraft));
  expect(await Promise.all([send('whitelist add Alex'), send('whitelist add Steve')])).toEqual([
    { status: 'unknown' },
    { status: 'not-sent', reason: 'offline' },
  ]);
  await expect.poll(() => changes).toEqual([true, false, true]);
  expect(await send('list')).toEqual(NOBODY);
  expect(minecraft.rconCommands).toEqual(['whitelist add Alex', 'list']);
});

test('it waits out a restart, and says meanwhile what is wrong', async () => {
  const minecraft = await startMinecraft();
  const { channel, send } = await open(addressOf(minecraft));
  minecraft.crash();
  await expect.poll(() => channel.problem).toContain('enable-rcon=true');
  expect(await send('list')).toEqual({ status: 'not-sent', reason: 'offline' });
  await minecraft.boot();
  await expect.poll(() => send('list')).toEqual(NOBODY);
  expect(channel.problem).toBeUndefined();
});

test('a wrong password is named, and not shown', async () => {
  const minecraft = await startMinecraft();
  const { channel } = await open({ ...addressOf(minecraft), password: 'hunter2' });
  expect(channel.connected).toBe(false);
  expect(channel.problem).toContain('refused the RCON password');
  expect(channel.problem).not.toContain('hunter2');
});

test.each([
  ['hangs up', Buffer.alloc(0)],
  ['sends an empty packet', Buffer.alloc(8)],
  ['sends a negative length', Buffer.from([0xfc, 0xff, 0xff, 0xff, 1, 2, 3, 4])],
  ['speaks HTTP', Buffer.from('HTTP/1.1 400 Bad Request\r\n\r\n')],
])('a port that is not RCON and %s is reported', async (_, answer) => {
  const other = createServer((socket) => socket.on('error', () => {}).once('data', () => socket.end(answer)));
  await once(other.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void other.close());
  const { channel } = await open({ host: '127.0.0.1', port: other.address().port, password: 'secret' });
  expect(channel.problem).toContain('Check that this is the rcon.port');
});
