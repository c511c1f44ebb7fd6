import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { reduceScript } from '../../src/smtlib/reduce/reduce-script.js';
import { printProblem } from '../random/print.js';
import { times } from '../random/rng.js';
import { generateProblem } from '../random/suites.js';
import { run } from '../support/run.js';

const reduce = (text: string): string => [...reduceScript([text])].join('\n');
const syllog = (args: string[], input: string) =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8' });

const XY = '(declare-const x Set) (declare-const y Set)\n';

test.each(['mlss', 'finite'] as const)('%s: the whole reduction has the answer of its input', (suite) => {
  const seen = new Set<string>();
  for (let seed = 0; seed < 60; seed++) {
    const text = printProblem(generateProblem(suite, seed, { size: 2, depth: 1 }));
    const reduced = reduce(text);
    expect(reduced).not.toMatch(/set\.(?:member|singleton|insert|is_finite)/);
    const answers = run(reduced);
    expect(answers, text).toEqual(run(text));
    seen.add(answers[0]);
  }
  expect(seen).toEqual(new Set(['sat', 'unsat']));
});

test('m singletons and n variables give the conjuncts of Algorithm 1', () => {
  const [m, n] = [10, 21];
  const declarations = times(m + 1, (i) => `(declare-const x${i} Set)`).join('');
  const chain = times(m, (i) => `(assert (set.member x${i} x${i + 1}))`).join('');
  const assertions = reduce(`${declarations}${chain}(check-sat)`).match(/^\(assert/gm);
  expect(assertions).toHaveLength(m + m + 2 * m * n + m * (m - 1) + (n * (n - 1)) / 2);
});

test('each check is reduced with the assertions then in force, and queries are dropped', () => {
  const text = `${XY} (assert (set.member x y)) (push) (assert (set.member y x)) (check-sat) (get-unsat-core) (pop)
    (check-sat) (get-model) (check-sat-assuming ((= x y))) (exit) (check-sat)`;
  expect(run(reduce(text))).toEqual(['unsat', 'sat', 'unsat']);
});

test('awkward names stay apart and need no quotes', () => {
  const names = ['|a b|', 'a_b', 's1', '~s1', 'U', 'Fi', '|é|', '||'];
  const declarations = names.map((name) => `(declare-const ${name} Set)`).join('');
  const reduced = reduce(`${declarations} (assert (distinct ${names.join(' ')} (set.singleton U))) (check-sat)`);
  const declared = reduced.match(/(?<=declare-const )\S+/g) ?? [];
  expect(new Set(declared).size).toBe(2 * (names.length + 1));
  for (const name of declared) expect(name).toMatch(/^~?[a-z][\w.]*$/);
});

test('the command stops with a located error outside the fragment', () => {
  expect(syllog(['reduce'], `${XY}  (assert (= x (set.arb y))) (check-sat)`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^\(error "2:3: the reduction does not cover the operator set\.arb; /),
  });
  expect(syllog(['reduce', '--fast'], '').status).toBe(2);
});

test('--engine chooses the engine', () => {
  const text = `${XY} (assert (set.member x y)) (check-sat) (assert (= x (set.arb y))) (check-sat) (get-info :reason-unknown)`;
  expect(syllog(['--engine=bst'], text).stdout).toMatch(/^sat\nunknown\n.*the bst engine/);
  expect(syllog(['--engine=fast'], text).status).toBe(2);
});
