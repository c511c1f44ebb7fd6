import { expect, test } from 'vitest';
import { Budget } from '../../src/term/budget.js';
import { solvability } from '../../src/term/recursion/solvability.js';
import { script } from '../smtlib/typing/script.js';

function verdictOn(command: string) {
  const { run, store } = script();
  const definitions = run(command)[0].map((axiom) => store.attributes.get(axiom).definition);
  const definitionOf = (wanted: unknown) => definitions.find(({ symbol }) => symbol === wanted);
  return solvability(store, definitions[0].symbol, definitionOf, new Budget()).verdict;
}

const without = (element: string) => `(set.minus s (set.singleton ${element}))`;

test.each([
  ['terminating', '((k Int)) Int (ite (> k (- 5)) (- (f (- k 2))) 0)'],
  ['terminating', '((k Int)) Int (ite (= k 0) 0 (* 2 (+ 1 (f (ite (< k 0) (+ k 1) (- k 1))))))'],
  ['terminating', '((k Int)) Bool (and (< k i) (not (f (+ k 1))))'],
  ['terminating', '((a Int) (b Int)) Int (ite (or (<= a 0) (<= b 0)) 0 (+ (f (- a b) b) (f a (- b a))))'],
  ['terminating', '((a Int) (b Int)) Bool (or (= b 0) (not (f b (mod a b))))'],
  ['terminating', '((a (List Int)) (b (List Int))) Bool (or ((_ is nil) a) (not (f b (tail a))))'],
  ['terminating', `((s (Set Int)) (k Int)) Bool (and (set.member k s) (not (f ${without('k')} (+ k 1))))`],
  ['terminating', '((s String)) Bool (or (= s "") (not (f (str.substr s 1 (str.len s)))))'],
  ['terminating', '((w (_ BitVec 8))) Bool (or (= w #x00) (not (f (bvsub w #x01))))'],
  ['endless', '((k Int)) Int (ite (= k 1) 0 (f (ite (even k) (div k 2) (+ (* 3 k) 1))))'],
  ['endless', '((k Int)) Int (ite (= k 0) 1 (* k (f (- k 1))))'],
  ['endless', '((k Int)) Int (ite (= k 0) 0 (- k (f (- k 1))))'],
  ['endless', '((k Int)) Bool (or (even k) (exists ((n Int)) (and (f n) (f (+ n k)))))'],
  ['endless', '((k Int)) Int (ite (= k 0) 0 (ite (= k 1) 1 (+ (* 2 (f (- k 1))) (f (- k 2)))))'],
  ['endless', '((k Int)) Int (ite (= k 0) 0 (+ 1 (* 2 (f (- k 1)))))'],
  ['doubtful', '((k Int)) Int (ite (= (mod k 5) 0) k (+ (f (- k 1)) (f (- k 2)) (* 2 (f (- k 3)))))'],
  ['doubtful', '((k Int)) Int (ite (>= k 0) (+ 1 (f (div k 2))) 0)'],
  ['doubtful', '((k Int)) Int (ite (= k 0) 1 (+ 1 (* 3 (f (- k 1)))))'],
  ['doubtful', '((k Int)) Int (ite (> k 0) (+ 1 (f (- k 1))) (f (+ k 1)))'],
  ['doubtful', '((k Int)) Int (ite (> (f k) 0) 0 1)'],
  ['doubtful', '((k Int)) Bool (and (f k) (not (f k)) (even k))'],
  ['doubtful', '((k Real)) Bool (or (<= k 0) (not (f (/ k 2))))'],
  ['doubtful', '((a Int) (b Int)) Bool (not (and (> a 0) (> b 0) (f (- a 1) (+ b 1)) (f (+ a 1) (- b 1))))'],
  ['doubtful', '((a (List Int))) Int (+ 1 (f (tail a)))'],
  ['doubtful', `((s (Set Int)) (k Int)) Bool (or (set.is_empty s) (not (f ${without('k')} k)))`],
  ['doubtful', '((s Set)) Bool (or (= s set.empty) (not (f (set.minus s (set.singleton (set.arb s))))))'],
  ['doubtful', '((w (_ BitVec 8))) Bool (or (= w #x00) (not (f (bvsub w #x02))))'],
  ['doubtful', '((k Int)) Bool (or (<= k 0) (forall ((k Int)) (not (f (- k 1)))))'],
])('%s: %s', (verdict, rest) => {
  expect(verdictOn(`(define-fun-rec f ${rest})`)).toBe(verdict);
});

test('a descent in one function does not excuse a rise in another', () => {
  const pair = (step: number) =>
    verdictOn(`(define-funs-rec ((f ((k Int)) Bool) (g ((k Int)) Bool))
      ((and (> k 0) (not (g (- k 1)))) (f (+ k ${step}))))`);
  expect([pair(0), pair(1)]).toEqual(['terminating', 'doubtful']);
});
