// Facts from Schwartz, Cantone and Omodeo, "Computational logic and set theory", and cases that its procedures miss.
import { expect, test } from 'vitest';
import { answer, declare } from '../support/answers.js';

const preamble = `${declare({ 'a b c d e p q s t u v w x y z x2 y2 z2 x3 y3 z3 x4 y4 z4': 'Set' })}
  (declare-fun f (Set) Set)
  (define-fun none () Set set.empty)
  (define-fun in ((i Set) (j Set)) Bool (set.member i j))
  (define-fun sub ((i Set) (j Set)) Bool (set.subset i j))
  (define-fun cup ((i Set) (j Set)) Set (set.union i j))
  (define-fun cap ((i Set) (j Set)) Set (set.inter i j))
  (define-fun less ((i Set) (j Set)) Set (set.minus i j))
  (define-fun one ((i Set)) Set (set.singleton i))
  (define-fun two ((i Set) (j Set)) Set (cup (one i) (one j)))
  (define-fun arb ((i Set)) Set (set.arb i))
  (define-fun deep ((i Set) (j Set)) Set (two (one i) (two (one i) (two (one j) j))))
  (define-fun triple ((i Set) (j Set) (k Set)) Set (set.pair i (set.pair j k)))`;

const MONOTONE = '(forall ((i Set) (j Set)) (=> (sub i j) (sub (f i) (f j))))';

/** The last column is a formula that is valid, unsatisfiable, or true in some models and false in others. */
const FORMULAS: [number, 'valid' | 'unsat' | 'contingent', string][] = [
  [1, 'valid', '(=> (sub b a) (sub c b) (sub c a))'],
  [2, 'valid', '(=> (sub b a) (= (cap b c) none) (sub b (less a c)))'],
  [3, 'unsat', '(and (sub c (cup a b)) (sub a s) (sub b s) (not (sub c s)))'],
  [4, 'unsat', '(and (not (or (= p none) (distinct p none))) (sub p u) (distinct u none))'],
  [5, 'unsat', '(and (sub (cap p a) b) (sub a p) (distinct a none) (= b none))'],
  [6, 'unsat', '(and (= z (cup x y)) (=> (sub x z) (sub a u)) (=> (sub a u) (sub v w)) (not (sub v w)))'],
  [7, 'valid', '(= (sub b a) (= (less b a) none))'],
  [8, 'valid', '(let ((m (cup (cap a x) (less b x)))) (= (= (cup m c) none) (and (= m none) (= c none))))'],
  [9, 'valid', '(= (and (= a none) (= b none)) (= (cup a b) none))'],
  [10, 'valid', '(=> (= (cup (cap a x) (less b x)) none) (= (cap a b) none))'],
  [
    11,
    'valid',
    `(=> (= (cap a b) none) (distinct (cup (less c a) (less d b)) none) (= x (cup b (less c a)))
         (and (= (cup (cap a x) (less b x)) none) (distinct (cup (cap c x) (less d x)) none)))`,
  ],
  [12, 'valid', '(= (in z (two x y)) (or (= z x) (= z y)))'],
  [13, 'valid', '(= (two x x) (one x))'],
  [14, 'valid', '(= (in u (cup (two x y) (one z))) (or (= u x) (= u y) (= u z)))'],
  [15, 'unsat', '(in x x)'],
  [16, 'unsat', '(and (in x y) (in y z) (in z x))'],
  [17, 'valid', '(=> (= s (one a)) (= t (one b)) (= s t) (= a b))'],
  [18, 'valid', '(=> (= s (one a)) (in b t) (= s t) (= a b))'],
  [19, 'valid', '(=> (= (one c) (cup c d)) (and (= c none) (= d (one c))))'],
  [20, 'unsat', '(and (= e (one c)) (in c e) (= e (cup c d)) (distinct c none))'],
  [21, 'unsat', '(and (= e (one c)) (in c e) (= e (cup c d)) (distinct d (one c)))'],
  [22, 'contingent', '(= (one c) (cup c d))'],
  [23, 'valid', '(=> (= (deep x y) (deep u v)) (and (= x u) (= y v)))'],
  [24, 'unsat', '(and (= s (cup a a)) (= u (cap a a)) (in u t) (not (in s t)))'],
  [25, 'unsat', '(and (= t (one s)) (= u (cup t v)) (in x u) (not (in x v)) (distinct x s))'],
  [26, 'contingent', '(and (= a (less b b)) (not (in a a)))'],
  [27, 'valid', '(or (= s (arb s) none) (and (in (arb s) s) (= (cap (arb s) s) none)))'],
  [28, 'valid', '(= (arb (one x)) x)'],
  [29, 'valid', '(= (arb (two (one x) x)) x)'],
  [30, 'valid', '(= (arb (deep x y)) (one x))'],
  [31, 'valid', '(= (arb (arb (deep x y))) x)'],
  [32, 'valid', '(=> (= p (deep x y)) (= (arb (arb (less (arb (less p (one (arb p)))) (one (arb p))))) y))'],
  [33, 'contingent', '(and (in (arb x) y) (in (arb y) x) (distinct (arb x) (arb y)))'],
  [34, 'valid', '(and (= (set.first (set.pair x y)) x) (= (set.second (set.pair x y)) y))'],
  [35, 'valid', '(let ((m (set.pair x y))) (= m (set.pair (set.first m) (set.second m))))'],
  [36, 'valid', '(=> (= (set.pair x y) (set.pair u v)) (and (= x u) (= y v)))'],
  [37, 'valid', '(=> (= (triple x y z) (triple x2 y2 z2)) (and (= x x2) (= y y2) (= z z2)))'],
  [
    38,
    'valid',
    `(=> (= (triple x y z) (triple x2 y2 z2)) (= (triple x y z) (triple x3 y3 z3)) (= (triple x y z) (triple x4 y4 z4))
         (= (triple x2 y2 z2) (triple x3 y3 z3)))`,
  ],
  [39, 'contingent', '(=> (= p q) (and (= x x2) (= y y2) (= z z2)))'],
  [
    40,
    'contingent',
    `(and (in (set.first (set.pair x y)) (one x)) (= (set.second (set.pair x y)) y)
          (not (in (set.first (set.pair z w)) (one x))))`,
  ],
  [41, 'contingent', '(= x (set.pair x y))'],
  [42, 'valid', `(=> ${MONOTONE} (sub (f (f x)) (f (f (cup x y)))))`],
  [43, 'valid', '(=> (sub c (cup a b)) (set.is_countable a) (set.is_countable b) (set.is_countable c))'],
  [44, 'valid', '(= (set.is_finite (cup x y)) (and (set.is_finite x) (set.is_finite y)))'],
  [45, 'unsat', '(and (= t (one s)) (not (set.is_finite t)))'],
  [46, 'valid', '(=> (set.is_ordinal s) (set.is_ordinal t) (or (in s t) (in t s) (= s t)))'],
  [47, 'valid', '(=> (set.is_ordinal s) (in t s) (set.is_ordinal t))'],
  [48, 'valid', '(=> (set.is_ordinal s) (set.is_ordinal t) (sub t s) (or (= t s) (= t (arb (less s t)))))'],
];

test.each(FORMULAS)('formula %i is %s', (_, status, formula) => {
  expect(answer(preamble, formula)).toBe(status === 'unsat' ? 'unsat' : 'sat');
  expect(answer(preamble, `(not ${formula})`)).toBe(status === 'valid' ? 'unsat' : 'sat');
});

test('formula 49, which only infinite sets satisfy, is not refuted', () => {
  expect(['sat', 'unknown']).toContain(answer(preamble, '(distinct s none)', '(= (set.big_union s) s)'));
});
