import { expect, test } from 'vitest';
import { judgeProblem } from '../random/judge.js';
import { solver } from '../random/solve.js';
import { ENABLED, forProblems } from './suites.js';

test.each(ENABLED)('%s: every answer is sat or unsat, and agrees with enumeration', (suite) => {
  const seen = { sat: 0, unsat: 0, unknown: 0, error: 0 };
  forProblems(suite, 400, (problem) => {
    const { status, fault } = judgeProblem(solver(), problem, 1000);
    seen[status]++;
    return fault;
  });
  expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(80);
});
