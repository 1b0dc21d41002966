// Draws a grid as clickable chat.
import { readHeld, readInventory } from '../minecraft/api/inventory.js';
import { dialectOf } from '../minecraft/dialect.js';
import type { GameServer } from '../minecraft/game-server.js';
import { isKnownItem } from '../minecraft/items/catalog.js';
import { stackLabel } from '../minecraft/items/describe.js';
import { joinText, plainText, type Text } from '../minecraft/text/text.js';
import { clip } from '../util/clip.js';
import { Refusal } from '../util/refusal.js';
import { bulkTools } from './grid-tools.js';
import { isStack, paged } from './grid.js';
import { itemText, itemTooltip } from './item-text.js';
import {
  type Action,
  bracketed,
  type Entry,
  type GameButton,
  type GameCaller,
  type GameHandler,
  gray,
  green,
  type Grid,
  isText,
  type Menu,
  type Neighbour,
  type Stack,
  type View,
} from './screen.js';

/** With a title and buttons, that fits the ten lines that chat shows. */
const STACKS_PER_PAGE = 18;
const STACKS_PER_LINE = 3;
const ENTRIES_PER_PAGE = 15;
/** A line of chat must fit one command, tooltip and all. */
const MAX_TOOLTIP_BYTES = 600;

type Line = Menu['lines'][number];

/** Shows the view as it is now, with a line about what has just happened. */
export async function chatMenu(caller: GameCaller, view: View, notice?: Text): Promise<Menu> {
  return drawInChat(caller.server, view, await view.load(caller), notice);
}

export function drawInChat(server: GameServer, view: View, grid: Grid, notice?: Text): Menu {
  const cells = grid.cells.filter((cell) => typeof cell === 'object');
  const { shown, previous, next } = paged(view, grid, cells, cells.some(isStack) ? STACKS_PER_PAGE : ENTRIES_PER_PAGE);
  const andShowAgain =
    (run: GameHandler): GameHandler =>
    async (caller) => {
      const screen = await run(caller);
      return screen && isText(screen) ? chatMenu(caller, view, screen) : screen;
    };
  const button = ({ label, run, ...rest }: Action): GameButton => ({
    ...rest,
    label: [bracketed(label), ' '],
    run: rest.permission ? run : andShowAgain(run),
  });
  const turn = ({ label, view: to }: Neighbour): Action => ({
    label,
    run: async (caller) => {
      const menu = await chatMenu(caller, { ...to, page: Number.isFinite(to.page) ? to.page : 1 });
      await grid.play?.('page');
      return menu;
    },
  });

  const stacks = shown.filter(isStack);
  const takes = stacks.map((one) =>
    stackButton(
      server,
      one,
      andShowAgain(async (caller) => green((await one.take(caller)).text)),
    ),
  );
  const entries = shown.flatMap((cell) => (isStack(cell) ? [] : [entryLine(cell, button)]));
  const paging = [previous, next].flatMap((to) => (to ? button(turn(to)) : []));
  const tools = [...depositTools(view, grid), ...bulkTools(grid, stacks), ...(grid.tools ?? [])].map(button);
  const lines = [...(grid.about ?? []).map((line) => [gray(line)]), ...inRows(takes), ...entries, paging, tools];
  return { title: grid.title, lines: [...lines.filter((line) => line.length > 0), ...(notice ? [[notice]] : [])] };
}

function inRows(buttons: GameButton[]): Line[] {
  return Array.from({ length: Math.ceil(buttons.length / STACKS_PER_LINE) }, (_, line) =>
    buttons.slice(line * STACKS_PER_LINE, (line + 1) * STACKS_PER_LINE),
  );
}

function stackButton(
  server: GameServer,
  { stack, version }: Pick<Stack, 'stack' | 'version'>,
  run: GameHandler,
): GameButton {
  // A server refuses a whole line of chat over one tooltip that it cannot read, as of an item from another version.
  const readable = version.toString() === dialectOf(server).version.toString() && isKnownItem(stack.id);
  const hover = readable ? itemTooltip(stack, version) : { text: clip(stackLabel(stack, version), 100) };
  return { label: `[${plainText(itemText(stack, version))}] `, hover, run };
}

function entryLine({ name, note, lore = [], actions = [] }: Entry, button: (action: Action) => GameButton): Line {
  const details = joinText(lore, '\n');
  const fits = Buffer.byteLength(JSON.stringify(details)) <= MAX_TOOLTIP_BYTES;
  const tooltip = fits ? details : gray(clip(plainText(details), 150));
  const hover = plainText(details).trim() === '' ? undefined : { text: tooltip };
  const [only] = actions.length === 1 && actions[0]?.label === name ? actions : [];
  const after = note === undefined ? [] : [gray(note), ' '];
  return only ? [{ ...button(only), hover }, ...after] : [{ text: name, hover }, ' ', ...after, ...actions.map(button)];
}

/** Chat's ways to do what is a drag in a chest. */
function depositTools(view: View, { put }: Grid): Action[] {
  if (!put) return [];
  const held = async (caller: GameCaller): Promise<Text> => {
    const seen = await readHeld(caller.server, caller.player);
    if (seen) return green((await put(caller, { seen })).text);
    throw new Refusal('grid.empty-hand', 'Your hand is empty. Hold the stack that you want to store.');
  };
  const choose = async (caller: GameCaller, page = 1, notice?: Text): Promise<Menu> => {
    const { server, player } = caller;
    const carried = await readInventory(server, player);
    const { shown, previous, next } = paged({ ...view, page }, {}, carried, STACKS_PER_PAGE);
    const buttons = shown.map((seen) => {
      const run: GameHandler = async (clicker) => choose(clicker, page, green((await put(clicker, { seen })).text));
      return stackButton(server, { stack: seen.stack, version: dialectOf(server).version }, run);
    });
    const link = (label: string, run: GameHandler): GameButton => ({ label: [bracketed(label), ' '], run });
    const links = [
      ...[previous, next].flatMap((to) => (to ? link(to.label, (clicker) => choose(clicker, to.view.page)) : [])),
      link('Back', (clicker) => chatMenu(clicker, view)),
    ];
    const stacks = carried.length > 0 ? inRows(buttons) : [['You carry nothing.']];
    return { title: 'Click a stack to store it', lines: [...stacks, links, ...(notice ? [[notice]] : [])] };
  };
  return [
    { label: 'Deposit held', run: held },
    { label: 'Deposit…', run: (caller) => choose(caller) },
  ];
}
