import { expect, test } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { answer, declare, numbered, statistic } from '../support/answers.js';
import { run } from '../support/run.js';

const numbers = `${declare({ 'x y z w': 'Int', 'r s t': 'Real', 'p q': 'Bool', a: '(Set Int)', b: '(Set Real)' })}
  (declare-fun f (Int) Int)(declare-fun g (Real) Int)`;

function decides(title: string, rows: string[][]): void {
  test.each(rows)(`${title}, %s: %s`, (expected, ...formulas) => {
    expect(answer(numbers, ...formulas)).toBe(expected);
  });
}

decides('reals', [
  ['sat', '(< 0 r s t 0.000001)'],
  ['unsat', '(< r s)', '(<= s t)', '(<= t r)'],
  ['unsat', '(<= r s r)', '(distinct r s)'],
  ['unsat', '(= (* 3 r) 1)', '(distinct (+ r (/ 1 6)) 0.5)'],
  ['sat', '(distinct r s t)', '(<= 0 r 1)', '(<= 0 s 1)', '(<= 0 t 1)', '(= (+ r s t) 1)'],
  ['unsat', '(< x r (+ x 1))', '(is_int r)'],
  ['unsat', '(= r (- 1.5))', '(distinct (to_int r) (- 2))'],
  ['unsat', '(> (to_int (+ r s)) (+ (to_int r) (to_int s) 1))'],
  ['sat', '(> (to_int (+ r s)) (+ (to_int r) (to_int s)))'],
]);

decides('unbounded integers', [
  ['unsat', '(= (* 2 x) (+ (* 2 y) 1))'],
  ['unsat', '(= x (* 2 y))', '(= x (+ (* 2 z) 1))'],
  ['unsat', '(<= 1 (- (* 3 x) (* 3 y) z) 2)', '(= z (* 3 w))'],
  ['sat', '(= (+ (* 6 x) (* 10 y) (* 15 z)) 1)', '(> x 1000)', '(< y (- 1000))'],
  ['sat', '(= (- (* 1000003 x) (* 999983 y)) 1)', '(> x 0)'],
  ['unsat', '(= r (- x y))', '(< 0 r 1)'],
  // Pugh's parallelogram, which holds no integer point, drawn out into an endless prism.
  ['unsat', '(<= 27 (+ (* 11 (- x z)) (* 13 (- y z))) 45)', '(<= (- 10) (- (* 7 (- x z)) (* 9 (- y z))) 4)'],
]);

decides('div, mod and abs', [
  ['unsat', '(distinct x (+ (* (- 7) (div x (- 7))) (mod x (- 7))))'],
  ['unsat', '(not (<= 0 (mod x (- 7)) 6))'],
  ['unsat', '(= (+ x 7) 0)', '(not (and (= (div x 2) (- 4)) (= (div x (- 2)) 4) (= (mod x 2) 1)))'],
  ['unsat', '(= (mod x 4) 1)', '(= (mod x 6) 2)'],
  ['sat', '(= (mod x 101) 1)', '(= (mod x 103) 2)', '(= (mod x 107) 3)'],
  ['unsat', '(distinct (div (div x 3) 5) (div x 15))'],
  ['unsat', '(distinct (mod (+ (mod x 97) (mod y 97)) 97) (mod (+ x y) 97))'],
  ['unsat', '((_ divisible 6) x)', '(not ((_ divisible 3) x))'],
  ['unsat', '(> (abs (+ x y)) (+ (abs x) (abs y)))'],
  ['sat', '(= (abs x) 5)', '(< x 0)'],
]);

decides('division by zero is some function', [
  ['sat', '(= (div x 0) 5)', '(= (mod x 0) 7)', '(= (/ r 0) 2.5)'],
  ['sat', '(distinct (div x 0) (div y 0))'],
  ['unsat', '(<= x y x)', '(distinct (div x 0) (div y 0))'],
]);

decides('huge numbers', [
  ['sat', '(< 9007199254740991 x y 9007199254740994)'],
  ['unsat', '(< 9007199254740992 x y 9007199254740994)'],
  ['unsat', '(<= 94906267 x 94906267)', '(= y (* 94906267 x))', '(= (mod y 2) 0)'],
  ['sat', '(< (/ 9007199254740989 9007199254740990) r (/ 9007199254740990 9007199254740991))'],
  ['sat', `(= (+ (* ${2n ** 200n} x) (* ${3n ** 100n} y)) 1)`],
  ['unsat', `(= (mod x ${2n ** 64n}) 3)`, `(= (mod x ${2n ** 32n}) 4)`],
]);

decides('with functions, sets and ite', [
  ['unsat', '(<= (+ x 1) y (+ x 1))', '(set.member (+ x 1) a)', '(not (set.member y a))'],
  ['sat', '(<= x y (+ x 1))', '(set.member (+ x 1) a)', '(not (set.member y a))'],
  ['sat', '(= a (set.insert (+ x 1) (set.singleton y)))', '(= (set.card a) 1)'],
  ['unsat', '(= a (set.insert (+ x 1) (set.singleton y)))', '(= (set.card a) 1)', '(< y x)'],
  ['unsat', '(<= 1 x 2)', '(distinct (f x) (f 1))', '(distinct (f x) (f 2))'],
  ['sat', '(<= 1 r 2)', '(distinct (g r) (g 1.0) (g 2.0))'],
  ['unsat', '(= r x)', '(set.member r b)', '(not (set.member (to_real x) b))'],
  ['unsat', '(<= 1 x 3)', '(<= 1 y 3)', '(<= 1 z 3)', '(<= 1 w 3)', '(distinct (f x) (f y) (f z) (f w))'],
  ['unsat', '(= (+ (ite p 2 0) (ite q 4 0)) 3)'],
  ['unsat', '(> (ite (and p q) 1 0) (ite p 1 0))'],
]);

test('a product of variables is never guessed', () => {
  expect(answer(numbers, '(= x y)', '(< (* x z) (* y z))')).toMatch(/^(unsat|unknown)$/);
  expect(answer(numbers, '(= (* x x) 2)')).toBe('unsat');
  const lines = run(`${numbers}(assert (= (* r r) 2))(check-sat)(get-info :reason-unknown)`);
  expect(lines).toEqual(['unknown', expect.stringContaining('non-linear')]);
});

test('values are exact', () => {
  const script = `(assert (= (- x 2) 9007199254740991))(assert (= (* 3 r) (- 1)))(check-sat)(get-value (x (* 6 r)))`;
  expect(run(numbers + script).join(' ')).toMatch(/^sat .*\(x 9007199254740993\).*\(- 2\.0\)/);
});

test('bounds, rows and quotients go with their level', () => {
  const level = (formula: string) => `(push)(assert ${formula})(check-sat)(pop)`;
  const levels = ['(= (mod x 2) 1)', '(> (+ x y) 30)', '(= (+ x y) 27)', '(< x 2)', '(= (div x 4) 3)'].map(level);
  const lines = run(`${numbers}(assert (= x (* 2 y)))(assert (< 0 y 10))${levels.join('')}(check-sat)`);
  expect(lines).toEqual(['unsat', 'unsat', 'sat', 'unsat', 'sat', 'sat']);
});

test('a long sum means the same in every atom', () => {
  const names = numbered('v', 40);
  const total = `(+ ${names.join(' ')})`;
  const bounded = names.map((name) => `(<= 0 ${name} 1)`);
  const uses = names.slice(0, 8).map((name) => `(>= (+ ${total} ${name}) 40)`);
  const preamble = declare({ [names.join(' ')]: 'Int' });
  expect(answer(preamble, ...bounded, ...uses, '(= v20 0)')).toBe('sat');
  expect(answer(preamble, ...bounded, ...uses, '(= v7 0)')).toBe('unsat');
});

// A small system in a box is decided by enumeration. Substituting v - k u for each v, with one more unbounded u, and a
// huge offset keeps the answer, and takes away the bounds that plain branching needs.
test('skewed and shifted integer systems keep the answers that enumeration gives', () => {
  const side = times(9, (i) => i - 4);
  const box = side.flatMap((x) => side.flatMap((y) => side.map((z) => [x, y, z])));
  const signed = (n: number) => (n < 0 ? `(- ${-n})` : `${n}`);
  const seen = { sat: 0, unsat: 0, lattice: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const rng = new Rng(seed);
    const rows = times(rng.between(2, 3), () => {
      const low = rng.between(-20, 20);
      return { factors: times(3, () => rng.between(-12, 12)), low, high: low + rng.between(0, 7) };
    });
    const isSolution = (point: number[]) =>
      rows.every(({ factors, low, high }) => {
        const value = factors.reduce((total, k, i) => total + k * point[i], 0);
        return low <= value && value <= high;
      });
    const expected = box.some(isSolution) ? 'sat' : 'unsat';
    const terms = ['x', 'y', 'z'].map((v) => `(- ${v} (* ${rng.between(1, 9)} w) ${rng.pick([0n, 2n ** 53n])})`);
    const formulas = rows.map(({ factors, low, high }) => {
      const parts = factors.map((k, i) => `(* ${signed(k)} ${terms[i]})`);
      return `(<= ${signed(low)} (+ ${parts.join(' ')}) ${signed(high)})`;
    });
    formulas.push(...terms.map((term) => `(<= (- 4) ${term} 4)`));
    expect(answer(numbers, ...formulas), formulas.join('\n')).toBe(expected);
    seen[expected]++;
    if (seed < 20) seen.lattice += statistic(`${numbers}(assert (and ${formulas.join(' ')}))(check-sat)`, 'branch');
  }
  expect(Math.min(seen.sat, seen.unsat, seen.lattice)).toBeGreaterThan(20);
});

decides('products with an ite of numerals', [
  ['unsat', '(= (* (ite p 2 3) y) 7)'],
  ['sat', '(= (* (ite p 2 3) y) 9)'],
  ['unsat', '(= (* (+ 1 (ite p 1 (ite q 3 5))) y) 9)'],
  ['unsat', '(> r 0)', '(< (* (ite p 2 3) r (ite q 0.5 1.5)) r)'],
  ['unsat', '(= (* (ite p 2 3) (ite q 5 7)) 12)'],
]);

test.each(['Int', 'Real'])('a bound on %s is carried through a chain of choices in few conflicts', (sort) => {
  const step = (i: number): string =>
    `(assert (or (= k${i + 1} k${i}) (= k${i + 1} (- k${i} 1)) (and (< (+ k${i} 1) limit) (= k${i + 1} (+ k${i} 1)))))`;
  const script = (goal: string): string => `${declare({ [`limit ${numbered('k', 31).join(' ')}`]: sort })}
    (assert (< k0 limit)) ${times(30, step).join('')} (assert ${goal}) (check-sat)`;
  expect(run(script('(>= k30 limit)'))).toEqual(['unsat']);
  expect(statistic(script('(>= k30 limit)'), 'conflicts')).toBeLessThan(3000);
  expect(run(script('(and (= (+ k30 1) limit) (= k30 (+ k0 28)))'))).toEqual(['sat']);
});

test('different integers that do not fit their bounds are refuted without trying their orders', () => {
  const starts = numbered('k', 7);
  const script = (last: number): string => `${declare({ [starts.join(' ')]: 'Int' })}
    ${starts.map((start) => `(assert (<= 1 ${start} ${last - 1}))`).join('')}
    (assert (distinct ${starts.map((start) => `${start} (+ ${start} 1)`).join(' ')})) (check-sat)`;
  expect([...run(script(13)), ...run(script(14))]).toEqual(['unsat', 'sat']);
  expect(statistic(script(13), 'conflicts')).toBeLessThan(200);
});

test.each(['(= a c) (= b d)', '(= c a) (= d b)'])('a class takes no value from an irrelevant member: %s', (links) => {
  const script = `(declare-sort U 0) (declare-fun f (U) Int) ${declare({ 'a b c d': 'U', p: 'Bool' })}
    (assert (or p (= (+ (f c) (f d)) 0))) (assert (distinct (f a) (f b))) (check-sat-assuming (p ${links}))`;
  expect(run(script)).toEqual(['sat']);
});
