import { expect, test } from 'vitest';
import { answer, declare, numbered } from '../support/answers.js';
import { run } from '../support/run.js';

const sorts = `
  (declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
  (declare-datatype Colour ((red) (green) (blue)))
  (declare-datatype Maybe ((nothing) (just (content Bool))))
  (declare-datatype Family ((family (children (Set Family)))))
  (declare-datatype Json ((null) (object (fields (Array Int Json)))))
  (declare-datatypes ((Tree 0) (Forest 0)) (((tree (below Forest))) ((bare) (grove (first Tree) (rest Forest)))))`;
const preamble = `${sorts}${declare({
  'x y z': '(List Int)',
  'c d e f': 'Colour',
  'm n o p': 'Maybe',
  'g h': 'Family',
  gs: '(Set Family)',
  'j k': 'Json',
  't u v': 'Tree',
  'w w2 w3': 'Forest',
  'a b': '(Tuple Int Bool)',
  ms: '(Set Maybe)',
  ps: '(Set (Tuple Bool Colour))',
  'i l': 'Int',
})}`;

test.each([
  ['unsat', '(= (cons i x) (cons l y))', '(< i l)'],
  ['unsat', '(or (= x (cons 1 y)) (= x (cons 2 z)))', '(> (head x) 2)'],
  ['unsat', '((_ is cons) x)', '(or (= x y) (= x z))', '((_ is nil) y)', '(not (is-cons z))'],
  ['unsat', '(is-cons x)', '(is-cons y)', '(= (head x) (head y))', '(= (tail x) (tail y))', '(distinct x y)'],
  ['sat', '(= (head x) (head y))', '(= (tail x) (tail y))', '(distinct x y)'],
  ['sat', '(is-nil x)', '(= (head x) 7)', '(= (tail x) x)'],
  ['unsat', '(is-nil x)', '(is-nil y)', '(distinct (head x) (head y))'],
  ['unsat', '(= (match x ((nil 0) ((cons a r) (abs a)))) (- 1))'],
  ['unsat', '(= x (cons 1 y))', '(= y (cons 2 x))'],
  ['unsat', '(is-cons x)', '(is-cons (tail x))', '(= (tail (tail x)) x)'],
  ['unsat', '(is-grove (below t))', '(= (first (below t)) t)'],
  ['sat', '(distinct t u v (tree w) (tree w2))', '(distinct w w2 w3 (grove t w) (grove u bare))'],
  ['sat', '(distinct c d e)'],
  ['unsat', '(distinct c d e)', '(distinct f c)', '(distinct f d)', '(distinct f e)'],
  ['unsat', '(distinct m n o)', '(distinct m n p)', '(distinct o p)'],
  ['sat', '(= (set.card ms) 3)', '(not (content m))'],
  ['unsat', '(= (set.card ms) 3)', '(not (set.member m ms))'],
  ['sat', '(= (set.card ps) 6)'],
  ['unsat', '(> (set.card ps) 6)'],
  [
    'unsat',
    '(distinct a b)',
    '(= a ((_ tuple.update 0) b ((_ tuple.select 0) a)))',
    '(= ((_ tuple.select 0) a) ((_ tuple.select 0) b))',
  ],
  ['sat', '(set.member g (children h))', '(= (set.card (children g)) 3)'],
  ['unsat', '(set.member g (children h))', '(set.member h gs)', '(set.subset gs (children g))'],
  ['sat', '(= (select (fields j) 1) k)', '(is-object j)', '(is-object k)'],
  ['unsat', '(= j (object (store (fields k) 1 j)))'],
  ['unsat', '(= j (object (store ((as const (Array Int Json)) j) 1 null)))'],
])('%s: %s', (expected, ...formulas) => {
  expect(answer(preamble, ...formulas)).toBe(expected);
});

test('a long cycle is found without recursion', () => {
  const xs = numbered('x', 3000);
  const links = xs.map((x, i) => `(= ${x} (cons 0 ${xs[(i + 1) % xs.length]}))`);
  const start = `${sorts}${declare({ [xs.join(' ')]: '(List Int)' })}`;
  expect(answer(start, ...links)).toBe('unsat');
  expect(answer(start, ...links.slice(1))).toBe('sat');
});

test('a split made under a push is made again after the pop', () => {
  const round = '(push)(assert (not (is-nil x)))(assert (not (is-cons x)))(check-sat)(pop)';
  const script = `${preamble}${round}${round}(assert (= (tail x) (cons 4 (as nil (List Int)))))(check-sat)`;
  expect(run(`${script}(get-value ((head (tail x))))`)).toEqual(['unsat', 'unsat', 'sat', '(((head (tail x)) 4))']);
});
