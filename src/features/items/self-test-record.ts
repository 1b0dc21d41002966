import type { GameServer } from '../../minecraft/game-server.js';
import type { Database } from '../../store/database.js';
import { KeyedQueue } from '../../util/keyed-queue.js';
import { SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';

const FAILED = 'datapack.failed';
const RECOVERED = 'datapack.recovered';
const MAX_WAITING_RESULTS = 100;

/** Why the bot's last self-test on a server failed. Undefined when it passed, or never ran. */
export async function lastSelfTestFailure(db: Database, serverId: string): Promise<string | undefined> {
  const last = await db.auditEntry.findFirst({
    where: { serverId, action: { in: [FAILED, RECOVERED] } },
    orderBy: { id: 'desc' },
  });
  return last?.action === FAILED ? last.summary : undefined;
}

/** Tells staff when the result changes. The entry is also how `doctor` knows it while nobody is online. */
export function selfTestRecorder(
  { db, audit }: { db: Database; audit: Audit },
  server: GameServer,
): (failure: string | undefined) => Promise<void> {
  // Each result is compared with the one before, so that one must have been written.
  const results = new KeyedQueue(MAX_WAITING_RESULTS);
  return (failure) =>
    results.run(server.id, async () => {
      if (failure === (await lastSelfTestFailure(db, server.id))) return;
      const summary = failure ?? `The datapack has passed its self-test on ${server.name}, so items are on again.`;
      await audit.record(db, { action: failure ? FAILED : RECOVERED, actor: SYSTEM, serverId: server.id, summary });
    });
}
