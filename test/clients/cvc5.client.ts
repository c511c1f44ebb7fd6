// The outside check: cvc5 confirms each theory step of some certificates, as a query of its own.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prove, storedCertificates } from '../proof/support.js';
import { printProblem } from '../random/print.js';
import { times } from '../random/rng.js';
import { generateProblem } from '../random/suites.js';
import { stepQueries, type Query } from './step-queries.js';
import { output, scratchFolder } from './support.js';

const PROBLEMS = 120;
const OWN = ['sets.smt2', 'arithmetic.smt2', 'data.smt2', 'distinct.smt2'];
/** The limit is on cvc5's own count of its steps, so that an answer does not depend on the machine. */
const FLAGS = ['--quiet', '--sets-ext', '--full-saturate-quant', '--rlimit-per=20000'];

const folder = scratchFolder();

function answersOf(queries: readonly Query[]): string[] {
  const path = join(folder, 'steps.smt2');
  writeFileSync(path, queries.map(({ text }) => `${text}\n(reset)\n`).join(''));
  const answers = output('cvc5', ...FLAGS, path)
    .trimEnd()
    .split('\n');
  expect(answers.filter((line) => !/^(?:sat|unsat|unknown)$/.test(line))).toEqual([]);
  expect(answers).toHaveLength(queries.length);
  return answers;
}

function tally(queries: readonly Query[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { rule, steps } of queries) counts[rule] = (counts[rule] ?? 0) + steps;
  return counts;
}

test('cvc5 confirms the theory steps of typed certificates', () => {
  const scripts = [
    ...storedCertificates().flatMap(({ name, script }) => (OWN.includes(name) ? script : [])),
    ...(['typed', 'counting', 'arithmetic', 'datatypes'] as const).flatMap((suite) =>
      times(PROBLEMS, (seed) => printProblem(generateProblem(suite, seed, { portable: true }))),
    ),
  ];
  const queries = scripts
    .flatMap((script) => stepQueries(script, prove(script).text))
    // cvc5 1.0.3 stops with an error on some equations between constant arrays.
    .filter(({ text }) => !text.includes('(as const '));
  const answers = answersOf(queries);
  const confirmed = tally(queries.filter((_, i) => answers[i] === 'unsat'));
  const open = queries.filter((_, i) => answers[i] === 'unknown');
  console.log('Steps that cvc5 confirmed:', confirmed, '\nSteps that it left open:', tally(open));

  expect(queries.filter((_, i) => answers[i] === 'sat')).toEqual([]);
  // The query for a witness has a quantifier, on which cvc5 may give up.
  expect(open.filter(({ rule }) => !rule.startsWith('witness '))).toEqual([]);
  expect(Object.keys(confirmed)).toEqual(
    expect.arrayContaining([
      ...['gate', 'congruence', 'operands', 'linear', 'acyclicity', 'definition', 'cases', 'universe'],
      ...['antisymmetry', 'inclusion', 'pigeonhole', 'witness difference'],
    ]),
  );
});

test('cvc5 refutes a false step', () => {
  const lines = [
    ...['(s1 Int)', '(s2 Bool)', '(t1 s1 apply "i")', '(t2 s1 number -1)', '(t3 s2 < t1 t2)', '(t4 s2 <= t1 t2)'],
    ...['(c1 -t3 t4 :linear 1 1)', '(c2 t3 -t4 :linear 1 1)'],
  ];
  expect(answersOf(stepQueries('', lines.join('\n')))).toEqual(['unsat', 'sat']);
});
