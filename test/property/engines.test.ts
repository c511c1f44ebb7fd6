import { expect, test } from 'vitest';
import { ENGINE_NAMES } from '../../src/solver/solver.js';
import { judgeProblem } from '../random/judge.js';
import { solver } from '../random/solve.js';
import { forProblems } from './suites.js';

const ENGINES = ENGINE_NAMES.filter((name) => name !== 'auto');

test.each(['mlss', 'finite'] as const)('%s: the engines agree, and each model is right', (suite) => {
  const seen = { sat: 0, unsat: 0, unknown: 0, error: 0 };
  forProblems(suite, 300, (problem) => {
    const all = ENGINES.map((name) => ({ name, ...judgeProblem(solver(name), problem, 0) }));
    seen[all[0].status]++;
    if (all.every(({ status, fault }) => status === all[0].status && !fault)) return undefined;
    return all.map(({ name, status, fault }) => `${name}: ${fault ?? status}`).join('\n');
  });
  expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(60);
});
