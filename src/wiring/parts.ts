import type { AuditButtons } from '../discord/audit-feed.js';
import type { ActionHandler } from '../discord/interactions/action.js';
import type { SlashCommand } from '../discord/interactions/command.js';
import type { MailFinder } from '../features/items/inbox.js';
import type { Scope } from '../features/scope.js';
import type { TroubleFinder } from '../features/status/server-status.js';
import type { Trigger } from '../ingame/screen.js';
import type { Service } from '../util/job.js';

/** A folder of the datapack with work that it repeats by itself. Its `load` starts that, and its `unload` ends it. */
export interface Routine {
  name: 'sandbox' | 'parcel' | 'globe' | 'velocity' | 'death' | 'chat';
  scope?: Scope;
}

type Additions = Partial<Omit<Parts, 'add' | 'within'>>;

/** What the features add to the bot. Wiring only builds and lists them: nothing runs until the app starts. */
export class Parts {
  /** Started in this order once Discord is connected and before the game servers are, and stopped in reverse. */
  readonly services: Service[] = [];
  /** What the bot waits for, briefly, before it says that it is ready. */
  readonly warmUps: (() => Promise<unknown>)[] = [];
  readonly commands: SlashCommand[] = [];
  readonly actions: ActionHandler[] = [];
  readonly auditButtons: AuditButtons = {};
  readonly triggers: Trigger[] = [];
  readonly routines: Routine[] = [];
  /** What `/status` says is wrong on a server. */
  readonly troubles: TroubleFinder[] = [];
  /** The name under which a server shows a member's chat, in place of their Discord name. */
  readonly chatNames: ((serverId: string, memberId: string) => string | undefined)[] = [];
  /** What the inbox says is waiting besides its own items. */
  readonly mailFinders: MailFinder[] = [];

  constructor(private readonly outer?: { parts: Parts; scope: Scope }) {}

  /** For one feature to add to. What it adds lands here, marked as that feature's. */
  within(scope: Scope): Parts {
    return new Parts({ parts: this, scope });
  }

  add(added: Additions): void {
    const { parts = this, scope } = this.outer ?? {};
    const marked = <T extends object>(all: T[] = []): T[] => all.map((part) => ({ ...part, scope }));
    parts.services.push(...(added.services ?? []));
    parts.warmUps.push(...(added.warmUps ?? []));
    parts.commands.push(...marked(added.commands));
    parts.actions.push(...marked(added.actions));
    parts.triggers.push(...marked(added.triggers));
    parts.routines.push(...marked(added.routines));
    parts.troubles.push(...(added.troubles ?? []));
    parts.chatNames.push(...(added.chatNames ?? []));
    parts.mailFinders.push(...(added.mailFinders ?? []));
    Object.assign(parts.auditButtons, added.auditButtons);
  }
}
