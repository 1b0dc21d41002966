// The keys with which AdvancedCrates describes an item: a prize, a key, or the crate itself.
import { z } from 'zod';
import { unread } from '../../config/yaml/reader.js';
import { isVanillaEnchantment } from '../../minecraft/api/reward-lines.js';
import { versionForItems } from '../../minecraft/datapack/pack-files.js';
import { buildStack } from '../../minecraft/items/build.js';
import { isKnownItem } from '../../minecraft/items/catalog.js';
import {
  type Classifier,
  isCustomItem,
  type ItemId,
  parseItemId,
  suggestItemId,
  tryParseItemId,
} from '../../minecraft/items/item-id.js';
import { enchantmentId } from '../../minecraft/items/old-names.js';
import { readOldTag } from '../../minecraft/items/old-tag.js';
import type { ItemSpec } from '../../minecraft/items/spec.js';
import { INVENTORY_SLOTS } from '../../minecraft/items/stack.js';
import { fillText } from '../../minecraft/text/fill.js';
import { parseLegacy } from '../../minecraft/text/legacy.js';
import { clip } from '../../util/clip.js';
import { Refusal } from '../../util/refusal.js';
import type { OwnValues } from '../rewards/fill.js';
import { attributesOf, tagOf } from './item-tags.js';

const MAX_AMOUNT = INVENTORY_SLOTS * 64;

export const textLine = z.string().max(2000);
export const textLines = z.array(textLine).max(100).default([]);

export const itemFields = z.object({
  Material: z.string().optional(),
  Name: textLine.optional(),
  Lores: textLines,
  Amount: z.int().min(1).max(MAX_AMOUNT).default(1),
  Glow: z.boolean().default(false),
  Enchanted: z.boolean().default(false),
  Enchantments: textLines,
  Base64Texture: z.string().optional(),
  CustomModelData: z.int().optional(),
  Damage: z.int().min(0).default(0),
  Unbreakable: z.boolean().default(false),
  ItemFlags: textLines,
  NBTtags: z.array(z.string()).default([]),
  Attributes: unread.optional(),
});
export type ItemFields = z.output<typeof itemFields>;

export interface ItemContext {
  classifiers: readonly Classifier[];
  warn: (message: string) => void;
}

/** Throws a Refusal for an item that could not be made. */
export function readItem(fields: ItemFields, context: ItemContext): ItemSpec {
  const id = materialOf(fields, context);
  if (isCustomItem(id, context.classifiers)) return { id, count: fields.Amount };

  const { spec: tagged, unconverted } = readOldTag(tagOf(fields.NBTtags));
  if (unconverted.length > 0) context.warn(`In NBTtags, ${unconverted.join(', ')} will have no effect on the item.`);
  const attributes = attributesOf(fields.Attributes);
  if (!attributes) context.warn('Attributes is not understood. Write each like GENERIC_ARMOR: { Amount: 2 }.');
  const enchantments = [...Object.entries(tagged.enchantments ?? {}), ...fields.Enchantments.map(readEnchantment)];
  for (const [name] of enchantments) {
    if (isVanillaEnchantment(name) || !enchantmentId(name).startsWith('minecraft:')) continue;
    context.warn(`${name} is not an enchantment that we know. A server that lacks it will not accept the item.`);
  }
  const spec: ItemSpec = {
    ...tagged,
    id,
    count: fields.Amount,
    name: fields.Name ? parseLegacy(fields.Name) : tagged.name,
    lore: fields.Lores.length > 0 ? fields.Lores.map(parseLegacy) : tagged.lore,
    enchantments: Object.fromEntries(enchantments.map(([name, level]) => [enchantmentId(name), level])),
    // The plugin saves them under both keys, but has room for only one of each attribute under its own.
    attributes: attributes && attributes.length >= (tagged.attributes?.length ?? 0) ? attributes : tagged.attributes,
    glow: fields.Glow || fields.Enchanted,
    hide: [...(tagged.hide ?? []), ...fields.ItemFlags, ...(fields.Glow ? ['HIDE_ENCHANTS'] : [])],
    head: fields.Base64Texture || tagged.head,
    modelData: fields.CustomModelData || tagged.modelData,
    damage: variantOf(fields) ? undefined : fields.Damage || tagged.damage,
    unbreakable: fields.Unbreakable || tagged.unbreakable,
  };
  buildStack(spec, versionForItems());
  return spec;
}

/** Fills the placeholders in an item's name and lore. */
export function fillItem(item: ItemSpec, values: OwnValues): ItemSpec {
  const name = item.name === undefined ? undefined : fillText(item.name, values);
  return { ...item, name, lore: item.lore?.map((line) => fillText(line, values)) };
}

/** Before 1.13, the damage of an item such as WOOL chose its variant. */
function variantOf({ Material = '', Damage }: ItemFields): ItemId | undefined {
  if (Damage === 0 || isKnownItem(`minecraft:${Material.toLowerCase()}`)) return undefined;
  const variant = tryParseItemId(`${Material}:${Damage}`);
  return variant && isKnownItem(variant) && variant !== tryParseItemId(Material) ? variant : undefined;
}

function materialOf(fields: ItemFields, { classifiers, warn }: ItemContext): ItemId {
  if (!fields.Material) throw new Refusal('crate.item', 'An item that is given needs a Material.');
  const id = variantOf(fields) ?? parseItemId(fields.Material, classifiers);
  if (id === 'minecraft:air') throw new Refusal('crate.item', 'AIR cannot be given. Choose another Material.');
  if (id.startsWith('minecraft:') && !isKnownItem(id)) {
    const meant = suggestItemId(id)?.replace('minecraft:', '').toUpperCase();
    warn(`${fields.Material} is not an item that we know.${meant ? ` Did you mean ${meant}?` : ''}`);
  }
  return id;
}

function readEnchantment(written: string): [string, number] {
  const [, name, level = 1] = /^([a-z][\w:./-]*?)(?:\s*[;:]\s*(\d+))?$/i.exec(written.trim()) ?? [];
  if (name) return [name, Number(level)];
  throw new Refusal('crate.item', `"${clip(written, 60)}" is not an enchantment. Write it like DAMAGE_ALL;5.`);
}
