import type { Logger } from 'pino';
import { type ScheduleSettings, timeZoneOf } from '../../config/sections/schedules.js';
import type { Servers } from '../../minecraft/servers.js';
import type { Database, Tx } from '../../store/database.js';
import { afterCommit, transaction } from '../../store/transaction.js';
import type { Clock } from '../../util/clock.js';
import { Refusal } from '../../util/refusal.js';
import { Signal } from '../../util/signal.js';
import type { Actor } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import { requireConsoleCommand } from '../console/allow-list.js';
import type { Grants } from '../permissions/grants.js';
import { nextRun } from './next-run.js';
import type { Runs } from './runs.js';
import { fromRow, lockSchedules, MAX_SCHEDULES, parseName, type Schedule, type ScheduleDraft } from './schedule.js';
import { checkSteps, type Step, stepAt } from './steps.js';
import { describeTiming } from './timing.js';

/** Someone who may schedule only what they may run on the console. */
export type Author = Actor & { grants: Pick<Grants, 'consoleCommands'> };

export interface AddOptions {
  /** For drafts that name no server. */
  serverId: string;
  /** Whether a schedule of the same name gives way. */
  replace?: boolean;
}

interface Dependencies {
  db: Database;
  clock: Clock;
  logger: Logger;
  audit: Audit;
  servers: Servers;
  runs: Runs;
  settings: () => ScheduleSettings;
}

function requireAllowed({ grants }: Author, steps: readonly Step[]): void {
  for (const { command } of steps) requireConsoleCommand(grants, command);
}

function listed(steps: readonly Step[]): string {
  return steps.map(({ command }) => `"${command}"`).join(', ');
}

/** What staff do with schedules. An edit applies from the next run. */
export class Schedules {
  readonly changed: Signal;

  constructor(private readonly deps: Dependencies) {
    this.changed = new Signal(deps.logger);
  }

  async list(): Promise<Schedule[]> {
    return (await this.deps.db.schedule.findMany({ orderBy: { name: 'asc' } })).map(fromRow);
  }

  async get(name: string, tx: Tx = this.deps.db): Promise<Schedule> {
    const row = await tx.schedule.findUnique({ where: { name: parseName(name) } });
    if (row) return fromRow(row);
    throw new Refusal('schedule.unknown', `There is no schedule "${name}". /schedule list shows them all.`);
  }

  /** Adds all of them or none. */
  create(author: Author, drafts: readonly ScheduleDraft[], options: AddOptions): Promise<Schedule[]> {
    for (const { steps } of drafts) requireAllowed(author, steps);
    return transaction(this.deps.db, (tx) => this.import(tx, author, drafts, options));
  }

  /** Like `create`, in the caller's transaction and for a caller who may run anything. */
  async import(tx: Tx, actor: Actor, drafts: readonly ScheduleDraft[], options: AddOptions): Promise<Schedule[]> {
    await lockSchedules(tx);
    const added: Schedule[] = [];
    for (const draft of drafts) added.push(await this.#add(tx, actor, draft, options));
    if ((await tx.schedule.count()) > MAX_SCHEDULES) {
      throw new Refusal('schedule.too-many', `There can be at most ${MAX_SCHEDULES} schedules. Remove one first.`);
    }
    return added;
  }

  remove(actor: Actor, name: string): Promise<Schedule> {
    return this.#change(name, async (tx, schedule) => {
      await this.#delete(tx, actor, schedule);
      return schedule;
    });
  }

  addCommands(author: Author, name: string, added: Step[]): Promise<Schedule> {
    requireAllowed(author, added);
    return this.#editSteps(author, name, (steps) => [[...steps, ...added], `Added ${listed(added)} to`]);
  }

  /** Its delay goes with it, and the others stay with their commands. */
  removeCommand(actor: Actor, name: string, index: number): Promise<Schedule> {
    return this.#editSteps(actor, name, (steps) => [
      steps.toSpliced(index - 1, 1),
      `Removed ${listed([stepAt(steps, index)])} from`,
    ]);
  }

  setDelay(actor: Actor, name: string, index: number, delaySeconds: number): Promise<Schedule> {
    return this.#editSteps(actor, name, (steps) => {
      const step = { ...stepAt(steps, index), delaySeconds };
      return [steps.with(index - 1, step), `Set the delay before ${listed([step])} to ${delaySeconds} s in`];
    });
  }

  /** Also stops a run in progress, which is how a restart's countdown is called off. */
  pause(actor: Actor, name: string): Promise<{ schedule: Schedule; stoppedRun: boolean }> {
    return this.#change(name, async (tx, schedule) => {
      const stoppedRun = await this.deps.runs.stop(tx, schedule, `Paused by ${actor.name}.`);
      if (!schedule.nextRunAt && !stoppedRun)
        throw new Refusal('schedule.paused', `${schedule.name} is already paused.`);
      await tx.schedule.update({ where: { id: schedule.id }, data: { nextRunAt: null } });
      await this.#record(tx, actor, 'pause', schedule, `Paused schedule ${schedule.name}.`);
      return { schedule: { ...schedule, nextRunAt: null }, stoppedRun };
    });
  }

  resume(author: Author, name: string): Promise<Schedule> {
    return this.#change(name, async (tx, schedule) => {
      requireAllowed(author, schedule.steps);
      if (schedule.nextRunAt) throw new Refusal('schedule.not-paused', `${schedule.name} is not paused.`);
      const nextRunAt = nextRun(schedule, this.deps.clock.now());
      await tx.schedule.update({ where: { id: schedule.id }, data: { nextRunAt } });
      await this.#record(tx, author, 'resume', schedule, `Resumed schedule ${schedule.name}.`);
      return { ...schedule, nextRunAt };
    });
  }

  runNow(author: Author, name: string): Promise<Schedule> {
    const { clock, servers, runs } = this.deps;
    return this.#change(name, async (tx, schedule) => {
      requireAllowed(author, schedule.steps);
      const server = servers.get(schedule.serverId);
      if (!server.connected)
        throw new Refusal('server.offline', `${server.name} is offline. Try again when it is back.`);
      if (!(await runs.begin(tx, schedule, clock.now(), `Started by ${author.name}.`))) {
        throw new Refusal('schedule.running', `${schedule.name} is still running. /schedule pause stops it.`);
      }
      await this.#record(tx, author, 'run', schedule, `Started schedule ${schedule.name}.`);
      return schedule;
    });
  }

  async #add(tx: Tx, actor: Actor, draft: ScheduleDraft, options: AddOptions): Promise<Schedule> {
    const { clock, servers, settings } = this.deps;
    const { timing, steps, catchUp = false } = draft;
    const name = parseName(draft.name);
    checkSteps(steps);
    const existing = await tx.schedule.findUnique({ where: { name } });
    if (existing && !options.replace) {
      const advice = 'Pick another name, remove it first, or import with replace.';
      throw new Refusal('schedule.exists', `There is already a schedule "${name}". ${advice}`);
    }
    if (existing) await this.#delete(tx, actor, fromRow(existing));

    const serverId = servers.get(draft.serverId ?? options.serverId).id;
    const timeZone = timeZoneOf(settings(), draft.timeZone);
    const nextRunAt = draft.paused ? null : nextRun({ timing, timeZone }, clock.now(), draft.lastRun);
    const data = { name, serverId, timing, timeZone, steps, catchUp, nextRunAt };
    const schedule = fromRow(await tx.schedule.create({ data }));
    const summary = `Made schedule ${name}, ${describeTiming(timing, timeZone)}: ${listed(steps)}.`;
    await this.#record(tx, actor, 'create', schedule, summary);
    return schedule;
  }

  async #delete(tx: Tx, actor: Actor, schedule: Schedule): Promise<void> {
    await this.deps.runs.stop(tx, schedule, `Removed by ${actor.name}.`);
    await tx.schedule.delete({ where: { id: schedule.id } });
    await this.#record(tx, actor, 'remove', schedule, `Removed schedule ${schedule.name}: ${listed(schedule.steps)}.`);
  }

  #editSteps(actor: Actor, name: string, edit: (steps: Step[]) => [steps: Step[], did: string]): Promise<Schedule> {
    return this.#change(name, async (tx, schedule) => {
      const [steps, did] = edit(schedule.steps);
      checkSteps(steps);
      await tx.schedule.update({ where: { id: schedule.id }, data: { steps } });
      await this.#record(tx, actor, 'edit', schedule, `${did} schedule ${schedule.name}.`);
      return { ...schedule, steps };
    });
  }

  #change<T>(name: string, work: (tx: Tx, schedule: Schedule) => Promise<T>): Promise<T> {
    return transaction(this.deps.db, async (tx) => {
      await lockSchedules(tx);
      return work(tx, await this.get(name, tx));
    });
  }

  async #record(tx: Tx, actor: Actor, verb: string, { serverId }: Schedule, summary: string): Promise<void> {
    await this.deps.audit.record(tx, { action: `schedule.${verb}`, actor, serverId, summary });
    afterCommit(tx, () => this.changed.emit());
  }
}
