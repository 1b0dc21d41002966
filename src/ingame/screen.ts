import type { Actor } from '../features/actor.js';
import type { Token } from '../features/items/tokens.js';
import type { Grants } from '../features/permissions/grants.js';
import type { Permission } from '../features/permissions/permission.js';
import type { Scope } from '../features/scope.js';
import type { SeenStack } from '../minecraft/api/inventory.js';
import type { GameServer } from '../minecraft/game-server.js';
import type { ItemStack } from '../minecraft/items/stack.js';
import type { PlayerRef } from '../minecraft/player.js';
import type { Hover, Text } from '../minecraft/text/text.js';
import type { GameVersion } from '../minecraft/version.js';

/** The player behind a trigger or a click. Pass it to a feature as the actor. */
export interface GameCaller extends Actor {
  player: PlayerRef;
  server: GameServer;
  grants: Grants;
}

/** Throw a Refusal, or let a feature's through, to tell the player why not. */
export type GameHandler = (caller: GameCaller) => Screen | void | Promise<Screen | void>;

/** It works for the player it was shown to, while they still hold the permission that it was shown under. */
export interface GameButton {
  label: Text;
  hover?: Hover;
  run: GameHandler;
  /** Ignores a second click. */
  once?: boolean;
  /** Replaces the permission that it was shown under, also for what it leads to. */
  permission?: Permission;
}

/** Clickable chat. */
export interface Menu {
  title: Text;
  lines: (Text | GameButton)[][];
}

/** A choice that is made once: a dialog where the server has them, and clickable chat elsewhere. */
export interface Question {
  title: Text;
  question: Text;
  answers: GameButton[];
}

/** A question whose answer is typed, in a book that the player is lent. */
export interface Prompt {
  title: Text;
  question: Text;
  /** After a Refusal, the player can write again. */
  typed(caller: GameCaller, text: string): ReturnType<GameHandler>;
  cancel?: GameHandler;
}

/** It is loaded afresh after each click, so an old screen gives no more than a new one would. */
export interface View {
  load(caller: GameCaller): Grid | Promise<Grid>;
  /** From 1. One past the end is the last. */
  page?: number;
}

/** Things to browse. `chest/` draws them as a chest screen, and `chat-grid.ts` as clickable chat. */
export interface Grid {
  title: Text;
  /** Lines about the whole. */
  about?: Text[];
  /** Chat leaves out those that are empty or blocked. */
  cells: (Stack | Entry | 'blocked' | undefined)[];
  /** A chest has room for six, counting those that `put` and stacks bring with them. */
  tools?: Tool[];
  /** Makes it take the player's items. */
  put?: (caller: GameCaller, put: Put) => Promise<Moved>;
  /** Where paging goes on, beyond the first page and the last. */
  previous?: Neighbour;
  next?: Neighbour;
  play?: (sound: 'open' | 'page' | 'close') => Promise<void>;
}

export interface Neighbour {
  label: string;
  view: View;
}

/** An item's id, or a stack to look like. */
export type Icon = string | { stack: ItemStack; version: GameVersion };

/** If it returns text, that is told and the grid is shown again. Any other screen replaces the grid. */
export type Action = Omit<GameButton, 'hover'>;

/** Something to read about or click. In a chest a click is its first action, and a shift-click its second. */
export interface Entry {
  icon: Icon;
  name: Text;
  /** After the name in chat, and under it in a chest. */
  note?: Text;
  lore?: readonly Text[];
  actions?: Action[];
}

export interface Tool extends Action {
  icon: string;
  lore?: readonly Text[];
  /** Has the place and the looks that the owner has chosen for it. */
  role?: 'search';
  /** For what a chest has no need of, or no room for. */
  chatOnly?: boolean;
}

/** Items that the player can take. */
export interface Stack {
  /** The same for as long as it is this stack, wherever it is moved. */
  id: string;
  stack: ItemStack;
  version: GameVersion;
  /** @param part Without it, all of it, to any empty slot. */
  take(caller: GameCaller, part?: { count: number; gameSlot: string }): Promise<Moved>;
  /** @param cell An index of `cells`. */
  move?(caller: GameCaller, to: { count: number; cell: number }): Promise<void>;
}

export interface Put {
  seen: SeenStack;
  count?: number;
  /** An index of `cells`. Unless `exactly`, like stacks are filled first. */
  at?: { cell: number; exactly: boolean };
}

export interface Moved {
  text: string;
  /** A chest shows such a move by itself, so its text is not told. */
  asWished: boolean;
}

export type Screen = Text | Menu | Question | Prompt | View;

export function isText(screen: Screen): screen is Text {
  return typeof screen === 'string' || Array.isArray(screen) || 'text' in screen;
}

export interface Trigger {
  /** A name from the datapack's `trigger/each`, a kind that a function passes to `event/push`, or `use:KIND` for a right-click with a token. */
  name: string;
  /** For `/trigger menu`, which lists only those that have this. */
  about?: string;
  /** An item's id, for the same. */
  icon?: string;
  permission: Permission;
  scope?: Scope;
  /**
   * @param event `value` is the trigger's number, which is 1 for a bare `/trigger NAME`. For a right-click it is 1
   * when sneaking, and `token` is what was used.
   */
  run(caller: GameCaller, event: { value: number; token?: Token }): ReturnType<GameHandler>;
}

export interface Viewer {
  server: GameServer;
  player: PlayerRef;
}

export function gray(text: Text): Text {
  return { text, color: 'gray' };
}

export function green(text: Text): Text {
  return { text, color: 'green' };
}

/** A label that looks like a button. */
export function bracketed(label: Text): Text {
  return { text: ['[', label, ']'], color: 'aqua' };
}
