import { describe, expect, it } from 'vitest';
import { statistic } from '../../support/answers.js';
import { run } from '../../support/run.js';

const asZ3 = (script: string) => run(script, { peer: 'z3' });

describe("other solvers' commands", () => {
  it.each([
    ['(declare-const p Bool)(assert p)(check-sat (not p))(check-sat p)(check-sat-using smt)', 'unsat sat sat'],
    ['(declare-const x Int)(assert (= x 2))(check-sat)(eval (+ x 1) :completion true)', 'sat 3'],
    [
      '(declare-sort U 0)(declare-const s (Set U))(assert (= (set.card s) 2))(check-sat)(get-model-domain-elements U)',
      'sat ((as @U_0 U) (as @U_1 U))',
    ],
    [
      '(declare-fun f (Int) Int)(assert (= (f 1) 5))(check-sat)(get-value (f))',
      'sat ((f (lambda ((_arg_1 Int)) (ite (= _arg_1 1) 5 0))))',
    ],
    ['(declare-const m RoundingMode)(assert (distinct m RNE RNA RTP RTN))(check-sat)(eval m)', 'sat RTZ'],
    [
      `(declare-const m RoundingMode)(assert (match m ((RNE false) (roundTowardZero false) (other true))))
       (check-sat)(check-sat ((_ is RTZ) m))`,
      'sat unsat',
    ],
    ['(set-option :pp.max_depth 9)(set-option :MODEL.Partial true)(get-option :pp.max_depth)', '9'],
    ['(set-option :dump-models true)(check-sat)', 'sat ( )'],
    [
      `(declare-const a (FiniteSet Int))(declare-const p (Array Int Bool))(assert (set.in 1 (set.filter p a)))
       (check-sat)(assert (not (select p 1)))(check-sat)`,
      'sat unsat',
    ],
    ['(declare-const a (FiniteSet Int))(check-sat)(get-value (a))', 'sat ((a (as set.empty (FiniteSet Int))))'],
  ])('%s', (script, expected) => expect(run(script).join(' ')).toBe(expected));
});

describe('set-has-size on an array', () => {
  const ARRAYS = '(declare-const a (Array Int Bool))(declare-const b (Array Int Bool))';

  it('counts', () => {
    const script = `${ARRAYS}(assert (= b (store a 7 true)))(assert (set-has-size a 0))(check-sat)(get-value (b))
      (assert (set-has-size b 2))(check-sat)`;
    expect(run(script)).toEqual(['sat', '((b (store ((as const (Array Int Bool)) false) 7 true)))', 'unsat']);
  });

  it('leaves an array fit to be the function of a filter', () => {
    const script = `${ARRAYS}(declare-const s (FiniteSet Int))(assert (set-has-size a 1))
      (assert (set.in 1 (set.filter a s)))(check-sat)(eval (select a 1))`;
    expect(run(script)).toEqual(['sat', 'true']);
  });

  it.each([
    '(= b ((as const (Array Int Bool)) true))',
    '(= b (complement a))',
    '(forall ((x Int)) (select b x))',
    '(and (select b 0) (forall ((x Int)) (=> (select b x) (select b (+ x 1)))))',
  ])('does not refute %s, which needs an infinite set', (formula) => {
    expect(run(`${ARRAYS}(assert (set-has-size a 1))(assert ${formula})(check-sat)`)).toEqual(['unknown']);
  });
});

describe("z3's sets under a quantifier", () => {
  const SET = '(declare-const s (Set Int))';
  const IS_FULL = '(forall ((t (Set Int))) (subset t s))';

  it('are not taken for finite when a core is shrunk', () => {
    const script = `(set-option :minimal-unsat-cores true)${SET}(declare-const p Bool)
      (assert (! (and p ${IS_FULL}) :named a))(assert (! (and (not p) (select s 0)) :named b))(check-sat)(get-unsat-core)`;
    expect(run(script)).toEqual(['unsat', '(a b)']);
  });

  it('are not taken for finite beside a FiniteSet', () => {
    const script = `${SET}(declare-const a (FiniteSet Int))(assert (set.in 1 a))(assert ${IS_FULL})(check-sat)`;
    expect(asZ3(script)).toEqual(['unknown']);
  });

  it('are not taken for finite as the variable of a lambda', () => {
    const lacksOne = '(lambda ((t (Set Int))) (ite (exists ((x Int)) (not (select t x))) 1 0))';
    expect(run(`(assert (= ${lacksOne} ((as const (Array (Set Int) Int)) 1)))(check-sat)`)).not.toContain('sat');
  });
});

describe('as z3', () => {
  it('names itself, echoes, and keeps its options as z3 does', () => {
    const script = '(get-info :name)(echo "a")(set-option :smtlib2_compliant true)(reset)(echo "a")';
    expect(asZ3(script)).toEqual(['(:name "Z3")', 'a', 'success', 'success', '"a"']);
  });

  it('takes a complement within the whole sort', () => {
    const script = '(declare-const a (Set Int))(check-sat (= a (complement a)))(check-sat (subset (complement a) a))';
    expect(asZ3(script)).toEqual(['unsat', 'sat']);
  });

  it('prints a model that reads back', () => {
    const declarations = `(declare-const u U)(declare-const s (Set U))(declare-const r Real)
      (declare-const w (_ BitVec 8))(declare-fun f (U) Int)`;
    const facts = '(assert (and (select s u) (= (* 3 r) (- 1)) (= w #b00011111) (= (f u) (div 1 0) 4)))(check-sat)';
    const [, ...model] = asZ3(`(declare-sort U 0)${declarations}${facts}(get-model)`);
    expect(model.slice(1, -1)).toEqual([
      '(define-fun u () U U!val!0)',
      '(define-fun s () (Set U) (store ((as const (Set U)) false) U!val!0 true))',
      '(define-fun r () Real (- (/ 1.0 3.0)))',
      '(define-fun w () (_ BitVec 8) #x1f)',
      '(define-fun f ((x!0 U)) Int (ite (= x!0 U!val!0) 4 0))',
      '(define-fun div0 ((x!0 Int) (x!1 Int)) Int (ite (and (= x!0 1) (= x!1 0)) 4 0))',
    ]);
    expect(asZ3(`(declare-sort U 0)${model.slice(1, -1).join('')}${facts}`)).toEqual(['sat']);
  });

  it('prints tables under model.v2', () => {
    const script = '(set-option :model.v2 true)(declare-const x Int)(declare-fun f (Int) Bool)(assert (f x))';
    expect(asZ3(`${script}(check-sat)(get-model)`).join('\n')).toBe(
      'sat\n"x -> 0\nf -> {\n  0 -> true\n  else -> false\n}"',
    );
  });
});

describe('partial operators', () => {
  const LIST = '(declare-datatype List (par (T) ((nil) (cons (hd T) (tl (List T))))))';
  const NAT = '(declare-datatype Nat ((zero) (next (before Nat))))';

  it.each([
    ['', '(= (div 1 0) 5)'],
    ['', '(and (= (mod 1 0) 5) (= (mod 7 2) 1))'],
    ['', '(= (/ 1.0 0.0) (/ 1 3))'],
    [LIST, '(and (= (hd (as nil (List Int))) 7) (hd (as nil (List Bool))))'],
    [NAT, '(= (before zero) (next zero))'],
  ])('are fixed by the model: %s %s', (preamble, formula) => {
    const model = run(`${preamble}(assert ${formula})(check-sat)(get-model)`).slice(2, -1).join('');
    expect(run(`${preamble}${model}(check-sat ${formula})(check-sat (not ${formula}))`)).toEqual(['sat', 'unsat']);
  });

  it('are left out where they are defined', () => {
    expect(run(`${NAT}(assert (and (= (div 4 2) 2) (= (before (next zero)) zero)))(check-sat)(get-model)`)).toEqual([
      'sat',
      '(',
      ')',
    ]);
  });

  it('may not be given another meaning where they are defined', () => {
    expect(run(`${NAT}(define-fun before ((n Nat)) Nat n)`)).toEqual([expect.stringContaining('already declared')]);
  });
});

describe('after unknown', () => {
  const UNDECIDED = `(declare-const x Int)(declare-const y Int)(declare-const z Int)(assert (= y 4))
    (assert (> z 0))(assert (= (* x x) (* 2 z z)))`;

  it('there is a model', () => {
    expect(run(`${UNDECIDED}(check-sat)(get-value (y))`)).toEqual(['unknown', '((y 4))']);
  });

  it('the labels follow the search, where the model is wrong', () => {
    const claims = '(and (! (= (* x x) (* 2 z z)) :lblneg holds) (! (> (* x x x) 5) :lblneg fails))';
    expect(run(`${UNDECIDED}(assert (not ${claims}))(check-sat)(labels)`)).toEqual(['unknown', '(labels fails)']);
  });

  it('there are labels even if the search found nothing', () => {
    const script = '(declare-const p Bool)(assert (! p :lblpos here))(check-sat)(labels)';
    const engine = () => ({ assert() {}, check: () => expect.unreachable('allocation failed') });
    expect(run(script, { engine, quiet: true })).toEqual(['unknown', '(labels here)']);
  });
});

it('labels are those of one way to make the assertions true, and go with their level', () => {
  const script = `(declare-const p Bool)(declare-const q Bool)(assert (and p (not q)))(push)
    (assert (or (! q :lblpos a) (and (! p :lblpos b :lblneg c) (not (! q :lblneg d)))))(check-sat)(labels)
    (pop)(check-sat)(labels)`;
  expect(run(script)).toEqual(['sat', '(labels b d)', 'sat', '(labels)']);
});

it.each(['(rem 3 2)', 'typo'])('the labels of an assertion rejected for %s are reported until it is popped', (term) => {
  const script = `(push)(assert (not (! (and (! true :lblpos a) (= 0 ${term})) :lblneg b)))(check-sat)(labels)
    (pop)(check-sat)(labels)`;
  expect(run(script).slice(2)).toEqual(['(labels b a)', 'sat', '(labels)']);
});

describe('a long series of assumptions', () => {
  const query = (i: number) => `(check-sat-assuming ((set.member ${i} s) (not (set.member ${i + (i % 2)} t))))`;
  const series = (count: number, between = (_: number) => '') =>
    `(declare-const s (Set Int))(declare-const t (Set Int))(assert (set.subset s t))
     ${Array.from({ length: count }, (_, i) => between(i) + query(i)).join('')}`;

  it('leaves a problem of bounded size', () => {
    expect(statistic(series(2000), 'variables')).toBeLessThan(300);
  });

  it('keeps the assertions and levels that come in between', () => {
    const between = (i: number) =>
      ({ 50: '(assert (set.member 402 t))', 100: '(push)(assert (set.member 300 t))', 350: '(pop)' })[i] ?? '';
    const expected = Array.from({ length: 500 }, (_, i) => (i % 2 === 0 || i === 299 || i === 401 ? 'unsat' : 'sat'));
    expect(run(`${series(500, between)}${query(299)}`)).toEqual([...expected, 'sat']);
  });
});
