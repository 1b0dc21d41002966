import type { Logger } from 'pino';
import type { VaultSettings } from '../config/sections/vaults.js';
import { playerActor } from '../features/actor.js';
import type { Permission } from '../features/permissions/permission.js';
import type { Permissions } from '../features/permissions/permissions.js';
import { tell, tellLines } from '../minecraft/api/chat.js';
import { showDialog } from '../minecraft/api/dialog.js';
import { joinText, type Text } from '../minecraft/text/text.js';
import type { Clock } from '../util/clock.js';
import { reasonToShow } from '../util/fault.js';
import { Refusal } from '../util/refusal.js';
import { Books } from './books.js';
import { Buttons } from './buttons.js';
import { drawInChat } from './chat-grid.js';
import { Chests } from './chest/chests.js';
import { chooseScreenKind, type ScreenKind, screenKindOf } from './screen-choice.js';
import {
  bracketed,
  type GameButton,
  type GameCaller,
  type GameHandler,
  gray,
  isText,
  type Menu,
  type Prompt,
  type Question,
  type Screen,
  type View,
  type Viewer,
} from './screen.js';

interface Dependencies {
  settings: () => VaultSettings;
  permissions: Permissions;
  clock: Clock;
  logger: Logger;
}

function heading(title: Text): Text {
  return { text: title, color: 'gold', bold: true };
}

/** Runs what players ask for in the game, and shows them what comes of it. */
export class Screens {
  readonly buttons: Buttons;
  readonly books: Books;
  readonly chests: Chests;

  constructor(private readonly deps: Dependencies) {
    const { clock, settings } = deps;
    this.buttons = new Buttons(clock);
    this.books = new Books(clock);
    this.chests = new Chests({
      clock,
      gui: () => settings().gui,
      answer: (...call) => this.answer(...call),
      toChat: (view) => async (caller) => {
        await this.choose(caller, 'chat');
        await tell(caller.server, caller.player, gray('Your menus are now in chat. /trigger screen switches back.'));
        return { ...view, page: 1 };
      },
    });
  }

  /** The one permission check for the game. It never throws: the player is told what went wrong. */
  async answer(viewer: Viewer, permission: Permission, run: GameHandler): Promise<void> {
    try {
      const caller = await this.#callerOf(viewer);
      caller.grants.require(permission);
      const screen = await run(caller);
      if (screen) await this.#show(caller, permission, screen);
    } catch (error) {
      await this.refuse(viewer, error);
    }
  }

  async refuse({ server, player }: Viewer, error: unknown): Promise<void> {
    await tell(server, player, {
      text: reasonToShow(error, this.deps.logger, 'An in-game action failed'),
      color: 'red',
    });
  }

  /** For a screen that the player did not ask for. @param permission What its buttons need. */
  async show(viewer: Viewer, permission: Permission, screen: Screen): Promise<void> {
    await this.#show(await this.#callerOf(viewer), permission, screen);
  }

  kindFor(viewer: Viewer): Promise<ScreenKind> {
    return screenKindOf(viewer, this.deps.settings().screen);
  }

  async choose(viewer: Viewer, kind: ScreenKind): Promise<void> {
    await this.chests.close(viewer.player);
    await chooseScreenKind(viewer, kind);
  }

  /** The player has written in their book. */
  async readBook(viewer: Viewer): Promise<void> {
    const loan = this.books.loanTo(viewer);
    if (!loan) {
      await this.books.takeBack(viewer);
      throw new Refusal('book.expired', 'That question is too old. Start again.');
    }
    const { prompt, permission } = loan;
    const text = await this.books.collect(viewer, loan);
    await this.answer(viewer, permission, async (caller) => {
      try {
        if (!text) throw new Refusal('book.empty', 'Nothing was written.');
        return await prompt.typed(caller, text);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const again = { label: bracketed('Write again'), once: true, run: () => prompt };
        return { title: prompt.title, lines: [[{ text: `${error.message} `, color: 'red' }, again]] };
      }
    });
  }

  async #callerOf({ server, player }: Viewer): Promise<GameCaller> {
    return { ...playerActor(player), player, server, grants: await this.deps.permissions.of({ player }) };
  }

  async #show(caller: GameCaller, permission: Permission, screen: Screen): Promise<void> {
    if (isText(screen)) return void (await tell(caller.server, caller.player, screen));
    if ('load' in screen) return this.#showView(caller, permission, screen);
    await this.chests.close(caller.player);
    if ('lines' in screen) await this.#showMenu(caller, permission, screen);
    else if ('answers' in screen) await this.#ask(caller, permission, screen);
    else await this.#lendBook(caller, permission, screen);
  }

  async #showView(caller: GameCaller, permission: Permission, view: View): Promise<void> {
    const { server, player } = caller;
    const inChest = async (): Promise<boolean> =>
      this.chests.isOpenFor(player) || (await this.kindFor(caller)) === 'chest';
    const [grid, wantsChest] = await Promise.all([view.load(caller), inChest()]);
    let notice: Text | undefined;
    if (wantsChest) {
      const refusal = await this.chests.show({ server, player }, { view, grid, permission });
      if (!refusal) return;
      notice = { text: `This is in chat and not a chest, because ${refusal}.`, color: 'yellow' };
    }
    await this.#showMenu(caller, permission, drawInChat(server, view, grid, notice));
    await grid.play?.('open');
  }

  async #showMenu({ server, player }: Viewer, usual: Permission, { title, lines }: Menu): Promise<void> {
    const clickable = ({ label, hover, run, once, permission = usual }: GameButton): Text => {
      const press = this.buttons.add(player.uuid, { permission, run, use: once ? { used: false } : undefined });
      return { text: label, hover, click: { run: press } };
    };
    const rendered = lines.map((line) =>
      line.map((part) => (typeof part === 'object' && 'run' in part ? clickable(part) : part)),
    );
    await tellLines(server, player, [heading(title), ...rendered]);
  }

  async #ask(
    { server, player }: Viewer,
    permission: Permission,
    { title, question, answers }: Question,
  ): Promise<void> {
    const use = { used: false };
    const buttons = answers.map(({ label, run }) => ({
      label,
      run: this.buttons.add(player.uuid, { permission, run, use }),
    }));
    if (await showDialog(server, player, { title, body: question, buttons })) return;
    const links = buttons.map(({ label, run }) => ({ text: bracketed(label), click: { run } }));
    await tellLines(server, player, [heading(title), question, joinText(links, ' ')]);
  }

  async #lendBook(viewer: Viewer, permission: Permission, prompt: Prompt): Promise<void> {
    await this.books.lend(viewer, permission, prompt);
    const cancel: GameHandler = async (caller) => {
      if (this.books.loanTo(caller)?.prompt === prompt) await this.books.takeBack(caller);
      return prompt.cancel ? prompt.cancel(caller) : gray('Cancelled.');
    };
    const how = gray('Right-click the book that you were given, write in it, and press Done. ');
    const lines = [[prompt.question], [how, { label: bracketed('Cancel'), once: true, run: cancel }]];
    await this.#showMenu(viewer, permission, { title: prompt.title, lines });
  }
}
