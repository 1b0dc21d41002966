import { type Figure, median, sample, timed, withBot } from './measure.js';

const PLAYERS = 10_000;

export function mailToAll(): Promise<Figure[]> {
  return withBot({}, async (play, sql) => {
    await sql.query(`
      INSERT INTO "Player" (uuid, name, "nameKey", "namedAt")
      SELECT gen_random_uuid(), 'Player' || n, 'player' || n, now() FROM generate_series(1, ${PLAYERS}) n`);
    const run = async (member: string, command: string, expected: string) => {
      const { text } = await play.as(member).run(command);
      if (!text.includes(expected)) throw new Error(`${command} answered: ${text}`);
    };
    const floor = { name: '/help', value: median(await sample(20, () => play.as('steve').run('/help'))) };
    const sending = await sample(5, () => run('admin', '/mailadmin sendall item:bread 3 money:5', 'Sent'));
    const listing = await sample(20, () => run('steve', '/mail list', 'Bread'));
    const recalling = await timed(() => run('admin', '/mailadmin recall mail:1', 'Recalled'));
    const figure = (name, value, limit): Figure => ({
      name,
      value,
      unit: 'ms',
      floor,
      target: `under ${limit} ms`,
      met: value < limit,
    });
    return [
      figure('Mail from staff to 10,000 players, median', median(sending), 1000),
      figure('Recalling it', recalling, 1000),
      figure('/mail list among 50,000 waiting, median', median(listing), 50),
    ];
  });
}
