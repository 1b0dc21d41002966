import { seeds } from './seeds.js';
import { describeSchedules, workload } from './vault-workload.js';

describeSchedules([
  { name: '1.21.1', games: [{ version: '1.21.1' }], seeds: seeds(0, 43), workload },
  { name: '1.21.5', games: [{ version: '1.21.5' }], seeds: seeds(100, 43), workload },
]);
