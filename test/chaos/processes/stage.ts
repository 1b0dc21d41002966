import { cp, mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { RELAXED_LIMITS } from '../../../playground/discord/limits.js';
import { Playground } from '../../../playground/playground.js';
import { Cluster } from '../../../src/store/embedded/cluster.js';
import { freePort } from '../../support/free-port.js';
import { Site } from './site.js';
import { Supervisor } from './supervisor.js';
import { until } from './wait.js';

/** The whole product: the bot on its own Postgres, one game server beside it, and another behind a bridge. */
export class Stage {
  readonly play = new Playground();
  readonly sites: Site[] = [];
  /** What went wrong without losing or duplicating anything. */
  readonly problems: string[] = [];
  /** Whether it was frozen for longer than discord.js waits, which then sends again what was under way. */
  botTimedOut = false;
  bot: Supervisor;
  bridge: Supervisor;
  cluster: Cluster;

  async start({ config, files, players }: { config: object; files: Record<string, string>; players: string[] }) {
    const { play } = this;
    const port = await freePort();
    await play.start({
      online: false,
      startBot: false,
      discord: { limits: RELAXED_LIMITS },
      prepare: () => this.#addSites(players),
      files,
      config: () => ({
        ...config,
        bridge: { host: '127.0.0.1', port, addresses: [`wss://127.0.0.1:${port}`] },
        servers: {
          main: {},
          far: {
            name: 'Far',
            bridge: true,
            chatChannel: play.channel('far-chat').id,
            whitelistChannel: play.channel('far-whitelist').id,
          },
        },
      }),
    });
    this.cluster = new Cluster(play.bot.home);
    this.bot = new Supervisor(play.bot);
    this.bot.start();
    await until('the bot is ready', () => this.bot.ready);
    await this.#startBridge();
  }

  /** Runs a staff command while no fault is active, and insists that it works. */
  async staff(command: string) {
    const { text } = await this.play.as('admin').run(command);
    if (text.startsWith('⚠️')) throw new Error(`${command} was refused: ${text}`);
    return text;
  }

  /** Gives `work` a function that runs SQL on a connection of its own, and returns the rows. */
  async withDatabase<T>(work: (query) => Promise<T>) {
    const server = await this.cluster.lastServer();
    if (!server) throw new Error('Postgres is not running.');
    const connectionString = await this.cluster.url(server.port);
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000, query_timeout: 30_000 });
    client.on('error', () => undefined);
    try {
      await client.connect();
      return await work(async (sql, ...values) => (await client.query(sql, values)).rows);
    } finally {
      await client.end();
    }
  }

  /** Stops the product, and copies its folders and output to where they outlive the run. */
  async keepEvidence() {
    await this.#stopProduct();
    const folder = await mkdtemp(join(tmpdir(), 'enderpost-chaos-'));
    await cp(this.play.directory, folder, { recursive: true, filter: (path) => !path.endsWith('.sock') });
    await writeFile(join(folder, 'bot.log'), this.bot?.process.output ?? '');
    await writeFile(join(folder, 'bridge.log'), this.bridge?.process.output ?? '');
    return folder;
  }

  async close() {
    for (const site of this.sites) site.silences.stop();
    await this.#stopProduct();
    await this.play.close();
  }

  async #stopProduct() {
    await Promise.all([this.bot?.stop(), this.bridge?.stop()]);
  }

  async #addSites(players: string[]) {
    const { play, sites } = this;
    const far = await play.addGame({ version: '1.21.4', flavour: 'paper' });
    for (const name of ['far-chat', 'far-whitelist']) play.discord.guild.addChannel(name);
    sites.push(new Site('main', 'Minecraft', play.game, { chat: 'chat', whitelist: 'whitelist' }));
    sites.push(new Site('far', 'Far', far, { chat: 'far-chat', whitelist: 'far-whitelist' }));
    for (const name of [...players, ...sites.map(({ id }) => `Watcher_${id}`)]) play.mojang.register(name);
    for (const name of players) play.discord.addMember(name.toLowerCase());
    for (const site of sites) site.admitWatcher();
  }

  async #startBridge() {
    this.bridge = new Supervisor(await this.play.addBridge(this.sites[1].game, 'Far'));
    this.bridge.start();
    await until('the bridge is connected', () => this.bot.process.output.includes('Connected to Far'));
  }
}
