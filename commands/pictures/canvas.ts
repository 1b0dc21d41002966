import { createRequire } from 'node:module';
import type * as Canvas from '@napi-rs/canvas';

export type Context = Canvas.SKRSContext2D;

/** A phone shows a picture about 360 points wide, so text under `SMALLEST_TEXT` cannot be read there. */
export const WIDTH = 720;
export const SMALLEST_TEXT = 22;

export const COLOURS = {
  frame: '#17191f',
  empty: '#262a33',
  filled: '#3b4150',
  faint: '#9aa2b8',
  text: '#f4f5f8',
  named: '#7ff0e0',
  count: '#ffe27a',
  glint: '#c48bff',
  good: '#57d98a',
  bad: '#ff7b72',
};

const FONT = 'Enderpost';
/** What the font lacks would be drawn as boxes. */
const UNDRAWABLE =
  /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\x20-\x7e\xa1-\xff\u2010-\u2027\u20a0-\u20b5\u20b9\u20ba\u20bd\u2600-\u269c]|[\uff00-\uffef]/gu;

/** Letters that are narrower than this are hard to read. */
const TIGHTEST_SQUEEZE = 0.84;
const MAX_WRAPPED = 300;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Pen {
  x: number;
  /** The baseline. */
  y: number;
  size: number;
  colour: string;
  align?: 'left' | 'center' | 'right';
  /** A line that is wider is squeezed. */
  maxWidth?: number;
}

let loading: Promise<typeof Canvas> | undefined;

/** The library is large, and many bots never draw. */
export function loadCanvas(): Promise<typeof Canvas> {
  return (loading ??= import('@napi-rs/canvas').then((canvas) => {
    const font = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf');
    canvas.GlobalFonts.registerFromPath(font, FONT);
    return canvas;
  }));
}

/** A PNG of what `paint` draws on a dark ground. */
export async function drawPicture(
  { width = WIDTH, height }: { width?: number; height: number },
  paint: (context: Context) => void | Promise<void>,
): Promise<Buffer> {
  const { createCanvas, PngFilter } = await loadCanvas();
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = COLOURS.frame;
  context.fillRect(0, 0, width, height);
  await paint(context);
  // Flat colours need no row filter. The default tries all five, for a larger file in several times as long.
  const png = await canvas.encode('png', { filters: PngFilter.None, compressionLevel: 2 });
  // Frees its megabytes for the next picture now, and not in a pause for garbage collection.
  canvas.width = 1;
  return png;
}

export function drawable(text: string): string {
  return text.normalize().replace(/\s/g, ' ').replace(UNDRAWABLE, '').trim();
}

export function widthOf(context: Context, text: string, size: number): number {
  context.font = `${size}px ${FONT}`;
  return context.measureText(text).width;
}

export function write(context: Context, text: string, { x, y, size, colour, align = 'left', maxWidth }: Pen): void {
  context.font = `${size}px ${FONT}`;
  context.textAlign = align;
  context.fillStyle = colour;
  context.fillText(drawable(text), x, y, maxWidth);
}

/** Breaks text at spaces and hyphens into lines that need little or no squeezing. What does not fit ends in an ellipsis. */
export function wrap(
  context: Context,
  text: string,
  { size, width, maxLines }: { size: number; width: number; maxLines: number },
): string[] {
  const fits = (line: string): boolean => widthOf(context, line, size) * TIGHTEST_SQUEEZE <= width;
  const lines: string[] = [];
  let rest = drawable(text.slice(0, MAX_WRAPPED)).replace(/ +/g, ' ');
  while (rest !== '' && lines.length < maxLines) {
    if (fits(rest)) return [...lines, rest];
    const ending = lines.length === maxLines - 1 ? '…' : '';
    let end = 1;
    while (end < rest.length && fits(rest.slice(0, end + 1) + ending)) end++;
    const gap = Math.max(rest.lastIndexOf(' ', end), rest.lastIndexOf('-', end - 1) + 1);
    if (gap > 0 && !ending) end = gap;
    lines.push(rest.slice(0, end).trimEnd() + ending);
    rest = rest.slice(end).trimStart();
  }
  return lines;
}

export function fillBox(context: Context, { x, y, width, height }: Box, colour: string, radius = 10): void {
  context.beginPath();
  context.roundRect(x, y, width, height, radius);
  context.fillStyle = colour;
  context.fill();
}
