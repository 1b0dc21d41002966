import { readHeld } from '../../minecraft/api/inventory.js';
import { namedStack } from '../../minecraft/api/named-item.js';
import { versionForItems } from '../../minecraft/datapack/pack-files.js';
import { dialectOf } from '../../minecraft/dialect.js';
import { allContentsOf } from '../../minecraft/items/contents.js';
import type { Classifier } from '../../minecraft/items/item-id.js';
import { INVENTORY_SLOTS, maxStackSize } from '../../minecraft/items/stack.js';
import { isProp } from '../../minecraft/items/stand-in.js';
import type { Servers } from '../../minecraft/servers.js';
import { clip } from '../../util/clip.js';
import { Refusal } from '../../util/refusal.js';
import type { Actor } from '../actor.js';
import { tokenIdOf } from '../items/held-tokens.js';
import { HAND } from './mail.js';
import type { Enclosed } from './mailboxes.js';

const MAX_STACKS = INVENTORY_SLOTS;

export interface ItemSources {
  servers: Servers;
  classifiers: () => readonly Classifier[];
}

/** The item that staff mean: a new one by its name, or a copy of what they hold. */
export async function staffItem(
  sources: ItemSources,
  actor: Actor,
  { item, amount, serverId }: { item: string; amount?: number; serverId: string },
): Promise<Enclosed> {
  const found = item.toLowerCase() === HAND ? await held(sources, actor) : named(sources, item, serverId);
  const stack = { ...found.stack, count: amount ?? found.stack.count };
  // A copy would be counted as the original, and one of the two could then not be used.
  if ([stack, ...allContentsOf(stack)].some((one) => tokenIdOf(one) || isProp(one))) {
    const fix = 'Give vouchers with /voucheradmin, and keys with /crateadmin.';
    throw new Refusal('mail.token', `Vouchers, keys, parcels and the bot's own items cannot be copied. ${fix}`);
  }
  const most = MAX_STACKS * maxStackSize(stack);
  if (Number.isInteger(stack.count) && stack.count >= 1 && stack.count <= most) return { ...found, stack };
  throw new Refusal('mail.amount', `Send from 1 to ${most} of that item, which is ${MAX_STACKS} stacks.`);
}

async function held({ servers }: ItemSources, { player }: Actor): Promise<Enclosed> {
  if (!player) throw new Refusal('link.unverified', 'To copy what you hold, first run /link. Or name the item.');
  const server = servers.requireOnline(player);
  const seen = await readHeld(server, player);
  if (seen) return { stack: seen.stack, version: dialectOf(server).version };
  throw new Refusal('mail.empty-hand', 'Your hand is empty. Hold the stack, or name an item.');
}

function named({ servers, classifiers }: ItemSources, item: string, serverId: string): Enclosed {
  const server = servers.get(serverId);
  // Components are written for one version, so they cannot be read without knowing the server's.
  const version = server.info || item.includes('[') ? dialectOf(server).version : versionForItems();
  const stack = namedStack(item, version, classifiers());
  if (stack) return { stack, version };
  const fix = `Write it like "diamond 3" or "iron_sword 1 sharpness:2". For a plugin's item, hold one and write "${HAND}".`;
  throw new Refusal('mail.item', `"${clip(item, 60)}" is not an item that the bot can make. ${fix}`);
}
