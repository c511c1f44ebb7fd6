import { describe, expect, test } from 'vitest';
import { answer, statistic } from '../support/answers.js';
import { run } from '../support/run.js';
import { CLOSURES, LAMBDAS, RECURSIONS } from './definition-problems.js';

const scriptOf = (preamble: string, formulas: readonly string[]) =>
  `${preamble}${formulas.map((formula) => `(assert ${formula})`).join('')}(check-sat)`;

describe.each(Object.entries({ ...RECURSIONS, ...LAMBDAS, ...CLOSURES }))('%s', (_, { preamble, problems }) => {
  test.each(problems)('%s: %s', (expected, ...formulas) => {
    expect(run(scriptOf(preamble, formulas))).toEqual([expected]);
  });
});

test('the lemmas about paths and lambdas pass the self-check', () => {
  const graph = '(declare-datatype V ((a) (b) (c)))(declare-fun r (V V) Bool)';
  const path = (from: string, to: string) => `((_ transitive-closure r) ${from} ${to})`;
  expect(answer(graph, path('a', 'b'), '(not (r a b))', `(not ${path('c', 'b')})`)).toBe('unsat');
  expect(answer(graph, '(r a b)', '(r b c)', `(not ${path('a', 'c')})`)).toBe('unsat');
  expect(answer('(declare-const p Bool)', '(= (lambda ((x Bool)) x) (lambda ((x Bool)) p))')).toBe('unsat');
});

describe('a definition is not assumed to have a solution', () => {
  test.each([
    'Int (+ (f x) 1)',
    'Int (ite (= x 123456) (+ (f x) 1) 0)',
    'Int (ite (> x 0) (+ 1 (f (- x))) (f (- x)))',
    'Bool (not (f x))',
    'Bool (ite (<= 0 x 2) (not (f (mod (+ x 1) 3))) true)',
    'Int (+ 1 (abs (f (+ x 1))))',
    'Int (+ 1 (* 3 (f (- x 1))))',
  ])('%s', (rest) => {
    expect(run(`(set-option :timeout 100)(define-fun-rec f ((x Int)) ${rest})(check-sat)`)[0]).toMatch(/^un/);
  });

  test('nor through a constant that is defined by a call', () => {
    const script = '(declare-const c Int)(assert (= c (+ 1 (f 0))))(check-sat)';
    const [declaration, rest] = [script.slice(0, 21), script.slice(21)];
    expect(run(`${declaration}(define-fun-rec f ((x Int)) Int c)${rest}`)).toEqual(['unsat']);
  });
});

describe("z3's sets may be infinite", () => {
  const isFull = (set: string) => `(forall ((x Int)) (select ${set} x))`;

  test('in a long computation', () => {
    const functions = `(define-fun-rec g ((n Int)) Bool (or (<= n 0) (g (- n 1))))
      (define-fun-rec f ((n Int)) Bool (and (g n) (exists ((s (Set Int))) ${isFull('s')})))`;
    expect(run(scriptOf(`(set-option :timeout 300)${functions}`, ['(f 900)']))[0]).toMatch(/^(?:sat|unknown)$/);
  });

  test('on a path', () => {
    const step = `(lambda ((s (Set Int)) (t (Set Int))) (or ${isFull('s')} ${isFull('t')}))`;
    const preamble = '(set-option :timeout 200)(declare-const e (Set Int))';
    expect(run(scriptOf(preamble, [`(not ((_ transitive-closure ${step}) e e))`]))[0]).toMatch(/^un/);
  });
});

test('the universe includes the values of a function that is never called', () => {
  const body = '(set.insert x (as set.universe (Set Int)))';
  expect(run(`(define-fun-rec f ((x Int)) (Set Int) ${body})(check-sat)`)[0]).toMatch(/^un/);
});

test('a model is found at the least depth, and a ground call needs no round for each step', () => {
  const sum = '(declare-const n Int)(define-fun-rec f ((x Int)) Int (ite (<= x 0) 0 (+ x (f (- x 1)))))';
  expect(statistic(scriptOf(sum, ['(> (f n) 5)']), 'instances-by-unfolding')).toBeLessThan(8);
  expect(statistic(scriptOf(sum, ['(> (f 100) n)']), 'final-checks')).toBeLessThan(10);
});

test('definitions and their unfoldings go with their level', () => {
  const level = (step: number, value: number) =>
    `(push)(define-fun-rec f ((x Int)) Int (ite (<= x 0) 0 (+ ${step} (f (- x 1)))))(assert (= (f n) ${value}))
     (check-sat)(get-value (n (f 50)))(pop)`;
  expect(run(`(declare-const n Int)${level(2, 6)}${level(3, 6)}`)).toEqual([
    ...['sat', '((n 3) ((f 50) 100))'],
    ...['sat', '((n 2) ((f 50) 150))'],
  ]);
});

describe('a model with a lambda', () => {
  const array = '(declare-const a (Array Int Int))';

  test('is printed as stores if it can be, and else as a lambda', () => {
    const valueOf = (body: string) =>
      run(`${array}(assert (= a (lambda ((i Int)) ${body})))(check-sat)(get-value (a (select a 4)))`)[1];
    expect(valueOf('(ite (= i 4) 1 0)')).toBe('((a (store ((as const (Array Int Int)) 0) 4 1)) ((select a 4) 1))');
    expect(valueOf('(+ i (* 2 3))')).toBe('((a (lambda ((x Int)) (+ x 6))) ((select a 4) 10))');
  });

  test('is printed after the functions that it calls', () => {
    const formula = '(and (= a (lambda ((x Int)) (f x))) (forall ((x Int)) (= (f x) (+ x (g x)))))';
    const lines = run(
      `${array}(declare-fun f (Int) Int)(declare-fun g (Int) Int)(assert ${formula})(check-sat)(get-model)`,
    );
    expect(run(`${lines.slice(2, -1).join('')}(assert (not ${formula}))(check-sat)`)).toEqual(['unsat']);
  });

  test.each([
    '(and (= a (lambda ((x Int)) (+ x m (g x)))) (= (select a 1) 7) (= (select a 2) m))',
    '(and (or (= m 1) (= a (store (lambda ((x Int)) (* 2 x)) m 1))) (> m 4))',
    '(and (= (h (lambda ((x Int)) (+ x m))) 3) (= (h a) 4) (= m (select a 0)))',
  ])('reads back: %s', (formula) => {
    const [status, ...lines] = run(
      `${array}(declare-const m Int)(declare-fun g (Int) Int)(declare-fun h ((Array Int Int)) Int)
      (assert ${formula})(check-sat)(get-model)`,
    );
    expect(status).toBe('sat');
    expect(run(`${lines.slice(1, -1).join('')}(assert (not ${formula}))(check-sat)`)).toEqual(['unsat']);
  });
});

test('lambdas that define each other in a circle are not taken for a model', () => {
  const script = `(declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-const p Bool)
    (assert (or p (= (lambda ((x Int)) (+ (select b x) 1)) a)))(assert (or p (= (lambda ((x Int)) (select a x)) b)))`;
  expect(run(`${script}(check-sat-assuming ((not p)))`)).toEqual(['unsat']);
});

test('a closure has its true value in a model', () => {
  const script = `(declare-fun r (Int Int) Bool)(assert (and (r 1 2) (r 2 3) (r 3 2)))(check-sat)
    (get-value (${['1 3', '3 3', '1 1', '3 1'].map((ends) => `((_ transitive-closure r) ${ends})`).join(' ')}))`;
  expect(run(script)[1].match(/true|false/g)).toEqual(['true', 'true', 'false', 'false']);
});
