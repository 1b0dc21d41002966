import { MAX_BULK } from '../features/vouchers/checkout.js';
import { USE_IN_BULK, USE_VOUCHERS } from '../features/vouchers/permissions.js';
import type { Stock } from '../features/vouchers/stock.js';
import { VOUCHER } from '../features/vouchers/voucher.js';
import { parseLegacy } from '../minecraft/text/legacy.js';
import { iconOf } from './grid.js';
import type { Entry, GameCaller, Grid, Screen, Trigger, View } from './screen.js';
import { type Dependencies as QuestionDependencies, screenOf, showOutcome } from './voucher-questions.js';

interface Dependencies extends QuestionDependencies {
  stock: Stock;
}

function redeem(
  deps: Dependencies,
  caller: GameCaller,
  type: string,
  count: number,
  tokenId?: string,
): Promise<Screen | undefined> {
  const { player, server } = caller;
  return showOutcome(deps, () => {
    const voucher = deps.catalog().requireStill(type);
    return deps.redeemer.begin({ actor: caller, player, serverId: server.id, voucher, count, tokenId });
  });
}

export function voucherView(deps: Dependencies): View {
  const load = async ({ player, server }: GameCaller): Promise<Grid> => {
    const owned = await deps.stock.owned({ player, serverId: server.id });
    const cells = owned.map(({ type, inAccount, carried }): Entry => {
      const voucher = deps.catalog().find(type);
      return {
        icon: iconOf(voucher?.item ?? { id: 'minecraft:paper' }),
        name: [`${inAccount + carried} × `, parseLegacy(voucher?.name ?? type)],
        lore: voucher?.description.map(parseLegacy),
        actions: [{ label: 'Redeem', once: true, run: (caller) => redeem(deps, caller, type, 1) }],
      };
    });
    return { title: 'Your vouchers', cells, about: cells.length === 0 ? ['You have no vouchers.'] : [] };
  };
  return { load };
}

export function voucherTriggers(deps: Dependencies): Trigger[] {
  return [
    {
      name: VOUCHER,
      about: 'Redeem a voucher',
      icon: 'minecraft:paper',
      permission: USE_VOUCHERS,
      async run({ player }) {
        const waiting = await deps.redeemer.waiting(player);
        return waiting ? screenOf(deps, waiting) : voucherView(deps);
      },
    },
    {
      name: `use:${VOUCHER}`,
      permission: USE_VOUCHERS,
      run(caller, { value: sneaking, token }) {
        const count = sneaking && caller.grants.has(USE_IN_BULK) ? MAX_BULK : 1;
        return token && redeem(deps, caller, token.type, count, token.id);
      },
    },
  ];
}
