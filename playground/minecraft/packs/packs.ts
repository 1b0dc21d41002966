import { readdirSync } from 'node:fs';
import path from 'node:path';
import { functionCaller } from '../engine/caller.js';
import type { Interpreter, PackFunction } from '../engine/interpreter.js';
import { CommandError, ShapeError, Unmodelled } from '../errors.js';
import type { ServerFolder } from '../host/folder.js';
import type { ServerLog } from '../host/log.js';
import { needList, needText } from '../nbt/shape.js';
import { field, numberOf, type Tag } from '../nbt/tag.js';
import { namespaced } from '../syntax/reader.js';
import { parseJson } from '../text/read.js';
import type { Entity, Position } from '../world/entity.js';
import type { World } from '../world/world.js';
import { type AdvancementHost, Advancements } from './advancements.js';
import { decodeCondition } from './conditions.js';
import { isPack, readPack } from './files.js';

const RESOURCE = /^([a-z0-9_.-]+)\/((?:tags\/)?[a-z_]+)\/([a-z0-9_./-]+)\.(json|mcfunction)$/;
const KINDS = ['function', 'advancement', 'predicate', 'item_modifier', 'dialog'];
const TAG_KINDS = ['tags/function', 'tags/item', 'tags/block', 'tags/entity_type'];

const PLATES = `light_weighted heavy_weighted stone polished_blackstone oak spruce birch jungle acacia dark_oak pale_oak
  crimson warped mangrove bamboo cherry`.split(/\s+/);

/** The only vanilla tags that are modelled. */
const VANILLA_TAGS: Record<string, string[]> = {
  'tags/block minecraft:air': ['minecraft:air', 'minecraft:cave_air', 'minecraft:void_air'],
  'tags/block minecraft:pressure_plates': PLATES.map((kind) => `minecraft:${kind}_pressure_plate`),
};

interface PackHost extends AdvancementHost {
  readonly folder: ServerFolder;
  readonly log: ServerLog;
  readonly world: Pick<World, 'enabledPacks' | 'disabledPacks'>;
  readonly spawn: Position;
  readonly interpreter: Interpreter;
  fault(message: string): void;
}

/** The data packs in the world folder, as of the last reload. */
export class Packs {
  readonly advancements: Advancements;
  private functions = new Map<string, PackFunction>();
  /** JSON files and merged tags, by kind and id: `predicate example:sneaking`. */
  private resources = new Map<string, Tag>();
  private tags = new Map<string, Tag[]>();
  private dialogs = new Map<string, Tag>();
  private compiledFrom = '';
  private loadPending = false;

  constructor(private readonly game: PackHost) {
    this.advancements = new Advancements(game, (name, player) => this.run(name, player));
  }

  /** The ids of the packs that are in the folder now. */
  available(): string[] {
    const { datapacks } = this.game.folder;
    const names = readdirSync(datapacks).filter((name) => isPack(path.join(datapacks, name)));
    return names.sort().map((name) => `file/${name}`);
  }

  /** Dialog files are read only here. */
  start(): void {
    this.discover();
    this.dialogs = new Map([...this.resources].filter(([key]) => key.startsWith('dialog ')));
  }

  /** Turns on every pack that has not been disabled, and reloads. */
  discover(): void {
    const { world } = this.game;
    const fresh = this.available().filter(
      (id) => !world.enabledPacks.includes(id) && !world.disabledPacks.includes(id),
    );
    this.select([...world.enabledPacks, ...fresh]);
  }

  /** The load functions run at the next tick, so not while the server is paused. */
  select(wanted: string[]): void {
    const { world, folder, version } = this.game;
    const available = this.available();
    world.enabledPacks = wanted.filter((id) => available.includes(id));
    world.disabledPacks = available.filter((id) => !wanted.includes(id));
    this.resources = new Map();
    this.tags = new Map();
    const sources = new Map<string, string>();
    const read: string[] = [];
    for (const id of world.enabledPacks) {
      this.loading(`pack ${id}`, () => {
        for (const [name, text] of readPack(path.join(folder.datapacks, id.slice('file/'.length)), version)) {
          read.push(name, text);
          this.loading(`file ${name}`, () => this.addFile(name, text, sources));
        }
      });
    }

    this.compile(sources, [version.id, ...read].join('\0'));
    this.advancements.clear();
    for (const [key, tag] of this.resources) {
      const [kind, id = ''] = key.split(' ');
      if (kind === 'advancement') this.loading(key, () => this.advancements.add(id, tag));
      if (kind === 'predicate') this.loading(key, () => decodeCondition(tag, this.game));
    }
    for (const key of this.tags.keys()) {
      if (key.startsWith('tags/function ')) this.loading(key, () => this.checkFunctionTag(key));
    }
    this.loadPending = true;
  }

  tick(): void {
    if (this.loadPending) {
      this.loadPending = false;
      this.run('#minecraft:load');
    }
    this.run('#minecraft:tick');
  }

  /** For the tick, schedules and rewards, where a missing function is passed over. */
  run(name: string, entity?: Entity): void {
    const caller = functionCaller(this.game.spawn, entity);
    const functions = name.startsWith('#') || this.functions.has(name) ? this.find(name) : [];
    for (const packFunction of functions) {
      this.game.recordingFaults(packFunction.id, () => packFunction.instantiate(undefined)(caller, () => undefined));
    }
  }

  /** A function, or all those in a `#tag`. */
  find(name: string): PackFunction[] {
    if (name.startsWith('#')) {
      return [...new Set(this.expand('tags/function', name.slice(1)))].flatMap((id) => this.functions.get(id) ?? []);
    }
    const found = this.functions.get(name);
    if (!found) throw new CommandError(`Unknown function ${name}`);
    return [found];
  }

  tagged(registry: 'item' | 'block' | 'entity_type', id: string): string[] {
    return this.expand(`tags/${registry}`, id);
  }

  resource(kind: 'predicate' | 'item_modifier' | 'dialog', id: string): Tag | undefined {
    return (kind === 'dialog' ? this.dialogs : this.resources).get(`${kind} ${id}`);
  }

  test(id: string, entity: Entity): boolean {
    const predicate = this.resource('predicate', id);
    return predicate !== undefined && decodeCondition(predicate, this.game)({ entity });
  }

  /** Crash tests boot a server hundreds of times, and the same files give the same functions. */
  private compile(sources: Map<string, string>, everything: string): void {
    if (everything === this.compiledFrom && this.functions.size === sources.size) return;
    this.compiledFrom = everything;
    this.functions = new Map();
    for (const [id, text] of sources) {
      this.loading(`function ${id}`, () => this.functions.set(id, this.game.interpreter.compile(id, text)));
    }
  }

  private expand(kind: string, id: string): string[] {
    const key = `${kind} ${id}`;
    const values = this.tags.get(key);
    if (!values && kind !== 'tags/function' && !VANILLA_TAGS[key]) throw new Unmodelled(`the tag #${id}`);
    const names = (values ?? []).map((value) => needText(field(value, 'id') ?? value));
    const members = names.flatMap((name) =>
      name.startsWith('#') ? this.expand(kind, namespaced(name.slice(1))) : namespaced(name),
    );
    return [...(VANILLA_TAGS[key] ?? []), ...members];
  }

  /** One missing function empties the whole tag, unless it is marked as not required. */
  private checkFunctionTag(key: string): void {
    const required = (this.tags.get(key) ?? []).filter((value) => numberOf(field(value, 'required')) !== 0);
    const names = required.map((value) => needText(field(value, 'id') ?? value));
    const missing = names.find((name) => !name.startsWith('#') && !this.functions.has(namespaced(name)));
    if (!missing) return;
    this.tags.delete(key);
    throw new ShapeError(`it is missing following references: ${missing}`);
  }

  private addFile(name: string, text: string, sources: Map<string, string>): void {
    const [, namespace, kind = '', resourcePath, extension] = RESOURCE.exec(name) ?? [];
    const id = `${namespace}:${resourcePath}`;
    const key = `${kind} ${id}`;
    if (![...KINDS, ...TAG_KINDS].includes(kind) || (kind === 'function') !== (extension === 'mcfunction')) {
      throw new Unmodelled('a file of this name or kind');
    }
    if (kind === 'function') return void sources.set(id, text);
    const json = parseJson(text);
    if (KINDS.includes(kind)) return void this.resources.set(key, json);
    const earlier = numberOf(field(json, 'replace')) ? [] : (this.tags.get(key) ?? []);
    this.tags.set(key, [...earlier, ...needList(field(json, 'values'))]);
  }

  /** The game logs what fails to load and carries on. Nobody means that to happen, so it is a fault too. */
  private loading(what: string, load: () => unknown): void {
    try {
      load();
    } catch (error) {
      const cause = `${error instanceof Unmodelled ? 'not modelled: ' : ''}${(error as Error).message}`;
      this.game.log.write(`Failed to load ${what}`, { level: 'ERROR' });
      this.game.fault(`Failed to load ${what}: ${cause}`);
    }
  }
}
