import { Writable } from 'node:stream';
import { BotProcess } from '../../playground/bot-process.js';
import { buildApp } from '../../src/app.js';
import { Config } from '../../src/config/config.js';
import { setGameLanguage } from '../../src/minecraft/language/current.js';
import { Fence } from '../../src/util/fence.js';
import { createLogger } from '../../src/util/logger.js';
import { patiently } from '../../src/util/patiently.js';
import type { borrowDatabase } from './borrowed-database.js';

/**
 * The whole app inside the test's process, where its code is loaded and warm. It takes no lock, serves no monitoring,
 * and cannot be killed. Sapphire allows one at a time.
 */
export class HostedBot extends BotProcess {
  private stopHosted: (() => Promise<void>) | undefined;

  constructor(
    home: string,
    env: BotProcess['env'],
    private readonly database: Awaited<ReturnType<typeof borrowDatabase>>,
  ) {
    super(home, env);
  }

  override get running() {
    return this.stopHosted !== undefined || super.running;
  }

  override async start() {
    if (this.running) throw new Error('The bot is running already.');
    let alive = true;
    const output = new Writable({
      write: (line, _encoding, done) => {
        if (alive) this.record(String(line).trimEnd());
        done();
      },
    });
    const logger = createLogger({ output });
    const config = await Config.load({ home: this.home, env: this.env, logger });
    logger.level = config.current.logging.level;
    const fence = new Fence();
    const app = await buildApp({ config, db: this.database.clientWhile(() => alive), logger, fence });
    this.stopHosted = async () => {
      this.stopHosted = undefined;
      await app.stop();
      // A process would exit now. What this bot still has under way must reach nobody.
      alive = false;
      fence.shut();
      setGameLanguage();
    };
    await patiently(() => app.start(), logger);
  }

  /** Runs the built bot until it is stopped or killed. The start after that is a hosted one again. */
  async restartAsProcess() {
    await this.stop();
    await super.start();
  }

  override async stop() {
    await this.stopHosted?.();
    return super.stop();
  }

  override async kill() {
    if (this.stopHosted) throw new Error('A hosted bot cannot be killed. Call restartAsProcess first.');
    await super.kill();
  }
}
