import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { startEmbeddedPostgres } from '../../src/store/embedded/server.js';
import { ALL_FEATURES, type Figure, timed, until, withBot } from './measure.js';

/** From the leader's end until the standby is connected to Discord and the game. */
export async function takeover(): Promise<Figure[]> {
  const home = await mkdtemp(join(tmpdir(), 'enderpost-bench-'));
  const postgres = await startEmbeddedPostgres(home, pino({ level: 'silent' }));
  const databaseUrl = postgres.url;
  try {
    return await withBot({ databaseUrl }, async (play) => {
      const time = async (how, standby, endLeader): Promise<Figure> => {
        const from = standby.output.length;
        const ready = standby.start();
        await until('the standby', () => standby.output.includes('waits as its standby', from));
        const value = (await timed(() => Promise.all([endLeader(), ready]))) / 1000;
        return { name: `Takeover from a ${how} leader`, value, unit: 's', target: 'within 10 s', met: value <= 10 };
      };
      const second = await play.addBot({ databaseUrl, config: { features: ALL_FEATURES } });
      const figures = [
        await time('killed', second, () => play.bot.kill()),
        await time('frozen', play.bot, () => second.freeze()),
      ];
      await second.kill();
      return figures;
    });
  } finally {
    await postgres.stop();
    await rm(home, { recursive: true, force: true });
  }
}
