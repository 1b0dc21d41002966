import { seeds } from './seeds.js';
import { acrossServers, describeSchedules } from './vault-workload.js';

describeSchedules([{ name: 'two servers', games: [{}, {}], seeds: seeds(400, 30), workload: acrossServers }]);
