// Sapphire expects one client in a process: a second would get new stores, without the pieces that route interactions.
import { container } from '@sapphire/framework';

const { stores } = container;
const BUILT_IN = ['listeners', 'preconditions'];

stores.register = (store) =>
  BUILT_IN.includes(store.name) && stores.has(store.name)
    ? stores
    : Object.getPrototypeOf(stores).register.call(stores, store);
