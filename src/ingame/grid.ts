// What is needed to fill a `Grid` and to page it.
import { versionForItems } from '../minecraft/datapack/pack-files.js';
import { buildStack } from '../minecraft/items/build.js';
import type { ItemSpec } from '../minecraft/items/spec.js';
import { ignoreRefusal } from '../util/refusal.js';
import type { Grid, Icon, Neighbour, Stack, View } from './screen.js';

/** A plugin's item, which only that plugin can make, is shown as paper. */
export function iconOf(item: ItemSpec): Icon {
  const version = versionForItems();
  try {
    return { stack: buildStack({ ...item, rightClickable: false }, version), version };
  } catch (error) {
    ignoreRefusal(error);
    return 'minecraft:paper';
  }
}

export function isStack(cell: Grid['cells'][number]): cell is Stack {
  return typeof cell === 'object' && 'take' in cell;
}

export interface Paged<T> {
  shown: T[];
  /** The index of the first. */
  offset: number;
  page: number;
  pages: number;
  previous: Neighbour | undefined;
  next: Neighbour | undefined;
}

/** The view's page of these, or the last if there are fewer by now. */
export function paged<T>(view: View, grid: Pick<Grid, 'previous' | 'next'>, all: T[], size: number): Paged<T> {
  const pages = Math.max(1, Math.ceil(all.length / size));
  const page = Math.min(view.page ?? 1, pages);
  const turn = (label: string, to: number): Neighbour => ({ label, view: { ...view, page: to } });
  const offset = (page - 1) * size;
  return {
    shown: all.slice(offset, offset + size),
    offset,
    page,
    pages,
    previous: page > 1 ? turn('Previous page', page - 1) : grid.previous,
    next: page < pages ? turn('Next page', page + 1) : grid.next,
  };
}
