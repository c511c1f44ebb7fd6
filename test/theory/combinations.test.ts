import { expect, test } from 'vitest';
import { answer, declare } from '../support/answers.js';
import { run } from '../support/run.js';

const preamble = `${declare({ 'a b c': 'Set' })}
  (declare-fun f (Set) Set) (declare-fun p (Set) Bool)
  (define-fun finite ((x Set)) Bool (set.is_finite x))
  (define-fun in ((x Set) (y Set)) Bool (set.member x y))
  (define-fun one ((x Set)) Set (set.singleton x))`;
const all = (body: string) => `(forall ((x Set)) ${body})`;
const allInA = (body: string) => all(`(=> (in x a) ${body})`);

// Each holds if a is the first infinite ordinal, b is empty, f(x) = {x} and p is finiteness.
test.each([
  '(forall ((x Set) (y Set)) (=> (and (in x a) (= y (one x))) (finite y)))',
  allInA('(forall ((y Set)) (=> (in y (one (one x))) (finite y)))'),
  all('(and (finite (f x)) (in x (f x)))'),
  all('(finite (set.insert x b))'),
  all('(exists ((y Set)) (and (in x y) (finite y)))'),
  `(and ${all('(= (p x) (finite x))')} ${all('(p (one x))')})`,
  `(and ${all('(= (f x) (one x))')} ${all('(=> (= (f x) (one x)) (finite (f x)))')})`,
  allInA('(and (finite x) (p x))'),
  allInA('(= (set.card (set.insert x b)) 1)'),
  '(= (set.big_union a) a)',
  '(set.rank_le a (set.big_union a))',
  '(set.subset a (set.powerset a))',
])('an infinite ordinal is not refuted by %s', (formula) => {
  expect(answer(preamble, '(not (finite a))', '(set.is_ordinal a)', formula)).toMatch(/^(sat|unknown)$/);
});

test.each([
  allInA('(forall ((y Set)) (=> (= y (one x)) (set.is_countable y)))'),
  all('(and (set.is_countable (f x)) (in x (f x)))'),
])('an uncountable ordinal is not refuted by %s', (formula) => {
  expect(answer(preamble, '(not (set.is_countable a))', '(set.is_ordinal a)', formula)).toMatch(/^(sat|unknown)$/);
});

test.each([
  all('(finite x)'),
  `(and ${all('(finite (f x))')} (set.subset a (f b)))`,
  '(set.rank_le a (one (one set.empty)))',
  '(= (set.big_union a) set.empty)',
  '(and (set.is_ordinal a) (not (in set.empty a)))',
  allInA('(set.rank_lt a x)'),
])('an infinite set is refuted by %s', (formula) => {
  expect(answer(preamble, '(not (finite a))', formula)).toBe('unsat');
});

test('a definition that is its own argument does not capture its variable', () => {
  const script = `${preamble}
    (define-fun tests ((t Set) (q Bool)) Bool (exists ((z Set)) (and (or (in z t) (p z)) (= q (in z a)))))`;
  const facts = [all('(not (p x))'), '(in b a)', '(not (in c a))'];
  expect(answer(script, ...facts, '(tests (one b) (tests (one c) true))')).toBe('unsat');
  expect(answer(script, ...facts, '(tests (one c) (tests (one c) true))')).toBe('sat');
});

test('the reason for an infinite ordinal names the operator', () => {
  const script = `${preamble}(assert (and (set.is_ordinal a) (not (finite a))))(check-sat)(get-info :reason-unknown)`;
  expect(run(script).join(' ')).toMatch(/^unknown .*set\.is_ordinal/);
});
