// Which of a chest's 27 cells shows what: a page of the grid in the top two rows, and buttons in the third.
import type { VaultSettings } from '../../config/sections/vaults.js';
import { CHEST_CELLS } from '../../minecraft/api/chest.js';
import { plainStack } from '../../minecraft/items/stack.js';
import { parseItemId } from '../../minecraft/items/item-id.js';
import type { Look } from '../../minecraft/items/stand-in.js';
import { parseFormatted } from '../../minecraft/text/mini-message.js';
import { plainText, type Text } from '../../minecraft/text/text.js';
import { bulkTools } from '../grid-tools.js';
import { isStack, paged } from '../grid.js';
import type { Action, Entry, GameHandler, Grid, Neighbour, Stack, Tool, View } from '../screen.js';

export const PAGE_CELLS = 18;
const ROW = CHEST_CELLS - PAGE_CELLS;

type Gui = VaultSettings['gui'];

export interface Placed {
  /** The same for as long as a click on it means the same. */
  id: string;
  look: Look;
  stack?: Stack;
  actions?: Action[];
}

export interface Layout {
  cells: (Placed | undefined)[];
  /** The index in the grid of the first cell. */
  offset: number;
}

/** @param toChat For the button that tells the page. */
export function layOut(view: View, grid: Grid, gui: Gui, toChat: GameHandler): Layout {
  const { shown, offset, page, pages, previous, next } = paged(view, grid, grid.cells, PAGE_CELLS);
  const filler = { id: 'filler', look: lookOf(gui.filler) };
  const top = Array.from({ length: PAGE_CELLS }, (_, index): Placed | undefined => {
    const cell = shown[index];
    if (isStack(cell)) return { id: `stack ${cell.id}`, look: cell, stack: cell };
    if (typeof cell === 'object') return placeEntry(cell, offset + index);
    // Where items can be put, an empty cell would look like room.
    const isClosed = cell === 'blocked' || (grid.put && index >= shown.length);
    return isClosed ? { ...filler, look: { ...filler.look, name: 'Blocked' } } : undefined;
  });

  const row = Array.from<Placed | undefined>({ length: ROW });
  const place = (placed: Placed, slot = row.indexOf(undefined)): void => {
    const free = row[slot % ROW] ? row.indexOf(undefined) : slot % ROW;
    if (free >= 0) row[free] = placed;
  };
  const turn = (role: 'previous' | 'next', to: Neighbour | undefined): void => {
    const run: GameHandler = async () => {
      await grid.play?.('page');
      return to?.view;
    };
    const actions = [{ label: role, run }];
    place(to ? { id: role, look: lookOf(gui.buttons[role]), actions } : filler, gui.buttons[role].slot);
  };
  turn('previous', previous);
  turn('next', next);
  const tools = [...bulkTools(grid, shown.filter(isStack)), ...(grid.tools ?? [])].filter(({ chatOnly }) => !chatOnly);
  const search = tools.find(({ role }) => role === 'search');
  if (search) place({ id: 'search', look: lookOf(gui.buttons.search), actions: [search] }, gui.buttons.search.slot);

  // A chest's title changes only when it is opened anew, so this says where the player is.
  const where = [`Page ${page} of ${pages}`, ...(grid.about ?? []), hint('Click', 'use menus in chat')];
  place(placeTool({ icon: 'minecraft:book', label: grid.title, lore: where, run: toChat }));
  for (const tool of tools) if (tool !== search) place(placeTool(tool));
  return { offset, cells: [...top, ...row.map((placed) => placed ?? (gui.filler.enabled ? filler : undefined))] };
}

function lookOf({ material, name, lore = [] }: { material: string; name: string; lore?: string[] }): Look {
  return { stack: plainStack(parseItemId(material)), name: parseFormatted(name), lore: lore.map(parseFormatted) };
}

function hint(gesture: string, does: Text): Text {
  return { text: [`${gesture}: `, does], color: 'yellow' };
}

function placeTool(tool: Tool): Placed {
  const { icon, label, lore = [] } = tool;
  return { id: `tool ${icon}`, look: { stack: plainStack(icon), name: label, lore }, actions: [tool] };
}

function placeEntry({ icon, name, note, lore = [], actions = [] }: Entry, index: number): Placed {
  const hints = actions.slice(0, 2).flatMap(({ label }, which) => {
    return label === name ? [] : [hint(which === 0 ? 'Click' : 'Shift-click', label)];
  });
  const sample = typeof icon === 'string' ? { stack: plainStack(icon) } : icon;
  const lines = [...(note === undefined ? [] : [note]), ...hints, ...lore];
  return { id: `entry ${index} ${plainText(name)}`, look: { ...sample, name, lore: lines }, actions };
}
