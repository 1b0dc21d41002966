import type { Config } from '../../config/config.js';
import type { Account } from '../../minecraft/api/access.js';
import { isFloodgateUuid } from '../../minecraft/player.js';
import type { QueuedCommand } from '../../store/generated/client.js';
import { afterCommit } from '../../store/transaction.js';
import { MINUTE } from '../../util/clock.js';
import { Refusal } from '../../util/refusal.js';
import { TRY_AGAIN } from '../command-queue/command-queue.js';
import { type Conclusion, Sender, type SenderDependencies } from '../command-queue/sender.js';
import type { Accounts } from '../players/accounts.js';
import { accountOf } from './account-key.js';
import type { WhitelistRecords } from './records.js';
import { sendChange } from './send-change.js';
import { changeOf, lockAccess } from './stored-changes.js';

/** One a minute, counted only while the server is up. */
const MAX_ATTEMPTS = 120;

export interface Applied {
  result: 'changed' | 'unchanged' | 'waiting';
  account: Account;
}

export interface AccessDependencies extends Omit<SenderDependencies, 'server'> {
  accounts: Accounts;
  config: Pick<Config, 'server'>;
  records: WhitelistRecords;
}

/** Sends one server's changes, apart from its commands, which a slow look-up of a name must not hold up. */
export class AccessSender extends Sender<Applied | Refusal> {
  constructor(private readonly deps: AccessDependencies & SenderDependencies) {
    super('access', deps);
  }

  /** @param account The change's account, under its present name. */
  async sendFor(account: Account, row: QueuedCommand): Promise<Conclusion<Applied | Refusal>> {
    const { commandQueue, config, db, records, server } = this.deps;
    const change = changeOf(row);
    const { uuid, name } = account;
    const prefix = config.server(server.id).floodgatePrefix;
    const gamertag = !uuid || isFloodgateUuid(uuid) ? name.slice(prefix.length) : undefined;
    const hasPlayed = uuid !== undefined && (await db.player.count({ where: { uuid, lastSeenAt: { not: null } } })) > 0;
    const sent = await sendChange(server, { ...change, hasPlayed }, { ...account, gamertag });

    return async (tx) => {
      await lockAccess(tx);
      if (sent.status === 'needs-join') {
        await commandQueue.postpone(tx, row, change.awaitsJoin ? TRY_AGAIN : 0, { uuid: change.accountKey, name });
        return { result: 'waiting', account };
      }
      if (sent.status === 'try-again' && row.attempt < MAX_ATTEMPTS) {
        await commandQueue.postpone(tx, row, server.connected ? MINUTE : 0);
        afterCommit(tx, () => this.nudge());
        return { result: 'waiting', account };
      }
      if (!(await commandQueue.settle(tx, row, sent.status === 'confirmed' ? 'done' : 'failed'))) {
        return new Refusal('whitelist.overtaken', `Another change to ${name} has just replaced this one.`);
      }
      if (sent.status !== 'confirmed') {
        await records.failed(tx, server, change, sent.refusal.message);
        return sent.refusal;
      }
      // An earlier attempt, whose reply was lost, may be why there was nothing left to change.
      const changed = sent.changed || row.attempt > 1;
      await records.confirmed(tx, server, change, sent.account, changed);
      return { result: changed ? 'changed' : 'unchanged', account: sent.account };
    };
  }

  protected async send(row: QueuedCommand): Promise<Conclusion<Applied | Refusal>> {
    return this.sendFor(await this.deps.accounts.refreshed(accountOf(changeOf(row))), row);
  }

  protected isReady(): Promise<boolean> {
    return Promise.resolve(true);
  }
}
