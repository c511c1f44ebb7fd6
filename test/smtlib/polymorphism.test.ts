import { describe, expect, it } from 'vitest';
import { run } from '../support/run.js';

const LIST = `(declare-datatypes ((list 1)) ((par (a) ((nil) (cons (head a) (tail (list a)))))))
  (declare-fun length (par (a) ((list a)) Int))
  (assert (par (a) (= (length (as nil (list a))) 0)))
  (assert (par (a) (forall ((x a) (l (list a))) (= (length (cons x l)) (+ 1 (length l))))))`;

const answers = (script: string) => run(script).join(' ');

describe('polymorphic functions', () => {
  it.each([
    [
      '(declare-fun f (par (a) (a) Int))(assert (distinct (f 1) (f true)))(check-sat)(check-sat (distinct (f 1) (f (- 2 1))))',
      'sat unsat',
    ],
    [
      '(declare-fun c (par (a) () a))(assert (= (as c Int) 3))(assert (as c Bool))(check-sat)(eval (as c Int))',
      'sat 3',
    ],
    [
      '(define-fun both (par (a) ((x a) (y a)) (Set a) (set.insert x (set.singleton y))))(check-sat (= (set.card (both 1 2)) (set.card (both true true))))',
      'unsat',
    ],
    // Two parameters at one sort must not make one variable of two.
    [
      `(define-fun other (par (a) ((x a)) Bool (exists ((y a)) (distinct x y))))
      (define-fun others (par (a b) ((u a) (v b)) Bool (and (other u) (forall ((w b)) (other w)))))
      (check-sat (others true true))`,
      'sat',
    ],
    ['(declare-sort a 0)(declare-fun f (par (a) (a) a))(declare-const x a)(check-sat (= (f x) x) (= (f 1) 2))', 'sat'],
  ])('%s', (script, expected) => expect(answers(script)).toBe(expected));
});

describe('polymorphic assertions', () => {
  it('are used at each sort, also at one that only an assumption has', () => {
    const one = (x: string, sort: string) => `(check-sat (distinct (length (cons ${x} (as nil (list ${sort})))) 1))`;
    expect(answers(LIST + one('1', 'Int') + one('(set.singleton true)', '(Set Bool)'))).toBe('unsat unsat');
  });

  it('are used at the sorts that other instances bring', () => {
    const script = `${LIST}(declare-fun f (par (a) (a) Int))
      (assert (par (a) (forall ((x a)) (= (f x) (length (cons (set.singleton x) (as nil (list (Set a)))))))))`;
    expect(answers(`${script}(check-sat (= (f 0) 2))`)).toBe('unsat');
  });

  it('never give sat, since they speak of every sort, and end with their level', () => {
    const script =
      '(declare-fun c (par (a) () a))(push)(assert (par (a) (forall ((x a)) (= x (as c a)))))(check-sat)(pop)(check-sat)';
    expect(answers(script)).toMatch(/^un(?:known|sat) sat$/);
  });

  it('stop making ever deeper sorts', () => {
    const script = `(declare-fun p (par (a) () (Set a)))
      (assert (par (a) (< (set.card (as p (Set a))) (set.card (as p (Set (Set a)))))))
      (check-sat (= (set.card (as p (Set Int))) 1))(get-info :reason-unknown)`;
    expect(answers(script)).toMatch(/^unknown .*a sort that was not tried/);
  });

  it('are listed as written, without their instances', () => {
    const axiom = '(par (a) (set.is_empty (as e (Set a))))';
    const script = `(set-option :produce-assertions true)(declare-fun e (par (a) () (Set a)))(assert ${axiom})`;
    expect(answers(`${script}(check-sat (set.member 1 (as e (Set Int))))(get-assertions)`).replace(/\s/g, '')).toBe(
      `unsat(${axiom})`.replace(/\s/g, ''),
    );
  });
});

it.each([
  ['(declare-fun f (par () (Int) Int))', 'par needs a parameter'],
  ['(declare-fun f (par (a b) (a) Int))', 'use each in the signature'],
  ['(declare-fun f (par (a) (a)))', 'is incomplete'],
  ['(declare-fun c (par (a) () a))(assert (= c 1))', 'the sort of c is not known here'],
  ['(declare-fun f (par (a) (a a) Bool))(assert (f 1 true))', 'f expects'],
  ['(declare-fun f (par (a) (a) a))(declare-const x a)', 'unknown sort a'],
  ['(assert (par (a) (forall ((x a)) (< x 1))))', '< expects'],
  ['(assert (par (a) (! (forall ((x a)) (= x x)) :named n)))', 'cannot be named'],
])('%s is an error', (script, message) => expect(answers(script)).toContain(message));
