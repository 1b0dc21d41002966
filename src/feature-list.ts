/** New names go at the end: buttons in old messages name features by their place here. */
export const FEATURE_NAMES = [
  'chat',
  'whitelist',
  'moderation',
  'world',
  'schedules',
  'economy',
  'payouts',
  'parcels',
  'vaults',
  'vouchers',
  'crates',
  'ores',
  'sync',
  'warnings',
  'applications',
  'linkToPlay',
  'perks',
  'stats',
  'monitor',
  'inventory',
  'market',
  'mail',
  'shop',
] as const;

export type FeatureName = (typeof FEATURE_NAMES)[number];

export interface Feature {
  title: string;
  summary: string;
  /** It is off wherever one of these is. */
  needs?: FeatureName[];
  /** Off unless the settings say otherwise, because it changes play and an upgrade must not. */
  optIn?: boolean;
  /** Either has the datapack installed. One that moves items is closed to players on a server where it is off. */
  uses?: 'datapack' | 'items';
}

/** Everything that an owner can switch. The settings, set-up and help are made from this; `wiring/features.ts` builds it. */
export const FEATURES: Record<FeatureName, Feature> = {
  chat: {
    title: 'Chat',
    summary: 'Chat, joins, deaths and advancements in a Discord channel, and its messages in the game.',
  },
  whitelist: {
    title: 'Whitelist',
    summary: 'Members whitelist themselves by typing a name, and staff ban them.',
  },
  moderation: {
    title: 'Staff tools',
    summary: 'Panic, player limit, chat pause, radios, item bans, sandbox mode and a second inventory.',
    uses: 'items',
  },
  world: {
    title: 'World tools',
    summary: 'A hub that anyone can teleport to, moon globes, tribes, time, PvP and the MOTD.',
    uses: 'datapack',
  },
  schedules: {
    title: 'Schedules',
    summary: 'Console commands that run at set times.',
  },
  economy: {
    title: 'Economy',
    summary: "Balances and payments, kept by the bot or by the server's economy plugin.",
    uses: 'datapack',
  },
  payouts: {
    title: 'Payouts',
    summary: 'Players are paid for the time that they play.',
    needs: ['economy'],
    uses: 'datapack',
  },
  parcels: {
    title: 'Parcels',
    summary: 'Players are paid for carrying parcels between places.',
    needs: ['economy'],
    uses: 'items',
  },
  vaults: {
    title: 'Vaults',
    summary: 'Private storage that players reach from anywhere, and from Discord.',
    uses: 'items',
  },
  vouchers: {
    title: 'Vouchers',
    summary: 'Items and codes that are redeemed for rewards.',
    uses: 'items',
  },
  crates: {
    title: 'Crates',
    summary: 'Keys that open crates of random prizes.',
    uses: 'items',
  },
  ores: {
    title: 'Ores',
    summary: 'Bulk storage that smelts ores over time.',
    uses: 'items',
  },
  sync: {
    title: 'Sync',
    summary: 'Discord roles follow teams, tags or groups and back, and so can bans and nicknames.',
  },
  warnings: {
    title: 'Warnings',
    summary: 'Staff warn members, with points that expire.',
  },
  applications: {
    title: 'Applications',
    summary: 'Newcomers answer your questions, and staff approve them onto the whitelist.',
    needs: ['whitelist'],
  },
  linkToPlay: {
    title: 'Link to play',
    summary: 'Players must link their Discord account before they can play.',
    optIn: true,
  },
  perks: {
    title: 'Perks',
    summary: 'Rewards for linking an account and for boosting the Discord server.',
    uses: 'items',
  },
  stats: {
    title: 'Statistics',
    summary: "Anyone's statistics, and leaderboards for any of them.",
  },
  monitor: {
    title: 'Monitor',
    summary: 'A status message that keeps itself current, lag alerts, and alerts from the log.',
  },
  inventory: {
    title: 'Inventory pictures',
    summary: 'Inventories and ender chests as pictures, and [item] in chat.',
    uses: 'datapack',
  },
  market: {
    title: 'Market',
    summary: 'Players sell items to each other, and place buy orders.',
    needs: ['economy'],
    uses: 'items',
    optIn: true,
  },
  mail: {
    title: 'Mail',
    summary: 'Players send each other items and money, also cash on delivery.',
    uses: 'items',
    optIn: true,
  },
  shop: {
    title: 'Shop',
    summary: 'Your own shop, which sells rewards and buys items, and a daily bonus.',
    needs: ['economy'],
    uses: 'items',
    optIn: true,
  },
};

/** What set-up offers, besides choosing one by one. */
export const PRESETS = {
  'bridge only': {
    summary: 'Chat and the whitelist. Nothing is installed in the game.',
    features: ['chat', 'whitelist'],
  },
  community: {
    summary: 'Also staff tools, schedules, role sync, applications and statistics. Play stays as it is.',
    features: [
      'chat',
      'whitelist',
      'moderation',
      'schedules',
      'sync',
      'warnings',
      'applications',
      'perks',
      'stats',
      'monitor',
      'inventory',
    ],
  },
  everything: {
    summary: 'Also a hub, money, vaults, vouchers, crates, ores, parcels, a market, mail and a shop.',
    // Nobody should find their players locked out by a preset.
    features: FEATURE_NAMES.filter((name) => name !== 'linkToPlay'),
  },
} as const satisfies Record<string, { summary: string; features: readonly FeatureName[] }>;

export type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

/** Without those that need one which is not among them. */
export function workable(chosen: readonly FeatureName[]): FeatureName[] {
  const kept = chosen.filter((name) => FEATURES[name].needs?.every((need) => chosen.includes(need)) ?? true);
  return kept.length === chosen.length ? kept : workable(kept);
}

export function needsDatapack(features: readonly FeatureName[]): boolean {
  return features.some((name) => FEATURES[name].uses);
}
