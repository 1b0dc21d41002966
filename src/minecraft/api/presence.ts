import { arg, type Command, command } from '../command.js';
import type { GameServer } from '../game-server.js';
import { INVENTORY_SLOTS } from '../items/stack.js';
import type { PlayerRef } from '../player.js';
import { cleanReply, unfamiliarReply } from './replies.js';

/** Before 1.21.5, armour and the off hand are listed in the inventory too. */
const WORN_SLOTS = [100, 101, 102, 103, -106];

async function countMatches(server: GameServer, test: Command): Promise<number> {
  const reply = cleanReply(await server.ask(test, 'background'));
  if (/^(Test failed|No entity was found)/.test(reply)) return 0;
  const [, count] = /^Test passed[,.] count: (\d+)/i.exec(reply) ?? [];
  if (count === undefined) throw unfamiliarReply(reply);
  return Number(count);
}

/** Asks the server, because the roster can be a few seconds behind. */
export async function isPresent(server: GameServer, player: PlayerRef): Promise<boolean> {
  return (await countMatches(server, command`execute if entity ${arg.player(player)}`)) > 0;
}

export async function hasFreeSlot(server: GameServer, player: PlayerRef): Promise<boolean> {
  const target = arg.player(player);
  let used = await countMatches(server, command`execute if data entity ${target} Inventory[]`);
  for (const slot of WORN_SLOTS) {
    if (used < INVENTORY_SLOTS) break;
    used -= await countMatches(server, command`execute if data entity ${target} Inventory[{Slot:${slot}b}]`);
  }
  return used < INVENTORY_SLOTS;
}
