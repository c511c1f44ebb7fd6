import { expect, test } from 'vitest';
import { answer, numbered, statistic } from '../support/answers.js';
import { run } from '../support/run.js';

const PREAMBLE = `(declare-sort E 0)(declare-datatype K ((k0) (k1) (k2)))(declare-const a E)(declare-const b E)
  (declare-const numbers (Array Int Int))(declare-const n Int)(declare-const s (Set Int))(declare-const es (Set E))(declare-const ks (Set K))
  (declare-const u (Array Int E))(declare-const v (Array Int E))(declare-fun ok ((Array Int E)) Bool)
  (declare-fun f (Int) Int)(declare-fun g (Int Int) Int)(declare-fun h (E) E)(declare-fun m (E E) E)
  (declare-fun p (E) Bool)(declare-fun q (E) Bool)(declare-fun name (String) Int)`;
const ONE = '(forall ((x E) (y E)) (= x y))';
const TEENS = '(forall ((i Int)) (= (set.member i s) (<= 13 i 19)))';
const COUNTER = '(forall ((x E)) (exists ((y E)) (and (distinct (p x) (p y)) (= (q y) (xor (q x) (p x))))))';
const PAIRED = '(forall ((x E)) (and (distinct (h x) x) (= (h (h x)) x)))';
const WHOLE = '(forall ((x E)) (set.member x es))';

test.each([
  // Expansion.
  ['unsat', '(forall ((k K)) (set.member k ks))', '(= (set.card ks) 2)'],
  ['sat', TEENS],
  ['unsat', TEENS, '(distinct (set.card s) 7)'],
  ['sat', '(> n 4)', '(forall ((i Int)) (=> (and (<= 0 i) (< i n)) (< (f i) (f (+ i 1)))))'],
  // Finite declared sorts.
  ['sat', WHOLE, '(= (set.card es) 50)'],
  ['unsat', ONE, '(= (set.card es) 2)'],
  ['sat', PAIRED, WHOLE, '(> (set.card es) 2)'],
  ['unsat', PAIRED, WHOLE, '(= (set.card es) 3)'],
  ['sat', '(forall ((t (Set E))) (<= (set.card t) 2))', '(distinct a b)'],
  ['sat', COUNTER],
  ['unsat', COUNTER, '(forall ((x E)) (not (and (p x) (q x))))'],
  ['sat', '(forall ((x E)) (or (= x a) (= x b)))', '(ok u)', '(not (ok v))'],
  ['unsat', ONE, '(ok u)', '(not (ok v))'],
  ['unsat', ONE, '(distinct (store ((as const (Array E Int)) 0) a 1) ((as const (Array E Int)) 1))'],
  // Infinite sorts.
  ['sat', '(forall ((i Int) (j Int)) (= (g i j) (+ (* j i) 1)))', '(> (g 3 4) 10)'],
  ['sat', '(forall ((i Int)) (and (=> (> i n) (= (f i) (* i i))) (=> (<= i n) (= (f i) n))))', '(= (f 3) 9)'],
  ['sat', '(forall ((i Int) (j Int)) (=> (<= i j) (<= (f i) (f j))))', '(= (f 0) 3)', '(= (f 10) 7)'],
  ['sat', '(forall ((i Int)) (distinct (select u i) a))', '(= (select v 3) a)', '(= v (store u 3 a))'],
  ['sat', '(forall ((i Int)) (>= (select numbers i) 1))', '(= (select numbers 3) 7)'],
  ['sat', '(forall ((w String)) (> (name w) 2))', '(= (name "a") 7)'],
])('%s: %s', (expected, ...formulas) => {
  expect(answer(PREAMBLE, ...formulas)).toBe(expected);
});

test('a small sort is expanded, with no other instance', () => {
  const script = `${PREAMBLE}(declare-fun cost (K) Int)(assert (forall ((k K) (c Bool)) (or c (> (cost k) n))))(check-sat)`;
  expect([statistic(script, 'instances-by-expansion'), statistic(script, 'quantifier-instance')]).toEqual([3, 3]);
});

test('a model lists the values of a finite sort, and quantifiers range over just those', () => {
  const [status, ...lines] = run(`(declare-sort E 0)(declare-const es (Set E))(assert ${WHOLE})
    (assert (= (set.card es) 2))(check-sat)(get-model)(get-model-domain-elements E)
    (get-value ((exists ((t (Set E))) (> (set.card t) 2))))(get-value ((as @E_2 E)))`);
  expect(status).toBe('sat');
  expect(lines[1]).toBe('(assert (forall ((x E)) (or (= x (as @E_0 E)) (= x (as @E_1 E)))))');
  expect(lines.slice(4)).toEqual([
    '((as @E_0 E) (as @E_1 E))',
    expect.stringMatching(/false\)\)$/),
    expect.stringContaining('too few values of the sort E'),
  ]);
});

test('a sort is never smaller than its abstract values ask', () => {
  expect(answer(PREAMBLE, ONE, '(or (p a) (= b (as @E_0 E)) (= b (as @E_1 E)))', '(p a)')).toMatch(/^un(sat|known)$/);
});

test('a function is printed after those that it calls', () => {
  const axiom = '(assert (forall ((i Int)) (and (= (first i) (* i (second i))) (= (second i) (+ i 1)))))';
  const model = run(`(declare-fun first (Int) Int)(declare-fun second (Int) Int)${axiom}(check-sat)(get-model)`);
  expect(run(`${model.slice(2, -1).join('')}(assert (= (first 3) 12))(check-sat)`)).toEqual(['sat']);
});

test('a definition does not confirm a formula that differs from it', () => {
  const claims = [
    '(= (g i j) (+ 1 (* i j)))',
    '(= (g i j) (* i j))',
    '(< (g i j) (+ 1 (* i j)))',
    '(> (g i j) (* i j))',
  ];
  const queries = claims.map((claim) => `(get-value ((forall ((i Int) (j Int)) ${claim})))`);
  const lines = run(`${PREAMBLE}(assert (forall ((i Int) (j Int)) ${claims[0]}))(check-sat)${queries.join('')}`);
  expect(lines.map((line) => /(\w+)\)*$/.exec(line)![1])).toEqual(['sat', 'true', 'false', 'false', 'true']);
});

test('axioms with only infinite models end in unknown, with a reason', () => {
  const axioms = '(assert (forall ((x E)) (and (= (m (h x) a) x) (distinct (h x) a))))';
  expect(run(`${PREAMBLE}${axioms}(check-sat)(get-info :reason-unknown)`)).toEqual([
    'unknown',
    expect.stringContaining('incomplete'),
  ]);
});

const SPELLINGS = {
  members: (from: string, to: string) =>
    `(set.all (lambda ((t (Tuple Int))) (set.some (lambda ((w (Tuple Int)))
      (<= 0 (- ((_ tuple.select 0) w) ((_ tuple.select 0) t)) 9)) ${to})) ${from})`,
  fields: (from: string, to: string) =>
    `(forall ((t Int)) (=> (set.member (tuple t) ${from})
      (exists ((w Int)) (and (set.member (tuple w) ${to}) (<= 0 (- w t) 9)))))`,
};

test.each(Object.entries(SPELLINGS))('deadlines in a cycle, over %s, have a model with few members', (_, rule) => {
  const stages = numbered('stage', 10);
  const preamble = stages.map((stage) => `(declare-const ${stage} (Set (Tuple Int)))`).join('');
  const rules = stages.map((stage, i) => rule(stage, stages[(i + 1) % stages.length]));
  const facts = [...rules, '(set.member (tuple 0) stage0)', '(set.member (tuple 500) stage1)'];
  const script = `${preamble}(assert (and ${facts.join(' ')}))(check-sat)`;
  expect(run(script)).toEqual(['sat']);
  expect(statistic(script, 'few-members')).toBeGreaterThan(0);
  expect(answer(preamble, ...facts, '(set.subset stage4 (set.singleton (tuple 0)))')).toBe('unsat');
});

test('witnesses that double in each round are soon tried to be older ones', () => {
  const script = `(declare-const s (Set Int))(declare-fun r (Int Int) Bool)(declare-fun g (Int) Int)
    (assert (set.all (lambda ((x Int)) (set.some (lambda ((y Int)) (r x y)) s)) s))
    (assert (set.all (lambda ((x Int)) (set.some (lambda ((y Int)) (= x (g y))) s)) s))
    (assert (set.member 0 s))(check-sat)`;
  expect(run(script)).toEqual(['sat']);
  expect(statistic(script, 'instance')).toBeLessThan(100);
});

test('a set that must be large is not supposed to have few members', () => {
  const script = `(declare-const s (Set Int))(declare-fun r (Int Int) Bool)(assert (> (set.card s) 8))
    (assert (set.all (lambda ((x Int)) (set.some (lambda ((y Int)) (r x y)) s)) s))(check-sat)`;
  expect(run(script)).toEqual(['sat']);
  expect(statistic(script, 'few-members')).toBe(0);
});
