import type { Logger } from 'pino';
import type { GameServer } from '../../minecraft/game-server.js';
import { type ItemStack, maxStackSize, splitIntoStacks } from '../../minecraft/items/stack.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Servers } from '../../minecraft/servers.js';
import type { GameVersion } from '../../minecraft/version.js';
import type { Database, Tx } from '../../store/database.js';
import { afterCommit } from '../../store/transaction.js';
import type { Clock } from '../../util/clock.js';
import { Refusal } from '../../util/refusal.js';
import { Signal } from '../../util/signal.js';
import { type Actor, SYSTEM } from '../actor.js';
import { playerPermission } from '../permissions/permission.js';
import { willPass } from './passing.js';
import { columnsOf, countOf, idsOf, stackOf, type StoredStack } from './stored-stacks.js';
import type { TransferOptions, Transfers } from './transfers.js';

export const USE_INBOX = playerPermission('inbox.use');

/** A reward is never refused for a full inbox. Only a player's own withdrawals stop at this many rows. */
const CROWDED = 200;
const MAX_STACKS_PER_ADD = 1000;
/** More than an inventory holds, so one delivery always fills it. */
const MAX_STACKS_PER_DELIVERY = 100;

export interface NewItems {
  player: PlayerRef;
  /** Any server of this one's realm may deliver them. */
  serverId: string;
  /** Of any count each. */
  stacks: ItemStack[];
  /** The version whose format the stacks are in. */
  version: GameVersion;
  /** Why they get them, such as "Prize from the Knight crate". */
  note: string;
}

export interface Delivery {
  given: StoredStack[];
  /** Why some are still waiting. Its message is for the player. */
  stopped: Refusal | undefined;
}

/** A line for each mail that comes to the inbox once the player collects it. */
export type MailFinder = (player: PlayerRef, serverId?: string) => Promise<string[]>;

interface Dependencies {
  db: Database;
  servers: Servers;
  transfers: Transfers;
  realmOf: (serverId: string) => string;
  requestSave: (serverId: string) => void;
  revisit: (player: PlayerRef) => void;
  clock: Clock;
  logger: Logger;
}

/** Everything that a player is owed. Each item reaches a player through here, at once if it can and later if not. */
export class Inbox {
  readonly added: Signal<PlayerRef>;

  constructor(private readonly deps: Dependencies) {
    this.added = new Signal(deps.logger);
  }

  /** Creates items. They are delivered once the transaction commits. */
  async add(tx: Tx, { player, serverId, stacks, version, note }: NewItems): Promise<void> {
    const slots = stacks.reduce((sum, stack) => sum + Math.ceil(stack.count / maxStackSize(stack)), 0);
    if (slots > MAX_STACKS_PER_ADD)
      throw new Refusal('inbox.too-many', `That is over ${MAX_STACKS_PER_ADD} stacks at once. Give fewer.`);
    const common = {
      ownerUuid: player.uuid,
      realm: this.deps.realmOf(serverId),
      place: 'inbox',
      note,
      createdAt: this.deps.clock.now(),
    };
    await tx.storedStack.createMany({
      data: stacks.flatMap(splitIntoStacks).map((stack) => ({ ...common, ...columnsOf(stack, version) })),
    });
    afterCommit(tx, () => this.added.emit(player));
  }

  /** For what a player asks for themselves, before it is moved here. */
  async requireRoom(tx: Tx, player: PlayerRef): Promise<void> {
    if ((await tx.storedStack.count({ where: { ownerUuid: player.uuid, place: 'inbox' } })) < CROWDED) return;
    throw new Refusal(
      'inbox.crowded',
      `The inbox of ${player.name} holds ${CROWDED} stacks. Collect some with /inbox first.`,
    );
  }

  /** The oldest first, with any whose delivery is not yet settled. */
  list(player: PlayerRef, limit: number): Promise<StoredStack[]> {
    return this.deps.db.storedStack.findMany({
      where: { ownerUuid: player.uuid, place: { in: ['inbox', 'outgoing'] } },
      orderBy: { id: 'asc' },
      take: limit,
    });
  }

  /**
   * Hands over what waits, until the inventory is full. Never throws a Refusal: what cannot be given stays here.
   * @param only Limits it to these rows' items.
   */
  async deliver(
    player: PlayerRef,
    {
      actor = SYSTEM,
      only,
      ...options
    }: TransferOptions & { actor?: Actor; only?: Pick<StoredStack, 'fingerprint'>[] } = {},
  ): Promise<Delivery> {
    const delivery: Delivery = { given: [], stopped: undefined };
    const passedOver: string[] = [];
    const fingerprints = { in: only?.map(({ fingerprint }) => fingerprint), notIn: passedOver };
    for (let turn = 0; turn < MAX_STACKS_PER_DELIVERY; turn++) {
      let chosen: StoredStack[] = [];
      try {
        const server = this.deps.servers.requireOnline(player);
        const given = await this.deps.transfers.give(
          server,
          player,
          { actor, creative: true, ...options },
          async () => {
            const { rows, unsaved } = await this.#next(server, player, fingerprints);
            if (unsaved) delivery.stopped = unsaved;
            chosen = rows;
            return rows[0] && { rows, count: Math.min(countOf(rows), maxStackSize(stackOf(rows[0]))) };
          },
        );
        if (!given) break;
        delivery.given.push(given);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        delivery.stopped = error;
        if (!chosen[0] || !/^(transfer\.rejected|item\.|snbt\.)/.test(error.code)) break;
        // One stack that the server will not take must not hold up the others.
        passedOver.push(chosen[0].fingerprint);
        await this.deps.db.storedStack.updateMany({ where: idsOf(chosen), data: { problem: error.message } });
      }
    }
    if (delivery.stopped && willPass(delivery.stopped)) this.deps.revisit(player);
    return delivery;
  }

  /** The rows for the next stack. What another server could still give back to its player must wait for a save there. */
  async #next(
    server: GameServer,
    player: PlayerRef,
    fingerprint: { in: string[] | undefined; notIn: string[] },
  ): Promise<{ rows: StoredStack[]; unsaved?: Refusal }> {
    const { db, realmOf, requestSave } = this.deps;
    const waiting = await db.storedStack.findMany({
      where: {
        ownerUuid: player.uuid,
        place: 'inbox',
        realm: realmOf(server.id),
        fingerprint,
        OR: [{ serverId: null }, { serverId: server.id }],
      },
      include: { source: { select: { state: true, serverId: true, playerUuid: true } } },
      orderBy: { id: 'asc' },
      take: CROWDED,
    });
    const mustWait = ({ source }: (typeof waiting)[number]): boolean =>
      source?.state === 'provisional' && (source.serverId !== server.id || source.playerUuid !== player.uuid);

    const [first, ...others] = waiting.filter((row) => !mustWait(row));
    if (first) {
      const alike = others.filter(
        (row) =>
          row.fingerprint === first.fingerprint &&
          row.gameVersion === first.gameVersion &&
          row.gameSlot === first.gameSlot,
      );
      return { rows: [first, ...alike] };
    }
    for (const { source } of waiting) if (source) requestSave(source.serverId);
    if (waiting.length === 0) return { rows: [] };
    const message =
      'That was handed in moments ago, and arrives once that server has saved. If it has restarted since, whoever handed it in must join it once more.';
    return { rows: [], unsaved: new Refusal('transfer.unsaved', message) };
  }
}
