import { fillText, type TextValues } from '../../minecraft/text/fill.js';
import { parseFormatted } from '../../minecraft/text/mini-message.js';
import { splitText } from '../../minecraft/text/split.js';
import { joinText, plainText, type Run, runsOf, type Text } from '../../minecraft/text/text.js';

/** As much as a player can type in one message. */
const MAX_LINE_LENGTH = 256;
/** A taller message would push everything else off the screen, so its further lines are run together. */
const MAX_LINE_BREAKS = 9;
/** Most chat is a few such words, which are a line as they stand. */
const SINGLY_SPACED = /^\S+(?: \S+)*$/;

/** Nearly every message uses the same format. */
let parsed: { format: string; template: Text } | undefined;

/** Fills the owner's format once for each line of the message, so that no line can pass for someone else's. */
export function gameLines(format: string, name: Text, message: Text, values: TextValues = {}): Text[] {
  if (format === '') return [];
  if (parsed?.format !== format) parsed = { format, template: parseFormatted(format) };
  const { template } = parsed;
  return shownLines(message).map((line) => fillText(template, { ...values, name, message: line }));
}

function shownLines(message: Text): Text[] {
  if (typeof message === 'string' && message.length <= MAX_LINE_LENGTH && SINGLY_SPACED.test(message)) return [message];
  const lines = linesOf(message);
  return [...lines.slice(0, MAX_LINE_BREAKS), joinText(lines.slice(MAX_LINE_BREAKS), ' ')]
    .filter((line) => plainText(line) !== '')
    .flatMap((line) => splitText(line, (piece) => plainText(piece).length <= MAX_LINE_LENGTH, MAX_LINE_LENGTH));
}

function linesOf(message: Text): Run[][] {
  const lines: Run[][] = [[]];
  for (const run of runsOf(message)) {
    run.text.split(/[\n\r\u2028\u2029]/).forEach((text, index) => {
      if (index > 0) lines.push([]);
      // A long row of spaces would wrap what follows to the start of a line.
      lines.at(-1)?.push({ ...run, text: text.replace(/\s{5,}/g, '    ') });
    });
  }
  return lines.filter((line) => plainText(line).trim() !== '');
}
