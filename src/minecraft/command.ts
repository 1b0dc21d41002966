import { Refusal } from '../util/refusal.js';
import { parseUuid, type PlayerRef } from './player.js';
import { type SnbtInput, type SnbtPath, toSnbt } from './snbt/value.js';
import { writePath, writeSnbt } from './snbt/write.js';
import { renderText } from './text/render.js';
import { stripCodes, type Text } from './text/text.js';
import type { Dialect } from './version.js';

/** The server hangs up on a longer command. */
export const MAX_COMMAND_BYTES = 1446;
/** A network may split a full-size packet, which also makes the server hang up. Stay under this where there is a choice. */
export const SAFE_COMMAND_BYTES = 1200;

/** A piece of a command that is known to be well formed. Build one with `arg`. */
export class Argument {
  // A private member makes the type nominal, so that no look-alike object passes for one.
  readonly #spell: (dialect: Dialect) => string;

  constructor(spell: (dialect: Dialect) => string) {
    this.#spell = spell;
  }

  render(dialect: Dialect): string {
    return this.#spell(dialect);
  }
}

/** A whole command. It can stand in another, after `execute ... run`. */
export class Command extends Argument {
  #last: (Dialect & { line: string }) | undefined;

  /** @param verbatim Whether the reply must be left as it came, since it may be a plugin's or look like one. */
  constructor(
    spell: (dialect: Dialect) => string,
    readonly verbatim = false,
  ) {
    super(spell);
  }

  /** A command is usually measured and then sent, so its spelling is kept. */
  override render({ version, flavour, spigot }: Dialect): string {
    if (this.#last?.version !== version || this.#last.flavour !== flavour || this.#last.spigot !== spigot) {
      this.#last = { version, flavour, spigot, line: super.render({ version, flavour, spigot }) };
    }
    return this.#last.line;
  }

  bytes(dialect: Dialect): number {
    return Buffer.byteLength(this.render(dialect));
  }
}

type Value = number | Argument;

/**
 * A vanilla command: command`kick ${arg.player(player)} ${arg.restOfLine(reason)}`.
 * On Paper its name gets `minecraft:`, also after `run`, because plugins replace the plain names.
 * On Spigot only the first name does.
 */
export function command(literals: TemplateStringsArray, ...values: Value[]): Command {
  const parts = values.map(toArgument);
  const spell = (dialect: Dialect): string => {
    if (dialect.spigot)
      return `minecraft:${assemble(literals, parts, { version: dialect.version, flavour: 'vanilla' })}`;
    return assemble(dialect.flavour === 'paper' ? prefixed(literals) : literals, parts, dialect);
  };
  return new Command(
    spell,
    parts.some((part) => part instanceof Command && part.verbatim),
  );
}

function prefixed(literals: readonly string[]): string[] {
  return literals.map((literal, index) => {
    const withRuns = literal.replace(/(?<= run )(?=[a-z])/g, 'minecraft:');
    return index === 0 && literal !== '' ? `minecraft:${withRuns}` : withRuns;
  });
}

/** Several arguments in a row, such as clause`entity ${uuid}`. */
export function clause(literals: TemplateStringsArray, ...values: Value[]): Argument {
  const parts = values.map(toArgument);
  return new Argument((dialect) => assemble(literals, parts, dialect));
}

/** For a command whose reply quotes players' text. */
export function verbatim(inner: Command): Command {
  return new Command((dialect) => inner.render(dialect), true);
}

/** Like `command`, for one that a plugin provides: its name is left as it is. */
export function pluginCommand(literals: TemplateStringsArray, ...values: Value[]): Command {
  const parts = values.map(toArgument);
  return new Command((dialect) => assemble(literals, parts, dialect), true);
}

/** A line that an owner or a member of staff wrote, sent as it is. */
export function rawCommand(line: string): Command {
  const trimmed = line.trim().replace(/^\//, '');
  if (trimmed === '') throw new Refusal('command.empty', 'The command is empty.');
  if (/[^\P{Cc}\t]|[\u2028\u2029]/u.test(trimmed)) {
    throw new Refusal('command.multiline', 'A command must be one line. Send each line by itself.');
  }
  return new Command(() => trimmed, true);
}

function toArgument(value: Value): Argument {
  if (value instanceof Argument) return value;
  // The game reads no exponents.
  if (typeof value === 'number' && /^-?[\d.]+$/.test(String(value))) return fixed(String(value));
  throw new TypeError(`A command takes plain numbers and typed arguments, not ${String(value)}`);
}

function assemble(literals: readonly string[], parts: Argument[], dialect: Dialect): string {
  return literals.map((literal, index) => literal + (parts[index]?.render(dialect) ?? '')).join('');
}

function fixed(text: string): Argument {
  return new Argument(() => text);
}

function refuse(text: string, what: string): never {
  throw new Refusal('command.bad-argument', `"${text.slice(0, 60)}" is not ${what}.`);
}

const WORD = /^[\w.+-]+$/;

export function isWord(text: string): boolean {
  return WORD.test(text);
}

/** Offline-mode servers and Floodgate allow more than Mojang does. No name may read as a selector or a UUID. */
export function checkedName(player: Pick<PlayerRef, 'name'> | string): string {
  const name = typeof player === 'string' ? player : player.name;
  const valid = /^[!-~]{1,17}$/.test(name) && !/^@|["'\\]|^(\w+-){4}\w+$/.test(name);
  return valid ? name : refuse(name, 'a player name');
}

/** The typed values that a command can hold. Each throws a Refusal for a value that would change its meaning. */
export const arg = {
  /** An online player. */
  player(player: Pick<PlayerRef, 'name'> | string): Argument {
    const name = checkedName(player);
    return fixed(WORD.test(name) ? name : `"${name}"`);
  },

  /** A name for `whitelist`, `ban`, `pardon` and plugins' commands, which take no quotes. */
  profile(player: Pick<PlayerRef, 'name'> | string): Argument {
    return fixed(checkedName(player));
  },

  /** For `execute as` and `data`. Commands that take only players refuse a UUID. */
  uuid(uuid: string): Argument {
    return fixed(parseUuid(uuid) ?? refuse(uuid, 'a UUID'));
  },

  /** A tag, an objective, a team or a keyword. */
  word(word: string): Argument {
    return fixed(WORD.test(word) ? word : refuse(word, 'one word of letters, digits and _ . + -'));
  },

  resourceId(id: string): Argument {
    return fixed(/^([a-z\d_.-]+:)?[a-z\d_./-]+$/.test(id) ? id : refuse(id, 'an id such as minecraft:stone'));
  },

  text(text: Text): Argument {
    return new Argument(({ version }) => renderText(text, version));
  },

  snbt(input: SnbtInput): Argument {
    const value = toSnbt(input);
    return new Argument(({ version }) => writeSnbt(value, version));
  },

  path(...path: SnbtPath): Argument {
    return fixed(writePath(path));
  },

  /** Free text at the end of a command, on one line. The game would expand `@a` there, so that `@` becomes `＠`. */
  restOfLine(text: string): Argument {
    const line = stripCodes(text).replace(/[\p{Cc}\s]+/gu, ' ');
    return fixed(line.replace(/@(?=[aenprs])/g, '＠').trim());
  },
};
