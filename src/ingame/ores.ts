import { UPGRADE_KINDS, type UpgradeKind } from '../features/ores/catalog.js';
import { describeDeposit } from '../features/ores/deposits.js';
import type { Ores } from '../features/ores/ores.js';
import { UPGRADE_ORES, USE_ORES } from '../features/ores/permissions.js';
import { type Owner, type Stock, type Store, storeNamed, totalOf } from '../features/ores/store.js';
import { MAX_TAKEN, STACK } from '../features/ores/withdrawals.js';
import { describeStock, fullness, recipesOf } from '../features/ores/wording.js';
import { itemName } from '../minecraft/items/catalog.js';
import type { Text } from '../minecraft/text/text.js';
import { iconOf } from './grid.js';
import {
  type Action,
  type Entry,
  type GameCaller,
  green,
  type Grid,
  type Question,
  type Tool,
  type Trigger,
  type View,
} from './screen.js';

/** `/trigger ore set 2` stores everything without the menu, which suits a key binding. */
const STORE_ALL = 2;
const MAX_RECIPES = 15;
const UPGRADE_ICONS = { throughput: 'minecraft:blast_furnace', capacity: 'minecraft:barrel' };

function ownerOf({ player, server }: GameCaller): Owner {
  return { player, serverId: server.id };
}

async function deposit({ deposits }: Ores, caller: GameCaller, from: 'hand' | 'all'): Promise<Text> {
  return green(describeDeposit(await deposits.deposit(caller, caller.player, from)));
}

function depositTools(ores: Ores): Tool[] {
  return [
    { icon: 'minecraft:hopper', label: 'Store all', run: (clicker) => deposit(ores, clicker, 'all') },
    { icon: 'minecraft:bucket', label: 'Store hand', run: (clicker) => deposit(ores, clicker, 'hand') },
  ];
}

function overview(ores: Ores): View {
  const entryFor = (store: Store): Entry => {
    const { id, name, accepts } = store.ore;
    const [item = 'minecraft:stone'] = accepts;
    const actions = [{ label: name, run: () => storeView(ores, id) }];
    return { icon: iconOf({ id: item }), name, note: store.used > 0 ? fullness(store) : 'Empty', actions };
  };
  const load = async (caller: GameCaller): Promise<Grid> => {
    const stores = await ores.stores.show(ownerOf(caller));
    return { title: 'Ore storage', cells: stores.map(entryFor), tools: depositTools(ores) };
  };
  return { load };
}

function storeView(ores: Ores, ore: string): View {
  const load = async (caller: GameCaller): Promise<Grid> => {
    const store = storeNamed(await ores.stores.show(ownerOf(caller)), ore);
    const offers = UPGRADE_KINDS.filter((kind) => caller.grants.has(UPGRADE_ORES) && ores.upgrades.next(store, kind));
    const upgrades = offers.map((kind): Tool => ({
      icon: UPGRADE_ICONS[kind],
      label: `Upgrade ${kind}`,
      run: (clicker) => askToUpgrade(ores, clicker, ore, kind),
    }));
    return {
      title: `${store.ore.name} store: ${fullness(store)}`,
      about: recipesOf(store).slice(0, MAX_RECIPES),
      cells: store.stock.map((stock) => stockEntry(ores, ore, stock)),
      tools: [...upgrades, { icon: 'minecraft:chest', label: 'Back', run: () => overview(ores) }],
    };
  };
  return { load };
}

function stockEntry({ withdrawals }: Ores, ore: string, stock: Stock): Entry {
  const { item } = stock;
  const take = (label: string, count: number): Action => ({
    label,
    run: async (clicker) => green(await withdrawals.take(clicker, { ...ownerOf(clicker), ore, item, count })),
  });
  return {
    icon: iconOf({ id: item, count: Math.max(1, Math.min(STACK, totalOf(stock))) }),
    name: `${itemName(item)}:`,
    note: describeStock(stock),
    actions: [...(totalOf(stock) > STACK ? [take(`Take ${STACK}`, STACK)] : []), take('Take all', MAX_TAKEN)],
  };
}

async function askToUpgrade({ upgrades }: Ores, caller: GameCaller, ore: string, kind: UpgradeKind): Promise<Question> {
  const offer = await upgrades.offer(ownerOf(caller), ore, kind);
  const buy = async (clicker: GameCaller): Promise<Text> => {
    clicker.grants.require(UPGRADE_ORES);
    return green(await upgrades.buy(clicker, ownerOf(clicker), offer));
  };
  return {
    title: 'Upgrade',
    question: offer.question,
    answers: [
      { label: 'Buy', run: buy },
      { label: 'Cancel', run: () => undefined },
    ],
  };
}

export function oreTrigger(ores: Ores): Trigger {
  return {
    name: 'ore',
    about: 'Store and smelt ores',
    icon: 'minecraft:raw_iron',
    permission: USE_ORES,
    run: (caller, { value }) => (value === STORE_ALL ? deposit(ores, caller, 'all') : overview(ores)),
  };
}
