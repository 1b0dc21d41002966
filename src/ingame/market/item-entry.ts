import { contentsOf } from '../../minecraft/items/contents.js';
import { describeStack, stackLabel } from '../../minecraft/items/describe.js';
import { durabilityOf } from '../../minecraft/items/durability.js';
import type { ItemStack } from '../../minecraft/items/stack.js';
import type { GameVersion } from '../../minecraft/version.js';
import { clip } from '../../util/clip.js';
import { counted } from '../../util/counted.js';
import type { Entry } from '../screen.js';

const MAX_LINE = 80;
const MAX_LORE_LINES = 6;

/** A line break in a name could pass for a line of ours. */
function oneLine(text: string): string {
  return clip(text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' '), MAX_LINE);
}

/** A stack to look at. What its owner wrote on it is quoted and comes last, so that it cannot pass for a fact. */
export function itemEntry(stack: ItemStack, version: GameVersion): Entry & { name: string; lore: string[] } {
  const { name, kind, enchantments, lore } = describeStack(stack, version);
  const durability = durabilityOf(stack);
  const inside = contentsOf(stack).length;
  return {
    icon: { stack, version },
    name: oneLine(stackLabel(stack, version)),
    lore: [
      ...(name === kind ? [] : [`Renamed ${oneLine(kind)}`]),
      ...enchantments.map(({ label }) => oneLine(label)),
      ...(durability ? [`Durability: ${durability.left} / ${durability.whole}`] : []),
      ...(inside > 0 ? [`Holds ${counted(inside, 'stack')}`] : []),
      ...lore.slice(0, MAX_LORE_LINES).map((line) => `"${oneLine(line)}"`),
    ],
  };
}
