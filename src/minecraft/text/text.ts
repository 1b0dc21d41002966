import type { SnbtCompound } from '../snbt/value.js';

/** Text for the game, the same for every version. A string is always literal: nothing in it is a code or a tag. */
export type Text = string | Span | readonly Text[];

export interface Span extends Style {
  text: Text;
}

/** What a span does not set, it takes from the span around it. */
export interface Style {
  color?: Color;
  bold?: boolean;
  italic?: boolean;
  underlined?: boolean;
  strikethrough?: boolean;
  obfuscated?: boolean;
  click?: Click;
  hover?: Hover;
}

export type Click = { run: string } | { suggest: string } | { url: string };
/** The item's components must be in the format of the server that shows it. */
export type Hover = { text: Text } | { item: { id: string; count: number; components: SnbtCompound } };

export const DECORATIONS = ['bold', 'italic', 'underlined', 'strikethrough', 'obfuscated'] as const;
export type Decoration = (typeof DECORATIONS)[number];

/** In the order of their codes, `&0` to `&f`. */
export const NAMED_COLORS = {
  black: 0x000000,
  dark_blue: 0x0000aa,
  dark_green: 0x00aa00,
  dark_aqua: 0x00aaaa,
  dark_red: 0xaa0000,
  dark_purple: 0xaa00aa,
  gold: 0xffaa00,
  gray: 0xaaaaaa,
  dark_gray: 0x555555,
  blue: 0x5555ff,
  green: 0x55ff55,
  aqua: 0x55ffff,
  red: 0xff5555,
  light_purple: 0xff55ff,
  yellow: 0xffff55,
  white: 0xffffff,
};
export type NamedColor = keyof typeof NAMED_COLORS;
export type Color = NamedColor | `#${string}`;

/** Takes a colour's name or `#rrggbb`, in any case. */
export function parseColor(text: string): Color | undefined {
  const name = text.toLowerCase().replace('grey', 'gray');
  return Object.hasOwn(NAMED_COLORS, name) || /^#[\da-f]{6}$/.test(name) ? (name as Color) : undefined;
}

export function rgbOf(color: Color): number {
  return color.startsWith('#') ? parseInt(color.slice(1), 16) : NAMED_COLORS[color as NamedColor];
}

export function hexColor(rgb: number): Color {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

/** A stretch of text in one style. */
export interface Run extends Style {
  text: string;
}

export function isTextList(text: Text): text is readonly Text[] {
  return Array.isArray(text);
}

/** Flattens text. Empty runs are dropped, and neighbours in the same style are joined. */
export function runsOf(text: Text): Run[] {
  const runs: Run[] = [];
  addRuns(runs, text, {});
  return runs;
}

function addRuns(runs: Run[], part: Text, style: Style): void {
  if (isTextList(part)) {
    for (const child of part) addRuns(runs, child, style);
  } else if (typeof part !== 'string') {
    addRuns(runs, part.text, within(style, part));
  } else if (part !== '') {
    const last = runs.at(-1);
    if (last && isSameStyle(last, style)) last.text += part;
    else runs.push({ text: part, ...style });
  }
}

// Spelled out, because a loop over the keys is slow, and every chat line passes here.
function within(outer: Style, span: Span): Style {
  return {
    color: span.color ?? outer.color,
    bold: span.bold ?? outer.bold,
    italic: span.italic ?? outer.italic,
    underlined: span.underlined ?? outer.underlined,
    strikethrough: span.strikethrough ?? outer.strikethrough,
    obfuscated: span.obfuscated ?? outer.obfuscated,
    click: span.click ?? outer.click,
    hover: span.hover ?? outer.hover,
  };
}

function isSameStyle(one: Style, other: Style): boolean {
  return (
    one.color === other.color &&
    one.click === other.click &&
    one.hover === other.hover &&
    DECORATIONS.every((key) => one[key] === other[key])
  );
}

export function plainText(text: Text): string {
  if (typeof text === 'string') return text;
  return isTextList(text) ? text.map(plainText).join('') : plainText(text.text);
}

export function joinText(parts: readonly Text[], separator: Text): Text {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}

/** Removes `§` codes, which the game obeys wherever it finds them. */
export function stripCodes(text: string): string {
  return text.replace(/§[\da-fk-orx]?/gi, '');
}
