import { DateTime } from 'luxon';
import type { ShopSettings } from '../../config/sections/shop.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Database, Tx } from '../../store/database.js';
import { lock, transaction } from '../../store/transaction.js';
import type { Clock } from '../../util/clock.js';
import { Refusal } from '../../util/refusal.js';
import { MAX_AMOUNT, toAmount } from '../economy/amount.js';
import type { Wallet } from '../economy/wallet.js';
import type { Customer } from './quotas.js';

/** Only today and yesterday count. The rest is room for a change of time zone. */
const DAYS_KEPT = 7;
const DAY_FORMAT = 'yyyy-MM-dd';

interface Dependencies {
  db: Database;
  clock: Clock;
  wallet: Wallet;
  settings: () => ShopSettings['daily'];
  timeZone: () => string;
}

/** Everyone who gets one bonus between them. */
interface Household {
  memberId: string | undefined;
  /** All of the member's accounts. A mere claim to one only restricts. */
  accounts: string[];
  /** The claiming player and, if their link is verified, the member's other verified accounts. They share a streak. */
  proven: string[];
  verified: boolean;
}

/** @param streak The days in a row before this one. */
export function bonusAfter(streak: number, { base, step, cap }: ShopSettings['daily']): bigint {
  const amount = toAmount(base) + toAmount(step) * BigInt(streak);
  const most = cap === undefined ? MAX_AMOUNT : toAmount(cap);
  return amount < most ? amount : most;
}

/** The daily bonus. A claim is noted for the accounts and for the member, so no change of links earns a second. */
export class Daily {
  constructor(private readonly deps: Dependencies) {}

  /** Returns what to tell the player. */
  claim({ player, serverId }: Customer): Promise<string> {
    const { db, settings, wallet } = this.deps;
    return transaction(db, async (tx) => {
      const { memberId, accounts, proven, verified } = await householdOf(tx, player);
      for (const id of [...accounts, ...(memberId ? [memberId] : [])].sort()) await lock(tx, `daily:${id}`);
      const now = this.#now();
      const [day, yesterday] = [now.toFormat(DAY_FORMAT), now.minus({ days: 1 }).toFormat(DAY_FORMAT)];
      const players = await tx.dailyPlayer.findMany({ where: { playerUuid: { in: accounts } } });
      const members = memberId ? await tx.dailyMember.findMany({ where: { memberId } }) : [];
      if ([...players, ...members].some((row) => row.day >= day)) throw alreadyClaimed(now, accounts.length > 1);

      const longest = (rows: { day: string; streak: number }[]): number =>
        Math.max(0, ...rows.filter((row) => row.day === yesterday).map(({ streak }) => streak));
      const before = longest([
        ...players.filter((row) => proven.includes(row.playerUuid)),
        ...(verified ? members : []),
      ]);
      const streak = before + 1;
      const amount = bonusAfter(before, settings());
      const payment = {
        player,
        serverId,
        amount,
        key: `daily:${player.uuid}:${day}`,
        reason: `Daily bonus, day ${streak}`,
      };
      if (!(await wallet.earn(tx, payment))) throw alreadyClaimed(now, false);

      for (const playerUuid of proven) {
        await tx.dailyPlayer.upsert({
          where: { playerUuid },
          update: { day, streak },
          create: { playerUuid, day, streak },
        });
      }
      if (memberId) {
        const update = { day, streak: Math.max(streak, longest(members) + 1) };
        await tx.dailyMember.upsert({ where: { memberId }, update, create: { memberId, ...update } });
      }
      const [paid, next] = [amount, bonusAfter(streak, settings())].map((each) => wallet.format(each));
      return `You got your daily bonus of ${paid}. ${streak > 1 ? `That is ${streak} days in a row. ` : ''}Come back tomorrow for ${next}.`;
    });
  }

  async prune(): Promise<void> {
    const where = { day: { lt: this.#now().minus({ days: DAYS_KEPT }).toFormat(DAY_FORMAT) } };
    await this.deps.db.dailyPlayer.deleteMany({ where });
    await this.deps.db.dailyMember.deleteMany({ where });
  }

  #now(): DateTime {
    return DateTime.fromJSDate(this.deps.clock.now(), { zone: this.deps.timeZone() }).setLocale('en');
  }
}

async function householdOf(tx: Tx, { uuid }: PlayerRef): Promise<Household> {
  const own = await tx.link.findUnique({ where: { playerUuid: uuid } });
  const others = own ? await tx.link.findMany({ where: { memberId: own.memberId, playerUuid: { not: uuid } } }) : [];
  const verified = Boolean(own?.verifiedAt);
  const withOwn = (links: typeof others): string[] => [uuid, ...links.map(({ playerUuid }) => playerUuid)];
  const proven = withOwn(others.filter(({ verifiedAt }) => verified && verifiedAt));
  return { memberId: own?.memberId, accounts: withOwn(others), proven, verified };
}

function alreadyClaimed(now: DateTime, shared: boolean): Refusal {
  const minutes = Math.ceil(now.plus({ days: 1 }).startOf('day').diff(now).as('minutes'));
  const wait = minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  const whose = shared ? ", which all of a member's accounts share" : '';
  return new Refusal('daily.claimed', `You have had today's bonus${whose}. The next is in ${wait}.`);
}
