import { z } from 'zod';
import { isUnknownCommand } from '../../minecraft/api/replies.js';
import { versionForItems } from '../../minecraft/datapack/pack-files.js';
import { buildStack } from '../../minecraft/items/build.js';
import { itemName } from '../../minecraft/items/catalog.js';
import {
  type Classifier,
  customGiveLine,
  isCustomItem,
  type ItemId,
  parseItemId,
} from '../../minecraft/items/item-id.js';
import { INVENTORY_SLOTS } from '../../minecraft/items/stack.js';
import type { Servers } from '../../minecraft/servers.js';
import type { Tx } from '../../store/database.js';
import { Refusal } from '../../util/refusal.js';
import { type Actor, SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import type { CommandQueue, QueueResult } from '../command-queue/command-queue.js';
import type { QueueEntry } from '../command-queue/entry.js';
import type { ItemGate } from '../items/gate.js';
import type { Inbox } from '../items/inbox.js';
import { countOf, moveToInbox, splitOff } from '../items/stored-stacks.js';
import { amountOf } from './catalog.js';
import { ARRIVING, boxOf, changeStock, type Owner, removeStock, type Store, storeNamed } from './store.js';
import type { OreStores } from './stores.js';

export const STACK = 64;
export const MAX_TAKEN = INVENTORY_SLOTS * STACK;

const ORIGIN = 'ore';
const NOTE = 'From your ore storage';

const refSchema = z.object({
  key: z.object({ playerUuid: z.string(), realm: z.string(), ore: z.string() }),
  item: z.string(),
  count: z.int(),
});

export interface Withdrawal extends Owner {
  item: ItemId;
  /** Fewer are taken when there are no more. */
  count: number;
  /** Without it, from each store that has some. */
  ore?: string;
}

interface Dependencies {
  servers: Servers;
  stores: OreStores;
  inbox: Inbox;
  gate: ItemGate;
  commandQueue: CommandQueue;
  audit: Audit;
  classifiers: () => readonly Classifier[];
}

export class OreWithdrawals {
  constructor(private readonly deps: Dependencies) {
    deps.commandQueue.onOutcome(ORIGIN, (tx, result) => this.#refundIfNeverRun(tx, result));
  }

  parseItem(typed: string): ItemId {
    return parseItemId(typed, this.deps.classifiers());
  }

  /** Products go first, then feedstock, then what was just deposited. Returns what to tell the player. */
  async take(actor: Actor, withdrawal: Withdrawal): Promise<string> {
    const { stores, inbox, gate, audit, servers, classifiers } = this.deps;
    const { player, serverId, item, count, ore } = withdrawal;
    await gate.require(player);
    const taken = await stores.change(withdrawal, async (tx, all) => {
      await inbox.requireRoom(tx, player);
      let total = 0;
      for (const store of ore === undefined ? all : [storeNamed(all, ore)]) {
        if (total < count) total += await this.#takeFrom(tx, store, { ...withdrawal, count: count - total });
      }
      if (total === 0) throw new Refusal('ore.none', `You have no ${itemName(item)} in store.`);
      const summary = `${player.name} took ${amountOf(item, total)} out of ore storage.`;
      await audit.record(tx, { action: 'ore.take', actor, player, serverId, summary });
      return amountOf(item, total);
    });

    if (servers.whereIs(player.uuid)?.id !== serverId) return `Took ${taken}. It arrives when you next join.`;
    const { stopped } = await inbox.deliver(player, { actor });
    if (stopped) return `Took ${taken}. ${stopped.message} The rest waits in your inbox.`;
    return isCustomItem(item, classifiers()) ? `Took ${taken}. Keep a slot free for each stack.` : `Took ${taken}.`;
  }

  async #takeFrom(tx: Tx, store: Store, withdrawal: Withdrawal): Promise<number> {
    const { player, item, count } = withdrawal;
    const saved = await removeStock(tx, store, item, count);
    if (saved > 0) await this.#create(tx, store, { ...withdrawal, count: saved });

    const arriving = await tx.storedStack.findMany({
      where: { ownerUuid: player.uuid, realm: store.key.realm, place: ARRIVING, box: boxOf(store.ore.id, item) },
      orderBy: { id: 'asc' },
    });
    const returned = await splitOff(tx, arriving, count - saved);
    await moveToInbox(tx, returned, NOTE);
    return saved + countOf(returned);
  }

  async #create(tx: Tx, { key }: Store, { player, serverId, item, count }: Withdrawal): Promise<void> {
    const { inbox, commandQueue, servers } = this.deps;
    const classifiers = this.deps.classifiers();
    if (!isCustomItem(item, classifiers)) {
      const version = versionForItems(servers.find(serverId));
      const stacks = [buildStack({ id: item, count }, version)];
      return inbox.add(tx, { player, serverId, stacks, version, note: NOTE });
    }
    const entries: QueueEntry[] = [];
    for (let left = count; left > 0; left -= STACK) {
      const batch = Math.min(left, STACK);
      entries.push({
        origin: { kind: ORIGIN, name: key.ore, ref: JSON.stringify({ key, item, count: batch }) },
        action: { type: 'console', line: customGiveLine(item, player, batch, classifiers) },
        player,
        serverId,
        needsFreeSlot: true,
      });
    }
    await commandQueue.add(tx, entries);
  }

  /** Only a command that the server does not have is sure to have given nothing. Staff are told of other failures. */
  async #refundIfNeverRun(tx: Tx, { origin, status, reply }: QueueResult): Promise<void> {
    if (status !== 'failed' || !isUnknownCommand(reply)) return;
    const { key, item, count } = refSchema.parse(JSON.parse(origin.ref ?? ''));
    await changeStock(tx, key, item, { products: count });
    await this.deps.audit.record(tx, {
      action: 'ore.refund',
      actor: SYSTEM,
      player: { uuid: key.playerUuid },
      summary: `The server could not give ${count} × ${item}, so that is back in the player's ${key.ore} store.`,
    });
  }
}
