import type { Logger } from 'pino';
import type { LinkToPlaySettings } from '../../config/sections/link-to-play.js';
import { tell } from '../../minecraft/api/chat.js';
import type { GameServer } from '../../minecraft/game-server.js';
import { Newcomers } from '../../minecraft/newcomers.js';
import type { Pose } from '../../minecraft/place.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Database } from '../../store/database.js';
import { type Clock, MINUTE, SECOND } from '../../util/clock.js';
import { Job } from '../../util/job.js';
import { ignoreRefusal, Refusal } from '../../util/refusal.js';
import type { Audit } from '../audit/audit.js';
import type { EntryRules, Objection, Ruling } from './entry-rules.js';
import { Holds } from './holds.js';
import { TurningAway } from './turning-away.js';

/** A held player takes up a slot, can chat, and costs a command a second. Beyond these limits they are kicked. */
const MAX_HELD = 10;
const LONGEST_HOLD = 10 * MINUTE;

interface Dependencies {
  audit: Audit;
  clock: Clock;
  db: Database;
  logger: Logger;
  rules: Pick<EntryRules, 'judge'>;
  settings: () => LinkToPlaySettings;
}

/** What is known of a player since they joined. */
interface Stay {
  memberId?: string;
  objection?: Objection;
  judgeAt: number;
  remindAt: number;
  /** They may play, and the game has no hold on them. */
  free: boolean;
  hold?: { pose: Pose; until: number };
}

/** Holds one server to `EntryRules`: at each join, when a link or a role changes, and once a minute. */
export class Gate {
  readonly job: Job;
  readonly #holds: Holds;
  readonly #newcomers: Newcomers;
  readonly #turningAway: TurningAway;
  readonly #stays = new Map<string, Stay>();

  constructor(
    private readonly deps: Dependencies,
    private readonly server: GameServer,
  ) {
    this.#holds = new Holds(deps, server);
    this.#newcomers = new Newcomers(server, deps.clock);
    this.#turningAway = new TurningAway(deps, server);
    this.job = new Job({
      name: `link to play on ${server.name}`,
      every: () => ([...this.#stays.values()].every(({ free }) => free) ? MINUTE : SECOND),
      logger: deps.logger,
      run: () => this.round(),
    });
    server.left.on(({ uuid }) => this.#stays.delete(uuid));
    server.joined.on(() => this.job.nudge());
    // The server may have restarted unseen, and gone back to a hold that had ended.
    server.unanswered.on(() => {
      for (const stay of this.#stays.values()) Object.assign(stay, { free: false, hold: undefined });
      this.job.nudge();
    });
  }

  /** Judges again those who are or may now be this member's, or else everyone. */
  reconsider(memberId?: string): void {
    for (const stay of this.#stays.values()) {
      if (!memberId || !stay.memberId || stay.memberId === memberId) stay.judgeAt = 0;
    }
    this.job.nudge();
  }

  async round(): Promise<void> {
    const { players } = this.server;
    // The newest first, since they are the ones who have not been judged.
    for (const player of players.list().reverse()) {
      if (players.get(player.uuid)) await this.#see(player).catch(ignoreRefusal);
    }
  }

  async #see(player: PlayerRef): Promise<void> {
    const stay = this.#stays.get(player.uuid) ?? { judgeAt: 0, remindAt: 0, free: false };
    this.#stays.set(player.uuid, stay);
    if (stay.judgeAt <= this.#now()) await this.#judge(player, stay);
    const { objection } = stay;
    if (!objection) return this.#letPlay(player, stay);

    stay.free = false;
    if (this.#mayHold(stay) && (await this.#hold(player, stay, objection))) return;
    // Whoever is away should be as they were, in case the bot is gone when they return.
    await this.#holds.release(player).catch(ignoreRefusal);
    stay.hold = undefined;
    // The next round is in a second. Someone who is banned has nothing to learn from the text.
    if (objection !== 'banned' && this.#newcomers.loadingFor(player) > 0) return;
    await this.#turningAway.kick(player, objection);
  }

  async #judge(player: PlayerRef, stay: Stay): Promise<void> {
    // Set before the wait, so that a change during it is not lost.
    Object.assign(stay, { judgeAt: this.#now() + MINUTE, memberId: undefined });
    let ruling: Ruling;
    try {
      ruling = await this.deps.rules.judge(this.server, player);
    } catch (error) {
      stay.judgeAt = 0;
      throw error;
    }
    const { verdict, memberId } = ruling;
    stay.memberId = memberId;
    // Discord's silence turns nobody away, and does not undo what it has said before.
    if (verdict === 'unknown' && stay.objection !== 'unlinked') return;
    const objection = verdict === 'good' || verdict === 'unknown' ? undefined : verdict;
    if (objection !== stay.objection) Object.assign(stay, { objection, remindAt: 0 });
  }

  async #letPlay(player: PlayerRef, stay: Stay): Promise<void> {
    if (stay.free) return;
    stay.hold = undefined;
    const wasHeld = await this.#holds.release(player);
    stay.free = true;
    if (wasHeld) await tell(this.server, player, { color: 'green', text: 'You can play now.' });
  }

  #mayHold({ objection, hold }: Stay): boolean {
    if (this.deps.settings().action !== 'hold' || objection === 'banned') return false;
    if (hold) return this.#now() < hold.until;
    return [...this.#stays.values()].filter((other) => other.hold).length < MAX_HELD;
  }

  /** False when the game will not have it: the player is dead, say, or a plugin objects. */
  async #hold(player: PlayerRef, stay: Stay, objection: Objection): Promise<boolean> {
    const isNew = !stay.hold;
    try {
      stay.hold ??= { pose: await this.#holds.begin(player), until: this.#now() + LONGEST_HOLD };
      await this.#holds.keep(player, stay.hold.pose);
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
    if (isNew) await this.#turningAway.report('hold', player, objection);
    if (stay.remindAt <= this.#now()) {
      await this.#turningAway.remind(player, objection);
      stay.remindAt = this.#now() + MINUTE;
    }
    return true;
  }

  #now(): number {
    return this.deps.clock.now().getTime();
  }
}
