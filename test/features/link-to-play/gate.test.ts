import { beforeEach, expect, test } from 'vitest';
import { EntryRules } from '../../../src/features/link-to-play/entry-rules.js';
import { Gate } from '../../../src/features/link-to-play/gate.js';
import { pruneHolds } from '../../../src/features/link-to-play/holds.js';
import { LinkWriter } from '../../../src/features/links/link-writer.js';
import { Linking } from '../../../src/features/links/linking.js';
import { Privileges } from '../../../src/features/staff/privileges.js';
import { LOADING_TIME } from '../../../src/minecraft/newcomers.js';
import { DAY, MINUTE } from '../../../src/util/clock.js';
import { useWorld } from '../../support/in-process.js';

let now = Date.UTC(2026, 0, 1);
let settings;
/** What Discord answers, by member: their roles, or an error. The bot's own list of members is always empty here. */
const discord = new Map<string, string[] | Error>();

const world = useWorld({
  clock: { now: () => new Date(now) },
  wire(context) {
    const fetchRoles = async (id) => {
      const answer = discord.get(id);
      if (answer instanceof Error) throw answer;
      return answer;
    };
    const deps = { ...context, settings: () => settings, linkWriter: new LinkWriter(context) };
    const rules = new EntryRules({
      ...deps,
      privileges: new Privileges(context.permissions),
      roleExists: (id) => id !== 'deleted',
      standing: { members: context.members, fetchRoles },
    });
    return { rules, gate: new Gate({ ...deps, rules }, context.servers.all[0]), linking: new Linking(deps) };
  },
});

const inGame = () => world.game.players.filter((player) => player.online);
const online = (name) => inGame().some((player) => player.name === name);
const roster = () => world.bot.servers.all[0].players;
const stateOf = (name) => {
  const { gameMode, dimension, position, tags } = world.game.player(name);
  return { gameMode, dimension, position: { ...position }, held: tags.has('enderpost.held') };
};
const lastKick = () => world.game.rconCommands.findLast((line) => line.startsWith('kick '));
const codeIn = (text) => /\/link code:([\w-]+)/.exec(text)[1];
const redeem = (memberId, code) => world.bot.linking.redeem({ name: memberId, memberId }, code);

async function round(after = LOADING_TIME) {
  now += after;
  world.bot.gate.reconsider();
  await world.bot.gate.round();
  await expect.poll(() => roster().list().length, { interval: 5 }).toBe(inGame().length);
}

/** A round by a gate that remembers nothing, as after a restart, and that gets only so many queries and commands. */
async function diesInRound(steps) {
  const death = new Error('killed');
  const step = (work) => (steps-- > 0 ? work() : Promise.reject(death));
  const db = world.db.$extends({ query: { $allOperations: ({ args, query }) => step(() => query(args)) } });
  const server = new Proxy(world.bot.servers.all[0], {
    get: (real, key) => (key === 'ask' || key === 'run' ? (...args) => step(() => real[key](...args)) : real[key]),
  });
  const round = new Gate({ ...world.bot, db, settings: () => settings }, server).round();
  await round.catch((error) => expect(error).toBe(death));
  return steps < 0;
}

async function join(name) {
  const player = await world.join(name);
  await expect.poll(() => world.db.player.count({ where: { uuid: player.uuid } }), { interval: 5 }).toBe(1);
  return player;
}

async function link({ uuid, name }, roles = []) {
  await world.db.link.create({
    data: { playerUuid: uuid, memberId: name, createdAt: new Date(), verifiedAt: new Date() },
  });
  discord.set(name, roles);
}

async function joinInTheNether(name) {
  const player = await join(name);
  world.game.command(`gamemode adventure ${name}`);
  world.game.command(`execute in the_nether run tp ${name} 10.0 70.5 -3.25 90 10`);
  return { player, before: stateOf(name) };
}

beforeEach(async () => {
  settings = { action: 'kick', message: 'Link first.', roleMessage: 'Get a role.', requiredRoles: [], exempt: [] };
  for (const { name } of inGame()) world.game.leave(name);
  await expect.poll(() => roster().list()).toEqual([]);
});

test('a kick shows a code, which links once, however it is typed', async () => {
  await join('Ann');
  await round();
  const code = codeIn(lastKick());
  await join('Ann');
  await round();
  expect(lastKick()).toBe(`kick Ann Link first. In Discord, run /link code:${code} within 10 minutes.`);

  discord.set('ann', []);
  expect(await redeem('ann', ` ${code.toLowerCase().replace('-', ' ')}`)).toMatchObject({ name: 'Ann' });
  await expect(redeem('thief', code)).rejects.toMatchObject({ code: 'link.wrong-code' });
  await join('Ann');
  await round();
  expect(online('Ann')).toBe(true);
  expect((await world.db.auditEntry.findMany()).map(({ summary }) => summary).join()).not.toContain(code);
});

test('a kick waits until the client has loaded, at each join, but not for someone who is banned', async () => {
  for (let joins = 0; joins < 2; joins++) {
    await join('Loading');
    await round(LOADING_TIME - 1);
    expect(online('Loading')).toBe(true);
    await round(1);
    expect(online('Loading')).toBe(false);
  }

  await link(await join('Barred'));
  await world.db.memberBan.create({ data: { memberId: 'Barred', bannedAt: new Date() } });
  await round(0);
  expect(online('Barred')).toBe(false);
});

test('a member has five guesses a minute, and a code expires', async () => {
  await join('Bob');
  await round();
  const code = codeIn(lastKick());
  for (let guess = 0; guess < 5; guess++) await expect(redeem('bob', 'AAAA')).rejects.toThrow('not a code');
  await expect(redeem('bob', code)).rejects.toMatchObject({ code: 'link.guesses' });
  now += 15 * MINUTE;
  await expect(redeem('bob', code)).rejects.toMatchObject({ code: 'link.wrong-code' });
});

test('exempt names and UUIDs and operators need no link, but a claim is none', async () => {
  const [, byUuid, , claimed] = [await join('Named'), await join('ById'), await join('Op'), await join('Claimed')];
  settings.exempt = ['named', byUuid.uuid];
  world.game.command('op Op');
  await world.db.link.create({ data: { playerUuid: claimed.uuid, memberId: 'c', createdAt: new Date() } });
  await round();
  expect(inGame().map(({ name }) => name)).toEqual(['Named', 'ById', 'Op']);
});

test('only what Discord itself says turns a linked player away', async () => {
  settings.requiredRoles = ['member', 'deleted'];
  await link(await join('HasRole'), ['member']);
  await link(await join('NoRole'));
  await link(await join('Outage'));
  await link(await join('Gone'));
  await link(await join('Banned'), ['member']);
  await world.db.memberBan.create({ data: { memberId: 'Banned', bannedAt: new Date() } });
  discord.set('Outage', new Error('503'));
  discord.delete('Gone');
  await round();
  expect(inGame().map(({ name }) => name)).toEqual(['HasRole', 'Outage']);

  settings.requiredRoles = ['deleted'];
  await join('NoRole');
  await round();
  expect(online('NoRole')).toBe(true);
});

test('those who may play cost no command', async () => {
  await link(await join('Quiet'));
  const from = world.game.rconCommands.length;
  await round();
  expect(world.game.rconCommands.slice(from).filter((line) => line.includes('Quiet'))).toEqual([]);
});

test('a held player is kept in place, and let go as they were, again after a crash', async () => {
  settings.action = 'hold';
  const { before } = await joinInTheNether('Cat');
  await round();
  world.game.command('execute in overworld run tp Cat 10.0 70.5 -3.25');
  await round();
  expect(stateOf('Cat')).toEqual({ ...before, gameMode: 'spectator', held: true });
  world.game.command('execute as Cat at @s run tp @s ~ ~-9 ~');
  world.game.save();

  discord.set('cat', []);
  await redeem('cat', codeIn(world.game.player('Cat').chat.join()));
  await round();
  expect(stateOf('Cat')).toEqual(before);

  world.game.crash();
  await expect.poll(() => roster().list()).toEqual([]);
  await world.game.boot();
  await join('Cat');
  expect(stateOf('Cat').held).toBe(true);
  await round();
  expect(stateOf('Cat')).toEqual(before);
});

test('the bot may die at any step of a hold or of a release', async () => {
  settings.action = 'hold';
  const { before } = await joinInTheNether('Dan');
  // One pass of each outlives its fuse, so every step before that has been the last.
  for (let steps = 0, died = true; died; steps++) {
    settings.exempt = [];
    died = await diesInRound(steps);
    await diesInRound(Infinity);
    expect(stateOf('Dan')).toEqual({ ...before, gameMode: 'spectator', held: true });
    settings.exempt = ['Dan'];
    died = (await diesInRound(steps)) || died;
    await diesInRound(Infinity);
    expect(stateOf('Dan')).toEqual(before);
  }
});

test('a hold ends after ten minutes with a kick, and its record 90 days later', async () => {
  settings.action = 'hold';
  const { player, before } = await joinInTheNether('Eve');
  await round();
  now += 10 * MINUTE;
  await round();
  expect(lastKick()).toContain('kick Eve Link first.');
  await join('Eve');
  expect(stateOf('Eve')).toEqual(before);

  const rowsAfter = async (days) => {
    now += days * DAY;
    await pruneHolds(world.bot);
    return world.db.playerHold.count({ where: { playerUuid: player.uuid } });
  };
  expect([await rowsAfter(89), await rowsAfter(2)]).toEqual([1, 0]);
});

test('ten are held at most, and the others kicked', async () => {
  settings.action = 'hold';
  for (let index = 0; index < 11; index++) await join(`Crowd${index}`);
  await round();
  expect(inGame().map(({ gameMode }) => gameMode)).toEqual(Array(10).fill('spectator'));
});
