import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { Refusal } from '../../../src/util/refusal.js';
import { seededRandom } from '../../support/random.js';

const STEPS = 8;
/** In queries and commands. A withdrawal takes about 35. */
const LONGEST_ACTION = 40;
/** It only catches hangs, also when the schedules share a busy machine. */
const PATIENCE = 120_000;
const RCON_FAULTS = ['drop', 'run-and-close', 'hold-and-close', 'erase-reply', { mix: 'Alex has no tags' }];

type Action = (stage) => Promise<unknown>;

/** What a feature brings to the crash test. Each function gets `{ world, player, random }`. */
export interface Workload {
  /** Gives a new player what they start with. The world is saved afterwards. */
  setUp(stage): Promise<void> | void;
  /**
   * What players do: where they are, or `on` the server with that index. A Refusal is a fair answer, and so is any
   * error from a killed bot.
   */
  actions: (Action | { on: number; act: Action })[];
  /** Asserts that nothing was lost or duplicated. It is polled, so deliveries may still be under way. */
  check(stage): Promise<void>;
}

/** Tries an assertion until it holds: often at first, and less often once it is waiting for one of the bot's retries. */
async function eventually(assertion) {
  const deadline = Date.now() + PATIENCE;
  for (let pause = 2; ; pause = Math.min(2 * pause, 100)) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(pause);
  }
}

/** Sets something to go wrong during the next action. */
function armFault({ world, player, random }) {
  const game = gameOf(world, player) ?? world.game;
  const inGame = (act) => () => game.running && game.player(player.name).online && act();
  const onCommand = (act) => {
    let left = random.int(0, 3);
    game.interceptRcon((command) => {
      if (!/transfer\/run|enderpost:echo\/(?!events)|data get entity|save-all/.test(command) || left-- !== 0)
        return undefined;
      return act() || undefined;
    });
  };
  const before = (act) => onCommand(() => void act());
  random.pick([
    () => undefined,
    () => onCommand(() => random.pick(RCON_FAULTS)),
    () => onCommand(() => random.pick(RCON_FAULTS)),
    () => world.killBot(random.int(0, LONGEST_ACTION)),
    () => world.killBot(random.int(0, LONGEST_ACTION)),
    () => onCommand(() => (world.killBot(random.int(0, 3)), 'hold-and-close')),
    () => before(inGame(() => game.player(player.name).swapSlots(random.int(0, 3), random.int(0, 3)))),
    () => before(inGame(() => game.player(player.name).alive && game.die(player.name))),
    () => before(inGame(() => game.leave(player.name))),
    () => before(() => game.releaseRcon()),
    () => onCommand(() => (setImmediate(() => game.crash()), 'run-and-stay-silent')),
    () => onCommand(() => (setImmediate(() => game.running && (game.save(), game.crash())), 'run-and-stay-silent')),
  ])();
}

function gameOf(world, player) {
  return world.games.find(
    (game) => game.running && game.players.some(({ name, online }) => online && name === player.name),
  );
}

/** What happens between two actions. */
function interlude({ world, player, random }) {
  const game = random.pick(world.games);
  if (!game.running) return;
  const here = gameOf(world, player) === game;
  random.pick([
    () => undefined,
    () => undefined,
    () => game.releaseRcon(),
    () => game.save(),
    () => here && game.savePlayer(player.name),
    () => here && game.leave(player.name),
    () => world.bot.requestSave(world.bot.servers.all[world.games.indexOf(game)].id),
    () => game.crash(),
  ])();
}

/** Brings back whatever is down, with the player alive on one of the servers. */
async function recover({ world, player, random }, wanted?) {
  for (const game of world.games) game.interceptRcon(undefined);
  await new Promise(setImmediate);
  const down = world.games.filter((game) => !game.running);
  for (const game of down) await game.boot();
  // A bot that outlives a crash waits a while before it reconnects, so most are replaced to keep the test quick.
  if (world.botKilled || (down.length > 0 && random.int(0, 9) > 0)) await world.restartBot();
  world.killBot(Infinity);

  const current = gameOf(world, player);
  const game = wanted ?? current ?? random.pick(world.games);
  if (current !== game) {
    current?.leave(player.name);
    game.join(player.name);
  }
  if (!game.player(player.name).alive) game.respawn(player.name);
  const server = world.bot.servers.all[world.games.indexOf(game)];
  await eventually(() => expect(world.bot.servers.whereIs(player.uuid)?.id).toBe(server.id));
  // Otherwise most faults would be spent on the self-test.
  await eventually(() => world.bot.datapackOf(server).requireTested(player));
}

/** A receipt is compared when its player joins. They stay until the database agrees with it. */
async function visit(stage, game) {
  const { world, player } = stage;
  await recover(stage, game);
  const where = { playerUuid: player.uuid, serverId: world.bot.servers.all[world.games.indexOf(game)].id };
  await eventually(async () => {
    const chain = await world.db.receiptChain.findFirst({ where });
    const holds = [...game.player(player.name).tags].find((tag) => tag.startsWith('enderpost.r.'));
    const pending = await world.db.transfer.count({ where: { ...where, state: 'pending' } });
    expect({ pending, head: chain?.head ?? undefined }).toEqual({ pending: 0, head: holds?.split('.').at(-1) });
    if (world.games.length === 1) return;
    // No other server would deliver these, unless the bot has had time to see the player here.
    const unsaved = { ownerUuid: player.uuid, place: 'inbox', source: { ...where, state: 'provisional' } };
    expect(await world.db.storedStack.count({ where: unsaved })).toBe(0);
  });
  game.releaseRcon();
}

/** Plays one seeded run of actions and faults with a new player, lets everything recover, and checks the outcome. */
export async function runSchedule(world, workload: Workload, seed: number) {
  const random = seededRandom(seed);
  for (const game of world.games) {
    game.command(
      game.version.startsWith('26') || game.version === '1.21.11'
        ? 'gamerule keep_inventory true'
        : 'gamerule keepInventory true',
    );
  }
  const name = `Seed${seed}`;
  world.game.join(name);
  const stage = { world, random, player: { name, uuid: world.game.player(name).uuid } };
  await recover(stage, world.game);
  await workload.setUp(stage);
  for (const game of world.games) game.save();

  const act = (action) =>
    action(stage).catch((error) => {
      if (!(error instanceof Refusal) && !world.botKilled) throw error;
    });
  for (let step = 0; step < STEPS; step++) {
    const picked = random.pick(workload.actions);
    const { on, act: action } = typeof picked === 'function' ? { on: undefined, act: picked } : picked;
    if (on !== undefined) await recover(stage, world.games[on]);
    armFault(stage);
    const doubleClick = random.int(0, 4) === 0;
    await Promise.all(doubleClick ? [act(action), act(action)] : [act(action)]);
    interlude(stage);
    await recover(stage);
  }

  for (const game of world.games) await visit(stage, game);
  await eventually(async () => {
    // Leaving a server can cut a delivery short, and only their return there can settle that.
    const where = { playerUuid: stage.player.uuid, state: 'pending' };
    const pending = world.games.length > 1 && (await world.db.transfer.findFirst({ where }));
    const index = world.bot.servers.all.findIndex(({ id }) => id === pending?.serverId);
    if (index >= 0) await visit(stage, world.games[index]);
    await workload.check(stage);
  });
  gameOf(world, stage.player)?.leave(name);
}
