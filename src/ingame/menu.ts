import { covers } from '../features/scope.js';
import { SEE_HELP } from '../features/status/server-status.js';
import { Refusal } from '../util/refusal.js';
import { whyNoChest } from './screen-choice.js';
import { type Entry, type GameCaller, green, type Grid, type Trigger } from './screen.js';
import type { Screens } from './screens.js';

/** @param triggers The bot's whole list, which may still grow after this call. */
export function menuTrigger(triggers: readonly Trigger[]): Trigger {
  const entryFor = (trigger: Trigger): Entry => {
    const { name, about, icon = 'minecraft:paper', permission } = trigger;
    const run = (caller: GameCaller): ReturnType<Trigger['run']> => trigger.run(caller, { value: 1 });
    return { icon, name, note: about, lore: [`/trigger ${name}`], actions: [{ label: name, permission, run }] };
  };
  const load = (caller: GameCaller): Grid => {
    const isOffered = (one: Trigger): boolean =>
      one.about !== undefined &&
      covers(one, caller.server.id) &&
      caller.grants.has(one.permission) &&
      !(one.name === 'screen' && whyNoChest(caller));
    return { title: 'What you can do here', cells: triggers.filter(isOffered).map(entryFor) };
  };
  return { name: 'menu', permission: SEE_HELP, run: () => ({ load }) };
}

export function screenTrigger(screens: Screens): Trigger {
  return {
    name: 'screen',
    about: 'Switch between chest screens and menus in chat',
    icon: 'minecraft:item_frame',
    permission: SEE_HELP,
    async run(caller) {
      const why = whyNoChest(caller);
      if (why) throw new Refusal('screen.unavailable', why);
      const kind = (await screens.kindFor(caller)) === 'chest' ? 'chat' : 'chest';
      await screens.choose(caller, kind);
      return green(kind === 'chest' ? 'Your menus are now chest screens.' : 'Your menus are now in chat.');
    },
  };
}
