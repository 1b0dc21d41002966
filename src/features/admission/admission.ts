import { setTimeout as sleep } from 'node:timers/promises';
import type { ModerationSettings } from '../../config/sections/moderation.js';
import { kick } from '../../minecraft/api/access.js';
import { maxPlayers } from '../../minecraft/api/capacity.js';
import type { GameServer } from '../../minecraft/game-server.js';
import { Newcomers } from '../../minecraft/newcomers.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Database } from '../../store/database.js';
import { transaction } from '../../store/transaction.js';
import type { Clock } from '../../util/clock.js';
import { KeyedQueue } from '../../util/keyed-queue.js';
import { RateLimit } from '../../util/rate-limit.js';
import { ignoreRefusal, Refusal } from '../../util/refusal.js';
import { type Actor, SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import { staffPermission } from '../permissions/permission.js';
import type { PlayerList } from '../staff/player-list.js';
import type { Privileges } from '../staff/privileges.js';
import type { Switches, SwitchValues } from '../staff/switches.js';

export const MANAGE_SOFT_WHITELIST = staffPermission('admission.softwhitelist', 'dreamvisitor.softwhitelist');
export const SET_PLAYER_LIMIT = staffPermission('admission.playerlimit', 'dreamvisitor.playerlimit');
export const PANIC = staffPermission('admission.panic', 'dreamvisitor.panic');
const PASS_SOFT_WHITELIST = staffPermission('bypass.softwhitelist', 'dreamvisitor.nowhitelist');
const PASS_PLAYER_LIMIT = staffPermission('bypass.playerlimit');
export const PASS_PANIC = staffPermission('bypass.panic');

export const PANIC_ACTION = 'admission.panic';

const MAX_WAITING_ROUNDS = 20;
const THE_PANIC = 'the panic';

/** What became of those who are online and may not be. */
export interface Enforced {
  kicked: PlayerRef[];
  /** Why some may still be there. The next patrol tries again. */
  stopped?: Refusal;
}

interface Unwelcome {
  player: PlayerRef;
  rule: string;
  message: string;
}

interface Dependencies {
  db: Database;
  audit: Audit;
  clock: Clock;
  servers: { all: readonly GameServer[] };
  switches: Switches;
  softWhitelist: PlayerList;
  privileges: Privileges;
  settings: () => ModerationSettings;
}

/** Who may be on a server. Nothing but a plugin can refuse a login, so the others are kicked once they are in. */
export class Admission {
  readonly #rounds = new KeyedQueue(MAX_WAITING_ROUNDS);
  /** Someone who keeps trying to join must not flood the log channel. */
  readonly #reports: RateLimit;
  readonly #newcomers: Map<string, Newcomers>;

  constructor(private readonly deps: Dependencies) {
    this.#reports = new RateLimit(deps.clock, () => 1);
    this.#newcomers = new Map(deps.servers.all.map((server) => [server.id, new Newcomers(server, deps.clock)]));
  }

  setSoftWhitelist(actor: Actor, server: GameServer, on: boolean): Promise<Enforced> {
    const summary = `Turned the soft whitelist of ${server.name} ${on ? 'on' : 'off'}.`;
    return this.#change(server, { softWhitelist: on }, { action: 'admission.softwhitelist', actor, summary });
  }

  setPlayerLimit(actor: Actor, server: GameServer, playerLimit: number | null): Promise<Enforced> {
    const summary =
      playerLimit === null
        ? `Removed the player limit of ${server.name}.`
        : `Set the player limit of ${server.name} to ${playerLimit}.`;
    return this.#change(server, { playerLimit }, { action: 'admission.limit', actor, summary });
  }

  startPanic(actor: Actor, server: GameServer): Promise<Enforced> {
    const summary = `Started a panic: ${server.name} is closed to all but operators.`;
    return this.#change(server, { panic: true }, { action: PANIC_ACTION, actor, summary });
  }

  async endPanic(actor: Actor, server: GameServer): Promise<void> {
    if (!(await this.deps.switches.of(server.id)).panic) {
      throw new Refusal('panic.none', `There is no panic on ${server.name}.`);
    }
    const summary = `Ended the panic on ${server.name}.`;
    await this.#change(server, { panic: false }, { action: 'admission.calm', actor, summary });
  }

  /** The server's own limit. Undefined while it cannot be asked. */
  capacityOf(server: GameServer): Promise<number | undefined> {
    return maxPlayers(server).catch(ignoreRefusal);
  }

  /** Kicks those who may not be on. */
  async enforce(server: GameServer): Promise<Enforced> {
    const kicked: PlayerRef[] = [];
    if (!server.connected) return { kicked, stopped: new Refusal('server.offline', `${server.name} is offline.`) };
    try {
      await this.#rounds.run(server.id, async () => {
        for (const unwelcome of await this.#unwelcomeOn(server)) {
          if (await this.#kick(server, unwelcome)) kicked.push(unwelcome.player);
        }
      });
      return { kicked };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { kicked, stopped: error };
    }
  }

  async #change(
    server: GameServer,
    change: Partial<SwitchValues>,
    event: { action: string; actor: Actor; summary: string },
  ): Promise<Enforced> {
    const { db, audit, switches } = this.deps;
    await transaction(db, async (tx) => {
      await switches.set(tx, server.id, change);
      await audit.record(tx, { ...event, serverId: server.id });
    });
    return this.enforce(server);
  }

  async #unwelcomeOn(server: GameServer): Promise<Unwelcome[]> {
    const { switches, softWhitelist, privileges, settings } = this.deps;
    const unwelcome: Unwelcome[] = [];
    let staying = server.players.list();
    if (staying.length === 0) return unwelcome;
    const turnAway = (players: PlayerRef[], rule: string, message: string): void => {
      unwelcome.push(...players.map((player) => ({ player, rule, message })));
      staying = staying.filter((player) => !players.includes(player));
    };

    const rules = await switches.of(server.id);
    if (rules.panic) {
      const { ordinary } = await privileges.divide(server, PASS_PANIC, staying);
      turnAway(ordinary, THE_PANIC, settings().panicMessage);
    }
    if (rules.softWhitelist) {
      const { ordinary } = await privileges.divide(server, PASS_SOFT_WHITELIST, staying);
      turnAway(await softWhitelist.missing(server.id, ordinary), 'the soft whitelist', settings().softWhitelistMessage);
    }
    if (rules.playerLimit !== null) {
      // Those who pass are not counted, or an operator's arrival would throw someone else out.
      const { ordinary } = await privileges.divide(server, PASS_PLAYER_LIMIT, staying);
      turnAway(ordinary.slice(rules.playerLimit), 'the player limit', settings().playerLimitMessage);
    }
    return unwelcome;
  }

  async #kick(server: GameServer, { player, rule, message }: Unwelcome): Promise<boolean> {
    const { db, audit } = this.deps;
    // In a panic, being out at once matters more than being told why.
    if (rule !== THE_PANIC) await sleep(this.#newcomers.get(server.id)?.loadingFor(player) ?? 0);
    if ((await kick(server, player, message)) !== 'kicked') return false;
    if (this.#reports.allows(player.uuid)) {
      const summary = `Kicked ${player.name} from ${server.name} because of ${rule}.`;
      await audit.record(db, { action: 'admission.kick', actor: SYSTEM, player, serverId: server.id, summary });
    }
    return true;
  }
}
