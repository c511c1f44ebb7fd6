// Problems about recursive definitions, lambdas and closures: the answer, and then the assertions.
export type Problem = readonly [answer: 'sat' | 'unsat' | 'unknown', ...formulas: string[]];

export interface Family {
  readonly preamble: string;
  readonly problems: readonly Problem[];
}

const NUMBERS = '(declare-const n Int)(declare-const m Int)(declare-fun g (Int) Int)';
const ofInt = (body: string, range = 'Int') => `${NUMBERS}(define-fun-rec f ((x Int)) ${range} ${body})`;
const LISTS = `(declare-datatype L ((nil) (cons (hd Int) (tl L))))(declare-const k L)(declare-const l L)
(define-fun-rec len ((x L)) Int (match x ((nil 0) ((cons h t) (+ 1 (len t))))))
(define-fun-rec app ((x L) (y L)) L (ite (= x nil) y (cons (hd x) (app (tl x) y))))
(define-fun-rec rev ((x L)) L (ite ((_ is cons) x) (app (rev (tl x)) (cons (hd x) nil)) nil))
(define-fun-rec items ((x L)) (Set Int) (ite (= x nil) (as set.empty (Set Int)) (set.insert (hd x) (items (tl x)))))
(define-fun-rec sorted ((x L)) Bool (or (= x nil) (= (tl x) nil) (and (< (hd x) (hd (tl x))) (sorted (tl x)))))`;

export const RECURSIONS: Record<string, Family> = {
  factorial: {
    preamble: ofInt('(ite (<= x 0) 1 (* x (f (- x 1))))'),
    problems: [
      ['sat', 'true'],
      ['unsat', '(distinct (f 10) 3628800)'],
      ['unsat', '(< (f 300) (f 299))'],
      ['sat', '(= n (f 20))'],
      ['sat', '(= (f n) 120)'],
      ['unsat', '(<= n 4)', '(= (f n) 7)'],
    ],
  },
  'recursion that ends only at zero': {
    preamble: `${ofInt('(ite (= x 0) 0 (+ x (f (- x 1))))')}
      (define-fun-rec p ((x Int)) Int (ite (= x 0) 1 (* 2 (p (- x 1)))))`,
    problems: [
      ['sat', '(= (f n) 15)', '(>= n 0)'],
      ['sat', '(= (p n) 32)', '(>= n 0)'],
      ['unsat', '(distinct n 0)', '(distinct (f n) (+ n (f (- n 1))))'],
    ],
  },
  'two calls': {
    preamble: ofInt('(ite (< x 2) x (+ (f (- x 1)) (f (- x 2))))'),
    problems: [
      ['unsat', '(distinct (f 30) 832040)'],
      ['sat', '(= (f n) 21)'],
      ['unsat', '(< 0 n 9)', '(= (f n) 4)'],
    ],
  },
  'a bound that is a constant': {
    preamble: ofInt('(ite (>= x m) 0 (+ (g x) (f (+ x 1))))'),
    problems: [
      ['sat', '(= m 3)', '(= (f 0) 10)', '(distinct (g 0) (g 1) (g 2))'],
      ['unsat', '(= m 5)', '(forall ((i Int)) (> (g i) 1))', '(< (f 0) 10)'],
      ['sat', '(forall ((i Int)) (= (g i) 2))', '(= (f 0) 6)'],
      ['sat', '(= m (f 0))', '(> m 1)'],
    ],
  },
  'measures from guards': {
    preamble: `${NUMBERS}
      (define-fun-rec gcd ((a Int) (b Int)) Int (ite (= b 0) (abs a) (+ 0 (gcd b (mod a b)))))
      (define-fun-rec log ((x Int)) Int (ite (<= x 1) 0 (+ 1 (log (div x 2)))))
      (define-fun-rec ack ((a Int) (b Int)) Int
        (ite (<= a 0) (+ b 1) (ite (<= b 0) (ack (- a 1) 1) (ack (- a 1) (ack a (- b 1))))))
      (define-fun-rec halves ((a Int) (b Int)) Int
        (ite (< (+ a 1) b) (+ (halves a (div (+ a b) 2)) (halves (div (+ a b) 2) b)) 1))`,
    problems: [
      ['sat', '(= n (gcd 1071 462))', '(= (log m) 4)'],
      ['unsat', '(distinct (ack 3 3) 61)'],
      ['sat', '(= (ack 1 n) 4)', '(= (halves 0 m) 3)'],
    ],
  },
  'mutual recursion': {
    preamble: `${NUMBERS}(define-funs-rec ((even ((x Int)) Bool) (odd ((x Int)) Bool))
      ((or (= x 0) (and (> x 0) (odd (- x 1)))) (not (even x))))`,
    problems: [
      ['sat', '(even n)', '(odd m)', '(< 4 n m)'],
      ['unsat', '(even 101)'],
      ['unsat', '(<= 0 n 5)', '(even n)', '(even (+ n 1))'],
    ],
  },
  lists: {
    preamble: LISTS,
    problems: [
      ['sat', '(= (len l) 4)', '(sorted l)', '(set.member 7 (items l))'],
      ['sat', '(distinct (app k l) (app l k))'],
      ['sat', '(= (rev l) l)', '(= (set.card (items l)) 2)'],
      ['unsat', '(distinct (rev (cons 1 (cons 2 nil))) (cons 2 (cons 1 nil)))'],
      ['unsat', '(sorted l)', '(distinct l nil)', '(= (tl l) (cons (hd l) k))'],
      ['unsat', '(forall ((x L)) (>= (len x) 0))', '(= (len l) 2)', '(distinct (tl (tl l)) nil)'],
    ],
  },
  trees: {
    preamble: `(declare-datatype T ((leaf) (node (left T) (right T))))(declare-const t T)
      (define-fun-rec size ((x T)) Int (ite (= x leaf) 0 (+ 1 (size (left x)) (size (right x)))))
      (define-fun-rec flip ((x T)) T (ite (= x leaf) x (node (flip (right x)) (flip (left x)))))`,
    problems: [
      ['sat', '(= (size t) 5)', '(= (flip t) t)'],
      ['sat', '(= (size (left t)) 3)', '(= (size (right t)) 2)', '(distinct t leaf)'],
    ],
  },
  sets: {
    preamble: `(declare-const s (Set Int))
      (define-fun-rec total ((x (Set Int))) Int
        (ite (set.is_empty x) 0 (+ (set.choose x) (total (set.minus x (set.singleton (set.choose x)))))))`,
    problems: [
      ['unsat', '(distinct 6 (total (set.insert 1 2 (set.singleton 3))))'],
      ['sat', '(= (total s) 10)', '(= (set.card s) 3)'],
    ],
  },
  'calls that go round in a circle': {
    preamble: `(declare-sort C 0)(declare-fun next (C) C)(declare-const a C)(declare-const b C)
      (define-fun-rec reach ((x C) (y C)) Bool (or (= x y) (reach (next x) y)))`,
    problems: [
      ['sat', '(reach a b)', '(distinct a b (next a))'],
      ['sat', '(not (reach a b))', '(= (next (next a)) a)'],
      ['sat', '(reach a b)', '(distinct a b)', '(= (next a) a)'],
      ['unsat', '(not (reach a b))', '(= (next (next (next a))) b)'],
    ],
  },
  'no solution at one point': {
    preamble: ofInt('(ite (= x 77) (+ (f x) 1) 0)'),
    problems: [['unsat', '(= (f 77) n)']],
  },
};

export const LAMBDAS: Record<string, Family> = {
  arrays: {
    preamble: `${NUMBERS}(declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-const p Bool)
      (declare-fun h ((Array Int Int)) Int)(declare-fun row (Int) (Array Int Int))
      (define-fun shift ((y (Array Int Int)) (d Int)) (Array Int Int) (lambda ((x Int)) (select y (+ x d))))
      (define-fun id () (Array Int Int) (lambda ((x Int)) x))`,
    problems: [
      ['unsat', '(distinct ((lambda ((x Int) (y Int)) (- x y)) n 1) (- n 1))'],
      ['sat', '(= a id)', '(= (select a n) 7)'],
      ['sat', '(= a (lambda ((x Int)) (+ (g x) m)))', '(= (select a 1) 7)', '(= (select a 2) (select b 3) 9)'],
      ['unsat', '(= a (store id 3 0))', '(distinct (select a n) n 0)'],
      ['sat', '(or (= a id) (= a (shift id 1)))', '(= (select a 4) 5)'],
      ['sat', '(= (store a 1 1) id)', '(= (select a 1) 5)'],
      ['sat', '(exists ((d Int)) (= a (shift id d)))', '(= (select a 1) 5)'],
      ['unsat', '(= (store a 1 2) id)'],
      ['sat', '(= (store (store a 1 m) n n) (store id n n))', '(distinct (select a n) n)'],
      ['unsat', '(= (store a 1 1) id)', '(= (store a 2 3) (shift id 1))'],
      ['unsat', '(distinct (shift (shift a 1) (- 1)) a)'],
      ['sat', '(distinct (shift a 1) a)'],
      ['unsat', '(= id (shift id 1))'],
      ['unsat', '(= id ((as const (Array Int Int)) n))'],
      ['sat', '(= (shift id n) (lambda ((y Int)) (+ y 3)))'],
      ['unsat', '(= a (lambda ((x Int)) (+ 1 (select a x))))'],
      ['unsat', '(distinct (h (lambda ((x Int)) (+ x x))) (h (lambda ((x Int)) (* 2 x))))'],
      ['sat', '(= (h (lambda ((x Int)) (ite (= x n) 1 0))) 3)', '(= (h a) 4)'],
      ['sat', '(= (h id) 3)', '(= (h (shift id n)) 4)', '(= (h a) 5)'],
      ['sat', '(= (row n) id)', '(= (select (row 2) 1) 5)'],
      ['sat', '(= (row 1) (lambda ((x Int)) (ite (< 0 x 9) x 0)))', '(= (select (row n) 5) 5)'],
      ['unsat', '(forall ((y Int)) (= (row y) (shift id y)))', '(distinct (select (row 2) 3) 5)'],
      ['sat', '(= a id)', '(forall ((x Int)) (< (select a x) (select a (+ x 1))))'],
      ['unsat', '(= a (ite p id (shift id 2)))', '(exists ((x Int)) (< (select a x) x))'],
      ['sat', '(= b (lambda ((x Int)) (ite (<= n x m) 0 (select a x))))', '(< n m)', '(distinct a b)'],
      ['sat', '(= (select (select (lambda ((x Int)) (lambda ((y Int)) (- x y))) n) m) 4)'],
      ['unsat', '(distinct (select ((_ map g) id) n) (g n))'],
    ],
  },
  'in a recursion': {
    preamble: `(declare-const a (Array Int Int))${ofInt('(ite (<= x 0) 0 (+ (select a x) (f (- x 1))))')}`,
    problems: [
      ['sat', '(= a (lambda ((x Int)) (* 2 x)))', '(= (f n) 20)'],
      ['unsat', '(= a (lambda ((x Int)) (* 2 x)))', '(= (f 4) 21)'],
    ],
  },
  "z3's sets": {
    preamble: `${NUMBERS}(declare-const s (Set Int))(declare-const t (Set Int))`,
    problems: [
      ['sat', '(= s (lambda ((x Int)) (> x 3)))', '(select s n)', '(not (select t n))'],
      ['unsat', '(= s (lambda ((x Int)) (> x 3)))', '(not (subset s (lambda ((x Int)) (> x 0))))'],
      ['sat', '(= s (lambda ((x Int)) (> x 3)))', '(subset s (lambda ((x Int)) (> x n)))'],
      ['unsat', '(subset (lambda ((x Int)) (> x 0)) (lambda ((x Int)) (> x 3)))'],
      ['sat', '(= t (union s (lambda ((x Int)) (< x 0))))', '(select t 5)', '(not (select t 6))'],
      ['sat', '(subset s (lambda ((x Int)) (< 0 x 9)))', '(select s n)'],
      ['sat', '(subset (lambda ((x Int)) (< 0 x 4)) s)', '(not (select s n))'],
    ],
  },
};

const closures = (sort: string, relation: string) =>
  `(declare-sort U 0)${relation}(declare-fun p (${sort}) Bool)(declare-fun rank (${sort}) Int)
  ${['a', 'b', 'c', 'd'].map((name) => `(declare-const ${name} ${sort})`).join('')}
  (define-fun tc ((x ${sort}) (y ${sort})) Bool ((_ transitive-closure r) x y))`;
const everyStep = (sort: string, claim: string) => `(forall ((x ${sort}) (y ${sort})) (=> (r x y) ${claim}))`;

export const CLOSURES: Record<string, Family> = {
  'a declared sort': {
    preamble: closures('U', '(declare-fun r (U U) Bool)'),
    problems: [
      ['sat', '(not (tc a a))'],
      ['unsat', '(r a b)', '(not (tc a b))'],
      ['unsat', '(r a b)', '(tc c d)', '(= b c)', '(not (tc a d))'],
      ['sat', '(tc a b)', '(not (r a b))', '(not (tc b a))'],
      ['sat', '(tc a b)', '(tc b a)', '(not (tc a c))', '(tc c a)', '(not (r c a))'],
      ['unsat', '(tc a b)', '(forall ((x U)) (not (r a x)))'],
      ['unsat', '(tc a b)', '(forall ((x U)) (not (r x b)))'],
      ['unsat', '(tc a d)', '(distinct a b c d)', everyStep('U', '(or (= y b) (= y c))')],
      ['unsat', '(tc a b)', '(p a)', '(not (p b))', everyStep('U', '(=> (p x) (p y))')],
      ['unsat', '(tc a b)', '(not (tc b a))', everyStep('U', '(r y x)')],
      ['unsat', '(tc a b)', '(not (r a b))', everyStep('U', '(forall ((z U)) (=> (r y z) (r x z)))')],
      ['unsat', '(tc a a)', everyStep('U', '(< (rank x) (rank y))')],
      ['unsat', '(r a b)', '(r b c)', '(r c a)', '(forall ((x U)) (not (tc x x)))'],
      ['sat', '(r a b)', '(r b c)', '(forall ((x U)) (not (tc x x)))'],
      ['sat', '(distinct a b c)', '(forall ((x U) (y U)) (tc x y))', everyStep('U', '(not (r y x))')],
      ['unsat', '(forall ((x U)) (and (r x c) (r c x)))', '(not (tc a b))'],
    ],
  },
  integers: {
    preamble: closures('Int', '(declare-fun r (Int Int) Bool)'),
    problems: [
      ['unsat', '(r 1 a)', '(r b 3)', '(<= a b a)', '(not (tc 1 3))'],
      ['sat', '(tc 1 3)', '(not (r 1 3))', '(not (tc 3 1))'],
      ['unsat', '(tc a b)', '(<= b a)', everyStep('Int', '(< x y)')],
      ['unsat', '(forall ((x Int)) (r x (+ x 1)))', '(not (tc 0 3))'],
      ['sat', '(r a b)', '(r b c)', '(forall ((x Int)) (not (tc x x)))'],
    ],
  },
  'an order': {
    preamble: closures('Int', '(define-fun r ((x Int) (y Int)) Bool (< x y))'),
    problems: [
      ['sat', '(tc a b)', '(not (tc b c))'],
      ['unsat', '(tc a b)', '(tc b a)'],
    ],
  },
  'an endless relation': {
    preamble: closures('Int', '(define-fun r ((x Int) (y Int)) Bool (= y (+ x 2)))'),
    problems: [['sat', '(tc 0 4)', '(not (tc 0 5))', '(not (tc 3 1))']],
  },
  'a defined relation': {
    preamble: closures('Int', '(define-fun r ((x Int) (y Int)) Bool (and (<= 0 x 9) (= y (+ x 2))))'),
    problems: [
      ['sat', '(tc 1 7)', '(not (tc 1 8))'],
      ['unsat', '(tc 1 8)'],
      ['unsat', '(not (tc 0 6))'],
    ],
  },
};
