// Which item a person means by a name, and which stacks count as that item.
import { isKnownItem, itemName, knownItemIds } from '../../minecraft/items/catalog.js';
import { type Classifier, parseItemId, suggestItemId } from '../../minecraft/items/item-id.js';
import { fingerprint, type ItemStack, plainStack } from '../../minecraft/items/stack.js';
import { clip } from '../../util/clip.js';
import { Refusal } from '../../util/refusal.js';

/** Reads an id or an English name. An item that we do not know must be written with its namespace, to tell it from a typo. */
export function itemMeant(typed: string, classifiers: Classifier[]): string {
  const name = typed.trim().toLowerCase();
  const named = knownItemIds().filter((id) => itemName(id).toLowerCase() === name);
  if (named.length === 1 && named[0]) return named[0];
  const id = parseItemId(typed, classifiers);
  if (isKnownItem(id) || typed.includes(':')) return id;
  const near = suggestItemId(id);
  const fix = near ? `Did you mean ${itemName(near)}?` : "For a new item or a mod's, write its id, like mod:name.";
  throw new Refusal('order.unknown-item', `"${clip(typed.trim(), 60)}" is not an item that the bot knows. ${fix}`);
}

/** For suggestions: the ids whose name or id contains the text, the shortest names first. */
export function itemsLike(typed: string, limit: number): string[] {
  const text = typed.trim().toLowerCase();
  const found = knownItemIds().filter((id) => `${itemName(id).toLowerCase()} ${id}`.includes(text));
  return found.sort((one, other) => itemName(one).length - itemName(other).length).slice(0, limit);
}

export function plainFingerprint(itemId: string): string {
  return fingerprint(plainStack(itemId));
}

/** Only as it comes from crafting. Stricter than `isPlain`, which also passes a plugin's item. */
export function countsAs(stack: ItemStack, itemId: string): boolean {
  return stack.id === itemId && stack.components.size === 0;
}
