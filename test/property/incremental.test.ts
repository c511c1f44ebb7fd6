import { expect, test } from 'vitest';
import { judgeSession } from '../random/judge.js';
import { generateSession, printSession, type Step } from '../random/session.js';
import { shrinkSession } from '../random/shrink.js';
import { solver } from '../random/solve.js';
import { ENABLED, forSeeds } from './suites.js';

const judge = (session: readonly Step[]) => judgeSession(solver(), session, 100);
const faultOf = (session: readonly Step[]) => judge(session).find(({ fault }) => fault)?.fault;

test.each(ENABLED)('%s: push, pop and assumptions give the answers of fresh runs', (suite) => {
  const seen = { sat: 0, unsat: 0, unknown: 0, error: 0 };
  forSeeds(60, (seed) => {
    const session = generateSession(suite, seed);
    const judgements = judge(session);
    for (const { status } of judgements) seen[status]++;
    if (judgements.every(({ fault }) => !fault)) return;
    const small = shrinkSession(session, (smaller) => faultOf(smaller) !== undefined);
    throw new Error(`${faultOf(small)}\n${printSession(small).text}`);
  });
  expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(50);
});
