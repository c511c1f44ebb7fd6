import { expect, test } from 'vitest';
import { run } from '../support/run.js';
import { answer, expectDecidedAndSound, expectPlantedModelsFound } from './hereditary-properties.js';

const ordinals = '(and (set.is_ordinal a) (set.is_ordinal b))';

test.each([
  '(or (set.member a b) (set.member b a) (= a b))',
  '(=> (set.member c a) (and (set.is_ordinal c) (set.subset c a)))',
  '(=> (set.subset b a) (or (= b a) (= b (set.arb (set.minus a b)))))',
  '(= (set.subset a b) (or (set.member a b) (= a b)))',
  '(= (set.member a b) (set.subset (next a) b))',
  '(= (set.subset a b) (set.member a (next b)))',
  '(or (= a set.empty) (and (set.member set.empty a) (= (set.arb a) set.empty)))',
  '(and (set.is_ordinal set.empty) (set.is_ordinal (next (next a))))',
  '(and (set.is_ordinal (set.union a b)) (set.is_ordinal (set.inter a b)))',
  '(=> (set.is_ordinal (next c)) (set.is_ordinal c))',
  '(= (set.is_ordinal (set.singleton c)) (= c set.empty))',
  '(= (set.is_ordinal (set.minus a b)) (or (= b set.empty) (set.subset a b)))',
  '(=> (set.subset a b) (= (f (set.inter a b)) (f a)))',
  '(=> (and (set.is_finite a) (= (set.card a) 2)) (= a (next (next set.empty))))',
  '(set.is_ordinal (set.big_union a))',
  '(= (set.big_union (next a)) a)',
  '(=> (and (set.subset (set.big_union c) c) (set.subset c a)) (set.is_ordinal c))',
])('of ordinals a and b, %s is valid', (claim) => {
  expect(answer(ordinals, `(not ${claim})`)).toBe('unsat');
});

test.each([
  '(and (set.subset c a) (not (set.is_ordinal c)))',
  '(and (set.member (next (next a)) b) (not (set.member c b)) (set.subset c a) (distinct (f a) (f b) (f c)))',
  '(and (set.subset (set.big_union c) c) (not (set.is_ordinal c)))',
  '(= (set.card a) 6)',
])('of ordinals a and b, %s is satisfiable', (claim) => {
  expect(answer(ordinals, claim)).toBe('sat');
});

test('an ordinal is a numeral in the model', () => {
  const script = `(declare-const a Set)(assert (set.is_ordinal a))(assert (not (= a set.empty)))(check-sat)
    (get-value ((set.member set.empty a)))`;
  expect(run(script)).toEqual(['sat', '(((set.member set.empty a) true))']);
});

test('an infinite ordinal is not refuted', () => {
  expect(answer('(set.is_ordinal a)', '(not (set.is_finite a))')).toBe('unknown');
});

test('random formulas are decided, and never unsat if small sets satisfy them', () => {
  expectDecidedAndSound(['ordinal']);
});

test('a formula with a hidden model is sat', () => {
  expectPlantedModelsFound(['ordinal']);
});
