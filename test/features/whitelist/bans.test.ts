import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BanEnds } from '../../../src/features/whitelist/ban-ends.js';
import { BanLists } from '../../../src/features/whitelist/ban-lists.js';
import { DAY, HOUR } from '../../../src/util/clock.js';
import {
  accountOf,
  banUntil,
  entryOn,
  FakeDiscord,
  STAFF,
  TestClock,
  wireBansWith,
  writeBanFile,
} from '../../support/bans.js';
import { useWorld } from '../../support/in-process.js';
import { namesOn } from '../../support/whitelist.js';

const clock = new TestClock();
const discord = new FakeDiscord();
const settings = {};
const world = useWorld({
  games: [{}, {}],
  clock,
  config: { warnings: { thresholds: [{ points: 3, duration: '1d' }, { points: 6 }] } },
  wire: wireBansWith(discord, settings),
});

const read = () => world.bot.reader.readAll();
const isBarred = (memberId) => world.bot.bans.isBarred(memberId);
const bannedOn = (account) => world.games.map((game) => entryOn(game, account) !== undefined);
const logAbout = async (words) =>
  (await world.db.auditEntry.findMany({ where: { summary: { contains: words } }, orderBy: { id: 'asc' } })).map(
    ({ summary }) => summary,
  );
const inAnHour = () => new Date(clock.at + HOUR);

describe('bans made in the game', () => {
  test('bar the member, also after unlinking, until the pardon, and cost no command', async () => {
    await accountOf(world, 'ann', 'Ann', 'added');
    world.game.command('ban Ann Griefing');
    await read();
    await world.db.link.deleteMany({ where: { memberId: 'ann' } });
    await world.db.whitelistEntry.deleteMany({ where: { memberId: 'ann' } });
    await world.restartBot();
    await read();
    expect(await isBarred('ann')).toBe(true);
    world.game.command('pardon Ann');
    await read();
    expect(await isBarred('ann')).toBe(false);
    expect(await logAbout('Ann')).toEqual([
      expect.stringMatching(/^Ann was banned on main by .*Griefing$/),
      'Ann was pardoned on main.',
    ]);
    expect(world.game.rconCommands.filter((line) => /ban|pardon/.test(line))).toEqual([]);
  });

  test('do not bar a member who only typed the name', async () => {
    await accountOf(world, 'bob', 'Bob', 'claimed');
    world.game.command('ban Bob');
    await read();
    expect(await isBarred('bob')).toBe(false);
  });

  test('are read with RCON alone too', async () => {
    await accountOf(world, 'ray', 'Ray');
    const [server] = world.bot.servers.all;
    const { files } = server;
    server.files = undefined;
    onTestFinished(() => void (server.files = files));
    world.game.command('ban Ray Theft');
    await read();
    expect(await logAbout('Ray was banned')).toEqual([expect.stringMatching(/Reason: Theft$/)]);
    world.game.command('pardon Ray');
    await read();
    expect(await logAbout('Ray was pardoned')).toHaveLength(1);
  });

  test('a half-written file pardons nobody', async () => {
    await accountOf(world, 'cat', 'Cat');
    world.game.command('ban Cat');
    await read();
    const whole = readFileSync(join(world.game.directory, 'banned-players.json'), 'utf8');
    for (const text of ['', whole.slice(0, 40), '{}', whole]) {
      writeBanFile(world.game, text);
      await read();
      expect(await isBarred('cat')).toBe(true);
    }
    await world.bot.bans.unban(STAFF, { memberId: 'cat' });
    expect([await isBarred('cat'), entryOn(world.game, { name: 'Cat' })]).toEqual([false, undefined]);
  });

  test("one that runs out frees the member, unless the bot's ban lies under it", async () => {
    const [dan, dot] = [await accountOf(world, 'dan', 'Dan'), await accountOf(world, 'dot', 'Dot')];
    const end = Date.now() - HOUR;
    clock.at = end - HOUR;
    banUntil(world.game, dan, end);
    banUntil(world.game, dot, Date.now() + DAY);
    await world.bot.bans.ban(STAFF, { account: dot }, { reason: 'For good' });
    banUntil(world.game, dot, end);
    await read();
    expect(await isBarred('dan')).toBe(true);
    clock.at = Date.now();
    await read();
    expect([await isBarred('dan'), await isBarred('dot')]).toEqual([false, true]);
    expect(entryOn(world.game, dot)).toMatchObject({ expires: 'forever', reason: 'For good' });
  });
});

describe("the bot's bans", () => {
  test('are not read back as news, and go with the last pardon in the game', async () => {
    const eve = await accountOf(world, 'eve', 'Eve');
    await world.bot.bans.ban(STAFF, { memberId: 'eve' });
    world.game.command('pardon Eve');
    await read();
    expect([await isBarred('eve'), bannedOn(eve)]).toEqual([true, [false, true]]);
    world.games[1].command('pardon Eve');
    await read();
    expect(await isBarred('eve')).toBe(false);
    expect(await logAbout('Eve was banned')).toEqual([]);
  });

  test('a timed one keeps the place on the whitelist, and ends after downtime, in Discord too', async () => {
    const fay = await accountOf(world, 'fay', 'Fay');
    const terms = { endsAt: inAnHour() };
    await world.bot.bans.ban(STAFF, { memberId: 'fay' }, terms);
    await world.bot.discordBans.ban(STAFF, 'fay', terms);
    await world.bot.ends.round();
    expect(bannedOn(fay)).toEqual([true, true]);

    clock.at += HOUR;
    await world.restartBot();
    discord.fault = 'down';
    await expect(world.bot.ends.round()).rejects.toThrow('Discord is down');
    discord.fault = undefined;
    await world.bot.ends.round();
    expect([await isBarred('fay'), bannedOn(fay), discord.bans.has('fay')]).toEqual([false, [false, false], false]);
    expect(namesOn(world.game)).toContain('Fay');
  });

  test('while none has an end, the database is asked only after a change', async () => {
    const db = { $queryRaw: vi.fn(async () => [{ next: null }]) };
    const lists = new BanLists(world.bot);
    const ends = new BanEnds({ ...world.bot, db, lists });
    for (let round = 0; round < 3; round++) await ends.round();
    expect(db.$queryRaw).toHaveBeenCalledTimes(1);
    lists.changed.emit();
    for (let round = 0; round < 3; round++) await ends.round();
    expect(db.$queryRaw).toHaveBeenCalledTimes(2);
  });

  test("the end of one leaves an operator's own ban", async () => {
    const gil = await accountOf(world, 'gil', 'Gil');
    world.game.command('ban Gil');
    await world.bot.bans.ban(STAFF, { account: gil }, { endsAt: inAnHour() });
    clock.at += HOUR;
    await world.bot.ends.round();
    expect([await isBarred('gil'), bannedOn(gil)]).toEqual([true, [true, false]]);
  });
});

describe('warnings', () => {
  const warn = (target, points) => world.bot.warnings.warn(STAFF, target, { points, reason: 'Rude' });

  test("count across a member's accounts, expire, and are pruned", async () => {
    const [one, two] = [await accountOf(world, 'hal', 'Hal'), await accountOf(world, 'hal', 'Hal2', 'added')];
    const stranger = await accountOf(world, 'hal', 'Stranger', 'claimed');
    await warn({ player: one }, 1);
    await warn({ player: stranger }, 2);
    clock.at += 60 * DAY;
    expect((await warn({ player: two }, 1)).total).toBe(2);
    clock.at += 30 * DAY;
    expect(await world.bot.warnings.infractionsOf({ memberId: 'hal' })).toMatchObject({
      total: 1,
      listed: [{ expired: false, playerName: 'Hal2' }, { expired: true }],
    });
    clock.at += 366 * DAY;
    await world.bot.warnings.prune();
    expect((await world.bot.warnings.infractionsOf({ player: one })).listed).toHaveLength(1);
  });

  test('a threshold bans once, spares an unproved account, and shortens no ban', async () => {
    const [ida, other] = [await accountOf(world, 'ida', 'Ida'), await accountOf(world, 'ida', 'Other', 'added')];
    const warned = await Promise.all([2, 2].map((points) => warn({ memberId: 'ida' }, points)));
    expect(warned.flatMap(({ ban }) => ban?.endsAt ?? [])).toEqual([new Date(clock.at + DAY)]);
    expect([bannedOn(ida), bannedOn(other)]).toEqual([
      [true, true],
      [false, false],
    ]);
    expect(namesOn(world.game)).not.toContain('Other');

    await world.bot.bans.ban(STAFF, { memberId: 'ida' });
    await world.bot.warnings.remove(STAFF, warned[0].warning.id);
    await warn({ memberId: 'ida' }, 1);
    clock.at += 2 * DAY;
    await world.bot.ends.round();
    expect(bannedOn(ida)).toEqual([true, true]);
  });

  test('someone who cannot be reached is told once, at a join', async () => {
    const player = await accountOf(world, 'jo', 'Jo_');
    expect((await warn({ memberId: 'jo' }, 1)).told).toEqual({ inGame: false, byMessage: false });
    await world.join('Jo_');
    for (let joins = 0; joins < 2; joins++) await world.bot.notices.catchUp(world.bot.servers.all[0], player);
    expect(world.game.rconCommands.filter((line) => line.includes('warned you'))).toHaveLength(1);
  });
});

describe('sync', () => {
  async function syncWith(chosen) {
    Object.assign(settings, { toDiscord: true, toGame: true, role: undefined, roleLiftsBans: false }, chosen);
    discord.mark = settings.role ?? 'ban';
    await world.bot.sync.round();
  }

  test('an unproved link gets neither side banned', async () => {
    await accountOf(world, 'kim', 'Kim', 'added');
    const victim = await accountOf(world, 'troll', 'Victim', 'added');
    world.game.command('ban Kim');
    discord.bans.set('troll', 'Spam');
    await syncWith({});
    expect([discord.bans.has('kim'), bannedOn(victim), await isBarred('troll')]).toEqual([false, [false, false], true]);
  });

  test('unlinking lifts nothing', async () => {
    await accountOf(world, 'lee', 'Lee');
    world.game.command('ban Lee Theft');
    await syncWith({});
    await world.db.link.deleteMany({ where: { memberId: 'lee' } });
    await syncWith({});
    expect(discord.bans.get('lee')).toBe('Lee is banned in the game: Theft');
  });

  test('one way, the other side is left alone', async () => {
    const [max, mia] = [await accountOf(world, 'max', 'Max'), await accountOf(world, 'mia', 'Mia')];
    discord.bans.set('max', undefined);
    world.game.command('ban Mia');
    await syncWith({ toGame: false });
    discord.bans.delete('mia');
    await syncWith({ toGame: false });
    await syncWith({ toGame: false });
    expect([bannedOn(max), bannedOn(mia)]).toEqual([
      [false, false],
      [true, false],
    ]);
    expect([discord.bans.has('max'), discord.bans.has('mia')]).toEqual([true, false]);
  });

  test('what Discord refuses is reported once, and tried again later', async () => {
    await accountOf(world, 'ned', 'Ned');
    world.game.command('ban Ned');
    discord.fault = 'forbidden';
    for (const wait of [0, 0, HOUR]) {
      clock.at += wait;
      await syncWith({});
    }
    expect(discord.writes.filter((id) => id === 'ned')).toHaveLength(2);
    expect(await logAbout('ned could not be synced')).toHaveLength(1);
    discord.fault = undefined;
    clock.at += HOUR;
    await syncWith({});
    expect(discord.bans.has('ned')).toBe(true);
  });

  test('a role that is taken away comes back, unless it may lift bans, and always after leaving', async () => {
    const oli = await accountOf(world, 'oli', 'Oli');
    const afterLosingIt = async (roleLiftsBans) => {
      discord.bans.delete('oli');
      await syncWith({ role: 'muted', roleLiftsBans });
      return [discord.bans.has('oli'), ...bannedOn(oli)];
    };
    discord.bans.set('oli', undefined);
    await syncWith({ role: 'muted' });
    expect(await afterLosingIt(false)).toEqual([true, true, true]);
    discord.joinedAt.set('oli', clock.now());
    expect(await afterLosingIt(true)).toEqual([true, true, true]);
    expect(await afterLosingIt(true)).toEqual([false, false, false]);
  });
});
