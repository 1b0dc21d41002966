import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { GameInbox } from '../../../src/features/chat/game-inbox.js';
import { MutedMembers } from '../../../src/features/chat/muted-members.js';
import { GameVersion } from '../../../src/minecraft/version.js';
import { systemClock } from '../../../src/util/clock.js';
import { Signal } from '../../../src/util/signal.js';

test('5,000 lines wait for a server that is away, and the log says that the next is not shown', async () => {
  let log = '';
  const logger = pino({}, { write: (line) => (log += line) });
  const info = { version: GameVersion.parse('1.21.4'), flavour: 'vanilla' };
  let sent = '';
  const run = async (command) => ((sent += command.render(info)), { status: 'done', reply: '' });
  const server = { name: 'Survival', connected: false, info, run, ready: new Signal(logger) };
  const inbox = new GameInbox({
    server,
    datapack: { loaded: false },
    logger,
    clock: systemClock,
    mutes: new MutedMembers({ links: undefined, clock: systemClock, logger }),
    preferences: { audienceOn: () => 'everyone' },
  });
  inbox.start();
  onTestFinished(() => inbox.stop());

  const lines = Array.from({ length: 5001 }, (_, index) => `line ${index}`);
  let shown = 0;
  for (const line of lines) inbox.show([line], () => shown++);
  expect(log).toContain('not shown on Survival, because 5000 lines are waiting');

  server.connected = true;
  server.ready.emit();
  await expect.poll(() => shown).toBe(5000);
  expect(sent.match(/line \d+/g)).toEqual(lines.slice(0, 5000));
});
