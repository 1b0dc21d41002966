import { inject } from 'vitest';

const SHARE_IN_NPM_TEST = 1 / 8;

export const seeds = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

/** The seeds of this run. `npm run test:faults`, and so CI, plays them all, and `npm test` the first few. */
export const played = (all: number[]) =>
  inject('allSeeds') ? all : all.slice(0, Math.ceil(all.length * SHARE_IN_NPM_TEST));
