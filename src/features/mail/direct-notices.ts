import type { Servers } from '../../minecraft/servers.js';
import type { Wallet } from '../economy/wallet.js';
import { directMessenger, type MessengerDependencies } from '../trade/notices.js';
import { type Mail, recipientOf } from './mail.js';
import { headline } from './wording.js';

interface Dependencies extends MessengerDependencies {
  servers: Servers;
  wallet: Wallet;
  realmOf: (serverId: string) => string;
}

/**
 * Tells of new mail in Discord, when the game cannot. Unlike `TradeNotices` it keeps nothing for the next join, by
 * when the mail may have been collected or recalled.
 */
export function directNotices(deps: Dependencies): (mail: Mail) => Promise<void> {
  const { servers, wallet, realmOf } = deps;
  const message = directMessenger(deps);
  return async (mail) => {
    const uuid = recipientOf(mail)?.uuid;
    const server = uuid && servers.whereIs(uuid);
    if (!uuid || (server && realmOf(server.id) === mail.realm)) return;
    const how = 'See it with /mail list, or with /trigger mail in the game.';
    await message(uuid, `You have mail ${headline(mail, 'from', wallet)}. ${how}`);
  };
}
