import { requireOpenWorld } from '../features/items/closed-worlds.js';
import { Courier } from '../features/items/courier.js';
import { Custody } from '../features/items/custody.js';
import { ItemGate } from '../features/items/gate.js';
import { RestoreHolds } from '../features/items/holds.js';
import { Inbox, type MailFinder } from '../features/items/inbox.js';
import { Journal } from '../features/items/journal.js';
import { Outcomes } from '../features/items/outcomes.js';
import { Reconciler } from '../features/items/reconciler.js';
import { Saves } from '../features/items/saves.js';
import { selfTestRecorder } from '../features/items/self-test-record.js';
import { pruneTokens } from '../features/items/token-pruning.js';
import { Tokens } from '../features/items/tokens.js';
import { Transfers } from '../features/items/transfers.js';
import { covers } from '../features/scope.js';
import type { Trouble } from '../features/status/server-status.js';
import { deliveryText, inboxTrigger } from '../ingame/inbox.js';
import { reportStranded } from '../ingame/chest/stranded.js';
import { EventRouter } from '../ingame/event-router.js';
import { menuTrigger, screenTrigger } from '../ingame/menu.js';
import type { Trigger } from '../ingame/screen.js';
import { Screens } from '../ingame/screens.js';
import { tell } from '../minecraft/api/chat.js';
import { Datapack, type PackPlan } from '../minecraft/datapack/datapack.js';
import type { GameServer } from '../minecraft/game-server.js';
import type { PlayerRef } from '../minecraft/player.js';
import type { Text } from '../minecraft/text/text.js';
import { DAY, MINUTE } from '../util/clock.js';
import { Job } from '../util/job.js';
import { oncePer } from '../util/once-per.js';
import { ignoreRefusal } from '../util/refusal.js';
import { holdAction, holdButtons, releaseCommand } from '../../commands/items/holds.js';
import { inboxAction, inboxCommand } from '../../commands/items/inbox.js';
import type { Core } from './core.js';
import type { Parts, Routine } from './parts.js';

/** How far back a restored world can be undone. */
const TRANSFERS_KEPT = 90 * DAY;

/** What features that move items, or show menus in the game, build on. */
export interface Items {
  transfers: Transfers;
  inbox: Inbox;
  tokens: Tokens;
  custody: Custody;
  gate: ItemGate;
  screens: Screens;
  datapackOf: (server: GameServer) => Datapack;
  /** Someone waits for a provisional transfer on that server to be saved. */
  requestSave: (serverId: string) => void;
}

/** Why a server has the datapack: for features that need it, or only to deliver what is owed. */
export type PackUse = 'features' | 'deliveries';

export function wireItems(
  core: Core & { parts: Parts },
  useOn: (server: GameServer) => PackUse | undefined = () => 'features',
): Items {
  const { config, servers, parts, clock, logger } = core;
  const planFor = (server: GameServer): PackPlan => ({
    needed: useOn(server) !== undefined,
    installs: () => config.current.items.installDatapack,
    running: () => runningOn(server, parts, useOn(server)),
  });
  const datapackOf = oncePer((server: GameServer) => new Datapack(server, planFor(server), logger));
  const requestSave = (serverId: string): void => perServer.get(serverId)?.saves.request();
  const revisit = (player: PlayerRef): void => perServer.forEach(({ courier }) => courier.visitSoon(player));
  const visit = (player: PlayerRef): void => perServer.forEach(({ courier }) => courier.visit(player));
  const notify = async (player: PlayerRef, text: Text[]): Promise<void> => {
    const server = servers.whereIs(player.uuid);
    if (server && text.length > 0) await tell(server, player, text);
  };

  const gate = new ItemGate((player) => requireOpenWorld(servers, config.current.items.closedWorlds, player));
  const outcomes = new Outcomes(core);
  const journal = new Journal({ ...core, outcomes });
  const reconciler = new Reconciler(journal, servers);
  const protocol = { ...core, revisit, journal, reconciler };
  const transfers = new Transfers({ ...protocol, datapackOf, gate, outcomes });
  const inbox = new Inbox({ ...protocol, transfers, requestSave });
  const tokens = new Tokens({ ...protocol, transfers, inbox });
  const custody = new Custody({ ...protocol, transfers, inbox, outcomes, requestSave });
  const holds = new RestoreHolds(protocol);
  const screens = new Screens({ ...core, settings: () => config.current.vaults });

  const perServer = new Map(
    servers.all.map((server) => {
      const datapack = datapackOf(server);
      const saves = new Saves(server, {
        ...protocol,
        datapack,
        transfers,
        secondsBetweenSaves: () => config.current.items.secondsBetweenSaves,
      });
      const courier = new Courier(server, { ...protocol, datapack, transfers, inbox, tokens });
      const hasTriggers = useOn(server) === 'features';
      datapack.tested.on(selfTestRecorder(core, server));
      const report = (): Promise<void> => reportStranded(datapack, core).catch(ignoreRefusal);
      const stranded = new Job({ name: 'stranded stacks', every: MINUTE, logger, run: report });
      datapack.tested.on(() => stranded.nudge());
      courier.called.on(({ player, delivery }) => notify(player, deliveryText(delivery, hasTriggers)));
      parts.add({ services: [datapack], warmUps: [() => datapack.ensureLoaded()] });
      if (useOn(server)) parts.add({ services: [saves, courier] });
      if (hasTriggers)
        parts.add({
          services: [new EventRouter(datapack, { ...core, triggers: parts.triggers, screens, tokens }), stranded],
        });
      return [server.id, { saves, courier }] as const;
    }),
  );
  inbox.added.on(visit);
  outcomes.returned.on(visit);
  outcomes.forgotten.on(({ player, text }) => notify(player, [{ text, color: 'yellow' }]));

  const mailFor: MailFinder = async (player, serverId) =>
    (await Promise.all(parts.mailFinders.map((find) => find(player, serverId)))).flat();
  const prune = async (): Promise<void> => {
    await journal.prune(new Date(clock.now().getTime() - TRANSFERS_KEPT));
    await pruneTokens(core.db);
  };
  parts.add({
    services: [new Job({ name: 'pruning transfers and tokens', every: DAY, logger, run: prune })],
    commands: servers.all.some(useOn) ? [inboxCommand(inbox, mailFor), releaseCommand(holds)] : [],
    actions: [inboxAction(inbox, mailFor), holdAction(holds, core.players)],
    auditButtons: holdButtons,
    troubles: [(server) => itemsTrouble(datapackOf(server))],
    triggers: [inboxTrigger(inbox, mailFor), menuTrigger(parts.triggers), screenTrigger(screens)],
  });
  return { transfers, inbox, tokens, custody, gate, screens, datapackOf, requestSave };
}

/** The routines and triggers that the pack is to run there, by their names in it. */
function runningOn({ id }: GameServer, { routines, triggers }: Parts, use: PackUse | undefined): string[] {
  const names = (all: (Routine | Trigger)[]): string[] => all.filter((one) => covers(one, id)).map(({ name }) => name);
  return [
    ...names(routines),
    ...(use === 'features' ? ['trigger', 'chest', 'book', 'enderpost.click', ...names(triggers)] : []),
  ];
}

function itemsTrouble({ problem }: Datapack): Trouble | undefined {
  return problem ? { summary: 'Items cannot be moved at present.', forStaff: problem } : undefined;
}
