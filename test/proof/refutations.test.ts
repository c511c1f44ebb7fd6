import { describe, expect, test } from 'vitest';
import { PlacesBackend } from '../../src/solver/places-backend.js';
import type { BackendFactory } from '../../src/solver/solver.js';
import { ENABLED, forSeeds } from '../property/suites.js';
import { printOptions, randomOptions } from '../random/options.js';
import { printProblem } from '../random/print.js';
import { generateSession, printSession } from '../random/session.js';
import { generateProblem, SUITES, type Suite } from '../random/suites.js';
import { check, countUnsat, prove } from './support.js';

const PROBLEMS = 24;
const SESSIONS = 4;

/** Those with no relations. */
const FULLY_CHECKED: readonly Suite[] = ['mlss', ...ENABLED, 'awkward', 'tiny', 'binders'];

/** Gives the number of refutations. Half of the seeds have random options. */
function expectCertified(suite: Suite, seed: number, script: string): number {
  const options = seed % 2 === 0 ? randomOptions(seed) : undefined;
  const engine: BackendFactory = (store, seed, records) => new PlacesBackend(store, { seed, options, records });
  const { answers, text, warnings } = prove(script, { engine });
  const expected = expect.stringMatching(FULLY_CHECKED.includes(suite) ? /^valid$/ : /^valid$|^trusted /);
  const context = [`; Options: ${options ? printOptions(options) : 'default'}`, ...warnings, script].join('\n');
  const count = countUnsat(answers);
  expect(check(script, text), context).toEqual(Array(count).fill(expected));
  return count;
}

describe.each(SUITES)('%s', (suite) => {
  test('every refutation checks', () => {
    let refuted = 0;
    forSeeds(PROBLEMS, (seed) => {
      refuted += expectCertified(suite, seed, printProblem(generateProblem(suite, seed)));
    });
    expect(refuted).toBeGreaterThan(PROBLEMS / 10);
  });

  test('so does every one under push, pop and assumptions', () => {
    let refuted = 0;
    forSeeds(SESSIONS, (seed) => {
      refuted += expectCertified(suite, seed, printSession(generateSession(suite, seed)).text);
    });
    expect(refuted).toBeGreaterThan(0);
  });
});
