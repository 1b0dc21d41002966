import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Int16, Int32, Int8 } from 'nbtify';
import { expect, test, vi } from 'vitest';
import { BotProcess } from '../../playground/bot-process.js';
import { type ImportOptions, importPath } from '../../src/cli/import.js';
import { item, memberOf, uuidOf, vaultText } from '../importers/support.js';
import { usePlayground } from '../support/playground.js';
import { temporaryFolder } from '../support/temporary-folder.js';

const play = usePlayground({ verified: false, config: { whitelist: { web: { port: 4000 } } } });
const run = async (member: string, text: string) => (await play.as(member).run(text)).text;
const settingsText = () => readFileSync(join(play.bot.home, 'config.yml'), 'utf8');
const counts = () =>
  Promise.all(['player', 'link', 'schedule', 'storedStack', 'imported'].map((table) => play.db[table].count()));
let newcomer;

async function oldServer() {
  newcomer ??= play.mojang.register('Newcomer');
  const [steve, alex] = ['Steve', 'Alex'].map((name) => play.game.player(name).uuid);
  const oldSword = {
    DataVersion: new Int32(3465),
    id: 'minecraft:iron_sword',
    Count: new Int8(1),
    tag: {
      display: { Name: '{"text":"Pointy 😀"}' },
      Enchantments: [{ id: 'minecraft:sharpness', lvl: new Int16(3) }],
    },
  };
  const ancient = { ...oldSword, DataVersion: new Int32(1343) };
  return temporaryFolder({
    'usercache.json': JSON.stringify([{ name: 'Cached', uuid: uuidOf(1) }]),
    'whitelist.json': JSON.stringify([{ name: 'Newcomer', uuid: newcomer }]),
    'plugins/DiscordSRV/accounts.aof': `${play.as('steve').id} ${steve}\n`,
    'plugins/Dreamvisitor/accountLink.txt': [
      [steve, memberOf(9)],
      [alex, play.as('alex').id],
      [uuidOf(1), memberOf(1)],
      [uuidOf(2), memberOf(2)],
    ]
      .map(([uuid, id]) => `${uuid.replaceAll('-', '')}:${id}\n`)
      .join(''),
    'plugins/Dreamvisitor/config.yml':
      'bot-token: abc\nplayerlimit: 12\nwhitelistPort: 5000\nmailDistanceToRewardMultiplier: 0.25\n',
    'plugins/Dreamvisitor/softWhitelist.yml': `players:\n- ${steve}\n`,
    'plugins/Dreamvisitor/pauseBypass.yml': `players:\n- ${alex}\n`,
    'plugins/Dreamvisitor/mail.yml':
      'locations:\n- name: Salt_Quay\n  weight: 3\n  home: SEA\n  location: {==: org.bukkit.Location, world: world, x: 8.5, y: 64.0, z: -20.5}\n',
    'plugins/Dreamvisitor/schedules.yml':
      "schedules:\n  new-year: {type: cron, pattern: 0 0 1 1 *, commands: [say soon, say now], delays: {'1': 6000}}\n",
    [`plugins/PlayerVaults/newvaults/${steve}.yml`]: await vaultText(1, [item('emerald', 40), ancient, oldSword]),
  });
}

/** What the command does, without the seconds that a process takes to start. */
async function importFrom(folder: string, options: ImportOptions = {}, { home, env } = play.bot) {
  for (const name of ['DATABASE_URL', 'MINECRAFT_DIR', 'MOJANG_API_URL']) vi.stubEnv(name, env[name]);
  const lines = [];
  await importPath(home, folder, options, (line) => lines.push(line)).finally(() => vi.unstubAllEnvs());
  return lines.join('\n');
}

test('a dry run needs nothing else, and makes nothing', async () => {
  const home = temporaryFolder();
  const { code, output } = await new BotProcess(home, {}).cli('import', await oldServer(), '--dry-run');
  expect(code, output).toBe(0);
  expect(output).toContain('    1. +0:00  say soon\n    2. +5:00  say now\n');
  expect(output).toContain('41 items in 2 stacks, in 1 vault of 1 player');
  expect(output).toContain('vault1, slot 2, 1 × minecraft:iron_sword: It is from before 1.13');
  expect(['config.yml', 'database'].filter((name) => existsSync(join(home, name)))).toEqual([]);
});

test('many skips are summed up by their reason, unless all are asked for', async () => {
  const future = Array.from({ length: 10 }, () => ({ ...item('stone', 1), DataVersion: new Int32(99_999) }));
  const folder = temporaryFolder({ [`newvaults/${uuidOf(1)}.yml`]: await vaultText(1, future) });
  const bot = new BotProcess(temporaryFolder(), {});
  const summed = await importFrom(folder, { dryRun: true }, bot);
  expect(summed).toContain('Skipped:\n  10 times: It is from a newer Minecraft');
  expect(summed).toContain('10 skipped');
  expect(summed.match(/, slot \d+/g)).toHaveLength(3);
  const { output } = await bot.cli('import', folder, '--dry-run', '--list-all');
  expect(output.match(/, slot \d+/g)).toHaveLength(10);
});

test('a dry run on real data shows the conflicts, and a failure halfway changes nothing either', async () => {
  const before = [await counts(), settingsText()];
  const output = await importFrom(await oldServer(), { dryRun: true });
  expect(output).toMatch(/accountLink.txt:1: Steve is already linked to member/);
  expect(output).toContain('whitelist.web.port is already set to something else');

  await play.db.$executeRaw`ALTER TABLE "StoredStack" ADD CONSTRAINT sabotage CHECK (count <> 40)`;
  const failed = await play.bot.cli('import', await oldServer());
  await play.db.$executeRaw`ALTER TABLE "StoredStack" DROP CONSTRAINT sabotage`;
  expect(failed).toMatchObject({ code: 1, output: expect.stringContaining('sabotage') });
  expect([await counts(), settingsText()]).toEqual(before);
});

test('an import beside the running bot brings everything in', async () => {
  const { code, output } = await play.bot.cli('import', await oldServer());
  expect(code, output).toBe(0);
  expect(output).toContain('No name was found for 1 player.');
  expect(output).toContain('Imported 12 records (0 there already, 3 skipped).');
  await play.channel('log').waitFor('Imported 12 records');
  expect(play.channel('log').text).not.toContain('Linked Steve');

  await play.bot.restart();
  await play.channel('log').waitFor('Whitelisted Newcomer');
  expect(await run('alex', '/balance')).toContain('/link');
  expect(await run('admin', `/user player:Cached`)).toContain(memberOf(1));
  expect(await run('admin', '/schedule list')).toContain('new-year');
  expect(await run('admin', '/parcel locations list')).toContain('Salt Quay');
  expect(await run('admin', '/config get key:parcels.mailDistanceToRewardMultiplier')).toContain('0.25');
  expect(await play.db.serverSwitches.findMany()).toMatchObject([{ playerLimit: 12, softWhitelist: false }]);
  expect(await play.db.playerListEntry.findMany({ orderBy: { list: 'asc' } })).toMatchObject([
    { list: 'softWhitelist', playerUuid: play.game.player('Steve').uuid },
    { list: 'pauseBypass', playerUuid: play.game.player('Alex').uuid },
  ]);

  expect(await run('steve', '/vault withdraw item:iron_sword')).toContain('Pointy 😀');
  expect(play.game.command('data get entity Steve Inventory')).toContain('"minecraft:sharpness": 3');
});

test('a second import brings back nothing that was withdrawn or removed since', async () => {
  await run('admin', '/schedule remove name:new-year');
  await run('alex', '/unlink');
  const before = await counts();
  expect(await importFrom(await oldServer())).toContain('Imported 0 records (12 there already, 3 skipped).');
  expect(await counts()).toEqual(before);
});

test('a vault that got a free number is not brought in again under another', async () => {
  const vaults = [await vaultText(9999, [item('apple', 7)])];
  const importVaults = () => importFrom(temporaryFolder({ [`newvaults/${uuidOf(1)}.yml`]: vaults.join('') }));
  expect(await importVaults()).toContain('vault9999, now vault 1');
  vaults.push(await vaultText(1, [item('carrot', 5)]));
  expect(await importVaults()).toContain('Imported 1 record (1 there already, 0 skipped)');
  const stacks = await play.db.storedStack.findMany({ where: { ownerUuid: uuidOf(1) }, orderBy: { slot: 'asc' } });
  expect(stacks.map(({ count }) => count)).toEqual([7, 5]);
});

test('check reads the same files', async () => {
  const folder = join(await oldServer(), 'plugins/Dreamvisitor');
  const { code, output } = await play.bot.cli(
    'check',
    ...['accountLink.txt', 'schedules.yml', 'mail.yml'].map((name) => join(folder, name)),
  );
  expect(code, output).toBe(0);
  for (const line of [`is member ${memberOf(1)} (claimed)`, '+5:00  say now', 'Salt_Quay: 8 64 -21, weight 3'])
    expect(output).toContain(line);
});
