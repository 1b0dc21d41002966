import type { Slot } from '../../features/vaults/contents.js';
import { COLUMNS, findVault, slotsOf, type Store, usableVaults, type Vault } from '../../features/vaults/vault.js';
import type { VaultFeatures } from '../../features/vaults/vaults.js';
import type { Part, Withdrawn } from '../../features/vaults/withdrawals.js';
import type { DepositRequest, Deposited } from '../../features/vaults/deposits.js';
import { readHeld } from '../../minecraft/api/inventory.js';
import { describeStack } from '../../minecraft/items/describe.js';
import type { Text } from '../../minecraft/text/text.js';
import { Refusal } from '../../util/refusal.js';
import {
  type Entry,
  type GameCaller,
  gray,
  type Grid,
  type Neighbour,
  type Prompt,
  type Stack,
  type Tool,
  type View,
} from '../screen.js';

/** What differs between a player in their own vaults and staff in anyone's. */
export interface Visitor {
  /** Each click loads the vaults afresh. */
  storeOf(caller: GameCaller): Promise<Store>;
  /** Whether locked vaults open too. */
  isStaff: boolean;
  take(caller: GameCaller, store: Store, stackId: bigint, part?: Part): Promise<Withdrawn>;
  put(caller: GameCaller, store: Store, request: DepositRequest): Promise<Deposited>;
  /** Throws a Refusal unless they may rearrange that vault. */
  requireMove(caller: GameCaller, vault: Vault): void;
  extraTools(caller: GameCaller, store: Store, vault?: Vault): Tool[];
}

/** A vault, the list of them, and search results. */
export class VaultViews {
  constructor(
    private readonly deps: VaultFeatures,
    private readonly visitor: Visitor,
  ) {}

  /** Without a number, the first that is not locked. */
  vault(wanted?: number, page?: number): View {
    return { page, load: async (caller) => this.vaultGrid(caller, await this.visitor.storeOf(caller), wanted) };
  }

  async vaultGrid(caller: GameCaller, store: Store, wanted?: number): Promise<Grid> {
    const { contents, manners } = this.deps;
    const { visitor } = this;
    const vault = findVault(store, wanted);
    const { number, locked } = vault;
    const neighbour = (label: string, to: number, page?: number): Neighbour | undefined =>
      store.vaults[to - 1] && { label, view: this.vault(to, page) };
    const list: Tool = { icon: 'minecraft:ender_chest', label: 'All vaults', run: () => this.list() };
    const frame = {
      ...this.#frame(caller, store, manners.title(store, vault)),
      previous: neighbour('Previous vault', number - 1, Infinity),
      next: neighbour('Next vault', number + 1),
      tools: [
        ...this.#searchTools(),
        ...(store.vaults.length > 1 ? [list] : []),
        ...visitor.extraTools(caller, store, vault),
      ],
    };
    const lock = `Locked: ${locked}. Its items are kept safe.`;
    if (locked && !visitor.isStaff) return { ...frame, cells: [{ icon: 'minecraft:barrier', name: lock }] };

    const slots = await contents.slots(store.owner, vault);
    const length = Math.max(vault.rows * COLUMNS, (slots.at(-1)?.slot ?? 0) + 1);
    const open = new Set(slotsOf(vault));
    const cells: Grid['cells'] = Array.from({ length }, (_, slot) => (open.has(slot) ? undefined : 'blocked'));
    for (const slot of slots) cells[slot.slot] = { ...this.#stack(slot), move: this.#mover(slot) };
    return {
      ...frame,
      cells,
      about: [`${slots.length} of ${open.size} slots used.`, ...(locked ? [lock] : [])],
      async put(next, { seen, count, at }) {
        const spot = at && { slot: at.cell, exactly: at.exactly && open.has(at.cell) };
        const request = { vault: number, seen, amount: count, spot };
        const { text, whole } = await visitor.put(next, await visitor.storeOf(next), request);
        return { text, asWished: whole };
      },
    };
  }

  list(): View {
    const entryFor = ({ number, name, icon, locked }: Vault): Entry => {
      const label = `${number}. ${name}`;
      const lore = locked ? [`Locked: ${locked}`] : [];
      return { icon, name: label, lore, actions: [{ label, run: () => this.vault(number) }] };
    };
    const load = async (caller: GameCaller): Promise<Grid> => {
      const store = await this.visitor.storeOf(caller);
      const tools = [...this.#searchTools(), ...this.visitor.extraTools(caller, store)];
      return { ...this.#frame(caller, store, 'Vaults'), cells: store.vaults.map(entryFor), tools };
    };
    return { load };
  }

  #results(query: string): View {
    const { contents, manners } = this.deps;
    const load = async (caller: GameCaller): Promise<Grid> => {
      const store = await this.visitor.storeOf(caller);
      const vaults = this.visitor.isStaff ? store.vaults : usableVaults(store);
      const { hits, total } = await contents.search(store.owner, vaults, query, {
        page: 1,
        perPage: manners.search.maxResults,
      });
      const nothing = { icon: 'minecraft:barrier', name: manners.text('noResults', { query }) };
      const back = { icon: 'minecraft:chest', label: 'Back to the vault', run: () => this.vault() };
      return {
        ...this.#frame(caller, store, manners.text('searchTitle', { query })),
        about: total > hits.length ? [`The first ${hits.length} of ${total}. Add a word to find fewer.`] : [],
        cells: hits.length > 0 ? hits.map((hit) => this.#stack(hit)) : [nothing],
        tools: [...this.#searchTools(), back],
      };
    };
    return { load };
  }

  #frame({ player }: GameCaller, store: Store, title: Text): Pick<Grid, 'title' | 'play'> {
    return {
      title: this.visitor.isStaff ? [`${store.player.name}: `, title] : title,
      play: (sound) => this.deps.manners.play(player, sound),
    };
  }

  #stack({ stackId, stack, count, version }: Slot): Stack {
    const take: Stack['take'] = async (caller, part) => {
      const { text, arrived } = await this.visitor.take(caller, await this.visitor.storeOf(caller), stackId, part);
      return { text, asWished: arrived };
    };
    return { id: String(stackId), stack: { ...stack, count }, version, take };
  }

  #mover({ stackId, vault }: Slot): Stack['move'] {
    return async (caller, { count, cell }) => {
      const store = await this.visitor.storeOf(caller);
      this.visitor.requireMove(caller, findVault(store, vault.number));
      await this.deps.rearranging.move(store, stackId, { count, slot: cell });
    };
  }

  #searchTools(): Tool[] {
    const { manners } = this.deps;
    const { enabled, cancelWord } = manners.search;
    const cancel = (): Text => gray(manners.text('searchCancelled'));
    const prompt: Prompt = {
      title: 'Search',
      question: manners.text('searchPrompt', { cancel: cancelWord }),
      typed: (_, query) => (query.toLowerCase() === cancelWord.toLowerCase() ? cancel() : this.#results(query)),
      cancel,
    };
    const findHeld = async ({ server, player }: GameCaller): Promise<View> => {
      const held = await readHeld(server, player);
      if (held) return this.#results(describeStack(held.stack).kind);
      throw new Refusal('vault.empty-hand', 'Hold an item to find more of it.');
    };
    const icon = 'minecraft:spyglass';
    const tools: Tool[] = [
      { icon, label: 'Search', role: 'search', run: () => prompt },
      { icon, label: 'Find held', chatOnly: true, run: findHeld },
    ];
    return enabled ? tools : [];
  }
}
