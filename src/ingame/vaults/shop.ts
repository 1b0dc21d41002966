import type { Bundle, Store } from '../../features/vaults/vault.js';
import type { VaultFeatures } from '../../features/vaults/vaults.js';
import { tell } from '../../minecraft/api/chat.js';
import { parseFormatted } from '../../minecraft/text/mini-message.js';
import { type Entry, type GameCaller, green, type Grid, type Question, type View } from '../screen.js';

/** The bundles that a player can buy, and the vaults that they can activate. */
export function shopGrid(deps: VaultFeatures, { offers, claims, vaults }: Store, back: View): Grid {
  const { access, shop } = deps;
  const storeOf = (caller: GameCaller): Promise<Store> => access.own(caller, caller.server.id);
  const buy = async (caller: GameCaller, { name, cost }: Bundle): Promise<View> => {
    await tell(caller.server, caller.player, green(await shop.buy(await storeOf(caller), name, cost)));
    // What was bought may still have to be activated.
    return { load: async (next) => shopGrid(deps, await storeOf(next), back) };
  };
  const ask = (bundle: Bundle): Question => ({
    title: parseFormatted(bundle.title),
    question: `Buy ${shop.terms(bundle)}?`,
    answers: [
      { label: 'Buy it', run: (caller) => buy(caller, bundle) },
      { label: 'Cancel', run: () => 'Nothing was bought.' },
    ],
  });

  const forSale = offers.map((bundle): Entry => ({
    icon: 'minecraft:emerald',
    name: parseFormatted(bundle.title),
    note: shop.terms(bundle),
    actions: [{ label: 'Buy', run: () => ask(bundle) }],
  }));
  const waiting = claims.map(({ id, name, bundleTitle }): Entry => ({
    icon: 'minecraft:chest',
    name,
    note: ['from ', parseFormatted(bundleTitle)],
    actions: [
      { label: 'Activate', once: true, run: async (caller) => green(await shop.activate(await storeOf(caller), id)) },
    ],
  }));
  const tools = vaults.length > 0 ? [{ icon: 'minecraft:chest', label: 'Open your vault', run: () => back }] : [];
  return { title: 'More vaults', cells: [...forSale, ...waiting], tools };
}
