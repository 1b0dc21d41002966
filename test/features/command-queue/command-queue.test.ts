import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { SYSTEM } from '../../../src/features/actor.js';
import { MAX_WAITING, type QueueResult } from '../../../src/features/command-queue/command-queue.js';
import type { QueueEntry } from '../../../src/features/command-queue/entry.js';
import { QueueReview } from '../../../src/features/command-queue/queue-review.js';
import { QueueSender } from '../../../src/features/command-queue/queue-sender.js';
import type { OpenDatabase } from '../../../src/store/database.js';
import { transaction } from '../../../src/store/transaction.js';
import { DAY, MINUTE } from '../../../src/util/clock.js';
import { borrowDatabase } from '../../support/borrowed-database.js';
import { connectedGame, manualClock, queueOn } from './support.js';

let database: OpenDatabase;
beforeAll(async () => void (database = await borrowDatabase()));
afterAll(() => database.close());
beforeEach(async () => void (await database.db.$executeRaw`TRUNCATE "QueuedCommand", "AuditEntry"`));

const origin = { kind: 'voucher', name: 'gold' };

function line(text: string, more: Partial<QueueEntry> = {}): QueueEntry {
  return { origin, serverId: 'main', action: { type: 'console', line: text }, ...more };
}

async function setUp(version?: string) {
  const world = await connectedGame(['Steve', 'Alex'], { version });
  const clock = manualClock('2027-01-01T00:00Z');
  const queue = queueOn(database.db, clock, world.server);
  const results: QueueResult[] = [];
  queue.commandQueue.onOutcome('voucher', async (_tx, result) => void results.push(result));
  onTestFinished(() => expect(world.game.faults).toEqual([]));
  return {
    ...world,
    ...queue,
    clock,
    results,
    steve: world.server.players.byName('Steve')!,
    alex: world.server.players.byName('Alex')!,
    statuses: () => results.map(({ status }) => status),
    add: (...entries: QueueEntry[]) => transaction(database.db, (tx) => queue.commandQueue.add(tx, entries)),
    reconnected: () => expect.poll(() => world.server.connected).toBe(true),
  };
}

test('sends in order, once for a key, and nothing from a transaction that failed', async () => {
  const { add, sender, said, commandQueue, db, results } = await setUp();
  const failing = transaction(db, async (tx) => {
    await commandQueue.add(tx, [line('say never')]);
    throw new Error('rolled back');
  });
  await expect(failing).rejects.toThrow('rolled back');
  await add(line('say one', { key: 'k' }), line('say two'), line('list'));
  await sender.sendDue();
  await add(line('say one again', { key: 'k' }));
  await sender.sendDue();
  expect(said()).toEqual(['one', 'two']);
  expect(results.at(-1)).toMatchObject({ origin, status: 'done', reply: expect.stringContaining('Steve, Alex') });
});

test('an outcome that the database could not take is recorded at the next round', async () => {
  const { add, sender, said, commandQueue } = await setUp();
  const endings: string[] = [];
  let databaseIsDown = true;
  commandQueue.onOutcome('schedule', async (_tx, { status }) => {
    if (databaseIsDown) throw new Error('Connection terminated');
    endings.push(status);
  });
  await add(line('say once', { origin: { kind: 'schedule', name: 'restart' } }));
  await sender.sendDue();
  databaseIsDown = false;
  await sender.sendDue();
  expect([said(), endings]).toEqual([['once'], ['done']]);
});

test('an entry whose claim the database took without saying so is still sent, once', async () => {
  const { add, said, db, clock, server } = await setUp();
  let answersToLose = 1;
  async function updateManyAndReturn({ args, query }) {
    const rows = await query(args);
    if (answersToLose-- > 0) throw new Error('Connection terminated');
    return rows;
  }
  const { sender } = queueOn(db.$extends({ query: { queuedCommand: { updateManyAndReturn } } }), clock, server);
  await add(line('say once'));
  await expect(sender.sendDue()).rejects.toThrow('Connection terminated');
  await sender.sendDue();
  expect(said()).toEqual(['once']);
});

test('two bots on one database send each entry once', async () => {
  const { add, sender, said, db, clock, server } = await setUp();
  const words = Array.from({ length: 20 }, (_, index) => `n${index}`);
  await add(...words.map((word) => line(`say ${word}`)));
  await Promise.all([sender.sendDue(), queueOn(db, clock, server).sender.sendDue()]);
  expect(said().toSorted()).toEqual(words.toSorted());
});

test('keeps to the times, and asks the game nothing meanwhile', async () => {
  const { add, sender, said, clock, commandQueue, statuses, game } = await setUp();
  const soon = new Date(clock.now().getTime() + MINUTE);
  await add(
    line('say later', { notBefore: soon }),
    line('stop', { notBefore: soon, expiresAt: new Date(+soon + MINUTE) }),
  );
  const asked = () => game.rconCommands.filter((command) => command !== 'list uuids').length;
  const before = asked();
  await sender.sendDue();
  expect(asked()).toBe(before);

  clock.advance(2 * MINUTE);
  await sender.sendDue();
  await commandQueue.expire();
  expect([said(), statuses(), game.running]).toEqual([['later'], ['done', 'expired'], true]);
});

test('an absent player holds up nobody else, and is served on whichever server they join', async () => {
  const world = await setUp();
  const { add, sender, said, game, steve, alex } = world;
  game.leave('Steve');
  await add(line('say steve', { player: steve, serverId: undefined }), line('say alex', { player: alex }));
  await sender.sendDue();
  expect(said()).toEqual(['alex']);

  const other = await connectedGame(['Steve'], { id: 'creative' });
  await new QueueSender({ ...world, server: other.server }).sendDue();
  expect(other.said()).toEqual(['steve']);
});

test.each(['1.21.4', '1.21.9'])('waits for a free slot on %s, and says so once', async (version) => {
  const { add, sender, said, game, steve, clock } = await setUp(version);
  game.command('give Steve diamond_sword 36');
  game.command('item replace entity Steve armor.head with iron_helmet');
  await add(
    line('say give', { player: steve, needsFreeSlot: true }),
    line('say after', { player: steve }),
    line('say payout', { player: steve, origin: { kind: 'payout', name: 'hourly' } }),
  );
  await sender.sendDue();
  clock.advance(MINUTE);
  await sender.sendDue();
  expect(said()).toEqual(['payout']);
  expect(game.player('Steve').chat.filter((text) => text.includes('Free a slot'))).toHaveLength(1);

  game.command('item replace entity Steve container.20 with air');
  clock.advance(MINUTE);
  await sender.sendDue();
  expect(said()).toEqual(['payout', 'give', 'after']);
});

test('shows messages, plays sounds and runs a line as a player', async () => {
  const { add, sender, game, steve } = await setUp();
  const forSteve = { origin, player: steve };
  await add(
    { ...forSteve, action: { type: 'message', to: 'player', text: { text: 'for "you" @a', color: 'gold' } } },
    { origin, serverId: 'main', action: { type: 'message', to: 'everyone', text: 'for all' } },
    { ...forSteve, action: { type: 'sound', to: 'player', sound: 'LEVEL_UP' } },
    { ...forSteve, action: { type: 'console', line: 'tag @s add winner', asPlayer: true } },
  );
  await sender.sendDue();
  expect(game.player('Steve').chat.slice(-2)).toEqual(['for "you" @a', 'for all']);
  expect(game.player('Alex').chat).not.toContain('for "you" @a');
  expect(game.player('Steve').screen.at(-1)?.kind).toBe('sound');
  expect(game.command('tag Steve list')).toContain('winner');
});

test('an error is reported, and the entries after it still run', async () => {
  const { add, sender, said, statuses, alerts } = await setUp();
  await add(line('kick Nobody'), line('say next'));
  await sender.sendDue();
  expect([statuses(), said(), await alerts()]).toEqual([['failed', 'done'], ['next'], ['queue.failed']]);
});

test('a line that got no answer is sent again only by staff, and once for each time they are asked', async () => {
  const world = await setUp();
  const { add, sender, said, game, statuses, alerts, db, reconnected } = world;
  game.interceptRcon((command) => (command === 'say prize' ? 'run-and-close' : undefined));
  await add(line('say prize'));
  await sender.sendDue();
  await reconnected();
  await sender.sendDue();
  expect([said(), await alerts()]).toEqual([['prize'], ['queue.unknown']]);

  const review = new QueueReview(world);
  const id = Number((await db.queuedCommand.findFirstOrThrow()).id);
  await review.retry(SYSTEM, id, 1);
  await sender.sendDue();
  await expect(review.retry(SYSTEM, id, 1)).rejects.toMatchObject({ code: 'queue.handled' });
  await review.dismiss(SYSTEM, id, 2);
  expect(said()).toEqual(['prize', 'prize']);
  expect(statuses()).toEqual(['unknown', 'unknown', 'dismissed']);
});

test('a repeatable line that got no answer is sent again, and troubles nobody', async () => {
  const { add, sender, said, game, statuses, alerts, clock, reconnected } = await setUp();
  game.interceptRcon((command) => (command === 'say again' ? 'run-and-close' : undefined));
  await add(line('', { action: { type: 'console', line: 'say again', repeatable: true } }));
  await sender.sendDue();
  game.interceptRcon(undefined);
  await reconnected();
  clock.advance(MINUTE);
  await sender.sendDue();
  expect([said(), statuses(), await alerts()]).toEqual([['again', 'again'], ['done'], []]);
});

test('what was not sent goes back to waiting', async () => {
  const { add, sender, said, server, clock, statuses } = await setUp();
  const run = server.run;
  server.run = async () => ({ status: 'not-sent', reason: 'queue-full' });
  await add(line('say one'), line('say two'));
  await sender.sendDue();
  server.run = run;
  clock.advance(MINUTE);
  await sender.sendDue();
  expect([said(), statuses()]).toEqual([
    ['one', 'two'],
    ['done', 'done'],
  ]);
});

test('at start, staff are asked only about console lines that should have answered', async () => {
  const { add, db, commandQueue, clock, statuses, alerts } = await setUp();
  await add(line('say x'), line('stop'), line('', { action: { type: 'message', to: 'everyone', text: 'hi' } }));
  await db.queuedCommand.updateMany({ data: { status: 'sending' } });
  await commandQueue.recover(clock.now());
  expect([statuses().toSorted(), await alerts()]).toEqual([['done', 'done', 'unknown'], ['queue.unknown']]);

  clock.advance(31 * DAY);
  await commandQueue.prune();
  expect(await db.queuedCommand.findMany()).toMatchObject([{ status: 'unknown' }]);
});

test('refuses what could never be sent, and more than it may hold', async () => {
  const { add, db } = await setUp();
  await expect(add(line('say a\nstop'))).rejects.toMatchObject({ code: 'command.multiline' });
  await expect(add(line(`say ${'é'.repeat(800)}`))).rejects.toMatchObject({ code: 'server.too-long' });
  await db.$executeRaw`
    INSERT INTO "QueuedCommand" ("originKind", "originName", "serverId", action, "notBefore", "changedAt")
    SELECT 'a', 'b', 'main', '{}', now(), now() FROM generate_series(1, ${MAX_WAITING}::int)`;
  await expect(add(line('say one more'))).rejects.toMatchObject({ code: 'queue.full' });
});
