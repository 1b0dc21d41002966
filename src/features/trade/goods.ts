import { readHeld, type SeenStack } from '../../minecraft/api/inventory.js';
import { dialectOf } from '../../minecraft/dialect.js';
import { INVENTORY_SLOTS, type ItemStack, maxStackSize } from '../../minecraft/items/stack.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Servers } from '../../minecraft/servers.js';
import type { GameVersion } from '../../minecraft/version.js';
import type { Tx } from '../../store/database.js';
import { clip } from '../../util/clip.js';
import { Refusal } from '../../util/refusal.js';
import type { Actor } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import type { Offer } from '../items/custody.js';
import type { ItemGate } from '../items/gate.js';
import { tokenIdOf } from '../items/held-tokens.js';
import { columnsOf, countOf, splitOff, type StoredStack, summarise } from '../items/stored-stacks.js';
import type { Tokens } from '../items/tokens.js';
import type { Grants } from '../permissions/grants.js';
import type { VaultAccess } from '../vaults/access.js';
import type { Contents, Holding } from '../vaults/contents.js';
import { USE_VAULTS } from '../vaults/permissions.js';
import { inVaults, type Store, vaultsToUse } from '../vaults/vault.js';

/** An inventory full of the largest stacks that the game allows. */
export const MAX_GOODS = INVENTORY_SLOTS * 99;

export type Trader = Actor & { player: PlayerRef; grants: Grants };

/** An offer, with what it is, so that a feature can check it before anything moves. */
export interface Goods extends Offer, Holding {}

export interface Wanted {
  /** A name, id or fingerprint of something in the player's vaults. Without it, the held stack. */
  item?: string;
  /** A carried stack, in place of the held one. */
  seen?: SeenStack;
  /** Without it, one stack. */
  amount?: number;
  /** Needed only where servers have different realms and the player is on none. */
  serverId?: string;
}

interface Dependencies {
  audit: Audit;
  servers: Servers;
  withVaults: Servers;
  gate: ItemGate;
  tokens: Tokens;
  access: VaultAccess;
  contents: Contents;
}

/** Finds what a player means to sell or send: in their hand, or in their vaults, for which they need not be online. */
export class GoodsFinder {
  constructor(private readonly deps: Dependencies) {}

  async find(trader: Trader, wanted: Wanted): Promise<Goods> {
    const { gate, tokens } = this.deps;
    const { item } = wanted;
    const goods = item ? await this.#stored(trader, item, wanted) : await this.#carried(trader, wanted);
    await gate.require(trader.player);
    const tokenId = tokenIdOf(goods.stack);
    if (tokenId && (await tokens.requireValid(trader.player, tokenId)).kind === 'parcel') {
      throw new Refusal('trade.parcel', 'A parcel cannot change hands. Deliver it yourself.');
    }
    return goods;
  }

  /** For suggestions: up to 25 kinds of item in the player's vaults. */
  async kinds(trader: Trader, typed: string, serverId?: string): Promise<Holding[]> {
    const store = await this.#storeOf(trader, serverId);
    return this.deps.contents.kinds(store.owner, vaultsToUse(store), typed.trim());
  }

  async #carried(trader: Trader, { seen: chosen, amount }: Wanted): Promise<Goods> {
    const { player } = trader;
    const server = this.deps.servers.requireOnline(player);
    const seen = chosen ?? (await readHeld(server, player));
    if (!seen)
      throw new Refusal('trade.empty-hand', 'Your hand is empty. Hold the stack, or name one from your vaults.');
    const count = requireEnough(amount ?? seen.stack.count, seen.stack.count, 'in that stack');
    const holding = holdingOf({ ...seen.stack, count }, dialectOf(server).version);
    return { ...holding, player, actor: trader, serverId: server.id, from: seen };
  }

  async #stored(trader: Trader, item: string, { amount, serverId }: Wanted): Promise<Goods> {
    const { audit, contents } = this.deps;
    const store = await this.#storeOf(trader, serverId);
    const vaults = vaultsToUse(store);
    const [kind, other] = await contents.named(store.owner, vaults, item);
    if (!kind || other) {
      throw new Refusal(
        'trade.ambiguous',
        `More than one stored item fits "${clip(item, 60)}". Choose a suggested one.`,
      );
    }
    const count = requireEnough(amount ?? Math.min(kind.count, maxStackSize(kind.stack)), kind.count, 'stored');
    const { player } = trader;
    const from = async (tx: Tx): Promise<StoredStack[]> => {
      const where = { ...inVaults(store.owner, vaults), fingerprint: kind.fingerprint };
      const rows = await tx.storedStack.findMany({ where, orderBy: { id: 'asc' }, take: count });
      const taken = await splitOff(tx, rows, requireEnough(count, countOf(rows), 'stored'));
      const summary = `${player.name} took ${summarise(taken)} from their vault, to sell or send.`;
      await audit.record(tx, { action: 'vault.trade', actor: trader, player, serverId: store.serverId, summary });
      return taken;
    };
    return { ...kind, stack: { ...kind.stack, count }, count, player, actor: trader, serverId: store.serverId, from };
  }

  async #storeOf(trader: Trader, serverId: string | undefined): Promise<Store> {
    const { access, withVaults } = this.deps;
    const off = new Refusal('feature.off', 'Vaults are switched off here. Hold the stack, and name no item.');
    if (withVaults.all.length === 0) throw off;
    trader.grants.require(USE_VAULTS);
    const store = await access.ownForMove(trader, serverId);
    if (!withVaults.find(store.serverId)) throw off;
    return store;
  }
}

function holdingOf(stack: ItemStack, version: GameVersion): Holding {
  const { fingerprint, label, count } = columnsOf(stack, version);
  return { fingerprint, label, count, stack, version };
}

function requireEnough(amount: number, had: number, where: string): number {
  if (amount > had) throw new Refusal('trade.too-few', `You have only ${had} of that ${where}. Offer fewer.`);
  if (Number.isInteger(amount) && amount >= 1 && amount <= MAX_GOODS) return amount;
  throw new Refusal('trade.bad-amount', `The amount must be a whole number from 1 to ${MAX_GOODS}.`);
}
