import { describe, expect, test } from 'vitest';
import type { Term } from '../random/ast.js';
import { judgeProblem, responses } from '../random/judge.js';
import { printSignature, printTerm } from '../random/print.js';
import { printSexpr } from '../random/sexpr.js';
import { solver } from '../random/solve.js';
import type { Suite } from '../random/suites.js';
import { ENABLED, forProblems } from './suites.js';

const solve = solver();
const label = (index: number) => `line${index}`;

const named = (problem: readonly Term[]) => [
  '(set-option :produce-unsat-cores true)',
  ...printSignature(problem),
  ...problem.map((assertion, i) => `(assert (! ${printTerm(assertion)} :named ${label(i)}))`),
  '(check-sat)',
  '(get-unsat-core)',
];

const minimal = (problem: readonly Term[]) => ['(set-option :minimal-unsat-cores true)', ...named(problem)];

const assumed = (problem: readonly Term[]) => [
  '(set-option :produce-unsat-assumptions true)',
  ...printSignature(problem),
  ...problem.map(
    (assertion, i) => `(declare-const ${label(i)} Bool) (assert (=> ${label(i)} ${printTerm(assertion)}))`,
  ),
  `(check-sat-assuming (${problem.map((_, i) => label(i)).join(' ')}))`,
  '(get-unsat-assumptions)',
];

function faultUnless(expected: string, assertions: readonly Term[]) {
  const { status, fault } = judgeProblem(solve, assertions, 200);
  return fault ?? (status === expected ? undefined : `${assertions.map(printTerm).join(' ')} should be ${expected}`);
}

function forCores(suite: Suite, script: typeof named, findFault: (core: readonly Term[]) => string | undefined) {
  let cores = 0;
  forProblems(suite, 150, (problem) => {
    const [status, names] = responses(solve, script(problem).join('\n'));
    if (status === 'sat') return undefined;
    if (status !== 'unsat' || !Array.isArray(names)) return `got ${printSexpr(status)} and ${printSexpr(names)}`;
    const core = problem.filter((_, i) => names.includes(label(i)));
    cores++;
    return core.length === names.length ? findFault(core) : `${printSexpr(names)} is not a set of the names given`;
  });
  expect(cores).toBeGreaterThan(30);
}

describe.each(ENABLED)('%s', (suite) => {
  test('a core is unsat by itself', () => forCores(suite, named, (core) => faultUnless('unsat', core)));

  test('failed assumptions are unsat by themselves', () =>
    forCores(suite, assumed, (core) => faultUnless('unsat', core)));

  test('a minimal core is unsat, and sat without any one member', () =>
    forCores(
      suite,
      minimal,
      (core) =>
        faultUnless('unsat', core) ?? core.map((_, i) => faultUnless('sat', core.toSpliced(i, 1))).find(Boolean),
    ));
});
