import { describe, expect, test } from 'vitest';
import { Rewriter } from '../../../src/term/rewrite/rewriter.js';
import { REWRITES } from '../../../src/term/rewrite/rules.js';
import type { Term } from '../../../src/term/term.js';
import { SelfCheck } from '../../support/self-check.js';
import { DATATYPES, listing, workbench } from '../workbench.js';

const CONSTANTS = {
  'p q': 'Bool',
  'i j k': 'Int',
  'x y': 'Real',
  's t': '(Set Int)',
  'a b c': 'Set',
  'h g e d': 'Colour',
  r: '(Relation Int Int)',
  u: '(Relation Int)',
  m: '(Array Int Int)',
  n: 'Nat',
};
const DECLARATIONS = Object.entries(CONSTANTS).flatMap(([names, sort]) =>
  names.split(' ').map((name) => `(declare-const ${name} ${sort})`),
);

const NONE = '(as set.empty (Set Int))';
const PAIRS = listing('(tuple 1 2)', '(tuple 2 3)');
const over = (op: string, body: string, set = 's') => `(${op} (lambda ((z Int)) ${body}) ${set})`;

/** For each rule: terms that it changes at the top, and then one with its operator that it leaves alone. */
const CASES: Record<string, readonly [fires: readonly string[], rests: string]> = {
  negation: [['(not (not p))', '(not true)'], '(not p)'],
  conjunction: [['(and p true q)', '(and p (not p))', '(and p p)'], '(and p q)'],
  disjunction: [['(or p false q)', '(or p (not p))', '(or p true)'], '(or p q)'],
  ite: [['(ite (not p) s t)', '(ite p q false)', '(ite p (ite p i j) k)', '(ite p true q)'], '(ite p s t)'],
  equation: [
    [
      '(= p false)',
      '(= (set.singleton i) (set.singleton j))',
      '(= (+ i 1) i)',
      '(= (succ n) zero)',
      `(= ${listing('i')} ${NONE})`,
    ],
    '(= s t)',
  ],
  'too-many-distinct': [['(distinct h g e d)'], '(distinct h g e)'],
  distinct: [['(distinct i j)', '(distinct i j i)', '(distinct 1 2 3)'], '(distinct i j k)'],
  'bounded-quantifier': [
    [
      '(forall ((z Int)) (=> (set.member z s) (< z i)))',
      '(exists ((z Int)) (and (set.member z s) (exists ((z Int)) (and (set.member z t) (< z i)))))',
    ],
    '(forall ((z Int)) (<= i (select m z)))',
  ],
  beta: [
    ['(select (lambda ((z Int)) (+ z (select m z))) i)'],
    '(select (lambda ((z Int)) (store (lambda ((w Int)) (+ w z)) i j)) i)',
  ],
  read: [['(select (store m i j) i)', '(select (store m 1 j) 2)'], '(select m i)'],
  selector: [['(pred (succ n))'], '(pred n)'],
  tester: [['((_ is succ) (succ n))', '((_ is succ) zero)'], '((_ is succ) n)'],

  'listed-powerset': [[`(set.powerset ${listing('a', 'b')})`, '(set.powerset set.empty)'], '(set.powerset a)'],
  'big-union': [
    ['(set.big_union (set.union (set.singleton a) b))', '(set.big_union (set.powerset a))'],
    '(set.big_union a)',
  ],
  'big-inter': [[`(set.big_inter ${listing('a', 'b')})`, '(set.big_inter (set.powerset a))'], '(set.big_inter a)'],
  'common-subsets': [['(set.inter (set.powerset a) (set.powerset b))'], '(set.inter a (set.powerset b))'],
  'in-powerset': [
    ['(set.member a (set.powerset b))', '(set.member a (set.powerset (set.powerset b)))'],
    '(set.member a b)',
  ],
  'within-powerset': [['(set.subset a (set.powerset b))'], '(set.subset (set.powerset a) b)'],
  'small-powerset': [['(set.is_finite (set.powerset a))', '(set.is_countable (set.powerset a))'], '(set.is_finite a)'],

  union: [[`(set.union s ${NONE})`, '(set.union s s)'], '(set.union s t)'],
  intersection: [[`(set.inter s ${NONE})`, '(set.inter s s)'], '(set.inter s t)'],
  difference: [['(set.minus s s)', `(set.minus s ${NONE})`, `(set.minus ${NONE} s)`], '(set.minus s t)'],
  membership: [
    ['(set.member a a)', '(set.member i (set.singleton j))', `(set.member i ${listing('i', 'j')})`],
    '(set.member i s)',
  ],
  inclusion: [
    ['(set.subset s s)', `(set.subset ${listing('i', 'j')} s)`, `(set.subset s ${NONE})`],
    '(set.subset s t)',
  ],
  size: [['(set.card (set.singleton i))', `(set.card ${NONE})`], `(set.card ${listing('i', 'j')})`],
  choice: [['(set.choose (set.singleton i))'], '(set.choose s)'],
  finite: [[`(set.is_finite ${listing('a', 'b')})`], '(set.is_finite a)'],
  countable: [['(set.is_countable (set.singleton a))'], '(set.is_countable a)'],

  'any-image': [['(rel.join_image r 0)'], '(rel.join_image r 1)'],
  'empty-relation': [
    ['(rel.join r (as set.empty (Relation Int Int)))', '(rel.is_function (as set.empty (Relation Int Int)))'],
    '(rel.join r r)',
  ],
  'double-transpose': [['(rel.transpose (rel.transpose r))'], '(rel.transpose r)'],
  'fixed-relation': [
    ['(rel.transpose (rel.iden u))', '(rel.tclosure (rel.tclosure r))'],
    '(rel.transpose (rel.tclosure r))',
  ],
  'listed-relation': [
    [
      ...['transpose', 'tclosure', 'domain', 'range', 'is_function', 'is_injective'].map(
        (op) => `(rel.${op} ${PAIRS})`,
      ),
      ...['join', 'product'].map((op) => `(rel.${op} ${PAIRS} ${PAIRS})`),
      `(rel.join_image ${PAIRS} 1)`,
    ],
    `(rel.tclosure ${listing('(tuple i j)', '(tuple k i)')})`,
  ],

  all: [[over('set.all', 'true'), over('set.all', '(set.member z t)')], over('set.all', '(< z i)')],
  some: [[over('set.some', 'false'), over('set.some', '(set.member z t)')], over('set.some', '(< z i)')],
  'constant-filter': [[over('set.filter', 'true'), over('set.filter', 'false')], over('set.filter', '(< z i)')],
  'trivial-map': [[over('set.map', 'z'), over('set.map', '(+ z 1)', NONE)], over('set.map', '(+ z 1)')],

  sum: [['(+ i j i)', '(+ 9007199254740992 i 1)', '(+ 0.1 x 0.20000000000000000001)'], '(+ i j)'],
  product: [['(* 94906267 i 94906267)', '(* (ite p 2 3) i)', '(* j 0)'], '(* 2 i)'],
  comparison: [['(< i j)', '(<= (* 2 i) 9007199254740993)', '(< x y)', '(<= i i)'], '(<= i 1)'],
  division: [['(/ x 3.0)'], '(/ x 0.0)'],
  quotient: [['(div (* 4 i) 2)', '(div i (- 3))', '(div (- 7) 2)'], '(div i 3)'],
  remainder: [['(mod i 3)', '(mod i (- 3))', '(mod 9007199254740993 2)'], '(mod i 0)'],
  floor: [['(to_int (+ (to_real i) 0.5))', '(to_int (- 0.5))'], '(to_int x)'],
};

/** These eliminate their operator, so no term with it is left alone. */
const ELIMINATIONS: Record<string, readonly string[]> = {
  'is-singleton': ['(set.is_singleton s)', '(set.is_singleton a)'],
  'absolute-value': ['(abs i)', '(abs (- 3))'],
  'is-integer': ['(is_int x)', '(is_int (to_real i))'],
};

/** Rewrites a term from the leaves up, under the self-check, and gives the rule that changed it at the top. */
function ruleAtTop(text: string) {
  const { store, term } = workbench(...DATATYPES, ...DECLARATIONS);
  for (const name of Object.keys(CONSTANTS).flatMap((names) => names.split(' '))) term(name);
  const check = new SelfCheck({ samples: 40 });
  const tracer = check.tracer(store);
  let fired: string | undefined;
  const rewriter = new Rewriter(store, REWRITES, (rule, before, after) => {
    fired = rule;
    tracer({ rule, premises: [], conclusions: [store.make('=', store.sorts.bool, [before, after])] });
  });
  const simplify = (whole: Term): Term => {
    const args = whole.args.map(simplify);
    fired = undefined;
    return rewriter.build(whole, args);
  };
  const { op } = term(text);
  check.guard(() => simplify(term(text)));
  const tally = fired === undefined ? undefined : check.tallies.get(fired)!;
  return { op, fired, decided: tally && tally.samples - tally.undecided };
}

describe.each(REWRITES.operators)('$name', ({ name, ops }) => {
  const [fires, rests] = name in ELIMINATIONS ? [ELIMINATIONS[name]] : (CASES[name] ?? [[]]);

  test('has a case', () => expect(fires).not.toEqual([]));

  test.each(fires)('is valid on %s', (text) => {
    const { decided, fired } = ruleAtTop(text);
    expect(fired).toBe(name);
    expect(decided).toBeGreaterThan(0);
  });

  test.each(rests ? [rests] : [])('leaves %s alone', (text) => {
    const { fired, op } = ruleAtTop(text);
    expect(ops).toContain(op);
    expect(fired).not.toBe(name);
  });
});

test('every case is of a rule, and no two rules share a name', () => {
  const names = REWRITES.operators.map(({ name }) => name);
  expect(Object.keys({ ...CASES, ...ELIMINATIONS }).sort()).toEqual(names.sort());
});
