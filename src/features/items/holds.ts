import type { PlayerRef } from '../../minecraft/player.js';
import { Refusal } from '../../util/refusal.js';
import type { Actor } from '../actor.js';
import { staffPermission } from '../permissions/permission.js';
import type { Journal } from './journal.js';

export const RELEASE_HOLDS = staffPermission('inbox.admin');

/** Staff's say over a player whose world was restored from a backup. */
export class RestoreHolds {
  constructor(private readonly deps: { journal: Journal; revisit: (player: PlayerRef) => void }) {}

  async release(actor: Actor, serverId: string, player: PlayerRef, choice: 'undo' | 'keep'): Promise<void> {
    const chain = await this.deps.journal.load(serverId, player);
    if (chain?.state !== 'held') throw new Refusal('hold.none', `The items of ${player.name} are not on hold.`);
    await this.deps.journal.release(chain, choice, actor);
    this.deps.revisit(player);
  }
}
