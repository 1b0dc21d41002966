import { writeJson } from '../snbt/json.js';
import { compound, type Snbt, type SnbtCompound, toSnbt } from '../snbt/value.js';
import { writeSnbt } from '../snbt/write.js';
import type { GameVersion } from '../version.js';
import { type Click, DECORATIONS, type Hover, parseColor, type Run, runsOf, stripCodes, type Text } from './text.js';

/** What a tooltip shows. The rest of an item, such as a book's pages, would only fill the command. */
const TOOLTIP_COMPONENTS =
  /^minecraft:(custom_name|item_name|lore|rarity|damage|unbreakable|(stored_)?enchantments|tooltip_display)$/;

/** Text as a command takes it: JSON up to 1.21.4, SNBT from 1.21.5. */
export function renderText(text: Text, version: GameVersion): string {
  const component = toComponent(text, version);
  return version.atLeast('1.21.5') ? writeSnbt(component, version) : writeJson(component);
}

/** Text as an item holds it: JSON inside a string up to 1.21.4, the component itself from 1.21.5. */
export function storedText(text: Text, version: GameVersion): Snbt {
  const component = toComponent(text, version);
  return version.atLeast('1.21.5') ? component : writeJson(component);
}

function toComponent(text: Text, version: GameVersion): Snbt {
  const parts = runsOf(text).map((run) => runComponent(run, version));
  return parts.length > 1 ? compound({ text: '', extra: parts }) : (parts[0] ?? '');
}

function runComponent(run: Run, version: GameVersion): Snbt {
  const modern = version.atLeast('1.21.5');
  const literal = stripCodes(run.text).replace(/[^\P{Cc}\n]/gu, ' ');
  const color = run.color && parseColor(run.color);
  const click = run.click && clickEvent(run.click, modern);
  const component: SnbtCompound = new Map<string, Snbt>().set('text', literal);
  if (color) component.set('color', color);
  for (const key of DECORATIONS) if (run[key] !== undefined) component.set(key, toSnbt(run[key]));
  if (click) component.set(modern ? 'click_event' : 'clickEvent', click);
  if (run.hover) component.set(modern ? 'hover_event' : 'hoverEvent', hoverEvent(run.hover, version));
  return component.size === 1 ? literal : component;
}

function clickEvent(click: Click, modern: boolean): SnbtCompound | undefined {
  if ('url' in click) {
    const url = strictUrl(click.url);
    return url === undefined ? undefined : compound({ action: 'open_url', [modern ? 'url' : 'value']: url });
  }
  const action = 'run' in click ? 'run_command' : 'suggest_command';
  const line = 'run' in click ? click.run.replace(/^\/?/, '/') : click.suggest;
  return compound({ action, [modern ? 'command' : 'value']: stripCodes(line).replace(/\p{Cc}/gu, ' ') });
}

/** The game refuses the whole message over one address that is not http(s), or that Java cannot parse. */
function strictUrl(address: string): string | undefined {
  if (!URL.canParse(address)) return undefined;
  const { protocol, origin, pathname, search, hash } = new URL(address);
  if (!/^https?:$/.test(protocol) || /[^\w.:/[\]-]/.test(origin)) return undefined;
  const encode = (part: string): string =>
    part.replace(/[^\w.~:/?@!$&'()*+,;=%-]|%(?![\da-f]{2})/gi, encodeURIComponent);
  return origin + encode(pathname + search) + (hash && `#${encode(hash.slice(1))}`);
}

function hoverEvent(hover: Hover, version: GameVersion): SnbtCompound {
  const modern = version.atLeast('1.21.5');
  if ('text' in hover) {
    return compound({ action: 'show_text', [modern ? 'value' : 'contents']: toComponent(hover.text, version) });
  }
  const shown = [...hover.item.components].filter(([name]) => TOOLTIP_COMPONENTS.test(name));
  const components = new Map(shown.map(([name, value]) => [name, withBooleanFlag(value)]));
  const item = { id: hover.item.id, components: components.size > 0 ? components : undefined };
  return compound({ action: 'show_item', ...(modern ? item : { contents: item }) });
}

/** The game prints this flag as `0b`, but in JSON it must be a boolean. It is only ever stored when false. */
function withBooleanFlag(value: Snbt): Snbt {
  if (!(value instanceof Map) || !value.has('show_in_tooltip')) return value;
  return new Map(value).set('show_in_tooltip', toSnbt(false));
}
