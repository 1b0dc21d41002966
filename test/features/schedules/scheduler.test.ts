import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Runs } from '../../../src/features/schedules/runs.js';
import type { ScheduleDraft } from '../../../src/features/schedules/schedule.js';
import { Scheduler } from '../../../src/features/schedules/scheduler.js';
import { Schedules } from '../../../src/features/schedules/schedules.js';
import { parseSteps } from '../../../src/features/schedules/steps.js';
import { Servers } from '../../../src/minecraft/servers.js';
import type { OpenDatabase } from '../../../src/store/database.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/util/clock.js';
import { borrowDatabase } from '../../support/borrowed-database.js';
import { connectedGame, manualClock, queueOn } from '../command-queue/support.js';

let database: OpenDatabase;
beforeAll(async () => void (database = await borrowDatabase()));
afterAll(() => database.close());
beforeEach(
  async () => void (await database.db.$executeRaw`TRUNCATE "QueuedCommand", "AuditEntry", "Schedule" CASCADE`),
);

const admin = { name: 'admin', grants: { consoleCommands: ['*'] } };

async function setUp() {
  const world = await connectedGame();
  const clock = manualClock('2027-01-01T00:00Z');

  function startBot() {
    const queue = queueOn(database.db, clock, world.server);
    const base = {
      ...queue,
      servers: new Servers([world.server]),
      settings: () => ({ lateMinutes: 5, timeZone: 'UTC' }),
    };
    const deps = { ...base, runs: new Runs(base) };
    return { ...deps, schedules: new Schedules(deps), scheduler: new Scheduler(deps) };
  }

  /** Time passes with no bot running. Then a new one starts, and does what is due. */
  async function after(milliseconds: number) {
    clock.advance(milliseconds);
    const bot = startBot();
    await bot.commandQueue.expire();
    await bot.scheduler.beginDue();
    await bot.sender.sendDue();
  }

  const bot = startBot();
  const make = (name: string, commands: string, more: Partial<ScheduleDraft> = {}) => {
    const draft = {
      name,
      steps: parseSteps(commands),
      timing: { type: 'cron', pattern: '0 * * * *' } as const,
      ...more,
    };
    return bot.schedules.create(admin, [draft], { serverId: 'main' });
  };
  const history = async (name: string) =>
    (await bot.runs.history(await bot.schedules.get(name), 100)).map(({ status }) => status);
  const missedAlerts = async () => (await bot.alerts()).filter((action) => action === 'schedule.missed').length;
  return { ...world, ...bot, clock, after, make, history, missedAlerts };
}

test('a sequence resumes after each restart, and repeats no step', async () => {
  const { make, schedules, after, said, history } = await setUp();
  await make('a', 'say one;say two;say three');
  await schedules.setDelay(admin, 'a', 2, 540);
  await schedules.setDelay(admin, 'a', 3, 60);
  await after(HOUR);
  await after(539 * SECOND);
  expect(said()).toEqual(['one']);
  await after(2 * MINUTE);
  expect(said()).toEqual(['one', 'two']);
  await after(MINUTE);
  await after(MINUTE);
  expect([said(), await history('a')]).toEqual([['one', 'two', 'three'], ['finished']]);
});

test('missed runs are skipped and reported once, or made up for once, but never by stopping the server', async () => {
  const { make, after, said, game, missedAlerts } = await setUp();
  await make('skips', 'say skips');
  await make('catches', 'say catches', { catchUp: true });
  await make('stops', 'stop', { catchUp: true });
  await make('stops-if', 'execute unless entity @a run stop', { catchUp: true });
  await after(5.5 * HOUR);
  expect(said()).toEqual(['catches']);
  await after(HOUR);
  expect([game.running, await missedAlerts()]).toEqual([true, 3]);
  expect(game.rconCommands.filter((command) => command.endsWith('stop'))).toEqual([]);
});

test('a run that is on time is not lost among missed ones', async () => {
  const { make, after, history } = await setUp();
  await make('a', 'say a');
  await after(6 * HOUR + MINUTE);
  expect(await history('a')).toEqual(['finished', 'missed']);
});

test('a countdown that was cut off does not end in a late stop', async () => {
  const { make, schedules, after, game, history, missedAlerts } = await setUp();
  await make('a', 'say soon;say now;stop');
  await schedules.setDelay(admin, 'a', 2, 60);
  await after(HOUR);
  await after(30 * MINUTE);
  expect([game.running, await history('a'), await missedAlerts()]).toEqual([true, ['stopped'], 1]);
});

test('a run waits for a server that is down', async () => {
  const { make, after, game, server, said } = await setUp();
  await make('catches', 'say back', { catchUp: true });
  game.crash();
  await expect.poll(() => server.connected).toBe(false);
  await after(3.5 * HOUR);
  await game.boot();
  await expect.poll(() => server.connected).toBe(true);
  await after(10 * MINUTE);
  expect(said()).toEqual(['back']);
});

test('a schedule never overlaps itself, even with two bots, and pausing calls off its run', async () => {
  const { make, schedules, after, said, history, clock } = await setUp();
  await make('a', 'say one;say two');
  await schedules.setDelay(admin, 'a', 2, 90 * 60);
  clock.advance(HOUR);
  await Promise.all([after(0), after(0)]);
  await after(HOUR);
  await expect(schedules.runNow(admin, 'a')).rejects.toMatchObject({ code: 'schedule.running' });
  await schedules.pause(admin, 'a');
  await after(30 * MINUTE);
  await after(30 * MINUTE);
  expect([said(), await history('a')]).toEqual([['one'], ['overlapped', 'stopped']]);
});

test('nobody makes, extends, runs or resumes what the console would refuse them', async () => {
  const { make, schedules } = await setUp();
  const moderator = { name: 'mod', grants: { consoleCommands: ['say'] } };
  const steps = parseSteps('say hi;op Steve');
  await make('a', 'op Steve', { paused: true });
  const attempts = [
    () =>
      schedules.create(moderator, [{ name: 'b', steps, timing: { type: 'interval', minutes: 5 } }], {
        serverId: 'main',
      }),
    () => schedules.addCommands(moderator, 'a', steps),
    () => schedules.runNow(moderator, 'a'),
    () => schedules.resume(moderator, 'a'),
  ];
  for (const attempt of attempts)
    await expect(async () => attempt()).rejects.toMatchObject({ code: 'console.not-allowed' });
});

test('a monthly schedule sets no timer that overflows, and runs when its day comes', async () => {
  const { make, scheduler, clock, history } = await setUp();
  await make('a', 'say a', { timing: { type: 'cron', pattern: '0 0 1 * *' } });
  const timers = vi.spyOn(globalThis, 'setTimeout');
  const looks = vi.spyOn(scheduler, 'beginDue');
  onTestFinished(async () => {
    await scheduler.stop();
    vi.restoreAllMocks();
  });
  await scheduler.start();
  await expect.poll(() => looks.mock.settledResults[0]?.type).toBe('fulfilled');
  expect(await history('a')).toEqual([]);

  clock.advance(31 * DAY);
  await expect.poll(() => history('a')).toEqual(['running']);
  expect(Math.max(...timers.mock.calls.map(([, delay = 0]) => delay))).toBeLessThan(2 ** 31);
});

test('a year in three zones, with a new bot for every run', async () => {
  const { make, after, said, db, clock } = await setUp();
  const zones = ['America/New_York', 'Europe/Berlin', 'Australia/Lord_Howe'];
  // On one of these nine Sundays each zone skips 02:15, and Berlin also repeats it.
  for (const timeZone of zones)
    await make(timeZone, `say ${timeZone}`, { timeZone, timing: { type: 'cron', pattern: '15 2 * 3,10 0' } });
  for (;;) {
    const { nextRunAt } = await db.schedule.findFirstOrThrow({ orderBy: { nextRunAt: 'asc' } });
    if (nextRunAt! > new Date('2027-12-31T00:00Z')) break;
    await after(nextRunAt!.getTime() - clock.now().getTime() + MINUTE);
  }
  expect(zones.map((zone) => said().filter((text) => text === zone).length)).toEqual([9, 9, 9]);
});

test('keeps the last 50 runs', async () => {
  const { make, after, db, clock, history } = await setUp();
  const [schedule] = await make('a', 'say a');
  const old = { scheduleId: schedule!.id, status: 'missed', dueAt: clock.now(), steps: [] } as const;
  await db.scheduleRun.createMany({ data: Array(60).fill(old) });
  await after(HOUR);
  expect(await history('a')).toEqual(['finished', ...Array(49).fill('missed')]);
});
