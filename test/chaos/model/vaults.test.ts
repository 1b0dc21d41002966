import { seeds } from './seeds.js';
import { describeSchedules, workload } from './vault-workload.js';

describeSchedules([
  { name: '26.2', games: [{ version: '26.2' }], seeds: seeds(200, 42), workload },
  { name: 'Paper', games: [{ version: '1.21.11', flavour: 'paper' }], seeds: seeds(300, 42), workload },
]);
