import { expect, test } from 'vitest';
import { answer } from '../support/answers.js';

const SORTS = ['E', 'Int', 'Real', 'Bool', 'Set', '(Set E)', '(Set Int)', '(Set Set)'];
const isSet = (sort: string) => sort.includes('Set');

/** Of f and h from A to B, and g from B to A. Each holds if A and B are one sort and all three are the identity. */
function axioms(from: string, to: string): string[] {
  const inverse = '(forall ((x A)) (= (g (f x)) x))';
  const below = to === 'Bool' ? '=>' : isSet(to) ? 'set.subset' : '=';
  const all = [
    inverse,
    '(forall ((x A) (y B)) (= (= (f x) y) (= (g y) x)))',
    '(forall ((x A) (y B)) (=> (= (f x) y) (= (g y) x)))',
    `(and ${inverse} (forall ((x A)) (${below} (f x) (h x))))`,
    `(and ${inverse} (forall ((x A)) (${below} (h x) (f x))))`,
  ];
  if (!isSet(from) || !isSet(to)) return all;
  const laws = ['union', 'inter'].map((op) => `(forall ((x A) (y A)) (= (f (set.${op} x y)) (set.${op} (f x) (f y))))`);
  return [...all, ...laws.map((law) => `(and ${law} ${inverse} (forall ((x A)) (set.subset (f x) (h x))))`)];
}

test.each(SORTS)('laws of functions from %s to other sorts refute what they should', (from) => {
  // Each sort goes to itself and to three others.
  for (const to of [0, 1, 3, 6].map((step) => SORTS[(SORTS.indexOf(from) + step) % SORTS.length])) {
    const preamble = `(declare-sort E 0)(define-sort A () ${from})(define-sort B () ${to})(declare-const a A)
      (declare-const b A)(declare-fun f (A) B)(declare-fun g (B) A)(declare-fun h (A) B)`;
    for (const axiom of axioms(from, to)) {
      expect(answer(preamble, axiom, '(distinct a b)', '(= (f a) (f b))')).toBe('unsat');
      // No model is known for a function that preserves unions and has an inverse.
      const hasModel = from === to && !/union|inter/.test(axiom);
      if (hasModel) expect(answer(preamble, axiom, '(= (f a) (h a))'), axiom).toBe('sat');
    }
  }
});
