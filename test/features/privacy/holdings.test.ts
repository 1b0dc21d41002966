import { expect, onTestFinished, test } from 'vitest';
import { HOLDINGS } from '../../../src/features/privacy/holdings.js';
import { borrowDatabase } from '../../support/borrowed-database.js';

const NOT_PEOPLE = ['Leader.botId'];

test('export and erasure account for every column that identifies a member or a player', async () => {
  const { db, close } = await borrowDatabase();
  onTestFinished(close);
  const columns = await db.$queryRaw`
    SELECT table_name || '.' || column_name AS name FROM information_schema.columns
    WHERE table_schema = 'public' AND data_type <> 'boolean'
      AND (data_type = 'uuid' OR column_name ~* '(uuid|(member|user|discord|player|owner)(id)?|accountKey|holder)s?$')`;
  const identifying = columns.map(({ name }) => name).filter((name) => !NOT_PEOPLE.includes(name));

  const accounted = Object.entries(HOLDINGS).flatMap(([table, { member = [], player = [] }]) =>
    [...member, ...player].map((column) => `${table}.${column}`),
  );
  expect(accounted.toSorted()).toEqual(identifying.toSorted());
});
