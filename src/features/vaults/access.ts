import { MAX_VAULTS, type VaultSettings } from '../../config/sections/vaults.js';
import type { PlayerRef } from '../../minecraft/player.js';
import type { Servers } from '../../minecraft/servers.js';
import type { Database } from '../../store/database.js';
import type { Prisma } from '../../store/generated/client.js';
import { transaction } from '../../store/transaction.js';
import { type Clock, SECOND } from '../../util/clock.js';
import { ignoreRefusal, Refusal } from '../../util/refusal.js';
import { type Actor, SYSTEM } from '../actor.js';
import type { Audit } from '../audit/audit.js';
import type { Grants } from '../permissions/grants.js';
import type { Permissions } from '../permissions/permissions.js';
import { addPagesUpTo, grantBundle, lockVaultsOf } from './allotment.js';
import { PAGE_NODES } from './permissions.js';
import { type Bundle, CHEST, findVault, layoutOf, type Owner, parseVaultName, type Store } from './vault.js';

/** Asking a server's plugins costs a command for each node, which not every click should pay. */
const ANSWERS_KEPT = 30 * SECOND;

type VaultRow = Prisma.VaultGetPayload<{ include: { type: true; bundle: true } }>;

interface Dependencies {
  db: Database;
  audit: Audit;
  servers: Servers;
  permissions: Permissions;
  clock: Clock;
  realmOf: (serverId: string) => string;
  settings: () => VaultSettings;
}

/** Which vaults a player has, and may use. Pages and free bundles that they have come to deserve are given here. */
export class VaultAccess {
  readonly #answers = new Map<string, { until: number; asked: string[]; held: Set<string> }>();

  constructor(private readonly deps: Dependencies) {
    for (const server of deps.servers.all) server.left.on(({ uuid }) => this.#answers.delete(uuid));
  }

  /** The caller's own vaults. Without a server: those of the one that they play on, or of the only realm. */
  own(caller: Actor & { player: PlayerRef; grants: Grants }, serverId?: string): Promise<Store> {
    return this.#load(caller, caller.player, caller.grants, serverId);
  }

  /** The same for a deposit or a withdrawal, which does not pay for asking LuckPerms about pages again. */
  ownForMove(caller: Actor & { player: PlayerRef; grants: Grants }, serverId?: string): Promise<Store> {
    return this.#load(caller, caller.player, caller.grants, serverId, Infinity);
  }

  /** Anyone's, for staff. */
  async of(actor: Actor, player: PlayerRef, serverId?: string): Promise<Store> {
    return this.#load(actor, player, await this.deps.permissions.of({ player }), serverId);
  }

  /** Without a nickname, the vault goes back to its own name. */
  async nickname(store: Store, wanted: string, text: string | undefined): Promise<void> {
    const { owner } = store;
    const { number } = findVault(store, wanted);
    const nickname = text ? parseVaultName(text) : null;
    await transaction(this.deps.db, async (tx) => {
      await lockVaultsOf(tx, owner);
      const taken = (await tx.vault.findMany({ where: { ...owner, number: { not: number } } })).find(
        (other) => nameOf(other).toLowerCase() === nickname?.toLowerCase(),
      );
      if (taken) throw new Refusal('vault.name-taken', `Vault ${taken.number} has that name. Choose another.`);
      await tx.vault.updateMany({ where: { ...owner, number }, data: { nickname } });
    });
  }

  async #load(
    actor: Actor,
    player: PlayerRef,
    grants: Grants,
    named: string | undefined,
    maxAge?: number,
  ): Promise<Store> {
    const { db, permissions, realmOf, settings } = this.deps;
    const serverId = named ?? this.#likelyServer(player);
    const owner = { ownerUuid: player.uuid, realm: realmOf(serverId) };
    const pages = Math.min(
      (await permissions.highest(player, grants, PAGE_NODES, maxAge)) ?? settings().pages,
      MAX_VAULTS,
    );

    // In this order, a bundle that another call grants meanwhile is in one of the two, so its permission is asked for.
    const obtainable = await this.#obtainable(owner);
    let rows = await this.#rowsOf(owner);
    const persisting = rows.flatMap(({ bundle }) => (bundle?.persists ? [bundle] : []));
    const held = await this.#heldOf(player, grants, [...obtainable, ...persisting]);
    const deserved = obtainable.filter(({ permission }) => !permission || held.has(permission));
    const free = deserved.filter(({ cost }) => cost === 0n);

    const lacksPages = rows.filter(({ page }) => page !== null).length < pages;
    if (lacksPages) await transaction(db, (tx) => addPagesUpTo(tx, owner, { pages }));
    // One that would pass the limit of vaults must not shut the player out of those that they have.
    for (const bundle of free) await this.#grant(player, owner, bundle).catch(ignoreRefusal);
    if (lacksPages || free.length > 0) rows = await this.#rowsOf(owner);

    const vaults = rows.map((row) => ({
      ...layoutOf(row, settings().rows),
      name: nameOf(row),
      icon: row.type?.icon ?? CHEST,
      locked: lockOn(row, pages, held),
    }));
    const offers = deserved.filter(({ cost }) => cost > 0n);
    return { actor, player, serverId, owner, vaults, offers, claims: await this.#claimsOf(owner) };
  }

  #likelyServer(player: PlayerRef): string {
    const { servers, realmOf } = this.deps;
    const oneRealm = new Set(servers.all.map(({ id }) => realmOf(id))).size === 1;
    const server = servers.whereIs(player.uuid) ?? (oneRealm ? servers.all[0] : undefined);
    if (server) return server.id;
    throw new Refusal('server.ambiguous', 'The servers have different vaults. Say which with the server option.');
  }

  #rowsOf(owner: Owner): Promise<VaultRow[]> {
    return this.deps.db.vault.findMany({
      where: owner,
      include: { type: true, bundle: true },
      orderBy: { number: 'asc' },
    });
  }

  /** Those that only a permission or a price can still keep from the owner. */
  #obtainable(owner: Owner): Promise<Bundle[]> {
    return this.deps.db.vaultBundle.findMany({
      where: {
        draft: false,
        obtainable: true,
        usable: true,
        grants: { none: owner },
        OR: [{ needsUnlock: false }, { unlocks: { some: { ownerUuid: owner.ownerUuid } } }],
      },
      include: { packages: { orderBy: { id: 'asc' } } },
      orderBy: { position: 'asc' },
    });
  }

  async #claimsOf(owner: Owner): Promise<Store['claims']> {
    const claims = await this.deps.db.vaultClaim.findMany({
      where: { ...owner, package: { bundle: { usable: true } } },
      include: { package: { include: { bundle: true } } },
      orderBy: { id: 'asc' },
    });
    return claims.map(({ id, package: { name, typeName, bundle } }) => ({
      id,
      name: name ?? typeName,
      bundleTitle: bundle.title,
    }));
  }

  async #heldOf(player: PlayerRef, grants: Grants, bundles: { permission: string | null }[]): Promise<Set<string>> {
    const { permissions, servers, clock } = this.deps;
    const nodes = bundles.flatMap(({ permission }) => permission ?? []);
    const asked = servers.whereIs(player.uuid) ? nodes.filter((node) => grants.verdict(node) === undefined) : [];
    const now = clock.now().getTime();
    const known = this.#answers.get(player.uuid);
    if (asked.some((node) => !known || known.until < now || !known.asked.includes(node))) {
      const held = await permissions.heldOf(player, asked);
      this.#answers.set(player.uuid, { until: now + ANSWERS_KEPT, asked, held });
    }
    return new Set(nodes.filter((node) => grants.verdict(node) ?? this.#answers.get(player.uuid)?.held.has(node)));
  }

  #grant(player: PlayerRef, owner: Owner, bundle: Bundle): Promise<void> {
    return transaction(this.deps.db, async (tx) => {
      if (!(await grantBundle(tx, owner, bundle))) return;
      const summary = `${player.name} got the vault bundle ${bundle.name}.`;
      await this.deps.audit.record(tx, { action: 'vault.bundle.grant', actor: SYSTEM, player, summary });
    });
  }
}

function nameOf({ nickname, name, number }: Pick<VaultRow, 'nickname' | 'name' | 'number'>): string {
  return nickname ?? name ?? `Vault ${number}`;
}

function lockOn({ page, type, bundle }: VaultRow, pages: number, held: Set<string>): string | undefined {
  if (page !== null && page > pages) return `it needs the permission vault.pages.${page}`;
  if (type?.usable === false) return 'staff have closed vaults of its type';
  if (bundle?.usable === false) return 'staff have closed the vaults of its bundle';
  if (bundle?.persists && bundle.permission && !held.has(bundle.permission)) {
    return `it needs the permission ${bundle.permission}`;
  }
  return undefined;
}
