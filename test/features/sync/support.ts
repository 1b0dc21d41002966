import { expect } from 'vitest';
import { CommandQueue } from '../../../src/features/command-queue/command-queue.js';
import { QueueSender } from '../../../src/features/command-queue/queue-sender.js';
import { SyncHolds } from '../../../src/features/sync/holds.js';
import { Nicknames } from '../../../src/features/sync/nicknames.js';
import { RoleSync } from '../../../src/features/sync/role-sync.js';
import { offlineUuid } from '../../../src/minecraft/player.js';
import { startWorld, type World } from '../../support/in-process.js';
import { manualClock } from '../command-queue/support.js';

export const [RED, BLUE, VIP, MOD] = ['1', '2', '3', '4'].map((digit) => digit.repeat(18));
export const PAPER = { flavour: 'paper', version: '1.21.4', plugins: ['placeholderapi'] };

/** Discord as the features see it. */
export class FakeMembers {
  current = true;
  writes: string[] = [];
  people = new Map<string, { name: string; roles: Set<string>; joinedAt?: Date }>();
  roles = new Map<string, object>(Object.entries({ RED, BLUE, VIP, MOD }).map(([name, id]) => [id, { name }]));

  get(id: string) {
    const person = this.people.get(id);
    return person && { ...person, id, roleIds: [...person.roles], administrator: false };
  }
  role = (id: string) => this.roles.get(id);
  awaitsEcho = () => false;
  mayRename = (id: string) => id !== 'owner';
  async setRole(id: string, roleId: string, held: boolean) {
    this.writes.push(`${id} ${held ? '+' : '-'}${this.roles.get(roleId).name}`);
    this.give(id, roleId, held);
  }
  async setNickname(id: string, nickname = id) {
    this.writes.push(`${id} is ${nickname}`);
    this.people.get(id).name = nickname;
  }
  give(id: string, roleId: string, held = true) {
    this.people.get(id).roles[held ? 'add' : 'delete'](roleId);
  }
  has = (id: string, roleId: string) => this.people.get(id).roles.has(roleId);
}

/** A world in which nothing of the sync runs until the test calls it. */
export async function startSync(sync: object, { games = [{}], config = {} } = {}) {
  const members = new FakeMembers();
  const clock = manualClock('2027-01-01T00:00Z');
  const world: World = await startWorld({
    games: games.map((game) => ({ properties: { 'online-mode': 'false' }, ...game })),
    clock,
    config: { sync, ...config },
    wire(context) {
      const holds = new SyncHolds({ ...context, limit: () => context.config.current.sync.askAbove });
      const deps = { ...context, members, holds, commandQueue: new CommandQueue(context) };
      const senders = context.servers.all.map((server) => new QueueSender({ ...deps, server }));
      return { ...deps, senders, roles: new RoleSync(deps), nicknames: new Nicknames(deps) };
    },
  });
  for (const game of world.games) for (const team of ['red', 'blue']) game.command(`team add ${team}`);
  for (const game of world.games) game.save();

  const round = () => world.bot.roles.round('whole');
  const send = async () => {
    for (const sender of world.bot.senders) await sender.sendDue();
  };
  return {
    world,
    members,
    clock,
    round,
    send,
    game: world.game,
    /** Enough rounds for a change to cross to Discord, go on to another account, and be read back. */
    async settle(rounds = 3) {
      for (let done = 0; done < rounds; done++) await round().then(send);
    },
    async link(name: string, memberId = name.toLowerCase(), { verified = true, roles = [] } = {}) {
      const uuid = offlineUuid(name);
      if (!members.people.has(memberId)) members.people.set(memberId, { name: memberId, roles: new Set(roles) });
      await world.bot.players.remember(world.db, { uuid, name });
      const verifiedAt = verified ? clock.now() : null;
      await world.db.link.create({ data: { playerUuid: uuid, memberId, createdAt: clock.now(), verifiedAt } });
    },
    unlink: (name: string) => world.db.link.delete({ where: { playerUuid: offlineUuid(name) } }),
    teamOf: (name: string, game = world.game) => game.world.scoreboard.teamOf(name)?.name,
    async leave(name: string) {
      world.game.leave(name);
      await expect.poll(() => world.bot.servers.all[0].players.byName(name), { interval: 5 }).toBeUndefined();
    },
    /** Takes the game down, and brings it back to a new bot, which connects without a pause. */
    async reboot(how: 'crash' | 'stop', meanwhile = () => {}) {
      world.game[how]();
      await expect.poll(() => world.bot.servers.all[0].connected, { interval: 5 }).toBe(false);
      await meanwhile();
      await world.game.boot();
      await world.restartBot();
      await expect.poll(() => world.bot.servers.all[0].connected, { interval: 5 }).toBe(true);
    },
    audited: async (action: string) =>
      (await world.db.auditEntry.findMany({ where: { action }, orderBy: { id: 'asc' } })).map(({ summary }) => summary),
  };
}
