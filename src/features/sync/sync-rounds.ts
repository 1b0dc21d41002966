import type { Logger } from 'pino';
import type { Config } from '../../config/config.js';
import type { ParsedLine } from '../../minecraft/log/events.js';
import { type Clock, MINUTE, SECOND } from '../../util/clock.js';
import { Job, type Service } from '../../util/job.js';
import type { Signal } from '../../util/signal.js';
import type { Members } from '../members.js';
import type { Depth, GameReader } from './game-reader.js';
import type { SyncHolds } from './holds.js';
import type { RoleSync } from './role-sync.js';

const WHILE_PLAYED = 10 * SECOND;
const WHILE_EMPTY = MINUTE;
/** The least pause between rounds. It gathers what happens together, and bounds the rate of commands. */
const GAP = SECOND;

interface Dependencies {
  roles: RoleSync;
  holds: SyncHolds;
  members: Members;
  linkWriter: { changed: Signal<string> };
  config: Pick<Config, 'changed'>;
  clock: Clock;
  logger: Logger;
}

/** Starts a round of the role sync soon after any news, and now and then without. */
export class SyncRounds implements Service {
  readonly #job: Job;
  #due: Depth | undefined = 'routine';
  #lastRoutine = 0;

  constructor(private readonly deps: Dependencies) {
    const { roles, holds, members, linkWriter, config, logger } = deps;
    const every = (): number => (roles.pairs.length > 0 ? GAP : WHILE_EMPTY);
    this.#job = new Job({ name: 'role sync', every, logger, run: () => this.#runIfDue() });

    const soon = (): void => void (this.#due ??= 'news');
    for (const signal of [members.changed, linkWriter.changed]) {
      signal.on((memberId) => {
        if (roles.pairs.length > 0) roles.stirred.add(memberId);
        soon();
      });
    }
    roles.unfinished.on(soon);
    holds.approved.on(() => (this.#due = 'whole'));
    config.changed.on(() => {
      this.#due = 'whole';
      this.#job.nudge();
    });
    for (const reader of roles.readers) {
      reader.server.ready.on(soon);
      reader.server.joined.on(soon);
      reader.server.log.on((lines) => noticeChanges(reader, lines) && soon());
    }
  }

  async start(): Promise<void> {
    const { roles } = this.deps;
    if (roles.pairs.length > 0) await roles.agreements.withdrawLines();
    this.#job.start();
  }

  stop(): Promise<void> {
    return this.#job.stop();
  }

  async #runIfDue(): Promise<void> {
    const { roles, clock } = this.deps;
    const now = clock.now().getTime();
    const played = roles.readers.some(({ server }) => server.players.list().length > 0);
    const routine = now - this.#lastRoutine >= (played ? WHILE_PLAYED : WHILE_EMPTY);
    const depth = routine && this.#due !== 'whole' ? 'routine' : this.#due;
    if (!depth) return;
    if (depth !== 'news') this.#lastRoutine = now;
    this.#due = undefined;
    await roles.round(depth);
  }
}

/** The log only says where to look. What is believed is always read from the server. */
function noticeChanges(reader: GameReader, lines: ParsedLine[]): boolean {
  const told = lines.flatMap(({ event, backlog }) => {
    if (backlog) return [];
    if (event?.type === 'command') return /^\/(lp|luckperms) /.test(event.command) ? event.command : [];
    return event?.type === 'feedback' && /^(Added|Removed) .*\b(team|tag '(?!enderpost))/.test(event.message)
      ? event.message
      : [];
  });
  if (told.length === 0) return false;
  for (const { uuid, name } of reader.server.players.list())
    if (told.some((text) => text.includes(name))) reader.hurry(uuid);
  return true;
}
