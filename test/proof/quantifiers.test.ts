import { expect, test } from 'vitest';
import { forSeeds } from '../property/suites.js';
import { run } from '../support/run.js';
import { quantifiedProblem } from './quantified-problems.js';
import { check, prove } from './support.js';

const PROBLEMS = Number(process.env.QUANTIFIED_PROOFS ?? 24);
/** Only turns a search that wanders into an `unknown`. */
const LIMIT = { timeLimit: 3000 };

const DECLARATIONS = `(declare-sort U 0) 
  (declare-const a Int) (declare-const b Int) (declare-const c Int) (declare-const s (Set Int)) (declare-const t (Set Int))
  (declare-fun f (Int) Int) (declare-fun p (Int) Bool) (declare-fun r (Int Int) Bool) (declare-const m (Array Int Int))`;

test.each(
  Object.entries({
    'an instance that is rewritten': '(forall ((x Int)) (< (f x) (+ x x 1))) (> (f (- a 2)) (* 2 a))',
    'a denied existential': '(not (exists ((x Int)) (and (p x) (< 0 x)))) (p 3)',
    'an instance that is rewritten under a binder': `(p 1) (not (r 2 b)) (p b)
      (forall ((x Int)) (=> (p x) (forall ((y Int)) (=> (p y) (r (+ x 1) y)))))`,
    'witnesses of an instance': `(forall ((x Int)) (=> (p x) (exists ((y Int) (z Int)) (and (r y z) (< x y z)))))
      (p a) (forall ((y Int) (z Int)) (=> (r y z) (< z y)))`,
    'a variable that is not used': '(forall ((x U) (y Int)) (=> (set.member y s) (p y))) (set.member a s) (not (p a))',
    'a conjunction with a bound for one part': `(not (and (p a) (set.subset s t)))
      (forall ((x Int)) (and (p x) (=> (set.member x s) (set.member x t))))`,
    'solutions that depend on each other': `(not (r (+ a 1) a))
      (forall ((x Int) (y Int)) (=> (and (= x (+ y 1)) (= y a)) (r x y)))`,
    'a solution that goes under a binder': `(exists ((x Int)) (and (= x 2) (set.all (lambda ((y Int)) (p (* x y))) s)))
      (set.member a s) (not (p (+ a a)))`,
    'variables that all become set algebra': `(set.member a s) (set.member a t) (forall ((x Int) (y Int) (z Int))
      (not (and (set.member x s) (set.member y t) (set.member z (set.inter s t)))))`,
    'quantifiers that are merged': '(forall ((x Int)) (=> (p x) (forall ((y Int)) (r x y)))) (p a) (not (r a b))',
    'nested bounds': `(forall ((x Int)) (=> (set.member x s) (exists ((y Int)) (and (set.member y t) (< x y)))))
      (set.member a s) (set.all (lambda ((y Int)) (< y a)) t)`,
    'members that only a size asks for': '(= (set.card s) 3) (set.all (lambda ((x Int)) (< 0 x 3)) s)',
    'the members of a range':
      '(set.all (lambda ((x Int)) (< (f x) (f (+ x 1)))) (set.range a (+ a 2))) (< (f (+ a 3)) (f a))',
    'a filter': '(set.member a s) (< 0 a) (set.is_empty (set.filter (lambda ((x Int)) (<= 0 x)) s))',
    'a filter that keeps all': '(distinct s (set.filter (lambda ((x Int)) (<= x x)) s))',
    'an image': '(set.member a s) (not (set.member (+ a 1) (set.map (lambda ((x Int)) (+ 1 x)) s)))',
    'a preimage': '(set.member 7 (set.map (lambda ((x Int)) (* 2 x)) s))',
    'an image that changes nothing': '(distinct s (set.map (lambda ((x Int)) (+ x 0)) s))',
    'a read of a lambda': '(distinct (select (lambda ((x Int)) (+ x 1 x)) (- a 1)) (- (* 2 a) 1))',
    'a read of an array that equals a lambda': `(or (= m (lambda ((x Int)) (ite (exists ((y Int)) (r (+ x 1) y)) 1 0))) (< a a))
      (or (= m (lambda ((x Int)) (f x))) (p 0)) (r 3 b) (= (select m 2) 0)`,
    'lambdas that are equal':
      '(= (store (lambda ((x Int)) (+ x 1)) a 0) (lambda ((x Int)) (f x))) (distinct a 1) (= (f 1) 1)',
    'a path': '(r a b) (= (f b) (f c) b) (r (f c) c) (not ((_ transitive-closure r) a c))',
    'a product of sums': '(distinct (* (+ a 1) (- b c)) (+ (* b a) b (- (* c a)) (- c)))',
    'a product with a choice': '(p 0) (distinct (* a (+ 1 (ite (p 0) 2 5))) (* 3 a))',
    'a known factor': '(= (f 0) 2) (distinct (* (f 0) b) (+ b b))',
    'a remainder by a variable': '(< 0 b) (or (<= b (mod a b)) (distinct a (+ (* (div a b) b) (mod a b))))',
  }),
)('%s', (_, formulas) => {
  const script = `${DECLARATIONS} (assert (and ${formulas})) (check-sat)`;
  expect(check(script, prove(script).text)).toEqual(['valid']);
});

test.each(
  Object.entries({
    'a set outside another, with no size in the script': `(declare-const s (Set Int))
      (assert (forall ((x (Set Int))) (set.subset x s)))`,
    'a subset of a given size': `(declare-const s (Set Int)) (assert (< 2 (set.card s)))
      (assert (forall ((x (Set Int))) (=> (set.subset x s) (distinct (set.card x) 2))))`,
    "z3's sets, which are read again as arrays": `(declare-const s (Set Int)) (assert (select s 1))
      (assert (forall ((x (Set Int))) (or (subset s x) (select x 2))))`,
    'a recursive definition': `(define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1)))))
      (assert (distinct (sum 3) 6))`,
  }),
)('%s', (_, commands) => {
  const script = `${commands} (check-sat)`;
  expect(check(script, prove(script).text)).toEqual(['valid']);
});

test('random refutations check, and prove nothing with the quantifiers swapped', () => {
  const counts = { valid: 0, forged: 0 };
  const swap = (text: string): string => text.replaceAll('forall', 'exists').replaceAll('set.all', 'set.some');
  forSeeds(PROBLEMS, (seed) => {
    const script = quantifiedProblem(seed);
    const { text } = prove(script, LIMIT);
    const reports = check(script, text);
    if (reports.length === 0) return;
    expect(reports, script).toEqual(['valid']);
    counts.valid++;
    if (check(swap(script), swap(text))[0] !== 'valid') counts.forged++;
    else expect(run(swap(script), LIMIT), script).not.toContain('sat');
  });
  expect(counts.valid).toBeGreaterThan(PROBLEMS / 2);
  expect(counts.forged).toBeGreaterThan(PROBLEMS / 8);
}, 60_000);
