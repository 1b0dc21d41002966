import pg from 'pg';
import { expect, test } from 'vitest';
import { migrate, readMigrations } from '../../src/store/migrations.js';
import { startPlayground } from '../support/playground.js';
import { namesOn } from '../support/whitelist.js';

const LAST_OF_FIRST_RELEASE = '20261220040110_retention';

const waiting = (alex, newcomer) => `
  INSERT INTO "QueuedCommand" ("originKind", "originName", "serverId", action, "notBefore", "changedAt")
  VALUES ('voucher', 'hello', 'main', '{"type":"console","line":"say kept"}', now(), now());
  INSERT INTO "AccessChange" ("serverId", kind, "accountKey", name, "memberId", "actorName")
  VALUES ('main', 'add', '${newcomer}', 'Newcomer', '123456789012345678', 'Zoë "Z"');
  SELECT setval('"PendingCharge_id_seq"', 40);
  INSERT INTO "PendingCharge" (key, at, "serverId", "playerUuid", "playerName", amount, reason, reported)
  VALUES ('a', now(), 'main', '${alex}', 'Alex', 500, 'A page', true), ('b', now(), 'main', '${alex}', 'Alex', 250, 'A key', false)`;

test('what waited in the three outboxes of 0.1.0 is done after the upgrade', async () => {
  const config = { economy: { plugin: { enabled: true } } };
  const play = await startPlayground({
    ownProcess: true,
    startBot: false,
    flavour: 'paper',
    plugins: ['essentials'],
    config,
  });
  const { db } = play;
  const client = new pg.Client(play.bot.env.DATABASE_URL);
  await client.connect();
  await client.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
  await migrate(
    client,
    readMigrations().filter(({ name }) => name <= LAST_OF_FIRST_RELEASE),
  );
  await client.query(waiting(play.game.player('Alex').uuid, play.mojang.register('Newcomer')));
  await client.end();

  await play.bot.start();
  await expect.poll(() => play.game.rconCommands).toContain('say kept');
  await expect.poll(() => namesOn(play.game)).toEqual(['Newcomer']);
  await expect.poll(() => db.whitelistEntry.findMany()).toMatchObject([{ memberId: '123456789012345678' }]);
  expect(await db.auditEntry.findFirst({ where: { action: 'whitelist.add' } })).toMatchObject({ actorName: 'Zoë "Z"' });

  const charges = await play.as('admin').run('/eco charges');
  expect(charges.text).toMatch(/#41\*\* \$5 from Alex \(A page\)[^]*#42\*\* \$2.50 from Alex \(A key\)/);
  await charges.click('Refund #41');
  await expect.poll(() => play.game.pluginData.balances.get('Alex')).toBe(5);
  const refund = await db.queuedCommand.findFirstOrThrow({ where: { originRef: 'refund:41' } });
  expect(refund.id, 'no later charge takes the number of an earlier one').toBeGreaterThan(42);
});
