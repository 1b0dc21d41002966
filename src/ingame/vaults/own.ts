import { NICKNAME_VAULTS, USE_VAULTS } from '../../features/vaults/permissions.js';
import { requireUsable, type Store, type Vault } from '../../features/vaults/vault.js';
import type { VaultFeatures } from '../../features/vaults/vaults.js';
import type { GameCaller, Grid, Prompt, Tool, Trigger } from '../screen.js';
import { shopGrid } from './shop.js';
import { VaultViews } from './views.js';

/** Written by itself, it gives a vault its own name back. */
const NO_NICKNAME = '-';

export function vaultTrigger(deps: VaultFeatures): Trigger {
  const { access, deposits, withdrawals, manners } = deps;
  const storeOf = (caller: GameCaller): Promise<Store> => access.own(caller, caller.server.id);
  const rename = ({ number, name }: Vault): Prompt => ({
    title: name,
    question: `What should it be called? Write ${NO_NICKNAME} for its own name.`,
    async typed(caller, text) {
      caller.grants.require(NICKNAME_VAULTS);
      await access.nickname(await storeOf(caller), String(number), text === NO_NICKNAME ? undefined : text);
      return views.vault(number);
    },
  });
  const shop = async (caller: GameCaller): Promise<Grid> => shopGrid(deps, await storeOf(caller), views.vault());

  const views: VaultViews = new VaultViews(deps, {
    storeOf,
    isStaff: false,
    take: (_, store, stackId, part) => withdrawals.slot(store, stackId, part),
    put: (_, store, request) => deposits.deposit(store, request),
    requireMove: (_, vault) => void requireUsable(vault),
    extraTools({ grants }, { offers, claims }, vault) {
      const tools: Tool[] = [];
      if (offers.length + claims.length > 0)
        tools.push({ icon: 'minecraft:emerald', label: 'More vaults', run: () => ({ load: shop }) });
      if (vault && grants.has(NICKNAME_VAULTS))
        tools.push({ icon: 'minecraft:name_tag', label: 'Rename', run: () => rename(vault) });
      return tools;
    },
  });

  return {
    name: 'vault',
    about: 'Open your vault',
    icon: 'minecraft:chest',
    permission: USE_VAULTS,
    async run({ player }, { value }) {
      await manners.refuseCreative(player);
      const load = async (caller: GameCaller): Promise<Grid> => {
        const store = await storeOf(caller);
        const isForSale = store.vaults.length === 0 && store.offers.length + store.claims.length > 0;
        // A bare trigger has the value 1, and should not land on a first vault that is locked.
        return isForSale
          ? shopGrid(deps, store, views.vault())
          : views.vaultGrid(caller, store, value === 1 ? undefined : value);
      };
      return { load };
    },
  };
}
