import { setTimeout as pause } from 'node:timers/promises';
import type { Crate } from '../features/crates/crate.js';
import type { Crates } from '../features/crates/crates.js';
import { describeCounts, KEY_TOKEN, type KeyKind } from '../features/crates/keys.js';
import type { Opened } from '../features/crates/openings.js';
import { USE_CRATES } from '../features/crates/permissions.js';
import type { PreviewEntry } from '../features/crates/preview.js';
import { goodsNote } from '../features/crates/prize-payer.js';
import { REVEAL_SECONDS } from '../features/crates/prize-reader.js';
import { playSound, showActionBar } from '../minecraft/api/chat.js';
import { parseLegacy } from '../minecraft/text/legacy.js';
import { SECOND } from '../util/clock.js';
import { ignoreRefusal } from '../util/refusal.js';
import { iconOf } from './grid.js';
import {
  type Action,
  bracketed,
  type Entry,
  type GameCaller,
  gray,
  type Grid,
  type Menu,
  type Trigger,
  type View,
} from './screen.js';

const FRAMES = 4;
const SNEAKING = 1;

function openAction(crates: Crates, { id }: Crate): Action {
  return { label: 'Open', once: true, run: (clicker) => open(crates, clicker, id) };
}

function list(crates: Crates): View {
  const load = async ({ player, server }: GameCaller): Promise<Grid> => {
    const countsOf = await crates.keys.countsOf({ player, serverId: server.id });
    const cells = crates.all().map((crate): Entry => {
      const counts = countsOf(crate.id);
      const canOpen = Math.max(counts.virtual, counts.physical) >= crate.keysRequired;
      const look = { label: 'Preview', run: () => preview(crates, crate.id) };
      const actions = [...(crate.hasPreview ? [look] : []), ...(canOpen ? [openAction(crates, crate)] : [])];
      return { icon: iconOf(crate.key), name: parseLegacy(crate.name), note: describeCounts(counts), actions };
    });
    return { title: 'Crates', cells, about: cells.length === 0 ? ['There are no crates yet.'] : [] };
  };
  return { load };
}

function entryFor({ prize, name, goods, odds, lore, extras }: PreviewEntry): Entry {
  return {
    icon: iconOf(prize.icon),
    name: [name, gray(goods)],
    note: odds,
    lore: [...lore, ...extras.map((extra) => ['With ', extra])],
  };
}

function preview(crates: Crates, id: string): View {
  const load = async ({ player }: GameCaller): Promise<Grid> => {
    const { crate, summary, entries } = await crates.preview(id, player);
    const tools = [
      { icon: 'minecraft:trial_key', ...openAction(crates, crate) },
      { icon: 'minecraft:chest', label: 'All crates', run: () => list(crates) },
    ];
    return { title: parseLegacy(crate.name), about: [summary], cells: entries.map(entryFor), tools };
  };
  return { load };
}

/** Only a show: the prizes are already paid. */
async function reveal({ server, player }: GameCaller, { crate }: Opened): Promise<void> {
  for (let frame = 1; frame <= FRAMES; frame++) {
    const bar = [{ text: '■'.repeat(frame), color: 'gold' } as const, gray('■'.repeat(FRAMES - frame))];
    await showActionBar(server, player, [parseLegacy(crate.name), ' ', bar]);
    await playSound(server, player, 'block.note_block.pling', { pitch: 1 + frame / FRAMES });
    await pause((REVEAL_SECONDS * SECOND) / FRAMES);
  }
  await playSound(server, player, 'entity.player.levelup');
}

async function open(crates: Crates, caller: GameCaller, id: string, key?: KeyKind): Promise<Menu> {
  const opened = await crates.openings.open(caller, { player: caller.player, serverId: caller.server.id }, id, key);
  await reveal(caller, opened).catch(ignoreRefusal);
  const prizes = opened.prizes.map((prize) => [
    prize.source === 'best' ? '★ ' : '• ',
    prize.coloured,
    gray(goodsNote(prize)),
  ]);
  return {
    title: 'You won',
    lines: [...prizes, [{ ...openAction(crates, opened.crate), label: bracketed('Open another') }]],
  };
}

export function crateTriggers(crates: Crates): Trigger[] {
  return [
    {
      name: 'crate',
      about: 'See the crates, and use your keys',
      icon: 'minecraft:trial_key',
      permission: USE_CRATES,
      run: () => list(crates),
    },
    {
      name: `use:${KEY_TOKEN}`,
      permission: USE_CRATES,
      run(caller, { value, token }) {
        const id = token?.type ?? '';
        return value === SNEAKING ? preview(crates, id) : open(crates, caller, id, 'physical');
      },
    },
  ];
}
