import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { MinecraftStandIn } from '../../../playground/minecraft/server.js';
import { Silences } from './silences.js';

/** Stands among the lines of the chat where the watcher joined, which is after each crash. */
export const NEW_SESSION = '(a new session)';

/** One game server with its channels, and a player who is in it whenever it is up and only reads the chat. */
export class Site {
  frozen = false;
  readonly silences: Silences;
  readonly #watcher: string;
  readonly #shown: string[] = [];

  constructor(
    readonly id: string,
    /** What staff call it. */
    readonly name: string,
    readonly game: MinecraftStandIn,
    readonly channels: { chat: string; whitelist: string },
  ) {
    this.#watcher = `Watcher_${id}`;
    this.silences = new Silences(game);
  }

  get playable() {
    return this.game.running && !this.frozen;
  }

  admitWatcher() {
    this.game.join(this.#watcher);
    this.readChat().push(NEW_SESSION);
  }

  /** Every line that the chat has shown. A screen holds only so many, so this must be called now and then. */
  readChat() {
    const { screen } = this.game.player(this.#watcher);
    for (const { kind, text } of screen.splice(0)) if (kind === 'chat') this.#shown.push(text);
    return this.#shown;
  }

  /** The whole log, which a crash does not take back. A `say` is in it once for each time that it ran. */
  readLog() {
    const folder = join(this.game.directory, 'logs');
    const read = (name: string) => readFileSync(join(folder, name));
    return readdirSync(folder)
      .map((name) => (name.endsWith('.gz') ? gunzipSync(read(name)) : read(name)))
      .join('\n');
  }
}
