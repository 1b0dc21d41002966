import type { Logger } from 'pino';
import type { Config } from '../../config/config.js';
import type { Servers } from '../../minecraft/servers.js';
import type { Database } from '../../store/database.js';
import { type Clock, MINUTE } from '../../util/clock.js';
import { KeyedQueue } from '../../util/keyed-queue.js';
import { ignoreRefusal, Refusal } from '../../util/refusal.js';
import { Signal } from '../../util/signal.js';
import { SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import type { CommandQueue } from '../command-queue/command-queue.js';
import type { ManagedMembers, Role } from '../members.js';
import { Agreements } from './agreements.js';
import { Applier } from './applier.js';
import { type Depth, GameReader } from './game-reader.js';
import type { SyncHolds } from './holds.js';
import type { Seat } from './merge.js';
import { type Pair, pairsOf, pairsOn } from './pairs.js';
import { planRole, type RolePlan, tallyOf } from './plan.js';
import { problemsOf } from './problems.js';
import { type Survey, survey } from './survey.js';

const TRY_REFUSED_ROLE = 10 * MINUTE;
const MAX_WAITING_LOOKS = 4;

interface Dependencies {
  db: Database;
  audit: Audit;
  clock: Clock;
  logger: Logger;
  config: Pick<Config, 'current'>;
  servers: Servers;
  members: ManagedMembers;
  commandQueue: CommandQueue;
  holds: SyncHolds;
}

export interface Outlook {
  pairs: Pair[];
  survey: Survey;
  plans: RolePlan[];
  /** What keeps a pair from working, each with its fix. */
  problems: string[];
}

/** Keeps Discord roles and the game's teams, tags and groups in step. `SyncRounds` says when. */
export class RoleSync {
  /** There is reason for another round soon. */
  readonly unfinished: Signal;
  readonly agreements: Agreements;
  readonly readers: GameReader[];
  /** Members whose accounts the next round should read. */
  readonly stirred = new Set<string>();
  readonly #looks = new KeyedQueue(MAX_WAITING_LOOKS);
  readonly #refused = new Map<string, { until: number; obstacle: string }>();
  readonly #reported = new Set<string>();

  constructor(private readonly deps: Dependencies) {
    this.unfinished = new Signal(deps.logger);
    this.agreements = new Agreements({ ...deps, onLineEnded: () => this.unfinished.emit() });
    this.readers = deps.servers.all.map((server) => new GameReader(server));
  }

  get pairs(): Pair[] {
    return pairsOf(this.deps.config.current);
  }

  /** What a round would do now. */
  async preview(): Promise<Outlook> {
    const outlook = await this.#looks.run('', () => this.#look('whole'));
    if (!outlook) throw new Refusal('sync.not-ready', 'The members are still being listed. Try again in a moment.');
    if (outlook.plans.some(({ changes }) => changes.length > 0)) this.unfinished.emit();
    return outlook;
  }

  round(depth: Depth): Promise<void> {
    return this.#looks.run('', async () => {
      const outlook = await this.#look(depth);
      if (!outlook) return;
      await this.#report(outlook.problems);
      const onRefused = (roleId: string, { message: obstacle }: Refusal): void =>
        void this.#refused.set(roleId, { until: this.deps.clock.now().getTime() + TRY_REFUSED_ROLE, obstacle });
      const { agreements, stirred } = this;
      const applier = new Applier({ ...this.deps, agreements, stirred, onRefused }, outlook.survey, outlook.pairs);
      const acted = await applier.apply(outlook.plans).catch(ignoreRefusal);
      if (acted || this.readers.some(({ server, hasNews }) => hasNews && outlook.survey.readings.has(server.id)))
        this.unfinished.emit();
    });
  }

  async #look(depth: Depth): Promise<Outlook | undefined> {
    const { members, holds, servers } = this.deps;
    const configured = this.pairs;
    if (configured.length === 0 || !members.current) return undefined;
    const roles = new Map(configured.map(({ roleId }) => [roleId, this.#role(roleId)]));
    // A role that was deleted is not one that everybody lost.
    const pairs = configured.flatMap((pair): Pair[] => {
      const role = roles.get(pair.roleId);
      if (!role?.managed) return role ? [pair] : [];
      return pair.direction === 'to-discord' ? [] : [{ ...pair, direction: 'to-game' }];
    });
    const { agreements, readers, stirred } = this;
    const found = await survey({ ...this.deps, agreements, readers, stirred }, pairs, depth);
    if (!found || configured.some(({ roleId }) => roles.get(roleId) && !members.role(roleId))) return undefined;

    const plans = [...roles].flatMap(([roleId, role]) => (role ? [planRole(roleId, role, found.standings)] : []));
    const held = await holds.all();
    // Several changes among the few who were asked may be one change to everyone, which must be counted as one.
    const partial = [...found.readings.values()].some(({ whole }) => !whole);
    const suspect = ({ roleId, changes }: RolePlan): boolean =>
      held.get(roleId)?.approved !== false &&
      changes.filter(({ leaders, followers }) => [...leaders, ...followers].some((seat) => this.#changedOnline(seat)))
        .length > 1;
    if (partial && depth !== 'whole' && plans.some(suspect)) return this.#look('whole');

    for (const plan of plans) {
      const own = pairs.filter(({ roleId }) => roleId === plan.roleId);
      const complete = servers.all.every(({ id }) => pairsOn(own, id).length === 0 || found.readings.get(id)?.whole);
      plan.hold = await holds.review(tallyOf(plan, pairs, complete), held.get(plan.roleId));
    }
    return { pairs, survey: found, plans, problems: problemsOf(configured, roles, readers, found.readings) };
  }

  #changedOnline({ seen, stored, serverId, player }: Seat): boolean {
    const isOnline = this.deps.servers.find(serverId)?.players.get(player.uuid) !== undefined;
    return isOnline && seen !== undefined && seen !== (stored?.held ?? false);
  }

  #role(id: string): Role | undefined {
    const role = this.deps.members.role(id);
    const refused = this.#refused.get(id);
    if (!role || role.obstacle || !refused || refused.until <= this.deps.clock.now().getTime()) return role;
    return { ...role, obstacle: refused.obstacle };
  }

  /** Staff hear of each problem once for each start of the bot. */
  async #report(problems: string[]): Promise<void> {
    const { db, audit } = this.deps;
    for (const summary of problems.filter((problem) => !this.#reported.has(problem))) {
      await audit.record(db, { action: 'sync.problem', actor: SYSTEM, summary });
      this.#reported.add(summary);
    }
  }
}
