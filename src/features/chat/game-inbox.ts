import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { packLines } from '../../minecraft/api/chat.js';
import type { Datapack } from '../../minecraft/datapack/datapack.js';
import type { GameServer } from '../../minecraft/game-server.js';
import type { Text } from '../../minecraft/text/text.js';
import { type Clock, MINUTE, SECOND } from '../../util/clock.js';
import { Job, type Service } from '../../util/job.js';
import { ignoreRefusal } from '../../util/refusal.js';
import type { MutedMembers } from './muted-members.js';
import type { ChatPreferences } from './preferences.js';

const MAX_WAITING = 5000;
/** Enough to bridge a lost connection. After a longer one, those whom a line was meant for have gone. */
const KEEP_WHILE_OFFLINE = MINUTE;
/** More than one command can hold. */
const LINES_OFFERED = 100;
/** A line that may not have arrived is sent again, but not for ever: it could be what breaks the connection. */
const MAX_UNANSWERED = 5;

const LOOKS_FOR_PACK = 3;

/** Where a message comes from. */
export interface Origin {
  /** Who wrote it. Nothing is shown of a member who is muted on this server. */
  memberId?: string;
  /** Numbers its lines the same after a restart of the bot. */
  messageId?: bigint;
  /** An earlier run of the bot may have sent it. */
  perhapsShown?: boolean;
}

interface Waiting extends Omit<Origin, 'messageId'> {
  line: Text;
  number: string;
  at: number;
  onDone?: () => void;
}

interface Dependencies {
  server: GameServer;
  datapack: Pick<Datapack, 'loaded' | 'ensureLoaded'>;
  preferences: Pick<ChatPreferences, 'audienceOn'>;
  mutes: Pick<MutedMembers, 'possibleOn' | 'isMuted'>;
  clock: Clock;
  logger: Logger;
}

/**
 * Shows messages on one server, in order. Those that arrive while a command runs share the next one. Where the datapack
 * runs, lines are numbered, so that one which is sent again still shows once.
 */
export class GameInbox implements Service {
  readonly #job: Job;
  readonly #waiting: Waiting[] = [];
  #unanswered = 0;
  /** The connection during which the datapack was last looked for. */
  #lookedDuring: Date | undefined;

  constructor(private readonly deps: Dependencies) {
    const { server, logger } = deps;
    this.#job = new Job({ name: `chat for ${server.name}`, every: 2 * SECOND, logger, run: () => this.#deliver() });
    server.ready.on(() => this.#job.nudge());
  }

  start(): void {
    this.#job.start();
  }

  stop(): Promise<void> {
    return this.#job.stop();
  }

  /** @param onDone Is called once the last line has been shown, or given up on. */
  show(lines: readonly Text[], onDone?: () => void, { memberId, messageId, perhapsShown }: Origin = {}): void {
    const { server, clock, logger } = this.deps;
    if (this.#waiting.length >= MAX_WAITING) {
      logger.warn(`A message is not shown on ${server.name}, because ${MAX_WAITING} lines are waiting.`);
      return;
    }
    const at = clock.now().getTime();
    const id = (messageId ?? randomBytes(8).readBigUInt64BE()).toString(36);
    for (const [index, line] of lines.entries()) {
      const number = index === 0 ? id : `${id}_${index}`;
      const isLast = index === lines.length - 1;
      this.#waiting.push({ memberId, perhapsShown, line, number, at, onDone: isLast ? onDone : undefined });
    }
    this.#job.nudge();
  }

  async #deliver(): Promise<void> {
    const { server, datapack, preferences, mutes, clock } = this.deps;
    const { info } = server;
    if (!server.connected || !info) {
      const oldest = clock.now().getTime() - KEEP_WHILE_OFFLINE;
      return this.#finish(this.#waiting.filter(({ at }) => at < oldest).length);
    }
    if (this.#waiting.length === 0) return;

    const next = this.#waiting.slice(0, LINES_OFFERED);
    const allowed = mutes.possibleOn(server) ? await this.#linesBeforeMuted(next) : next;
    if (allowed.length === 0) {
      this.#finish(1);
      return this.#job.nudge();
    }
    if (!datapack.loaded && this.#lookedDuring !== server.connectedSince) {
      await this.#lookForPack();
      return this.#job.nudge();
    }
    const offered = datapack.loaded ? safeTogether(allowed) : allowed;
    const lines = offered.map(({ line }) => line);
    const numbers = datapack.loaded ? offered.map(({ number }) => number) : [];
    const { commands, count } = packLines(info, preferences.audienceOn(server), lines, numbers);
    const outcomes = await Promise.all(commands.map((command) => server.run(command)));
    const unsent = outcomes.filter((outcome) => outcome.status === 'not-sent' && outcome.reason !== 'too-long');
    if (unsent.length === outcomes.length) return;
    const unsure = unsent.length > 0 || outcomes.some(({ status }) => status === 'unknown');
    if (!unsure || ++this.#unanswered >= MAX_UNANSWERED) this.#finish(count);
    else for (const waiting of offered.slice(0, count)) waiting.perhapsShown = true;
    this.#job.nudge();
  }

  /** Lines are sent again just after a connection, which is before the pack's own check has ended. */
  async #lookForPack(): Promise<void> {
    const { server, datapack } = this.deps;
    this.#lookedDuring = server.connectedSince;
    for (let look = 0; look < LOOKS_FOR_PACK; look++) {
      if (await datapack.ensureLoaded().then(() => true, ignoreRefusal)) return;
    }
  }

  async #linesBeforeMuted(offered: Waiting[]): Promise<Waiting[]> {
    const { server, mutes } = this.deps;
    const authors = [...new Set(offered.flatMap(({ memberId }) => memberId ?? []))];
    const answers = await Promise.all(authors.map((memberId) => mutes.isMuted(server, memberId)));
    const end = offered.findIndex(({ memberId }) => memberId && answers[authors.indexOf(memberId)]);
    return offered.slice(0, end < 0 ? undefined : end);
  }

  #finish(count: number): void {
    if (count > 0) this.#unanswered = 0;
    for (const { onDone } of this.#waiting.splice(0, count)) onDone?.();
  }
}

/** The game shows or skips a command whole, so a line that it may have shown goes alone. */
function safeTogether(lines: Waiting[]): Waiting[] {
  const doubtful = lines.findIndex(({ perhapsShown }) => perhapsShown);
  return doubtful < 0 ? lines : lines.slice(0, Math.max(1, doubtful));
}
