import { randomInt } from 'node:crypto';
import type { VaultSettings } from '../../config/sections/vaults.js';
import type { Permission } from '../../features/permissions/permission.js';
import { drawPage, type Gesture, type Page, pageOf, paintChest } from '../../minecraft/api/chest.js';
import { readInventory, type SeenStack } from '../../minecraft/api/inventory.js';
import { dialectOf } from '../../minecraft/dialect.js';
import { fingerprint } from '../../minecraft/items/stack.js';
import { Refusal } from '../../util/refusal.js';
import type { Action, GameCaller, GameHandler, Grid, Moved, View, Viewer } from '../screen.js';
import { type Layout, layOut, PAGE_CELLS, type Placed } from './layout.js';

const CURSOR = 'player.cursor';

export interface Content {
  view: View;
  grid: Grid;
  permission: Permission;
}

export function newKey(): number {
  return randomInt(1, 2 ** 31 - 1);
}

/** What one player's chest screen shows, and what their gestures in it mean. */
export class OpenChest {
  readonly id = newKey();
  /** The newest of its events that has been dealt with. */
  seen = 0;
  content: Content;
  #layout: Layout = { cells: [], offset: 0 };
  /** By `Placed.id`. A stand-in that has left the page has none, and so means nothing. */
  #keys = new Map<string, number>();
  /** What the pack has. Undefined when that is not known. */
  #drawn: Page | undefined;

  constructor(
    readonly viewer: Viewer,
    content: Content,
    private readonly deps: { gui: () => VaultSettings['gui']; toChat: (view: View) => GameHandler },
  ) {
    this.content = content;
  }

  /** False when the pack has closed it. */
  async paint(): Promise<boolean> {
    const { server, player } = this.viewer;
    const { view, grid } = this.content;
    const before = new Map(this.#layout.cells.map((cell) => [cell?.id, cell?.look.stack.count ?? 0]));
    this.#layout = layOut(view, grid, this.deps.gui(), this.deps.toChat(view));
    const { cells } = this.#layout;
    // Stand-ins do not stack, so topping one up lifts it. A new key takes it off the cursor again.
    for (const cell of cells)
      if (cell && cell.look.stack.count > (before.get(cell.id) ?? 0)) this.#keys.delete(cell.id);
    this.#keys = new Map(cells.flatMap((cell) => (cell ? [[cell.id, this.#keys.get(cell.id) ?? newKey()]] : [])));
    const drawn = cells.map(
      (cell) => cell && { key: this.#keys.get(cell.id) ?? 0, look: cell.look, button: !cell.stack },
    );
    const page = pageOf(grid.title, drawn, dialectOf(server).version);

    const drawnBefore = this.#drawn;
    this.#drawn = undefined;
    await drawPage(server, this.id, page, drawnBefore);
    this.#drawn = page;
    return (await paintChest(server, player, { id: this.id, seen: this.seen })) !== 'closed';
  }

  /** The keys of a view are not those of the next, where the same place may hold something else. */
  replace(content: Content): void {
    if (content.view.load !== this.content.view.load) this.#keys.clear();
    this.content = content;
  }

  /** Undefined for one that asks only for a repaint. */
  actionFor(gesture: Gesture): Omit<Action, 'label'> | undefined {
    if (gesture.what === 'put') return { run: async (caller) => toldOf(await this.#put(caller, gesture)) };
    if (gesture.what !== 'take' && gesture.what !== 'move') return undefined;
    const { stack, actions = [] } = this.#placedAt(gesture.key) ?? {};
    const { count } = gesture;
    if (gesture.what === 'move') {
      const cell = this.#layout.offset + gesture.cell;
      return gesture.cell < PAGE_CELLS ? { run: (caller) => stack?.move?.(caller, { count, cell }) } : undefined;
    }
    if (stack) return { run: async (caller) => toldOf(await stack.take(caller, { count, gameSlot: gesture.slot })) };
    const action = (gesture.slot === CURSOR ? undefined : actions[1]) ?? actions[0];
    // A second click may be on its way before the repaint.
    if (action?.once) this.#keys.delete(this.#placedAt(gesture.key)?.id ?? '');
    return action;
  }

  #placedAt(key: number): Placed | undefined {
    return this.#layout.cells.find((cell) => cell && this.#keys.get(cell.id) === key);
  }

  async #put(caller: GameCaller, gesture: Extract<Gesture, { what: 'put' }>): Promise<Moved> {
    const { put } = this.content.grid;
    if (!put) throw new Refusal('chest.no-deposits', 'Nothing can be stored in this menu, so you have it back.');
    const seen = findHandedBack(await readInventory(caller.server, caller.player), gesture);
    if (!seen) throw new Refusal('chest.moved', 'That stack moved before it could be stored, so you still have it.');
    const onPage = gesture.cell < PAGE_CELLS;
    const at = { cell: this.#layout.offset + (onPage ? gesture.cell : 0), exactly: onPage && !gesture.quick };
    return put(caller, { seen, count: gesture.count, at });
  }
}

/** An event names only the item's id, so a stack that is not in its slot must be the only kind with that id. */
function findHandedBack(carried: SeenStack[], { item, slot }: { item: string; slot?: string }): SeenStack | undefined {
  const alike = carried.filter(({ stack }) => stack.id === item);
  if (slot) return alike.find((seen) => seen.slot === slot);
  const isOneKind = new Set(alike.map(({ stack }) => fingerprint(stack))).size === 1;
  return isOneKind ? alike.toSorted((one, other) => other.stack.count - one.stack.count)[0] : undefined;
}

function toldOf({ text, asWished }: Moved): ReturnType<GameHandler> {
  return asWished ? undefined : { text, color: 'yellow' };
}
