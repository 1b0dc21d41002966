import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { freePort } from '../support/free-port.js';
import { usePlayground } from '../support/playground.js';

const port = await freePort();
const play = usePlayground({
  ownProcess: true,
  config: { operations: { monitoring: { port } }, logging: { level: 'debug' } },
});
const run = async (member: string, text: string) => (await play.as(member).run(text)).text;
const get = (path: string, at = port) => fetch(`http://127.0.0.1:${at}${path}`);
const health = (at = port) =>
  get('/healthz', at).then(
    (reply) => reply.json(),
    () => undefined,
  );
const exported = async (member: string, options = '') =>
  JSON.parse((await play.as(member).run(`/privacy export${options}`)).files[0].data.toString()).tables;

test('health and metrics show the connections', async () => {
  expect((await get('/healthz')).status).toBe(200);
  const servers = [{ id: 'main', connected: true, players: 2 }];
  expect(await health()).toEqual({ healthy: true, active: true, database: true, discord: true, servers });

  const lines = (await (await get('/metrics')).text()).split('\n');
  for (const line of ['active 1', 'players_online{server="main"} 2', 'backlog{kind="players_held"} 0']) {
    expect(lines).toContain(`enderpost_${line}`);
  }
  expect(lines).toContainEqual(expect.stringMatching(/^process_resident_memory_bytes \d+/));
});

test('a member gets their own data, and only staff get or erase anyone else’s', async () => {
  await run('admin', '/eco give player:Steve amount:100');
  await run('steve', '/pay player:Alex amount:30');
  play.game.command('give Steve diamond 5');
  await run('steve', '/vault deposit');

  const own = await exported('steve');
  expect(own).toMatchObject({
    Player: [{ name: 'Steve' }],
    Link: [{ memberId: play.as('steve').id }],
    Balance: [{ amount: 7000 }],
    StoredStack: [{ itemId: 'minecraft:diamond', count: 5 }],
  });
  expect(own.AuditEntry).toBeUndefined();
  expect(await run('steve', '/privacy export')).toContain('Try again in a minute');
  expect((await exported('admin', ' member:@steve')).AuditEntry.length).toBeGreaterThan(0);
  for (const verb of ['export', 'erase'])
    expect(await run('alex', `/privacy ${verb} member:@steve`)).toContain('privacy.manage');
});

test('erasing forgets the member, keeps the ledger whole, and lets them start afresh', async () => {
  const { db } = play;
  const { uuid } = play.game.player('Steve');
  const erase = async () => {
    const question = await play.as('admin').run('/privacy erase member:@steve');
    expect(question.text).toContain('**Steve** will lose 70.00 in money and 5 stored items.');
    return (await question.click('Erase for good')).text;
  };
  expect(await erase()).toContain('Steve is in the game');
  const sinceLeaving = { gte: new Date() };
  play.game.leave('Steve');
  await play.channel('chat').waitFor('left the game');
  await expect.poll(() => db.playtime.count({ where: { playerUuid: uuid, countedUntil: sinceLeaving } })).toBe(1);
  await expect.poll(() => db.player.count({ where: { uuid, lastSeenAt: sinceLeaving } })).toBe(1);
  await expect.poll(() => db.transfer.count({ where: { state: 'provisional' } })).toBe(0);
  expect(await erase()).toContain('Erased the data of');

  const tables = await db.$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`;
  const mentioning = async (text: string) => {
    const found = [];
    for (const { name } of tables) {
      const rows = await db.$queryRawUnsafe(`SELECT 1 FROM "${name}" whole WHERE strpos(whole::text, $1) > 0`, text);
      if (rows.length > 0) found.push(name);
    }
    return found.sort();
  };
  expect(await mentioning(play.as('steve').id)).toEqual([]);
  expect(await mentioning(uuid)).toEqual(['Posting', 'ReceiptChain', 'StatsOmission', 'Transfer', 'VaultChange']);

  const total = async (where) => (await db.posting.aggregate({ where, _sum: { amount: true } }))._sum.amount;
  expect((await total({ fromPlayer: null })) - (await total({ toPlayer: null }))).toBe(3000n);
  expect(await db.balance.findMany()).toMatchObject([{ playerUuid: play.game.player('Alex').uuid, amount: 3000n }]);

  play.game.join('Steve');
  await play.verify('Steve', 'steve');
  play.game.command('give Steve emerald');
  expect(await run('steve', '/vault deposit')).toContain('Emerald');
});

// After the erasure: on a busy machine this can stall the bot past an RCON timeout, and it then trusts no logout.
test('an export stops at 20,000 rows of a table, and says so', async () => {
  const memberId = play.as('alex').id;
  await play.db.$executeRaw`
    INSERT INTO "AuditEntry" (at, action, "actorName", "memberId", summary, posted)
    SELECT now(), 'test.many', 'alex', ${memberId}, '', true FROM generate_series(0, 20000)`;
  const { text, files } = await play.as('admin').run('/privacy export member:@alex');
  await play.db.auditEntry.deleteMany({ where: { action: 'test.many' } });
  expect(text).toContain('AuditEntry is cut short at 20,000 rows');
  const [json] = Object.values(unzipSync(files[0].data));
  expect(JSON.parse(Buffer.from(json).toString()).tables.AuditEntry).toHaveLength(20_000);
});

test('a standby is healthy, and a bot whose port is taken still runs', async () => {
  const standbyPort = await freePort();
  const { DATABASE_URL: databaseUrl } = play.bot.env;
  const standby = await play.addBot({ databaseUrl, env: { MONITORING_PORT: String(standbyPort) } });
  const crowded = await play.addBot({ databaseUrl, env: { MONITORING_PORT: String(port) } });
  for (const bot of [standby, crowded]) bot.start().catch(() => undefined);
  for (const bot of [standby, crowded]) await expect.poll(() => bot.output).toContain('waits as its standby');

  expect(await health(standbyPort)).toEqual({ healthy: true, active: false, database: true });
  expect(crowded.output).toContain('The bot runs without it');
  expect(await Promise.all([standby.stop(), crowded.stop()])).toEqual([0, 0]);
});

test('a game server that is down does not make the bot unhealthy, and a lost Discord does', async () => {
  play.game.crash();
  await expect.poll(health).toMatchObject({ healthy: true, servers: [{ connected: false }] });
  await play.discord.close();
  await expect.poll(async () => (await get('/healthz')).status).toBe(503);
  expect(await health()).toMatchObject({ healthy: false, discord: false });
});

test('it stops cleanly even then, and has logged no secret', async () => {
  expect(await play.bot.stop()).toBe(0);
  const secrets = [play.discord.token, play.game.rconPassword, new URL(play.bot.env.DATABASE_URL).password];
  for (const secret of secrets) expect(play.bot.output).not.toContain(secret);
});
