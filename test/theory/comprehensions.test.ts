import { expect, test } from 'vitest';
import { answer, declare } from '../support/answers.js';
import { run } from '../support/run.js';

const preamble = `${declare({ 's t': '(Set Int)', 'a b': 'Int', 'x y': 'Set', ss: '(Set (Set Int))' })}
  (declare-fun f (Int) Int) (declare-fun p (Int) Bool)
  (define-fun positive ((i Int)) Bool (> i 0)) (define-fun next ((i Int)) Int (+ i 1))
  (define-fun above ((z (Set Int))) (Set Int) (set.filter (lambda ((i Int)) (set.member (- i 1) z)) s))`;

test.each([
  ['unsat', '(set.member a (set.filter positive s))', '(< a 0)'],
  ['sat', '(set.member a (set.minus s (set.filter positive s)))'],
  ['unsat', '(distinct (set.filter p (set.union s t)) (set.union (set.filter p s) (set.filter p t)))'],
  ['unsat', '(distinct (set.map f (set.union s t)) (set.union (set.map f s) (set.map f t)))'],
  ['sat', '(distinct (set.map f (set.inter s t)) (set.inter (set.map f s) (set.map f t)))'],
  ['unsat', '(distinct (set.map next (set.inter s t)) (set.inter (set.map next s) (set.map next t)))'],
  ['sat', '(set.member a s)', '(= s (set.map f s))', '(distinct (f a) a)'],
  ['unsat', '(set.all positive s)', '(not (set.all positive (set.map next s)))'],
  ['unsat', '(distinct (set.some p s) (not (set.is_empty (set.filter p s))))'],
  ['sat', '(set.member 1 s)', '(set.all (lambda ((i Int)) (set.some (lambda ((j Int)) (distinct i j)) s)) s)'],
  ['unsat', '(set.member s ss)', '(set.all (lambda ((z (Set Int))) (set.all positive z)) ss)', '(set.member 0 s)'],
  ['sat', '(set.member 5 (above (above t)))', '(not (set.member 4 t))'],
  ['unsat', '(set.member 5 (above (above t)))', '(not (set.member 3 t))'],
  ['unsat', '(> (set.card (set.map f s)) (set.card s))'],
  ['unsat', '(> (set.card (set.filter p s)) (set.card s))'],
  ['sat', '(= (set.card s) 5)', '(= (set.card (set.map f s)) 2)'],
  ['sat', '(= (set.card s) 12)', '(set.all (lambda ((i Int)) (< i 0)) s)'],
  ['unsat', '(= (set.card s) 4)', '(set.all (lambda ((i Int)) (<= 1 i 3)) s)'],
  ['unsat', '(> (set.card s) 1000000)', '(set.all (lambda ((i Int)) (= i a)) s)'],
  ['unsat', '(distinct 10 (set.card (set.filter (lambda ((i Int)) (= (mod i 3) 0)) (set.range 1 30))))'],
  ['unsat', '(set.member y x)', '(set.all (lambda ((z Set)) (set.subset x z)) x)'],
  ['sat', '(set.some (lambda ((z Set)) (set.member y z)) x)', '(set.all (lambda ((z Set)) (set.subset z x)) x)'],
])('%s: %s', (expected, ...formulas) => {
  expect(answer(preamble, ...formulas)).toBe(expected);
});

test('instances go with the level that made them', () => {
  const round = (value: number) => `(push 1)(assert (set.member ${value} s))(check-sat)(pop 1)`;
  const script = `${preamble}(assert (set.all positive (set.map next s)))${[0, -1, 3, -1].map(round).join('')}`;
  expect(run(script)).toEqual(['sat', 'unsat', 'sat', 'unsat']);
});

test('an endless line of members gives unknown', () => {
  const script = `${preamble}(assert (set.member 0 s))(assert (set.subset (set.map next s) s))`;
  expect(run(`${script}(check-sat)(get-info :reason-unknown)`).join(' ')).toMatch(/^unknown .*set\.map needs more/);
});
