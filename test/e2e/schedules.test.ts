import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { usePlayground } from '../support/playground.js';

const play = usePlayground({ verified: false, config: { schedules: { timeZone: 'Europe/Berlin' } } });
const run = async (text: string) => (await play.as('admin').run(text)).text;
const timesSent = (command: string) => play.game.rconCommands.filter((line) => line === command).length;

test('every edit shows the timeline and the next three runs, and delays follow their command', async () => {
  await run('/schedule daily name:restart time:4am command:broadcast Ten minutes;broadcast One minute;stop');
  await run('/schedule add-delay name:restart index:2 seconds:540');
  const shown = await run('/schedule add-delay name:restart index:3 seconds:60');
  expect(shown).toContain('daily at 04:00:00 (Europe/Berlin)');
  expect(shown).toContain('2. +9:00  broadcast One minute\n3. +10:00  stop');
  expect(shown.split('Next runs:')[1]?.split(' · ')).toHaveLength(3);
  expect(await run('/schedule remove-command name:restart index:2')).toContain('2. +1:00  stop');
  expect(await run('/schedule remove-delay name:restart index:7')).toContain('There is no command 7');
  expect(await run('/schedule interval name:Restart minutes:5 command:list')).toContain('already a schedule');
  expect(await run('/schedule pause name:restart')).toContain('paused');
  await run('/schedule remove name:restart');
  expect(await run('/schedule list')).toContain('no schedules yet');
});

test('runs by itself when its time comes, and broadcasts on vanilla', async () => {
  await run('/schedule cron name:tips pattern:0 0 1 1 * command:broadcast &6Vote today;kick Nobody');
  await play.db.schedule.update({ where: { name: 'tips' }, data: { nextRunAt: new Date(Date.now() + 1500) } });
  await run('/schedule add-command name:tips command:list');
  await expect.poll(() => play.game.player('Steve').chat).toContain('Vote today');
  await play.channel('log').waitFor(/kick Nobody.*schedule tips.*No player was found/);
  await expect.poll(() => run('/schedule history name:tips')).toContain('finished');
});

test('after the bot is killed mid-command, staff decide and the sequence goes on', async () => {
  await play.bot.restartAsProcess();
  await run('/schedule interval name:prize minutes:600 command:say first;say second');
  play.game.interceptRcon((command) => (command === 'say first' ? 'run-and-stay-silent' : undefined));
  await run('/schedule run name:prize');
  await expect.poll(() => timesSent('say first')).toBe(1);
  await play.bot.kill();
  play.game.interceptRcon(undefined);
  await play.bot.start();

  const alert = await play.channel('log').waitFor(/say first.*got no answer/);
  await expect.poll(() => timesSent('say second')).toBe(1);
  expect(timesSent('say first')).toBe(1);
  expect(await run('/queue list')).toContain('say first');
  expect((await play.as('steve').click(alert, 'Retry')).text).toContain('permission');
  await play.as('admin').click(alert, 'Retry');
  await expect.poll(() => timesSent('say first')).toBe(2);
  expect((await play.as('admin').click(alert, 'Retry')).text).toContain('already');
  await expect.poll(() => run('/schedule history name:prize')).toContain('2 of 2 ran');
  expect(timesSent('say second')).toBe(1);
});

test('an export can be checked and imported, and a bad file changes nothing', async () => {
  await run('/schedule interval name:backup minutes:120 command:save-all missed:run-once');
  const data = (await play.as('admin').run('/schedule export')).files[0]!.data;
  const path = join(play.directory, 'mine.yml');
  await writeFile(path, data);
  expect(await play.bot.cli('check', path)).toMatchObject({
    code: 0,
    output: expect.stringContaining('1. +0:00  save-all'),
  });

  const upload = async (options: string, content: Buffer | string) =>
    (
      await play
        .as('admin')
        .run(`/schedule import file:s.yml ${options}`.trim(), { files: [{ name: 's.yml', data: content }] })
    ).text;
  await run('/schedule remove name:backup');
  expect(await upload('', `${data}  bad:\n    type: weekly\n`)).toMatch(/s\.yml:\d+/);
  expect(await run('/schedule show name:backup')).toContain('There is no schedule');
  expect(await upload('replace:true', data)).toContain('Imported');
  expect(await run('/schedule show name:backup')).toContain('runs once');
});
