import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { RELAXED_LIMITS } from '../../playground/discord/limits.js';
import { Playground, type PlaygroundOptions } from '../../playground/playground.js';
import { borrowDatabase } from './borrowed-database.js';
import { freshDatabase } from './database.js';
import { HostedBot } from './hosted-bot.js';

interface TestOptions extends PlaygroundOptions {
  /** Runs the built bot as a process on a new database, as an owner does. Otherwise the first bot is a `HostedBot`. */
  ownProcess?: boolean;
}

/** A playground on a database of its own, which knows which of the bot's errors a test means to cause. */
export class TestPlayground extends Playground {
  private database;
  private ownProcess: boolean;
  private expectedErrors: RegExp[] = [];

  /** The bot's database, for what no command shows. */
  get db() {
    return this.database.db;
  }

  /** Lets the bot log errors that match, from now on. */
  allowErrors(pattern: RegExp) {
    this.expectedErrors.push(pattern);
  }

  forbidErrors() {
    this.expectedErrors = [];
  }

  async open(options: TestOptions) {
    this.ownProcess = options.ownProcess ?? false;
    this.database = await (this.ownProcess ? freshDatabase() : borrowDatabase());
    const discord = { limits: RELAXED_LIMITS, ...options.discord };
    await this.start({ databaseUrl: this.database.url, ...options, discord });
  }

  /** Fails on any fault or unexpected error since the last check. */
  check() {
    const errors = this.bots.flatMap((bot) => bot.errors.splice(0));
    const unexpected = errors.filter((line) => !this.expectedErrors.some((pattern) => pattern.test(line)));
    expect([...this.takeFaults(), ...unexpected], "the stand-ins' faults and the bot's errors").toEqual([]);
  }

  async finish() {
    await this.close();
    await this.database?.close();
    this.check();
  }

  protected override makeBot(home, env) {
    return this.ownProcess || this.bots.length > 0 ? super.makeBot(home, env) : new HostedBot(home, env, this.database);
  }
}

/**
 * One bot for all tests of a file or `describe` block. A test fails if a stand-in records a fault or the bot logs an
 * error. Discord's rates are relaxed, unless `discord: { limits }` says otherwise: `{}` gives the real ones.
 *
 *     const play = usePlayground({ version: '1.21.4' });
 *     test('lists the players', async () => {
 *       expect((await play.as('steve').run('/list')).text).toContain('Alex');
 *     });
 */
export function usePlayground(options: TestOptions = {}) {
  const play = new TestPlayground();
  beforeAll(() => play.open(options));
  afterEach(() => play.check());
  afterAll(() => play.finish());
  return play;
}

/** The same, for the calling test alone. */
export async function startPlayground(options: TestOptions = {}) {
  const play = new TestPlayground();
  onTestFinished(() => play.finish());
  await play.open(options);
  return play;
}
