import type { VaultSettings } from '../../config/sections/vaults.js';
import type { Permission } from '../../features/permissions/permission.js';
import { closeChest, type Gesture, openChest, type Seating } from '../../minecraft/api/chest.js';
import type { GameServer } from '../../minecraft/game-server.js';
import type { PlayerRef } from '../../minecraft/player.js';
import { type Clock, MINUTE } from '../../util/clock.js';
import type { GameHandler, View, Viewer } from '../screen.js';
import { type Content, OpenChest } from './open-chest.js';

/** Longer than the pack's own patience, in case its word that a screen has closed is lost. */
const FORGET_AFTER = 4 * MINUTE;
/** A drag can fill every cell at once. Beyond this, gestures are dropped, which moves nothing. */
const MAX_WAITING = 64;
/** Each repaint would give a hopper more stand-ins. */
const MAX_VANISHINGS = 20;

const REFUSALS: Record<Exclude<Seating, 'seated'>, string> = {
  dead: 'you must respawn first',
  'game-mode': 'it needs survival or adventure mode',
  riding: 'you are riding something',
  hurt: 'you have just been hurt',
  airborne: 'you are not on solid ground',
  'bad-place': 'you are in or beside water, fire, a portal, a hopper or a pressure plate',
  moving: 'you are sneaking or on the move',
  crowded: 'someone is about to step on you',
  stopped: 'the server does not let you sit here',
};

interface Dependencies {
  gui: () => VaultSettings['gui'];
  toChat: (view: View) => GameHandler;
  /** Runs a handler as the viewer, after the permission check, and shows what comes of it. */
  answer: (viewer: Viewer, permission: Permission, run: GameHandler) => Promise<void>;
  clock: Clock;
}

interface Session {
  chest: OpenChest;
  waiting: { id: number; gesture: Gesture }[];
  /** While gestures are dealt with, painting is left until after the last. */
  busy: boolean;
  /** Whether the content was loaded after the last change. */
  fresh: boolean;
  activeAt: number;
  /** How often stand-ins have gone with no gesture. */
  vanishings: number;
}

/** The chest screens that are open, one for each player at most. */
export class Chests {
  readonly #sessions = new Map<string, Session>();

  constructor(private readonly deps: Dependencies) {}

  isOpenFor({ uuid }: PlayerRef): boolean {
    return this.#sessions.has(uuid);
  }

  anyOn(server: GameServer): boolean {
    const stale = this.deps.clock.now().getTime() - FORGET_AFTER;
    for (const [uuid, { activeAt }] of this.#sessions) if (activeAt < stale) this.#sessions.delete(uuid);
    return [...this.#sessions.values()].some(({ chest }) => chest.viewer.server === server);
  }

  /** Returns why there can be no chest now, if so. */
  async show(viewer: Viewer, content: Content): Promise<string | undefined> {
    const { server, player } = viewer;
    const open = this.#sessions.get(player.uuid);
    if (open) {
      open.chest.replace(content);
      open.fresh = true;
      if (open.busy || (await open.chest.paint())) return undefined;
      this.#sessions.delete(player.uuid);
    }

    const chest = new OpenChest(viewer, content, this.deps);
    const seating = await openChest(server, player, chest.id);
    if (seating !== 'seated') return REFUSALS[seating];
    const activeAt = this.deps.clock.now().getTime();
    this.#sessions.set(player.uuid, { chest, waiting: [], busy: false, fresh: true, activeAt, vanishings: 0 });
    await chest.paint();
    await content.grid.play?.('open');
    return undefined;
  }

  async close({ uuid }: PlayerRef): Promise<void> {
    const chest = this.#sessions.get(uuid)?.chest;
    if (!chest) return;
    this.#sessions.delete(uuid);
    await closeChest(chest.viewer.server, chest.id);
    await chest.content.grid.play?.('close');
  }

  forget({ uuid }: PlayerRef): void {
    this.#sessions.delete(uuid);
  }

  /** Notes a gesture. Returns whose it is if `work` must be called for it. */
  receive(server: GameServer, screenId: number, id: number, gesture: Gesture): PlayerRef | undefined {
    const session = [...this.#sessions.values()].find(({ chest }) => chest.id === screenId);
    if (!session) {
      // It was opened by the bot that ran before this one.
      if (gesture.what !== 'closed') void closeChest(server, screenId);
      return undefined;
    }
    if (gesture.what === 'changed' && ++session.vanishings > MAX_VANISHINGS) void closeChest(server, screenId);
    const isDropped = session.waiting.length >= MAX_WAITING && gesture.what !== 'closed';
    if (isDropped) session.waiting.pop();
    session.waiting.push({ id, gesture: isDropped ? { what: 'changed' } : gesture });
    session.activeAt = this.deps.clock.now().getTime();
    return session.busy ? undefined : session.chest.viewer.player;
  }

  /** Deals with the player's gestures in order, and repaints once there are no more. */
  async work(player: PlayerRef): Promise<void> {
    const session = this.#sessions.get(player.uuid);
    if (!session) return;
    const isOpen = (): boolean => this.#sessions.get(player.uuid) === session;
    session.busy = true;
    try {
      while (isOpen() && session.waiting.length > 0) {
        await this.#takeNext(session);
        if (isOpen() && session.waiting.length === 0) await this.#repaint(session);
      }
    } finally {
      session.busy = false;
    }
  }

  async #takeNext(session: Session): Promise<void> {
    const { chest, waiting } = session;
    putFirstIfInTheWay(waiting);
    const next = waiting.shift();
    if (!next) return;
    chest.seen = next.id;
    session.fresh = false;
    if (next.gesture.what === 'closed') return this.close(chest.viewer.player);
    const action = chest.actionFor(next.gesture);
    if (action) await this.deps.answer(chest.viewer, action.permission ?? chest.content.permission, action.run);
  }

  /** A screen that can no longer be loaded, as when its permission is gone, is closed. */
  async #repaint(session: Session): Promise<void> {
    const { chest } = session;
    let loaded = false;
    await this.deps.answer(chest.viewer, chest.content.permission, async (caller) => {
      const { content } = chest;
      if (!session.fresh) chest.replace({ ...content, grid: await content.view.load(caller) });
      // If the pack has closed it, its last gestures may still be on their way. Its word of that follows them.
      await chest.paint();
      loaded = true;
    });
    if (!loaded) await this.close(chest.viewer.player);
  }
}

/** After a swap with a full inventory, the real stack lies in the very slot that the withdrawal needs. */
function putFirstIfInTheWay([first, second]: Session['waiting']): void {
  if (first?.gesture.what !== 'take' || second?.gesture.what !== 'put') return;
  if (first.gesture.slot === second.gesture.slot) [first.gesture, second.gesture] = [second.gesture, first.gesture];
}
