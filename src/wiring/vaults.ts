import { join } from 'node:path';
import { restoreActions } from '../../commands/vaults/admin-restore.js';
import { browserActions } from '../../commands/vaults/browser-actions.js';
import { Browser } from '../../commands/vaults/browser.js';
import { movingActions } from '../../commands/vaults/moving.js';
import { shopActions } from '../../commands/vaults/shop.js';
import { vaultCommand } from '../../commands/vaults/vault.js';
import { vaultAdminCommand } from '../../commands/vaults/vaultadmin.js';
import { timeZoneOf } from '../config/sections/schedules.js';
import type { VaultSettings } from '../config/sections/vaults.js';
import { VaultAccess } from '../features/vaults/access.js';
import { Backups } from '../features/vaults/backups.js';
import { Bundles } from '../features/vaults/bundles.js';
import { Contents } from '../features/vaults/contents.js';
import { Deposits } from '../features/vaults/deposits.js';
import { pruneForgottenDeposits } from '../features/vaults/forgotten-deposits.js';
import { History } from '../features/vaults/history.js';
import { importIntoVault, type VaultImport } from '../features/vaults/importing.js';
import { Manners } from '../features/vaults/manners.js';
import { PAGE_NODES } from '../features/vaults/permissions.js';
import { Rearranging } from '../features/vaults/rearranging.js';
import { Restores } from '../features/vaults/restores.js';
import { Shop } from '../features/vaults/shop.js';
import { VaultTypes } from '../features/vaults/vault-types.js';
import type { VaultFeatures } from '../features/vaults/vaults.js';
import { Withdrawals } from '../features/vaults/withdrawals.js';
import { vaultAdminTrigger } from '../ingame/vaults/staff.js';
import { vaultTrigger } from '../ingame/vaults/own.js';
import type { Classifier } from '../minecraft/items/item-id.js';
import type { Tx } from '../store/database.js';
import { DAY, HOUR, MINUTE, SECOND } from '../util/clock.js';
import { Job } from '../util/job.js';
import type { Core } from './core.js';
import { iconsOf } from './icons.js';
import type { Items } from './items.js';
import type { Parts } from './parts.js';
import type { Economy } from './wallet.js';

export interface Vaults {
  /** Puts new stacks at given slots of a player's Nth vault. See `importIntoVault`. */
  importVault: (tx: Tx, request: VaultImport) => Promise<void>;
}

/** Needs no game server, so a command-line importer can use it too. */
export function buildVaultImport({ config, clock, realmOf }: Pick<Core, 'config' | 'clock' | 'realmOf'>): Vaults {
  const deps = {
    clock,
    realmOf,
    settings: (): VaultSettings => config.current.vaults,
  };
  return { importVault: (tx, request) => importIntoVault(deps, tx, request) };
}

export function buildVaults(game: Core & Items & Economy): VaultFeatures {
  const { config } = game;
  const common = {
    ...game,
    settings: (): VaultSettings => config.current.vaults,
    classifiers: (): Classifier[] => config.current.items.classifiers,
    timeZone: (): string => timeZoneOf(config.current.schedules),
    backupFolder: join(config.home, 'backups', 'vaults'),
  };
  const shared = { manners: new Manners(common), history: new History(common), backups: new Backups(common) };
  const deps = { ...common, ...shared };
  return {
    ...shared,
    access: new VaultAccess(deps),
    contents: new Contents(deps),
    deposits: new Deposits(deps),
    withdrawals: new Withdrawals(deps),
    rearranging: new Rearranging(deps),
    types: new VaultTypes(deps),
    bundles: new Bundles(deps),
    shop: new Shop(deps),
    restores: new Restores(deps),
  };
}

export function wireVaults(game: Core & Items & Economy & { parts: Parts }): Vaults {
  const { logger, parts, players, wallet } = game;
  const deps = { ...buildVaults(game), icons: iconsOf(game), players, wallet, logger };
  for (const server of game.servers.all) {
    // So that a first deposit need not ask. A crowd that is there when the bot connects would be too many at once.
    server.joined.on((player) => {
      const isNewcomer = game.clock.now().getTime() - (server.connectedSince?.getTime() ?? 0) > SECOND;
      return isNewcomer && server.info?.flavour === 'paper' && game.permissions.askAhead(player, PAGE_NODES);
    });
  }
  const [own, anyones] = [new Browser(deps, false), new Browser(deps, true)];
  parts.add({
    services: [
      new Job({ name: 'vault backups', every: MINUTE, logger, run: () => deps.backups.takeIfDue() }),
      new Job({ name: 'pruning the vault history', every: HOUR, logger, run: () => deps.history.prune() }),
      new Job({
        name: 'pruning forgotten deposits',
        every: DAY,
        logger,
        run: () => pruneForgottenDeposits({ ...game, ...deps }),
      }),
    ],
    commands: [vaultCommand(deps, own), vaultAdminCommand(deps, anyones)],
    actions: [
      ...browserActions(deps, own),
      ...browserActions(deps, anyones),
      ...movingActions(deps, own),
      ...shopActions(deps),
      ...restoreActions(deps.restores),
    ],
    triggers: [vaultTrigger(deps), vaultAdminTrigger(deps)],
  });
  return buildVaultImport(game);
}
