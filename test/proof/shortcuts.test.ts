// Lemmas that sum up a long argument, or whose terms were simplified away, still get checked steps.
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../src/engine/options.js';
import { times } from '../random/rng.js';
import { provingSolver } from '../random/solve.js';

const each = (count: number, text: (i: number) => string) => times(count, text).join(' ');
const sets = (count: number) =>
  `(declare-sort E 0) (declare-const u (Set E))
  ${each(count, (i) => `(declare-const s${i} (Set E)) (assert (set.subset s${i} u))`)}`;

function answers(script: string, options = {}) {
  const warnings: string[] = [];
  const solve = provingSolver((warning) => warnings.push(warning), { ...DEFAULT_OPTIONS, ...options });
  return [...solve(`${script} (check-sat)`), ...warnings];
}

test.each(
  Object.entries({
    'an inclusion whose point is simplified away': `(declare-const a Set) (declare-const b Set)
      (assert (set.is_empty b)) (assert (set.subset (set.singleton a) b))`,
    'a witness that is simplified away': '(declare-const a Set) (assert (not (set.subset set.empty a)))',
    'branch and bound': `(declare-const x Int) (declare-const y Int)
      (assert (= (- y x x y) x)) (assert (> y (mod x 2) 0))`,
    'a congruence that a distinct forbids': `(declare-fun f (Bool) Int) (declare-const p Bool) (declare-const n Int)
      (assert (distinct n (f true) (f p))) (assert (or p (< n n)))`,
    'sizes round an odd cycle': `${sets(41)}
      ${each(41, (i) => `(assert (set.is_empty (set.inter s${i} s${(i + 1) % 41})))`)}
      (assert (> (+ ${each(41, (i) => `(set.card s${i})`)}) (* 20 (set.card u))))`,
    'a listing of formulas in an inclusion': `(declare-const p Bool) (declare-const q Bool) (declare-const s (Set Bool))
      (assert (not (set.subset (set.insert p (not q) p (set.singleton true)) s)))
      (assert (and (set.member p s) (set.member (not q) s) (set.member true s)))`,
    'more integers than values': `${each(13, (i) => `(declare-const n${i} Int) (assert (<= 0 n${i} 11))`)}
      (assert (distinct ${each(13, (i) => `n${i}`)}))`,
    'witnesses that cases share': `${sets(8)}
      (assert (or ${each(8, (i) => `(and (not (= (set.inter s${i} u) s${i})) (not (set.subset s${i} s${(i + 1) % 8})))`)}))`,
  }),
)('%s', (_, script) => expect(answers(script)).toEqual(['unsat']));

test('a quantified check after one whose assumptions had the only size', () => {
  const script = `(declare-sort E 0) (declare-const a (Set E)) (declare-const b (Set E)) (declare-const c (Set E))
    (declare-fun P (E) Bool) (assert (forall ((v E)) (P v)))
    (declare-const p Bool) (assert (=> p (and (set.subset a b) (set.subset b a) (distinct a b))))
    (check-sat-assuming (p (< (set.card a) (set.card b))))
    (check-sat-assuming (p)) (assert p)`;
  expect(answers(script)).toEqual(['unsat', 'unsat', 'unsat']);
});

test('one pigeon with no hole', () => {
  const script = `(declare-const x Real) (declare-const y Real)
    (assert (= (set.insert x (set.singleton 0.5)) (set.insert y (* 15.0 x) (set.singleton (- (- 5.0) y)))))`;
  expect(answers(script, { fewestPigeons: 2 })).toEqual(['unsat']);
});

test('a rewrite that needs a witness for a variable is checked', () => {
  const script = `(declare-const s (Set Int)) (declare-const x Int) (assert (not (set.member x s)))
    (assert (not (set.is_empty (set.filter (lambda ((v Int)) (set.subset (set.insert x (set.singleton v)) s)) s))))`;
  expect(answers(script)).toEqual(['unsat']);
});
