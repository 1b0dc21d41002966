import { type ActionHandler, handle } from '../../src/discord/interactions/action.js';
import { verifiedPlayer } from '../../src/discord/interactions/caller.js';
import { command, type SlashCommand } from '../../src/discord/interactions/command.js';
import { matching, option, optional, type Suggester } from '../../src/discord/interactions/option.js';
import { summarise } from '../../src/features/items/stored-stacks.js';
import { detailsOf, type Holding } from '../../src/features/vaults/contents.js';
import { USE_VAULTS } from '../../src/features/vaults/permissions.js';
import { vaultsToUse } from '../../src/features/vaults/vault.js';
import type { VaultFeatures } from '../../src/features/vaults/vaults.js';
import { stackLabel } from '../../src/minecraft/items/describe.js';
import { INVENTORY_SLOTS } from '../../src/minecraft/items/stack.js';
import type { Browser } from './browser.js';
import { depositHeld, OWN, withdrawKind } from './calls.js';
import { MAX_QUERY, ownStore, realmOption, vaultOption } from './options.js';

/** An inventory full of the largest stacks that the game allows. */
const MAX_AMOUNT = INVENTORY_SLOTS * 99;

function describe(kind: Holding): string {
  return [summarise([kind]), detailsOf(kind)].filter(Boolean).join(' · ');
}

export function depositCommand({ access, deposits }: VaultFeatures): SlashCommand {
  const suggest: Suggester = async (typed, caller) => {
    const carried = await deposits.carried(await ownStore(access, caller));
    return matching(typed, [...new Set(carried.map(({ stack }) => stackLabel({ ...stack, count: 1 })))]);
  };
  return command({
    name: 'deposit',
    description: 'Store the stack in your hand, or another from your inventory',
    permission: USE_VAULTS,
    options: {
      item: optional(option.text('A name or id. Leave empty for your hand', { maxLength: MAX_QUERY, suggest })),
      amount: optional(option.integer('Leave empty for the whole stack', { min: 1, max: 99 })),
      vault: optional(vaultOption('Leave empty for the first with room', (caller) => ownStore(access, caller))),
    },
    async run({ item, amount, vault }, caller) {
      const store = await access.ownForMove({ ...caller, player: verifiedPlayer(caller) });
      const seen = item ? await deposits.find(store, item) : undefined;
      const { text, number } = await deposits.deposit(store, { vault, amount, seen });
      return { text, rows: [[{ label: 'Open vault', call: OWN.open(null, store.serverId, number) }]] };
    },
  });
}

export function withdrawCommand({ access, contents, withdrawals }: VaultFeatures): SlashCommand {
  const suggest: Suggester = async (typed, caller, { vault, server }) => {
    const store = await ownStore(access, caller, server);
    const kinds = await contents.kinds(store.owner, vaultsToUse(store, vault || undefined), typed.trim());
    return kinds.map((kind) => ({ name: describe(kind), value: kind.fingerprint }));
  };
  return command({
    name: 'withdraw',
    description: 'Take an item out of your vaults',
    permission: USE_VAULTS,
    options: {
      item: option.text('A name or id', { maxLength: MAX_QUERY, suggest }),
      amount: optional(option.integer('Leave empty for up to one stack', { min: 1, max: MAX_AMOUNT })),
      vault: optional(vaultOption('Leave empty for any', (caller, { server }) => ownStore(access, caller, server))),
      server: realmOption(),
    },
    async run({ item, amount, vault, server }, caller) {
      const store = await access.ownForMove({ ...caller, player: verifiedPlayer(caller) }, server?.id);
      const kinds = await contents.named(store.owner, vaultsToUse(store, vault), item);
      const [only] = kinds;
      if (only && kinds.length === 1) return withdrawals.item(store, only.fingerprint, { amount, vault });

      const choices = kinds.map((kind) => ({
        label: summarise([kind]),
        value: kind.fingerprint,
        description: detailsOf(kind),
      }));
      const call = withdrawKind(store.serverId, amount ?? null, vault ?? null);
      return { text: `More than one item fits "${item}". Which?`, rows: [{ placeholder: 'Withdraw', call, choices }] };
    },
  });
}

export function movingActions({ access, deposits, withdrawals }: VaultFeatures, browser: Browser): ActionHandler[] {
  return [
    handle(depositHeld, {
      permission: USE_VAULTS,
      async run([serverId, vault], caller) {
        const store = await ownStore(access, caller, serverId);
        return browser.vault(store, vault, (await deposits.deposit(store, { vault })).text);
      },
    }),
    handle(withdrawKind, {
      permission: USE_VAULTS,
      async run([serverId, amount, vault], caller, { choice }) {
        const limits = { amount: amount ?? undefined, vault: vault ?? undefined };
        return withdrawals.item(await ownStore(access, caller, serverId), choice, limits);
      },
    }),
  ];
}
