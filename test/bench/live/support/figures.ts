// These benchmarks print figures and judge none: vitest is here for the live suite's server and players.
import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, type Figure } from '../../measure.js';

export const TICK = 50;

/** In milliseconds. `npm run bench` names a file to collect them in. */
export function report(name: string, value: number, most: number, floor?: Figure['floor']) {
  const figure = {
    name,
    value,
    unit: 'ms',
    floor,
    target: `at most ${Number(most.toPrecision(3))} ms`,
    met: value <= most,
  };
  if (process.env.FIGURES_FILE) appendFileSync(process.env.FIGURES_FILE, `${JSON.stringify(figure)}\n`);
  else process.stdout.write(`${describe(figure)}\n`);
}

/** When the client is next sent something that fits. */
export function next(emitter, event: string, fits) {
  return new Promise<number>((resolve) => {
    const listen = (...values) => {
      if (!fits(...values)) return;
      emitter.off(event, listen);
      resolve(performance.now());
    };
    emitter.on(event, listen);
  });
}

/**
 * The game gives the mean of its last 100 ticks, to a tenth of a millisecond. It is asked every 20 ticks, so that the
 * roundings even out as the mean drifts. The first hundred are left out.
 */
export async function tickTime(judge, hundreds = 2) {
  await sleep(180 * TICK);
  const readings = (hundreds - 1) * 5 + 1;
  let sum = 0;
  for (let turn = 0; turn < readings; turn++) {
    await sleep(20 * TICK);
    sum += Number(/time per tick: ([\d.]+)/i.exec(await judge.run('tick query'))[1]);
  }
  return sum / readings;
}
