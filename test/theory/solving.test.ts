import { describe, expect, test } from 'vitest';
import { times } from '../random/rng.js';
import { arithmeticSentence, scriptOf, setSentence, type Sentence } from '../random/sentences.js';
import { provingSolver } from '../random/solve.js';
import { run } from '../support/run.js';

const COUNT = Number(process.env.SENTENCES ?? 8);
const PREAMBLE = `(declare-sort U 0) (declare-const s (Set U)) (declare-const r (Set Int)) (declare-const z Set)
  (declare-const n Int) (declare-const q Real) (declare-fun f (Int) Int)`;

const answer = (...formulas: string[]) => run(`${PREAMBLE} (assert (and ${formulas.join(' ')})) (check-sat)`).join();

describe('a true sentence is sat, and its negation unsat', () => {
  test.each([
    '(forall ((x Int)) (exists ((y Int)) (> y x)))',
    '(forall ((x Int)) (exists ((y Int)) (or (= x (* 2 y)) (= x (+ (* 2 y) 1)))))',
    '(forall ((x Int)) (=> (> x 23) (exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= x (+ (* 5 a) (* 7 b)))))))',
    '(not (exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= 23 (+ (* 5 a) (* 7 b))))))',
    '(forall ((x Int)) (exists ((y Int)) (and (= (mod y 3) 1) (= (mod y 5) 2) (<= x y (+ x 14)))))',
    '(forall ((x Int)) (exists ((y Int)) (and (> y x) (= (mod y 4294967296) 7))))',
    '(forall ((x Int)) (exists ((y Int)) (<= (* 1000000 y) x (+ (* 1000000 y) 999999))))',
    '(forall ((b Bool) (x Int)) (exists ((y Int)) (= (abs y) (ite b (abs x) 3))))',
    '(forall ((x Real) (y Real)) (=> (< x y) (exists ((m Real)) (< x m y))))',
    '(forall ((x Real)) (exists ((i Int)) (and (< x i) (<= i (+ x 1)))))',
    '(exists ((x Real)) (forall ((i Int)) (distinct (* 2 x) i)))',
    '(=> (> (f n) 0) (exists ((i Int)) (and (<= 0 i) (< i (f n)))))',
    '(=> (= (set.card s) 4) (exists ((t (Set U))) (and (set.subset t s) (= (set.card t) 2))))',
    '(exists ((t (Set U))) (and (set.subset t s) (<= 0 (- (set.card (set.minus s t)) (set.card t)) 1)))',
    '(forall ((a (Set Int)) (k Int)) (exists ((b (Set Int))) (and (set.subset a b) (> (set.card b) k))))',
    '(forall ((a (Set Int))) (exists ((x Int)) (not (set.member x a))))',
    '(exists ((a (Set Bool))) (forall ((b (Set Bool))) (set.subset b a)))',
    '(forall ((a Set)) (exists ((b Set)) (and (set.subset a b) (not (set.is_countable (set.minus b a))))))',
    `(or (set.is_finite z)
       (exists ((a Set)) (and (set.subset a z) (not (set.is_finite a)) (not (set.is_finite (set.minus z a))))))`,
  ])('%s', (sentence) => {
    expect([answer(sentence), answer(`(not ${sentence})`)]).toEqual(['sat', 'unsat']);
  });
});

test('a declared sort may be finite or infinite, but not both', () => {
  const finite = '(exists ((a (Set U))) (forall ((b (Set U))) (set.subset b a)))';
  const infinite = '(forall ((a (Set U))) (exists ((b (Set U))) (> (set.card b) (set.card a))))';
  expect([answer(finite), answer(infinite), answer(finite, infinite)]).toEqual(['sat', 'sat', 'unsat']);
  expect(answer('(forall ((a (Set U))) (exists ((x U)) (not (set.member x a))))')).toBe('sat');
  expect(answer('(forall ((a (Set U))) (< (set.card a) 3))', '(= (set.card s) 3)')).toBe('unsat');
});

test('no witness claims that a declared sort has room outside a set', () => {
  const warnings: string[] = [];
  const script = `${PREAMBLE} (declare-const t (Set U)) (declare-const u (Set U))
    (assert (= (set.card (set.union u t)) (set.card s)))
    (assert (forall ((a (Set U)) (b (Set U)))
      (= (< (set.card (set.union a t)) (set.card (set.union u s))) (or (= (set.minus b s) u) (= u b)))))
    (check-sat)`;
  expect([provingSolver((warning) => warnings.push(warning))(script), warnings]).toEqual([['unsat'], []]);
});

describe('the evaluator unfolds the model', () => {
  const MODEL = `${PREAMBLE} (declare-const a (Array Int Int)) (declare-const p (Relation Int Int))
    (assert (and (= r (set.range 13 19)) (= (f 1) 5) (= (f 2) 7) (= n 3) (= (set.card s) 2)
      (= a (store ((as const (Array Int Int)) 1) 4 9)) (= p (set.singleton (tuple 1 2))))) (check-sat)`;

  test.each([
    ['(forall ((v Int)) (= (set.member v r) (<= 13 v 19)))', true],
    ['(forall ((v Int)) (= (set.member (+ v 1) r) (<= 13 v 19)))', false],
    ['(exists ((x Int)) (= (f (+ x 1)) (+ (f x) 2) 7))', true],
    ['(forall ((x Int)) (exists ((y Int)) (> y (+ (f x) (f y)))))', true],
    ['(forall ((x Int)) (< (select a (* 3 x)) 9))', true],
    ['(forall ((x Int)) (< (select a (* 2 x)) 9))', false],
    ['(forall ((x Int) (y Int)) (=> (set.member (tuple x (* 2 y)) p) (= x y)))', true],
    ['(forall ((x Int) (y Int)) (= (= x y) (= (set.card (set.insert x (set.singleton y))) 1)))', true],
    ['(forall ((x Int)) (< (set.card (set.filter (lambda ((v Int)) (< x v (+ x n))) r)) 3))', true],
    ['(forall ((x Int) (u U)) (exists ((w U)) (= (> x n) (= u w))))', true],
  ])('%s is %s', (formula, value) => {
    expect(run(`${MODEL} (get-value (${formula}))`).join(' ')).toMatch(new RegExp(`^sat .* ${value}\\)\\)$`));
  });
});

const answers = (sentence: Sentence) => [true, false].map((truth) => run(scriptOf(sentence, truth)).join());

describe('random sentences', { timeout: 2000 * COUNT }, () => {
  test.each([
    ['integers', (seed: number) => arithmeticSentence(seed, 'bounded')],
    ['sets', (seed: number) => setSentence(seed, '(Set E)')],
  ])('over a few %s agree with enumeration', (_, make) => {
    for (const sentence of times(COUNT, make)) {
      const expected = [true, false].map((truth) => (sentence.canBe(truth) ? 'sat' : 'unsat'));
      expect(answers(sentence), sentence.formula).toEqual(expected);
    }
  });

  // `sat` comes from the evaluator and `unsat` from instances, so each checks the other.
  test.each([
    ['integers', (seed: number) => arithmeticSentence(seed, 'integers')],
    ['integers and reals', (seed: number) => arithmeticSentence(seed, 'mixed')],
    ['sets of integers', (seed: number) => setSentence(seed, '(Set Int)')],
    ['sets that may be infinite', (seed: number) => setSentence(seed, 'Set')],
  ])('over all %s are true or false', (_, make) => {
    for (const sentence of times(2 * COUNT, make).filter(
      ({ declarations }) => !declarations.includes('declare-const'),
    )) {
      expect(answers(sentence).sort(), sentence.formula).toEqual(['sat', 'unsat']);
    }
  });
});
