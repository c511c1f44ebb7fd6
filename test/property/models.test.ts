import { describe, expect, test } from 'vitest';
import type { Term } from '../random/ast.js';
import { responses } from '../random/judge.js';
import { printAssertion, printHeader, printProblem, printTerm } from '../random/print.js';
import { itemsOf, printSexpr, type Sexpr } from '../random/sexpr.js';
import { solver } from '../random/solve.js';
import type { Suite } from '../random/suites.js';
import { ENABLED, forProblems } from './suites.js';

const solve = solver();

/** Asks `query` after each sat, and expects the script that `readBack` makes from the response to be sat too. */
function forModels(
  suite: Suite,
  query: (problem: readonly Term[]) => string,
  readBack: (problem: readonly Term[], response: readonly Sexpr[]) => string,
) {
  let models = 0;
  forProblems(suite, 200, (problem) => {
    if (problem.length === 0) return undefined;
    const [status, response] = responses(solve, printProblem(problem) + query(problem));
    if (status === 'unsat') return undefined;
    if (status !== 'sat' || response?.[0] === 'error') return `got ${printSexpr(status)} and ${printSexpr(response)}`;
    models++;
    const script = readBack(problem, itemsOf(response));
    const answers = responses(solve, script);
    return answers.every((answer) => answer === 'sat')
      ? undefined
      : `${printSexpr(answers)} from\n${script}\nmade from`;
  });
  expect(models).toBeGreaterThan(40);
}

describe.each(ENABLED)('%s', (suite) => {
  test('a printed model can stand in for the declarations', () =>
    forModels(
      suite,
      () => '(get-model)',
      (problem, model) =>
        [...printHeader(problem), ...model.map(printSexpr), ...problem.map(printAssertion), '(check-sat)'].join('\n'),
    ));

  test('printed values can be asserted', () =>
    forModels(
      suite,
      (problem) =>
        `(get-value (${problem
          .flatMap((each) => [each, ...each.args])
          .map(printTerm)
          .join(' ')}))`,
      (problem, pairs) =>
        [printProblem(problem), ...pairs.map((pair) => printSexpr(['assert', ['=', ...pair]])), '(check-sat)'].join(
          '\n',
        ),
    ));
});
