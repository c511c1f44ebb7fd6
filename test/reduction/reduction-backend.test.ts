import { expect, test } from 'vitest';
import { loadCadical } from '../../src/sat/cadical.js';
import { loadEngine } from '../../src/solver/engines.js';
import { Budget, GaveUp } from '../../src/term/budget.js';
import { times } from '../random/rng.js';
import { run } from '../support/run.js';

const engine = await loadEngine('bst');
const HEADER = '(declare-const x Set) (declare-const y Set) (declare-const z Set) (declare-const p Bool)';
const bst = (text: string): string[] => run(HEADER + text, { engine });

test.each([
  ['unsat', '(set.member x x)'],
  ['unsat', '(and (set.member x y) (set.member y z) (set.subset (set.singleton z) x))'],
  ['unsat', '(and (= (set.singleton x) (set.singleton y)) (distinct x y))'],
  ['unsat', '(and (set.member x z) (not (set.member y z)) (set.subset x y) (set.subset y x))'],
  ['unsat', '(and (set.subset (set.union x y) (set.singleton z)) (distinct x y set.empty))'],
  ['unsat', '(and (set.member x (ite p x y)) (= p (set.member x y)))'],
  ['unsat', '(distinct p (set.member x y) (set.member y z))'],
  ['unsat', '(and (set.is_finite x) (not (set.is_finite (set.insert y x))))'],
  ['sat', '(and (set.member x (ite p x y)) (set.member y z))'],
  ['sat', '(and (set.member x y) (set.is_finite y) (not (set.is_finite x)))'],
  // A tag must not be taken for one of the sets that the formula builds.
  ['sat', '(not (set.subset x (set.insert set.empty (set.singleton set.empty) y (set.singleton (set.singleton y)))))'],
])('%s: %s', (answer, formula) => {
  expect(bst(`(assert ${formula}) (check-sat)`)).toEqual([answer]);
});

test('a core leaves out what the refutation did not use', () => {
  const named = '(assert (! (set.member x y) :named a)) (assert (! p :named b)) (assert (! (set.member y x) :named c))';
  expect(bst(`${named} (check-sat) (get-unsat-core)`)).toEqual(['unsat', '(a c)']);
});

test('pop forgets a level', () => {
  const text = '(assert (set.member x y)) (push) (assert (set.member y x)) (check-sat) (pop) (check-sat)';
  expect(bst(text)).toEqual(['unsat', 'sat']);
});

test.each([
  ['(assert (= x (set.powerset y)))', 'the operator set.powerset'],
  ['(declare-const s (Set Int)) (assert (set.member 1 s))', 'the sort Int'],
  ['(declare-fun f (Set) Set) (assert (= x (f y)))', 'the function f'],
])('%s is outside the fragment, until it is popped', (text, what) => {
  expect(bst(`(push) ${text} (check-sat) (get-info :reason-unknown) (pop) (check-sat)`)).toEqual([
    'unknown',
    expect.stringContaining(`the bst engine does not decide ${what}`),
    'sat',
  ]);
});

test('a deep term needs no deep stack', () => {
  const depth = 20_000;
  const term = `${'(set.union y (set.inter z '.repeat(depth)}x${'))'.repeat(depth)}`;
  expect(bst(`(assert (not (set.subset ${term} (set.union x y)))) (check-sat)`)).toEqual(['unsat']);
});

test('the budget stops CaDiCaL inside its search', async () => {
  const sat = (await loadCadical())(0);
  const holes = 14;
  const rows = times(holes + 1, () => times(holes, () => sat.newVariable()));
  rows.forEach((row, i) => {
    sat.addClause(row);
    for (const other of rows.slice(0, i)) row.forEach((cell, hole) => sat.addClause([-cell, -other[hole]]));
  });
  let polls = 0;
  const budget = new Budget(Infinity, () => (++polls > 10 ? { kind: 'interrupted', detail: 'stop' } : undefined));
  expect(() => sat.solve([], budget)).toThrow(GaveUp);
  sat.dispose();
});
