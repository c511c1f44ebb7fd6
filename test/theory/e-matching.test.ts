import { describe, expect, test } from 'vitest';
import { answer, numbered, statistic } from '../support/answers.js';
import { run } from '../support/run.js';

const PREAMBLE = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
  (declare-fun f (U) U) (declare-fun g (U) U) (declare-fun h (U U) U) (declare-fun p (U) Bool) (declare-fun q (U) Bool)
  (declare-fun r (U U) Bool) (declare-fun n (Int) Int) (declare-const i Int) (declare-const j Int)
  (declare-const m (Array Int Int)) (declare-const s (Set U)) (declare-fun below (U) (Set U))`;

const script = (...formulas: string[]) =>
  `(set-option :smt.mbqi false) ${PREAMBLE} ${formulas.map((formula) => `(assert ${formula})`).join('\n')} (check-sat)`;
/** With no instance from models. */
const matched = (...formulas: string[]) => answer(`(set-option :smt.mbqi false) ${PREAMBLE}`, ...formulas);
const all = (names: string, body: string, sort = 'U') =>
  `(forall (${names.replace(/\w+/g, (name) => `(${name} ${sort})`)}) ${body})`;

describe('given patterns', () => {
  const axiom = (attributes: string) => all('x', `(! (and (p x) (= (g (f x)) x)) ${attributes})`);

  test.each([
    [':pattern ((f x))', '(= b (f a))', '(= c (g a))'],
    [':pattern (f x)', '(= b (f a))', '(= c (g a))'],
    [':pattern ((g (f x)))', '(and (= b (f a)) (q (g b)))', '(and (q (f a)) (q (g b)))'],
    [':pattern ((q x) (r x x))', '(and (q a) (r b a) (= a b))', '(and (q a) (r b a))'],
    [':pattern ((h x c))', '(and (q (h a b)) (= b c))', '(q (h a b))'],
    [':pattern ((q x)) :pattern ((g x))', '(= b (g a))', '(= b (f a))'],
    [':no-pattern (p x)', '(q (f a))', '(q (g a))'],
  ])('%s is matched by %s, and not by %s', (attributes, match, other) => {
    expect(matched(axiom(attributes), '(not (p a))', match)).toBe('unsat');
    expect(matched(axiom(attributes), '(not (p a))', other)).toBe('unknown');
  });

  test('are only advice, unless models are off', () => {
    expect(answer(PREAMBLE, axiom(':pattern ((q x))'), '(not (p a))')).toBe('unsat');
  });

  test('that cannot be read, or lack a variable, give way to inferred ones', () => {
    for (const pattern of ['((nowhere x))', '((f a))', '((and (p x) (q x)))', '()'])
      expect(matched(axiom(`:pattern ${pattern}`), '(not (p a))'), pattern).toBe('unsat');
  });

  test('may name the constant that their quantifier defines', () => {
    const definition = `(= b (ite ${axiom(':pattern ((h x b))')} a c))`;
    expect(matched(definition, '(distinct b c)', '(q (h c b))', '(not (p c))')).toBe('unsat');
  });

  test('may name a constant that turns out to be their quantifier', () => {
    const text = `${PREAMBLE} (declare-fun k (U Bool) U) (declare-const holds Bool)
      (define-fun P ((u U) (v Bool)) Bool ${all('x', '(! (r x u) :pattern ((k x v)))')})
      (assert (= a (f c))) (assert (= b (f c))) (assert (= holds (P a true))) (assert (P b holds)) (check-sat)
      (assert (not (P (f c) true))) (check-sat)`;
    expect(run(text)).toEqual(['sat', 'unsat']);
  });

  test('follow outer variables, parameters and substituted constants', () => {
    const inner = (outer: string) => all('y', `(! (=> (q ${outer}) (p y)) :pattern ((r ${outer} y)))`);
    for (const [fact, result] of [
      ['(r a b)', 'unsat'],
      ['(r c b)', 'unknown'],
    ]) {
      const facts = [fact, '(not (p b))', '(q a)'];
      expect(matched(all('x', `(! (=> (q x) ${inner('x')}) :pattern ((q x)))`), ...facts)).toBe(result);
      const macro = `(set-option :smt.mbqi false) ${PREAMBLE} (define-fun law ((z U)) Bool ${inner('z')})`;
      expect(answer(macro, '(law a)', ...facts)).toBe(result);
      expect(answer(`${macro} (declare-const d U)`, '(= d (f a))', '(= (f a) a)', '(law d)', ...facts)).toBe(result);
    }
  });
});

describe('inferred patterns', () => {
  const transitive = all('x y z', '(=> (r x y) (r y z) (r x z))');

  test.each([
    ['several terms', transitive, '(and (r a b) (r b c) (r c (f a)) (not (r a (f a))))'],
    [
      'hypotheses alone',
      all('x y', '(=> (p x) (q y) (r (f x) (g y)))'),
      `(and (p a) (q b) ${all('x y', '(not (r x y))')})`,
    ],
    ['nested quantifiers', all('x', `(=> (p x) ${all('y', '(r x y)')})`), '(and (p a) (not (r a b)))'],
    [
      'a witness of an instance',
      all('x', '(=> (p x) (exists ((y U)) (r x y)))'),
      `(and (p a) ${all('x y', '(not (r x y))')})`,
    ],
    ['a quantifier under an equivalence', all('x', `(= (p x) ${all('y', '(r x y)')})`), '(and (p a) (not (r a b)))'],
    ['a sum', all('k', '(> (n (+ k i)) k)', 'Int'), '(< (n j) (- j i))'],
    ['a difference', all('k', '(> (n (- i k)) k)', 'Int'), '(< (n j) (- i j))'],
    ['a read below a store', all('k', '(> (select m k) 0)', 'Int'), '(< (select (store m i 1) j) 0)'],
    [
      'a read above a store',
      all('k', '(> (select (store m i 1) k) 0)', 'Int'),
      '(and (distinct i j) (< (select m j) 0))',
    ],
    ['a store that occurs nowhere else', all('k', '(< (select (store m i 1) k) 0)', 'Int'), 'true'],
    [
      'a product in either order',
      all('x y', '(=> (> x 0) (> y 1) (> (* x y) x))', 'Int'),
      '(and (> i 1) (> j 1) (or (<= (* i j) i) (<= (* i j) j)))',
    ],
    [
      'a membership with no atom',
      all('x y', '(= (set.member x (below y)) (r x y))'),
      '(and (set.member a s) (set.subset s (below b)) (not (p a)) ' + all('x y', '(=> (r x y) (p x))') + ')',
    ],
  ])('%s', (_, axiom, facts) => expect(matched(axiom, facts)).toBe('unsat'));

  test('a definition by testers and selectors matches a constructor', () => {
    const list =
      '(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-fun len (L) Int) (set-option :smt.mbqi false)';
    const definition = all('l', '(ite ((_ is nil) l) (= (len l) 0) (= (len l) (+ 1 (len (tl l)))))', 'L');
    expect(answer(list, definition, '(distinct 2 (len (cons 1 (cons 2 nil))))')).toBe('unsat');
  });
});

describe('matching loops', () => {
  const LOOP = all('x', '(! (=> (p x) (and (p (f x)) (p (g x)))) :pattern ((p x)) :qid doubling)');

  test('do not starve a long chain', () => {
    const names = numbered('t', 12);
    const links = names
      .slice(1)
      .map((name, k) => all('x', `(! (=> (${names[k]} x) (${name} (h x x))) :pattern ((${names[k]} x)))`));
    const facts = [LOOP, '(p a)', '(t0 a)', ...links, all('x', '(not (t11 x))')];
    const text = names.map((name) => `(declare-fun ${name} (U) Bool)`).join('');
    const whole = script(...facts).replace('(assert', `${text} (assert`);
    expect(run(whole)).toEqual(['unsat']);
    expect(statistic(whole, 'instances-of-doubling')).toBeLessThan(1000);
  });

  test('end, and the statistics name them', () => {
    const rising = all('x', '(! (< (n x) (n (+ x 1))) :pattern ((n x)) :qid rising)', 'Int');
    const printed = run(
      `${script(rising, all('x', '(< (n x) 0)', 'Int'), '(distinct (n i) j)')} (get-info :all-statistics)`,
    );
    expect(printed[0]).toBe('unknown');
    expect(printed[1]).toMatch(/:instances-of-rising 100\b/);
    expect(printed[1]).toMatch(/:instances-of-line-\d+\.\d+ \d/);
  });

  test('end sooner with a weight', () => {
    const chain = all('x', '(! (and (p (f x)) (distinct x (f x))) :pattern ((p x)) :weight 25)');
    expect(statistic(script(chain, '(p a)'), 'instances-by-matching')).toBe(4);
  });
});

test('instances go with the level that made them', () => {
  const goal = (term: string) => `(push) (assert (not (p ${term}))) (check-sat) (pop)`;
  const axiom = `(push) (assert ${all('x', '(p (f x))')}) ${goal('(f a)')} ${goal('(f (g b))')} (pop)`;
  expect(run(`${PREAMBLE} ${axiom} ${goal('(f a)')} ${axiom}`)).toEqual(['unsat', 'unsat', 'sat', 'unsat', 'unsat']);
});

test.each([
  ['(assert (forall ((x Int)) (select c x)))', 'unsat'],
  ['(assert (forall ((x (Set Int))) (subset x c))) (assert (select c 0))', 'unsat'],
  ['(assert (forall ((t (Set Int))) (exists ((x Int)) (not (select t x)))))', 'sat'],
])("z3's sets may be infinite, so %s is not %s", (assertions, ifFinite) => {
  const text = `(declare-const c (Set Int)) ${assertions} (check-sat)`;
  expect(run(text)[0]).toMatch(ifFinite === 'sat' ? /^un(sat|known)$/ : /^(sat|unknown)$/);
  expect(run(text.replace(/\(select (\w) (\w)\)/g, '(set.member $2 $1)').replace('(subset', '(set.subset'))).toEqual([
    ifFinite,
  ]);
});

test.each([
  '(and (= (n 0) 2) (distinct (* (n 0) i) (+ i i)))',
  '(and (= (n 0) 2) (> i 0) (>= (div i (n 0)) i))',
  '(distinct (* (+ i 1) (+ j 2)) (+ (* i j) (* 2 i) j 2))',
  '(and (> j 0) (or (< (mod i j) 0) (>= (mod i j) j)))',
  '(< (* i i) 0)',
  '(and (= (* i j (n 0)) 0) (distinct i 0) (distinct j 0) (distinct (n 0) 0))',
  '(and (> i 2) (< j (- 3)) (> (* i j) (- 12)))',
  '(and (< j 0) (>= (mod i j) (- j)))',
  '(and (distinct j 0) (distinct i (+ (* j (div i j)) (mod i j))))',
])('a product or quotient is tied to its operands: %s', (formula) => {
  expect(answer(PREAMBLE, formula)).toBe('unsat');
});

test('a small factor is found', () => {
  expect(answer(PREAMBLE, '(< 1 i j 9)', '(= (* i j) 21)')).toBe('sat');
});

test('division by zero stays open', () => {
  expect(answer(PREAMBLE, '(= j 0)', '(= (n 0) j)', '(= (mod i (n 0)) (- 5))', '(= (div i (n 0)) 7)')).toBe('sat');
});

test('a trigger is inferred from a term with many shared parts', () => {
  const shared = `(let ((y x)) ${'(let ((y (ite (= y a) b y))) '.repeat(40)} y ${')'.repeat(41)}`;
  expect(matched(all('x', `(r x ${shared})`), all('x', '(p x)'), '(not (p a))')).toBe('unsat');
});
