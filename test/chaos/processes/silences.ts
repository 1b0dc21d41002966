/** Well short of the minute that chat waits for a server, since the bot's clock starts before and ends after ours. */
const LONG_SILENCE = 45_000;
const CHAT_WAITS = 60_000;

/** Notes when a server got no command for long, as when its bridge is slow to start on a busy machine. */
export class Silences {
  readonly #long: { from: number; to: number }[] = [];
  readonly #timer: NodeJS.Timeout;

  constructor(game: { rconCommands: string[] }) {
    let [heard, heardAt] = [game.rconCommands.length, Date.now()];
    this.#timer = setInterval(() => {
      if (game.rconCommands.length === heard) return;
      if (Date.now() - heardAt > LONG_SILENCE) this.#long.push({ from: heardAt, to: Date.now() });
      [heard, heardAt] = [game.rconCommands.length, Date.now()];
    }, 1000).unref();
  }

  stop() {
    clearInterval(this.#timer);
  }

  /** Whether a line that was written then may have waited so long that the bot rightly dropped it. */
  outlasted(writtenAt: number) {
    return this.#long.some(({ from, to }) => from < writtenAt + CHAT_WAITS && to > writtenAt + LONG_SILENCE);
  }
}
