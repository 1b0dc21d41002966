import type { Players } from '../../features/players/players.js';
import { INSPECT_VAULTS, PUT_IN_VAULTS, TAKE_FROM_VAULTS } from '../../features/vaults/permissions.js';
import type { VaultFeatures } from '../../features/vaults/vaults.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Entry, GameCaller, Grid, Prompt, Trigger, View } from '../screen.js';
import { VaultViews } from './views.js';

export function vaultAdminTrigger(deps: VaultFeatures & { players: Players }): Trigger {
  const { access, deposits, withdrawals, players } = deps;
  const vaultsOf = (owner: PlayerRef): View =>
    new VaultViews(deps, {
      storeOf: (caller) => access.of(caller, owner, caller.server.id),
      isStaff: true,
      take({ grants, player }, store, stackId, part) {
        grants.require(TAKE_FROM_VAULTS);
        return withdrawals.confiscate(store, stackId, player, part);
      },
      put({ grants, player }, store, request) {
        grants.require(PUT_IN_VAULTS);
        return deposits.deposit(store, { ...request, giver: player });
      },
      requireMove: ({ grants }) => grants.require(PUT_IN_VAULTS),
      extraTools: () => [],
    }).vault();

  const prompt: Prompt = {
    title: 'Vaults',
    question: "Whose? Write the player's name.",
    typed: async (_, name) => vaultsOf(await players.require(name)),
  };
  const entryFor = (owner: PlayerRef): Entry => ({
    icon: 'minecraft:player_head',
    name: owner.name,
    actions: [{ label: owner.name, run: () => vaultsOf(owner) }],
  });
  const load = ({ server }: GameCaller): Grid => ({
    title: 'Whose vaults?',
    cells: server.players
      .list()
      .toSorted((one, other) => one.name.localeCompare(other.name))
      .map(entryFor),
    tools: [{ icon: 'minecraft:writable_book', label: 'Someone else', run: () => prompt }],
  });
  return {
    name: 'vaultadmin',
    about: "Open anyone's vaults",
    icon: 'minecraft:ender_chest',
    permission: INSPECT_VAULTS,
    run: () => ({ load }),
  };
}
