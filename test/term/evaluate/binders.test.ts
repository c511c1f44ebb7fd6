import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/term/budget.js';
import { DATATYPES, listing, workbench } from '../workbench.js';

function bench() {
  const made = workbench(
    ...DATATYPES,
    '(declare-const s (Set Int))',
    '(declare-const family (Set (Set Int)))',
    '(declare-const r (Relation Int Int))',
    '(declare-const k Int)',
    '(define-fun positive ((t (Set Int))) Bool (forall ((x Int)) (=> (set.member x t) (> x 0))))',
    '(define-fun big ((t (Set Int))) (Set Int) (set.filter (lambda ((x Int)) (> x 1)) t))',
  );
  made.set('s', listing(1, 2, 3));
  made.set('family', listing(listing(1), listing(2, 3)));
  made.set('r', listing('(tuple 1 2)', '(tuple 2 3)'));
  made.set('k', '77');
  return made;
}

test.each([
  ['(forall ((x Int)) (=> (set.member x s) (< x 4)))', true],
  ['(forall ((x Int)) (or (< x 3) (not (set.member x s))))', false],
  ['(exists ((x Int)) (and (> x 3) (set.member x s)))', false],
  ['(forall ((x Int) (t (Set Int))) (=> (and (set.member x t) (set.member t family)) (set.member x s)))', true],
  ['(forall ((x Int)) (forall ((t (Set Int))) (=> (and (set.member x t) (set.member t family)) (< x 3))))', false],
  ['(forall ((x Int)) (=> (set.member x s) (exists ((y Int)) (and (set.member y s) (< x y)))))', false],
  [
    '(forall ((x Int)) (or (> x 9) (forall ((y Int)) (=> (and (set.member x s) (set.member y s)) (< y (* 4 x))))))',
    true,
  ],
  ['(forall ((x Int) (y Int)) (=> (set.member (tuple x y) r) (= y (+ x 1))))', true],
  ['(forall ((x Int)) (and (=> (set.member x s) (< x 4)) (=> (= x k) (> x 4))))', true],
  ['(forall ((x Int)) (=> (and (<= 1 x) (< x 4)) (set.member x s)))', true],
  ['(forall ((t (Set Int))) (=> (set.subset t s) (< (set.card t) 4)))', true],
  ['(forall ((m Maybe) (p Bool)) (or p (not p) (= m nothing)))', true],
  ['(exists ((t (Set Colour))) (= (set.card t) 4))', false],
  ['(forall ((x Int)) (or (< x 0) (= k 77)))', true],
  ['(exists ((x Int)) (> x 50))', true],
  ['(forall ((x Set)) (=> (set.member x (_ set.infinite 0)) (= x set.empty)))', false],
  ['(forall ((x Int)) (=> (set.member x (set.range 1 1000000000000)) (distinct x 0)))', true],
  ['(forall ((x Int)) (=> (or (set.member x s) (= x 0)) (< x 4)))', true],
  ['(exists ((x Int)) (and (xor (set.member x s) (= x 77777)) (> x 9)))', true],
  ['(forall ((x Int)) (set.member x s))', false],
  ['(and (positive (big (big s))) (not (positive (set.insert 0 s))))', true],
  [`(= (set.map (lambda ((x Int)) (div x 2)) s) ${listing(0, 1)})`, true],
  ['(set.all (lambda ((x Int)) (set.some (lambda ((y Int)) (= (+ x y) 4)) s)) s)', true],
  ['(set.some (lambda ((x Int)) (> x 3)) s)', false],
  ['(forall ((x Int)) (< x 1000))', false],
  ['(forall ((x Int) (y Int)) (or (<= x y) (<= y x)))', true],
  ['(forall ((x Int)) (=> (set.member x (set.singleton x)) (< x 1000)))', false],
  ['(forall ((x Int)) (=> (set.member x (set.range 0 1000000000000)) (< x 1000)))', false],
])('%s is %s', (text, expected) => {
  expect(bench().show(text)).toBe(String(expected));
});

test.each([
  '(forall ((x Int)) (< (* x x x) 1000000000))',
  '(forall ((x Int)) (=> (set.member x (set.singleton x)) (< (* x x x) 1000000000)))',
  '(forall ((x Set)) (=> (set.member x (_ set.infinite 0)) (set.subset x set.empty)))',
  '(forall ((x Int)) (=> (set.member x (set.range 0 1000000000000)) (< (* x x x) 1000000000)))',
])('does not guess at %s', (text) => {
  expect(() => bench().value(text)).toThrow('cannot evaluate forall');
});

test('a long search ends with the budget, and the model stays usable', () => {
  const { model, term, show } = bench();
  const slow = term('(forall ((x (_ BitVec 16)) (y (_ BitVec 16))) (= (bvadd x y) (bvadd y x)))');
  expect(() => model.evaluate(slow, new Budget(0))).toThrow('time limit');
  expect(show('(positive s)')).toBe('true');
});

test('guards never change a value: quantifiers agree with their expansion over a small range', () => {
  type Formula = (expand: boolean) => string;
  const operand = fc.constantFrom('x', 'y', 'x', 'y', '1', '2', '(+ x 1)');
  const set = fc.oneof(
    fc.constant('s'),
    operand.map((member) => listing(member)),
  );
  const atom = fc.oneof(
    fc.tuple(fc.constantFrom('<', '<=', '='), operand, operand).map((parts) => `(${parts.join(' ')})`),
    fc.tuple(operand, set).map((parts) => `(set.member ${parts.join(' ')})`),
    fc.tuple(operand, operand).map((parts) => `(set.member (tuple ${parts.join(' ')}) r)`),
  );
  const quantified = (all: boolean, name: string, body: Formula, expand: boolean) => {
    const instances = [0, 1, 2, 3].map((n) => `(let ((${name} ${n})) ${body(true)})`);
    if (expand) return `(${all ? 'and' : 'or'} ${instances.join(' ')})`;
    return `(${all ? 'forall' : 'exists'} ((${name} Int)) (${all ? '=>' : 'and'} (<= 0 ${name} 3) ${body(false)}))`;
  };
  const formulas = (depth: number): fc.Arbitrary<Formula> => {
    if (depth === 0) return atom.map((text) => () => text);
    const below = formulas(depth - 1);
    return fc.oneof(
      below,
      below.map((f) => (e: boolean) => `(not ${f(e)})`),
      fc.tuple(fc.constantFrom('and', 'or'), below, below).map(
        ([op, f, g]) =>
          (e: boolean) =>
            `(${op} ${f(e)} ${g(e)})`,
      ),
      fc.tuple(fc.boolean(), fc.constantFrom('x', 'y'), below).map(
        ([all, v, f]) =>
          (e: boolean) =>
            quantified(all, v, f, e),
      ),
    );
  };
  const { show } = bench();
  const property = fc.property(fc.boolean(), fc.boolean(), formulas(3), (first, second, body) => {
    const closed = (e: boolean) => quantified(first, 'x', (inner) => quantified(second, 'y', body, inner), e);
    expect(show(closed(false))).toBe(show(closed(true)));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
