import { createHash } from 'node:crypto';
import { Refusal } from '../../util/refusal.js';
import { parseSnbt, SnbtReader } from '../snbt/read.js';
import { compound, compoundAt, numberAt, type Snbt, type SnbtCompound, stringAt } from '../snbt/value.js';
import { canonicalSnbt, writeSnbt } from '../snbt/write.js';
import type { GameVersion } from '../version.js';
import { defaultStackSize, namespaced } from './catalog.js';

/** A player's main slots, without armour and the off hand. */
export const INVENTORY_SLOTS = 36;

/** A stack as the game holds it, in the format of the version that it was read from or built for. */
export interface ItemStack {
  /** The game's own id, with its namespace. For a plugin's item, see `itemIdOf`. */
  id: string;
  count: number;
  /** Only what differs from the item's defaults. A default that was removed is `!minecraft:name`. */
  components: SnbtCompound;
}

const RESOURCE_ID = /^[a-z\d_.-]+:[a-z\d_./-]+$/;
const NEXT_ID = /[a-z\d_.:/-]+/y;

export function plainStack(id: string, count = 1): ItemStack {
  return { id: namespaced(id), count, components: new Map() };
}

/** Undefined for anything that is not a stack, such as the `{}` of an empty slot. Its `Slot` is ignored. */
export function tryStackFromSnbt(value: Snbt | undefined): ItemStack | undefined {
  const id = namespaced(stringAt(value, 'id') ?? '');
  const count = numberAt(value, 'count') ?? 1;
  if (!RESOURCE_ID.test(id) || !Number.isSafeInteger(count) || count < 1) return undefined;
  return { id, count, components: compoundAt(value, 'components') ?? new Map<string, Snbt>() };
}

export function stackFromSnbt(value: Snbt): ItemStack {
  const stack = tryStackFromSnbt(value);
  if (stack) return stack;
  throw new Refusal('item.invalid', 'This is not an item stack. One looks like {id: "minecraft:stone", count: 1}.');
}

export function stackToSnbt({ id, count, components }: ItemStack): SnbtCompound {
  return compound({ id, count, components: components.size > 0 ? components : undefined });
}

export function parseStack(text: string): ItemStack {
  return stackFromSnbt(parseSnbt(text));
}

/** For a command on that version or, with none, for storage. */
export function writeStack(stack: ItemStack, version?: GameVersion): string {
  return writeSnbt(stackToSnbt(stack), version);
}

/** The item as `give` takes it, without the count: `minecraft:bow[minecraft:damage=3,!minecraft:lore]`. */
export function writeItem({ id, components }: ItemStack, version: GameVersion): string {
  const odd = [id, ...components.keys()].find((name) => !RESOURCE_ID.test(namespaced(name.replace(/^!/, ''))));
  if (odd !== undefined || id.startsWith('!')) {
    throw new Refusal('item.invalid', `"${(odd ?? id).slice(0, 60)}" is not the id of an item or a component.`);
  }
  const changes = [...components].map(([name, value]) => {
    return name.startsWith('!') ? name : `${name}=${writeSnbt(value, version)}`;
  });
  return changes.length > 0 ? `${id}[${changes.join(',')}]` : id;
}

/** Reads what follows the player in a `give` command: an item, perhaps with components, and perhaps a count. */
export function parseItem(text: string): ItemStack {
  const reader = new SnbtReader(text);
  const stack = plainStack(reader.match(NEXT_ID, 'an item id'));
  if (reader.take('[')) {
    while (!reader.take(']')) {
      const removed = reader.take('!');
      const name = namespaced(reader.match(NEXT_ID, 'a component'));
      if (!removed) reader.expect('=');
      stack.components.set(removed ? `!${name}` : name, removed ? compound() : reader.value());
      if (reader.take(',')) continue;
      reader.expect(']');
      break;
    }
  }
  const count = Number(reader.match(/[1-9]\d{0,8}|$/y, 'a count') || 1);
  reader.end();
  return stackFromSnbt(stackToSnbt({ ...stack, count }));
}

/** The same for two stacks exactly when they are the same item, whatever their counts. */
export function fingerprint({ id, components }: ItemStack): string {
  return createHash('sha256').update(id).update(canonicalSnbt(components)).digest('hex').slice(0, 32);
}

export function maxStackSize({ id, components }: ItemStack): number {
  if (components.has('!minecraft:max_stack_size')) return 1;
  return Math.max(1, numberAt(components, 'minecraft:max_stack_size') ?? defaultStackSize(id));
}

/** Any number of an item, as stacks that each fit one slot. */
export function splitIntoStacks(stack: ItemStack): ItemStack[] {
  const size = maxStackSize(stack);
  return Array.from({ length: Math.ceil(stack.count / size) }, (_, index) => {
    return { ...stack, count: Math.min(size, stack.count - index * size) };
  });
}
