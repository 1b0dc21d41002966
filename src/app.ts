import { isDeepStrictEqual } from 'node:util';
import type { Logger } from 'pino';
import { featuresOn } from './config/chosen-features.js';
import type { Config } from './config/config.js';
import { DiscordConnection } from './discord/connection.js';
import { GuildMembers } from './discord/guild-members.js';
import { Dispatcher } from './discord/interactions/dispatcher.js';
import { registrationOf } from './discord/interactions/registration.js';
import { memberMessages } from './discord/member-messages.js';
import { FEATURE_NAMES, type FeatureName } from './feature-list.js';
import type { Connections } from './http/vitals.js';
import type { Database } from './store/database.js';
import { SECOND, systemClock } from './util/clock.js';
import { Fence } from './util/fence.js';
import { Job, type Service } from './util/job.js';
import { inOrder, together } from './util/lifecycle.js';
import { waitAtMost } from './util/wait-at-most.js';
import { wireFoundations } from './wiring/context.js';
import { wireCore } from './wiring/core.js';
import { wireFeature } from './wiring/features.js';
import { connectionsOf } from './wiring/operations.js';
import { Parts } from './wiring/parts.js';
import { wireServers } from './wiring/servers.js';

const LONGEST_WARM_UP = 15 * SECOND;
const RETRY_SWITCHING = 10 * SECOND;

export interface App extends Service {
  readonly parts: Parts;
  connections(): Connections;
}

interface AppOptions {
  config: Config;
  db: Database;
  logger: Logger;
  fence?: Fence;
}

/** By server. */
type Choice = Record<string, FeatureName[]>;

/**
 * Builds the whole bot. Nothing connects or runs until `start`. When the owner switches features, everything but the
 * connection to Discord is stopped and built anew, so no feature has to know how to be switched.
 */
export async function buildApp({ config, db, logger, fence = new Fence() }: AppOptions): Promise<App> {
  const discord = new DiscordConnection({
    token: config.secrets.discordToken ?? '',
    guildId: config.current.discord.guildId ?? '',
    apiUrl: config.discordApiUrl,
    fence,
    logger,
  });
  const choice = (): Choice =>
    Object.fromEntries(Object.keys(config.current.servers).map((id) => [id, featuresOn(config.current, id)]));
  const build = async (): Promise<App & { chosen: Choice }> => {
    const chosen = choice();
    discord.forgetListeners();
    config.forgetListeners();
    config.changed.on(() => switching.nudge());
    return { chosen, ...(await assemble({ config, db, logger, fence }, discord, chosen)) };
  };

  let stopped = false;
  let current = await build();
  let running = true;
  const switchFeatures = async (): Promise<void> => {
    const wanted = choice();
    // Servers come and go only with a restart, so those alone are no reason.
    const differs = Object.entries(current.chosen).some(([id, on]) => !isDeepStrictEqual(wanted[id] ?? on, on));
    if (running && !differs) return;
    running = false;
    await current.stop();
    current = await build();
    if (stopped) return;
    await current.start();
    running = true;
    logger.info('The features are switched');
  };
  const switching: Job = new Job({ name: 'switching features', every: RETRY_SWITCHING, logger, run: switchFeatures });

  return {
    get parts() {
      return current.parts;
    },
    connections: () => current.connections(),
    async start() {
      await current.start();
      if (!stopped) switching.start();
    },
    async stop() {
      stopped = true;
      await Promise.all([switching.stop(), current.stop()]);
      await discord.close();
    },
  };
}

async function assemble(options: Required<AppOptions>, discord: DiscordConnection, chosen: Choice): Promise<App> {
  const { logger } = options;
  const members = new GuildMembers(discord, logger);
  const ports = { ...options, clock: systemClock };
  const servers = await wireServers(ports);
  const parts = new Parts();
  const messages = memberMessages(discord, logger);
  const base = { ...wireCore({ ...ports, servers, members }), members, discord, messages, parts };
  const context = await wireFoundations(base, (server) => chosen[server.id] ?? []);
  for (const name of FEATURE_NAMES) await wireFeature(name, context);

  const commands: Service = {
    start() {
      const registrations = parts.commands.map((entry) => registrationOf(entry, servers.all));
      return discord.serve(new Dispatcher(base, parts.commands, parts.actions), registrations);
    },
    stop() {},
  };
  const memberList: Service = { start: () => members.load(), stop() {} };
  const warmingUp: Service = {
    async start() {
      const warm = Promise.allSettled(parts.warmUps.map((warmUp) => warmUp()));
      await waitAtMost(LONGEST_WARM_UP, warm);
    },
    stop() {},
  };
  // The game servers come last, so that every feature is listening before their first event.
  const services = inOrder([commands, memberList, ...parts.services, together(servers.all), warmingUp], logger);
  return { parts, connections: () => connectionsOf(base), ...services };
}
