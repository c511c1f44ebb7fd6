import { describe, expect, test } from 'vitest';
import { answer, declare, numbered } from '../support/answers.js';
import { run } from '../support/run.js';

const preamble = `${declare({
  'a b c': '(Array Int Int)',
  'i j k': 'Int',
  'p q r': '(Array Int Bool)',
  'u v w x y': '(Array Bool Bool)',
  'd e': 'E',
  m: '(Array Int (Array Int Int))',
  h: '(Array Int (Set Int))',
  arrays: '(Set (Array Int Int))',
  'z0 z1': '(Tuple Bool)',
})}(declare-fun f ((Array Int Int)) Int)(declare-fun g (Int) Int)`;
const constant = (index: string, element: string, value: string) => `((as const (Array ${index} ${element})) ${value})`;
const zeros = (index: string) => constant(index, 'Int', '0');
const ones = (index: string) => constant(index, 'Int', '1');

test.each([
  ['unsat', '(distinct i j)', '(distinct (select (store a i 1) j) (select a j))'],
  ['sat', '(distinct (select (store a i 1) j) (select a j))'],
  ['unsat', '(distinct i j)', '(distinct (store (store a i 1) j 2) (store (store a j 2) i 1))'],
  ['unsat', '(= (store a i 1) (store b i 1))', '(= (select a i) (select b i))', '(distinct (f a) (f b))'],
  ['sat', '(= (store a i 1) (store b i 1))', '(distinct (f a) (f b) (f c))'],
  ['unsat', '(set.member a arrays)', '(not (set.member (store a i (select a i)) arrays))'],
  ['sat', '(set.member a arrays)', '(not (set.member (store a i j) arrays))', '(= (set.card arrays) 4)'],
  ['unsat', '(distinct (store m i (store (select m i) j (select (select m i) j))) m)'],
  ['unsat', '(set.member j (select (store h i (set.minus (select h k) (set.singleton j))) k))', '(<= i k i)'],
  ['sat', '(distinct u v w x)'],
  ['unsat', '(distinct u v w x)', '(distinct u v w y)', '(distinct x y)'],
  ['unsat', `(= (store (store ${zeros('Int')} i 1) j 1) ${ones('Int')})`],
  ['sat', `(= (store (store ${zeros('Bool')} (< i j) 1) (< j k) 1) ${ones('Bool')})`],
  ['unsat', `(= (store ${zeros('Bool')} (< i j) 1) ${ones('Bool')})`],
  ['sat', `(= (store (store ${zeros('(Tuple Bool)')} z0 1) z1 1) ${ones('(Tuple Bool)')})`],
  ['unsat', `(= (store (store ${zeros('(_ BitVec 8)')} #x00 1) #x01 1) ${ones('(_ BitVec 8)')})`],
  ['sat', `(= (select (store ${zeros('E')} d 1) e) 1)`],
  ['unsat', `(= (store ${zeros('E')} d 2) ${ones('E')})`],
  // This holds only if E has one value, and no model here says that.
  ['unknown', `(= (store ${zeros('E')} d 1) ${ones('E')})`],
  ['unsat', '(distinct ((_ map not) ((_ map and) p q)) ((_ map or) ((_ map not) p) ((_ map not) q)))'],
  ['sat', '(= p ((_ map not) q))', '(select p i)', '(select q j)', '(distinct r p q)'],
  ['unsat', '(= p ((_ map not) (store p i true)))'],
  ['unsat', '(distinct ((_ map (+ (Int Int) Int)) a b) ((_ map +) b a))'],
  ['sat', '(= ((_ map g) a) (store b 1 5))', '(> (select a 1) 3)', '(distinct a b)'],
  ['unsat', '(= a ((_ map (lambda ((n Int)) (+ n 1))) a))'],
  ['sat', '(= c ((_ map ite) p a b))', '(distinct c a b)'],
])('%s: %s', (expected, ...formulas) => {
  expect(answer(preamble, ...formulas)).toBe(expected);
});

test('stores to distinct indices commute', () => {
  const indices = numbered('n', 40);
  const chain = (order: string[]) => order.reduce((array, n) => `(store ${array} ${n} (g ${n}))`, 'a');
  const start = `${preamble}${indices.map((n) => `(declare-const ${n} Int)`).join('')}`;
  const differ = (order: string[]) => `(distinct ${chain(indices)} ${chain(order)})`;
  expect(answer(start, `(distinct ${indices.join(' ')})`, differ([...indices].reverse()))).toBe('unsat');
  expect(answer(start, `(distinct ${indices.join(' ')})`, differ(indices.slice(1)))).toBe('sat');
});

test('a long chain of unions and insertions is decided', () => {
  const members = numbered('n', 40);
  const start = members.map((n) => `(declare-const ${n} Int)(declare-const t${n} (Array Int Bool))`).join('');
  const whole = members.reduce((set, n) => `((_ map or) (store ${set} (g ${n}) true) t${n})`, 'p');
  expect(answer(`${preamble}${start}`, `(distinct ((_ map and) p ${whole}) p)`)).toBe('unsat');
  expect(answer(`${preamble}${start}`, `(= q ${whole})`, '(select q i)', '(not (select q j))')).toBe('sat');
});

describe("z3's sets", () => {
  const sets = '(declare-const s (Set Int))(declare-const t (Set Int))';
  const [none, all] = ['false', 'true'].map((value) => `((as const (Set Int)) ${value})`);

  test.each([
    ['sat', `(= ((_ map or) s t) ${all})`, `(= ((_ map and) s t) ${none})`],
    ['unsat', `(= s (store ${none} 1 true))`, `(= ((_ map not) s) (store ${none} 2 true))`],
    ['sat', '(select s 1)', '(= t (complement s))'],
    ['unsat', '(distinct ((_ map =>) s t) ((_ map or) ((_ map not) s) t))'],
    ['unknown', `(= s ${all})`, '(= (set.card t) 2)'],
  ])('%s: %s', (expected, ...formulas) => {
    expect(answer(sets, ...formulas)).toBe(expected);
  });

  test('reading again keeps levels, names, global declarations and assumptions', () => {
    const script = `(set-option :global-declarations true)(push)${sets}(assert false)(pop)
      (assert (! (select s 1) :named one))(push)(assert (= t ((_ map not) s)))
      (check-sat-assuming ((select t 2)))(get-value ((select t 1) (select s 2)))
      (assert (select t 1))(check-sat)(get-unsat-core)(pop)(assert (select t 1))(check-sat)`;
    expect(run(script)).toEqual(['sat', '(((select t 1) false) ((select s 2) false))', 'unsat', '(one)', 'sat']);
  });
});
