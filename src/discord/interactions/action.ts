import type { z } from 'zod';
import type { Permission } from '../../features/permissions/permission.js';
import type { Scope } from '../../features/scope.js';
import { Refusal } from '../../util/refusal.js';
import type { ActionCall, Reply } from '../views/view.js';
import type { Caller } from './caller.js';

export type { ActionCall };

/** Something that a button, menu or form asks for. Views call it; `handle` says what it does. */
export interface Action<Args extends unknown[]> {
  (...args: Args): ActionCall;
  id: string;
  schema: z.ZodType<Args>;
}

/** What the member entered: a menu's choice, or a form's inputs by id. */
export interface Entered {
  choice: string;
  inputs: Record<string, string>;
}

interface Handling<Args> {
  /** Checked again at every click. */
  permission: Permission;
  /** It must change nothing: while the game server stalls, the member's last permission check counts. */
  opensForm?: boolean;
  /** The reply replaces the message, unless that is a shared one such as a log entry. */
  run: (args: Args, caller: Caller, entered: Entered) => Reply | Promise<Reply>;
}

export interface ActionHandler extends Handling<unknown> {
  id: string;
  scope?: Scope;
}

/** Arguments must be JSON, and short: with the id they have some 70 characters in which to outlive a restart. */
export function defineAction<Args extends unknown[]>(id: string, schema: z.ZodType<Args>): Action<Args> {
  return Object.assign((...args: Args): ActionCall => ({ name: id, args }), { id, schema });
}

export function expiredAction(): Refusal {
  return new Refusal('action.expired', 'That message is too old to use. Run the command again.');
}

export function handle<Args extends unknown[]>(action: Action<Args>, handling: Handling<Args>): ActionHandler {
  return {
    ...handling,
    id: action.id,
    run(args, caller, entered) {
      const parsed = action.schema.safeParse(args);
      if (!parsed.success) throw expiredAction();
      return handling.run(parsed.data, caller, entered);
    },
  };
}
