import type { Servers } from '../minecraft/servers.js';
import type { Service } from '../util/job.js';
import type { Core } from './core.js';

/** Switching link to play off must leave nobody a spectator. Where it has never held anyone, this is one query. */
export function holdRelease(core: Core, withLinkToPlay: Servers): Service {
  let gates: Service | undefined;
  return {
    async start() {
      const holds = await core.db.playerHold.groupBy({ by: ['serverId'] });
      const servers = withLinkToPlay.switchedOff.filter(({ id }) => holds.some(({ serverId }) => serverId === id));
      if (servers.length > 0) gates = (await import('./open-gates.js')).openGates(core, servers);
      await gates?.start();
    },
    stop: () => gates?.stop(),
  };
}
