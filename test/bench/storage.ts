import { setTimeout as sleep } from 'node:timers/promises';
import { type Figure, median, percentile, sample, until, withBot } from './measure.js';

const QUERIES = ['sharpness', 'blade 77', 'oak log', 'nothing like this', 'diamond'];
const LOOK_UPS = ['/balance', '/user player:Filler77', '/vault open', '/vault search query:blade 7', '/baltop'];
const SCANS = ['/schedule list'];

/** Everything but the event queue's poll, which goes on whether or not anything is transferred. */
const isOwnWork = (command: string) => !/enderpost:events|list uuids|Rotation/.test(command);

export function transfers(): Promise<Figure[]> {
  return withBot({}, async (play) => {
    play.game.command('give Steve diamond_sword[enchantments={sharpness:5}]');
    const trips = async (text) => {
      let count = 0;
      play.game.beforeRcon((command) => isOwnWork(command) && count++);
      await play.as('steve').run(text);
      await sleep(1000);
      return count;
    };
    const round = async () => [await trips('/vault deposit'), await trips('/vault withdraw item:diamond_sword')];
    await round();
    const counts = await round();
    if (play.game.player('Steve').count('diamond_sword') !== 1) throw new Error('The sword did not come back');
    return ['deposit', 'withdrawal'].map((name, index) => {
      const value = counts[index];
      return {
        name: `RCON round trips for a ${name}, its sound included`,
        value,
        unit: '',
        target: 'at most 6',
        met: value <= 6,
      };
    });
  });
}

const fillerUuid = (number: string) => `md5('filler' || ${number})::uuid`;

/** Adds a tenth of the full size for each step in `from` to `to`. */
async function fill(sql, from: number, to: number) {
  const range = (each) => `generate_series(${from * each}, ${to * each - 1}) n`;
  const addStacks = (owner, position, each) =>
    sql.query(`
      INSERT INTO "StoredStack" ("ownerUuid", realm, place, box, slot, "itemId", count, components, "gameVersion",
        fingerprint, label, "searchText", "createdAt")
      SELECT ${owner}, 'shared', 'vault', (${position} / 54 + 1)::text, ${position} % 54, 'minecraft:' || kind, 1,
        format('{"minecraft:custom_name":"Blade %s"}', n), '26.2', md5(n::text), 'Blade ' || n,
        format(E'minecraft:%s\\nblade %s\\n%s\\nforged in the fires of the nether\\n%s', kind, n, replace(kind, '_', ' '),
          CASE WHEN n % 10 = 0 THEN E'minecraft:sharpness\\nsharpness v' END), now()
      FROM ${range(each)}, LATERAL (SELECT (ARRAY['diamond_sword', 'oak_log', 'stone', 'bread'])[n % 4 + 1] AS kind) k`);

  await sql.query(
    `INSERT INTO "Player" SELECT ${fillerUuid('n')}, 'Filler' || n, 'filler' || n, now() FROM ${range(1000)}`,
  );
  await addStacks(fillerUuid('n / 99'), '(n % 99)', 99_000);
  await addStacks(`(SELECT uuid FROM "Player" WHERE name = 'Steve')`, 'n', 1000);
  await sql.query(`
    INSERT INTO "Posting" (key, at, realm, "serverId", "toPlayer", amount, reason)
    SELECT 'filler' || n, now(), 'shared', 'main', ${fillerUuid('n / 20')}, 100 + n % 977, 'Payout' FROM ${range(20_000)}`);
  await sql.query('VACUUM ANALYZE');
}

export function growth(): Promise<Figure[]> {
  return withBot({ config: { vaults: { pages: 200 } } }, async (play, sql) => {
    const run = async (text) => {
      const reply = await play.as(/^\/(user|schedule)/.test(text) ? 'admin' : 'steve').run(text);
      if (reply.text.includes('⚠️')) throw new Error(`${text}: ${reply.text}`);
    };
    const measure = async (from, to) => {
      await fill(sql, from, to);
      for (let index = from * 10; index < to * 10; index++)
        await run(`/schedule interval name:s${index} minutes:600 command:list`);
      await until(
        'the log channel to catch up',
        async () => (await sql.query('SELECT FROM "AuditEntry" WHERE NOT posted')).rowCount === 0,
      );
      const medians = new Map();
      for (const text of [...LOOK_UPS, ...SCANS])
        medians.set(text, median((await sample(60, () => run(text))).slice(20)));
      return medians;
    };
    const small = await measure(0, 1);
    const large = await measure(1, 10);

    const searches = await sample(300, (index) => run(`/vault search query:${QUERIES[index % QUERIES.length]}`));
    const floor = { name: 'the same for /help', value: percentile(await sample(300, () => run('/help')), 0.99) };
    const p99 = percentile(searches, 0.99);
    const name = '/vault search in 10,000 of 1,000,000 stacks, whole answer, p99';
    return [
      { name, value: p99, unit: 'ms', floor, target: 'at most 50 ms', met: p99 <= 50 },
      ...[...large].map(([text, value]) => {
        // Steve's own store grows tenfold too, and these read all of it.
        const most = SCANS.includes(text) || text.startsWith('/vault') ? 10 : 1.5;
        const tenth = { name: 'with a tenth', value: small.get(text) };
        const target = most === 10 ? 'no more than linear' : 'flat (at most 1.5x)';
        return {
          name: `${text} with ten times the data, median`,
          value,
          unit: 'ms',
          floor: tenth,
          target,
          met: value <= most * tenth.value,
        };
      }),
    ];
  });
}
