// What every grid with stacks offers, however it is drawn. Each saves a player dozens of clicks.
import { readInventory, type SeenStack } from '../minecraft/api/inventory.js';
import { INVENTORY_SLOTS } from '../minecraft/items/stack.js';
import { counted } from '../util/counted.js';
import { Refusal } from '../util/refusal.js';
import { type GameCaller, green, type Grid, type Moved, type Stack, type Tool } from './screen.js';
import type { Text } from '../minecraft/text/text.js';

export function bulkTools({ put }: Grid, onPage: Stack[]): Tool[] {
  const tools: Tool[] = [];
  if (put) {
    const lore = ['All that you carry, but for armour and the off hand'];
    tools.push({ icon: 'minecraft:hopper', label: 'Deposit all', lore, run: (caller) => depositAll(caller, put) });
  }
  if (onPage.length > 0) {
    const lore = ['As much of this page as you have room for'];
    tools.push({ icon: 'minecraft:dropper', label: 'Withdraw page', lore, run: (caller) => withdraw(caller, onPage) });
  }
  return tools;
}

async function carried({ server, player }: GameCaller): Promise<SeenStack[]> {
  return (await readInventory(server, player)).filter(({ slot }) => slot.startsWith('container.'));
}

async function depositAll(caller: GameCaller, put: NonNullable<Grid['put']>): Promise<Text> {
  const stacks = await carried(caller);
  if (stacks.length === 0) throw new Refusal('grid.nothing-carried', 'You carry nothing.');
  return moveEach(
    'Stored',
    stacks.map((seen) => () => put(caller, { seen })),
  );
}

async function withdraw(caller: GameCaller, stacks: Stack[]): Promise<Text> {
  const room = INVENTORY_SLOTS - (await carried(caller)).length;
  if (room === 0) throw new Refusal('grid.no-room', 'Your inventory is full.');
  const report = await moveEach(
    'Withdrew',
    stacks.slice(0, room).map((stack) => () => stack.take(caller)),
  );
  return stacks.length > room ? [report, ' Your inventory is full.'] : report;
}

/** One that is refused does not stop the others: a full vault may still have room in a like stack. */
async function moveEach(did: string, moves: (() => Promise<Moved>)[]): Promise<Text> {
  let moved = 0;
  let trouble: string | undefined;
  for (const move of moves) {
    try {
      const { text, asWished } = await move();
      moved++;
      if (!asWished) trouble ??= text;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      trouble ??= error.message;
    }
  }
  const count = moved > 0 ? [green(`${did} ${counted(moved, 'stack')}. `)] : [];
  return [...count, ...(trouble ? [{ text: trouble, color: 'yellow' } as const] : [])];
}
