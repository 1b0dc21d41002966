import type { Bid, Entry as ShopEntry, Ware } from '../features/shop/catalog.js';
import type { Daily } from '../features/shop/daily.js';
import { BROWSE_SHOP, BUY_FROM_SHOP, CLAIM_DAILY, SELL_TO_SHOP } from '../features/shop/permissions.js';
import { MAX_QUANTITY } from '../features/shop/purchases.js';
import { type Customer, mostOf } from '../features/shop/quotas.js';
import type { Stocked } from '../features/shop/shelves.js';
import type { Shop } from '../features/shop/shop.js';
import { goodsWords, leftWords } from '../features/shop/wording.js';
import { versionForItems } from '../minecraft/datapack/pack-files.js';
import { maxStackSize } from '../minecraft/items/stack.js';
import { clip } from '../util/clip.js';
import {
  bracketed,
  type Entry,
  type GameCaller,
  green,
  type Grid,
  type Menu,
  type Prompt,
  type Question,
  type Tool,
  type Trigger,
  type View,
} from './screen.js';

/** A tooltip, and a question, must fit one command. */
const MAX_GOODS_SHOWN = 8;
const MAX_GOODS_TEXT = 400;

function customerOf({ player, server }: GameCaller): Customer {
  return { player, serverId: server.id };
}

function receipt(text: string, back: View): Menu {
  return { title: 'Shop', lines: [[green(`${text} `), { label: bracketed('Back to the shop'), run: () => back }]] };
}

function looksOf({ wallet }: Shop, entry: Stocked<ShopEntry>, per = ''): Entry {
  const { icon, name, price, left } = entry;
  return {
    icon: { stack: { ...icon, count: Math.min(icon.count, maxStackSize(icon)) }, version: versionForItems() },
    name,
    note: [`${wallet.format(price)}${per}`, ...leftWords(entry, left)].join(', '),
  };
}

async function askToBuy(shop: Shop, caller: GameCaller, id: string, quantity: number): Promise<Question> {
  caller.grants.require(BUY_FROM_SHOP);
  const quote = await shop.purchases.quote(customerOf(caller), id, quantity);
  const buy = async (clicker: GameCaller): Promise<Menu> => {
    clicker.grants.require(BUY_FROM_SHOP);
    return receipt(await shop.purchases.buy(clicker, customerOf(caller), quote), forSale(shop));
  };
  const goods = quote.goods.length > 0 ? ` You get ${clip(quote.goods.join(', '), MAX_GOODS_TEXT)}.` : '';
  return {
    title: 'Shop',
    question: quote.question + goods,
    answers: [
      { label: 'Buy it', run: buy },
      { label: 'Cancel', run: () => forSale(shop) },
    ],
  };
}

function askHowMany(shop: Shop, { id, name }: Ware): Prompt {
  return {
    title: name,
    question: `How many do you want to buy? Write a number from 1 to ${MAX_QUANTITY}.`,
    typed: (caller, text) => askToBuy(shop, caller, id, /^\d+$/.test(text.trim()) ? Number(text) : NaN),
  };
}

async function askToSell(shop: Shop, caller: GameCaller, item?: string): Promise<Question> {
  caller.grants.require(SELL_TO_SHOP);
  const { rate, lots } = await shop.sales.appraise(caller, caller.server.id, { item });
  const answers = lots.map((lot) => ({
    label: `From your ${lot.place}`,
    async run(clicker: GameCaller): Promise<Menu> {
      clicker.grants.require(SELL_TO_SHOP);
      return receipt(await shop.sales.sell(clicker, caller.server.id, lot), wanted(shop));
    },
  }));
  // A dialog's buttons are too narrow for the amounts.
  const question = [rate, ...lots.map(({ label }) => `${label}?`)].join('\n');
  return { title: 'Shop', question, answers: [...answers, { label: 'Cancel', run: () => wanted(shop) }] };
}

function wareEntry(shop: Shop, ware: Stocked<Ware>): Entry {
  const goods = goodsWords(ware.parts, (amount) => shop.wallet.format(amount)).filter((each) => each !== ware.label);
  const shown = goods.length > MAX_GOODS_SHOWN ? [...goods.slice(0, MAX_GOODS_SHOWN), '…'] : goods;
  const several = { label: 'Buy several', run: () => askHowMany(shop, ware) };
  return {
    ...looksOf(shop, ware),
    lore: [...(ware.description ? [ware.description] : []), ...shown],
    actions: [
      { label: 'Buy', run: (caller) => askToBuy(shop, caller, ware.id, 1) },
      ...(ware.roleId || mostOf(ware.left) < 2 ? [] : [several]),
    ],
  };
}

function bidEntry(shop: Shop, bid: Stocked<Bid>): Entry {
  return {
    ...looksOf(shop, bid, ' each'),
    actions: [{ label: 'Sell', run: (caller) => askToSell(shop, caller, bid.id) }],
  };
}

function forSale(shop: Shop): View {
  const load = async (caller: GameCaller): Promise<Grid> => {
    const cells = (await shop.shelves.wares(customerOf(caller))).map((ware) => wareEntry(shop, ware));
    const tools = [{ icon: 'minecraft:gold_ingot', label: 'Sell to the shop', run: () => wanted(shop) }];
    return { title: 'Shop', about: cells.length === 0 ? ['Nothing is for sale yet.'] : [], cells, tools };
  };
  return { load };
}

function wanted(shop: Shop): View {
  const load = async (caller: GameCaller): Promise<Grid> => {
    const cells = (await shop.shelves.bids(customerOf(caller))).map((bid) => bidEntry(shop, bid));
    const tools: Tool[] = [{ icon: 'minecraft:emerald', label: 'Buy from the shop', run: () => forSale(shop) }];
    return { title: 'The shop buys', about: cells.length === 0 ? ['The shop buys nothing yet.'] : [], cells, tools };
  };
  return { load };
}

/** `/trigger shop set 2` offers the held item without the menu. */
const SELL_HELD = 2;

export function shopTrigger(shop: Shop): Trigger {
  return {
    name: 'shop',
    about: 'Buy from the shop, and sell to it',
    icon: 'minecraft:emerald',
    permission: BROWSE_SHOP,
    run: (caller, { value }) => (value === SELL_HELD ? askToSell(shop, caller) : forSale(shop)),
  };
}

export function dailyTrigger(daily: Daily): Trigger {
  return {
    name: 'daily',
    about: "Collect today's bonus",
    icon: 'minecraft:sunflower',
    permission: CLAIM_DAILY,
    run: async (caller) => green(await daily.claim(customerOf(caller))),
  };
}
