import type { Logger } from 'pino';
import type { Config } from '../../config/config.js';
import type { Database } from '../../store/database.js';
import type { SyncHold } from '../../store/generated/client.js';
import { counted } from '../../util/counted.js';
import { messageOf } from '../../util/refusal.js';
import type { ManagedMembers } from '../members.js';
import type { SyncHolds } from './holds.js';
import { linkedAccounts } from './linked-accounts.js';
import { isWaiting } from './plan.js';

const SUBJECT = 'nicknames';
/** For one round, so that a stop never waits long. */
const MAX_RENAMES = 25;

interface Dependencies {
  db: Database;
  logger: Logger;
  config: Pick<Config, 'current'>;
  members: ManagedMembers;
  holds: SyncHolds;
}

export interface NicknamePlan {
  renames: { memberId: string; from: string; to: string }[];
  /** How many have another name, but are beyond the bot's reach. */
  unreachable: number;
  hold?: SyncHold;
}

/** Lets the name of a member's player stand in for their Discord name. */
export class Nicknames {
  /** By member. */
  #names = new Map<string, string>();
  /** The names of the players that members have just unlinked, which they should not go on bearing. */
  readonly #outgrown = new Map<string, string>();

  constructor(private readonly deps: Dependencies) {}

  /** The name under which the game shows a member's chat, if not their own. */
  inChat(memberId: string): string | undefined {
    return this.deps.config.current.sync.nicknames.inChat ? this.#names.get(memberId) : undefined;
  }

  differs(memberId: string): boolean {
    const name = this.#names.get(memberId);
    return name !== undefined && name !== this.deps.members.get(memberId)?.name;
  }

  /** Undefined when members keep their nicknames, or Discord is away. */
  async plan(): Promise<NicknamePlan | undefined> {
    const { config, members, holds } = this.deps;
    const { inDiscord, inChat } = config.current.sync.nicknames;
    if (inDiscord || inChat) await this.#load(inDiscord);
    if (!inDiscord || !members.current) return undefined;

    const differing = [...this.#names].flatMap(([memberId, to]) => {
      const from = members.get(memberId)?.name;
      return from === undefined || from === to ? [] : [{ memberId, from, to }];
    });
    const renames = differing.filter(({ memberId }) => members.mayRename(memberId));
    const summary = `Syncing nicknames would rename ${counted(renames.length, 'member')}`;
    const tally = { subject: SUBJECT, gains: renames.length, losses: 0, summary, complete: true };
    const hold = await holds.review(tally, (await holds.all()).get(SUBJECT));
    return { renames, unreachable: differing.length - renames.length, hold };
  }

  /** Whether there is more to do at once. */
  async round(): Promise<boolean> {
    const { members, logger } = this.deps;
    const plan = await this.plan();
    if (!plan) return false;
    const renames = isWaiting(plan) ? [] : plan.renames;
    for (const [memberId, name] of this.#outgrown) {
      const bearsIt = !this.#names.has(memberId) && members.get(memberId)?.name === name && members.mayRename(memberId);
      if (!bearsIt || (await rename(memberId, undefined))) this.#outgrown.delete(memberId);
    }
    let done = 0;
    for (const { memberId, to } of renames.slice(0, MAX_RENAMES)) if (await rename(memberId, to)) done++;
    return done > 0 && renames.length > MAX_RENAMES;

    async function rename(memberId: string, nickname: string | undefined): Promise<boolean> {
      try {
        await members.setNickname(memberId, nickname);
        return true;
      } catch (error) {
        logger.warn(`A nickname could not be changed, and will be tried again: ${messageOf(error)}`);
        return false;
      }
    }
  }

  async #load(inDiscord: boolean): Promise<void> {
    const accounts = await linkedAccounts(this.deps.db);
    const names = new Map(accounts.toReversed().map(({ memberId, name }) => [memberId, name]));
    for (const [memberId, name] of this.#names)
      if (inDiscord && !names.has(memberId)) this.#outgrown.set(memberId, name);
    this.#names = names;
  }
}
