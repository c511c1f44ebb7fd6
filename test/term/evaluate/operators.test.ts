import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/term/budget.js';
import { DATATYPES, listing, workbench } from '../workbench.js';

const pairs = (...rows: string[]) => listing(...rows.map((row) => `(tuple ${row})`));
const R = pairs('1 2', '2 3', '1 4');
const [ZERO, ONE] = ['set.empty', listing('set.empty')];
const TWO = listing(ZERO, ONE);
const [OMEGA, OTHER, REALS] = ['(_ set.infinite 0)', '(_ set.infinite 1)', '(_ set.uncountable 0)'];
const HUGE = '(set.range 1 1000000000000)';
const NONE = '((as const (Array Int Bool)) false)';
const UNKNOWN = '(str.in_re "a" re.all)';

const cases: Record<string, [string, string][]> = {
  arithmetic: [
    ['(* 99999999999 99999999999)', '9999999999800000000001'],
    ['(+ (/ 1 3) (/ 1 6))', '0.5'],
    ['(tuple (div 7 2) (div (- 7) 2) (div 7 (- 2)) (div (- 7) (- 2)))', '(tuple 3 (- 4) (- 3) 4)'],
    ['(tuple (mod 7 2) (mod (- 7) 3) (mod 7 (- 3)) (mod (- 7) (- 3)))', '(tuple 1 2 1 2)'],
    ['(tuple (to_int (- 1.5)) (is_int 2.0) (abs (- 3)) (< 1 1) (<= 1 1))', '(tuple (- 2) true 3 false true)'],
    ['(tuple (distinct 1 2 1) (distinct 1 2 3))', '(tuple false true)'],
  ],
  'huge sets': [
    [`(set.card (set.minus ${HUGE} ${listing(5, 0)}))`, '999999999999'],
    [`(set.inter ${HUGE} (set.range (- 9) 2))`, listing(1, 2)],
    [`(set.union (set.minus ${HUGE} ${listing(5)}) ${listing(5)})`, HUGE],
    ['(set.range 3 1)', '(as set.empty (Set Int))'],
    [`(set.member (set.choose ${HUGE}) ${HUGE})`, 'true'],
  ],
  'nested sets': [
    [`(set.powerset ${ONE})`, TWO],
    [`(tuple (set.big_union ${TWO}) (set.big_inter ${listing(ONE, TWO)}))`, `(tuple ${ONE} ${ONE})`],
    ['(set.big_inter set.empty)', ZERO],
    [`(tuple (set.is_ordinal ${TWO}) (set.is_ordinal ${ZERO}))`, '(tuple true true)'],
    [`(or (set.is_ordinal ${listing(ONE)}) (set.is_ordinal ${listing(ZERO, ONE, listing(ONE))}))`, 'false'],
    [`(tuple (set.rank_lt ${TWO} ${listing(ONE)}) (set.rank_le ${TWO} ${listing(ONE)}))`, '(tuple false true)'],
    [`(set.arb ${listing(TWO, ONE)})`, ONE],
    [`(set.second (set.pair ${ONE} ${TWO}))`, TWO],
  ],
  'infinite sets': [
    [`(set.inter ${OMEGA} (set.union ${OTHER} ${REALS} ${TWO}))`, ZERO],
    [`(set.minus (set.union ${OMEGA} ${ONE}) ${OMEGA})`, ONE],
    [`(tuple (set.is_finite ${OMEGA}) (set.is_finite ${listing(OMEGA)}))`, '(tuple false true)'],
    [`(tuple (set.is_countable ${OMEGA}) (set.is_countable ${REALS}))`, '(tuple true false)'],
    [`(and (set.rank_lt ${TWO} ${OMEGA}) (set.rank_lt ${OMEGA} ${listing(OMEGA)}))`, 'true'],
    [`(set.member ${OMEGA} (set.powerset (set.union ${OMEGA} ${OTHER})))`, 'true'],
    [`(or (set.is_singleton (set.union ${ONE} ${OMEGA})) (set.is_ordinal ${OMEGA}))`, 'false'],
  ],
  relations: [
    [`(rel.join ${R} ${R})`, pairs('1 3')],
    [`(rel.join ${pairs('1')} ${R})`, pairs('2', '4')],
    [`(rel.product ${pairs('1', '2')} ${pairs('3 4')})`, pairs('1 3 4', '2 3 4')],
    [`(rel.transpose ${pairs('1 2 3')})`, pairs('3 2 1')],
    [`(rel.tclosure ${pairs('1 2', '2 1', '2 3')})`, pairs('1 1', '1 2', '1 3', '2 1', '2 2', '2 3')],
    [`(rel.iden ${pairs('1', '2')})`, pairs('1 1', '2 2')],
    [`(rel.join_image ${R} 2)`, pairs('1')],
    [`(rel.join_image ${R} 0)`, '(as set.universe (Relation Int))'],
    [`(tuple (rel.domain ${R}) (rel.range ${R}))`, `(tuple ${listing(1, 2)} ${listing(2, 3, 4)})`],
    [`(rel.image ${R} ${listing(1, 3)})`, listing(2, 4)],
    [`(tuple (rel.is_function ${R}) (rel.is_injective ${R}))`, '(tuple false true)'],
  ],
  'datatypes and arrays': [
    ['(tuple (label (leaf 3)) ((_ is node) (leaf 3)))', '(tuple 3 false)'],
    [`(store (store ${NONE} 1 true) 1 false)`, NONE],
    [
      `((_ map and) ((_ map not) (store ${NONE} 1 true)) (store (store ${NONE} 1 true) 2 true))`,
      `(store ${NONE} 2 true)`,
    ],
    [`(select ((_ map or) ${NONE} ((_ map not) ${NONE})) 7)`, 'true'],
  ],
  'bit-vectors and strings': [
    ['(tuple (bvadd #xf #x2) (bvudiv #x5 #x0) (bvsdiv #x9 #x2) (bvsmod #x9 #x3))', '(tuple #x1 #xf #xd #x2)'],
    ['(tuple (bvashr #x8 #xf) (bvshl #x1 #x4) ((_ rotate_right 5) #x3))', '(tuple #xf #x0 #x9)'],
    ['(concat ((_ extract 2 1) #x6) ((_ sign_extend 1) #b1) ((_ repeat 2) #b01))', '#xf5'],
    ['(tuple (bvslt #x8 #x7) (bvsaddo #x7 #x1) (bv2nat ((_ int2bv 4) (- 1))))', '(tuple true true 15)'],
    ['(tuple (str.len "a\\u{1f600}") (str.indexof "\\u{1f600}ab" "b" 1))', '(tuple 2 2)'],
    ['(str.++ (str.substr "hello" 3 9) (str.replace "aa" "a" "$&") (str.from_int 12))', '"lo$&a12"'],
    ['(tuple (str.< "\\u{ffff}" "\\u{10000}") (str.to_int "") (str.at "a" 1))', '(tuple true (- 1) "")'],
  ],
  'what does not depend on an unknown part': [
    [`(or ${UNKNOWN} true)`, 'true'],
    [`(and ${UNKNOWN} false)`, 'false'],
    [`(ite ${UNKNOWN} 1 (+ 0 1))`, '1'],
    [`(ite (< 0 1) false ${UNKNOWN})`, 'false'],
  ],
};

describe.each(Object.entries(cases))('%s', (_, rows) => {
  test.each(rows)('%s', (text, expected) => {
    const { show } = workbench(...DATATYPES);
    expect(show(`(= ${text} ${expected})`)).toBe('true');
  });
});

test.each([
  [`(and ${UNKNOWN} true)`, 're.all'],
  [`(ite ${UNKNOWN} 1 2)`, 're.all'],
  [`(set.powerset ${OMEGA})`, 'set.powerset'],
  [`(set.big_union ${OMEGA})`, 'set.big_union'],
  [`(set.arb ${OMEGA})`, 'set.arb'],
  [`(set.map (lambda ((x Int)) x) ${HUGE})`, 'set.map'],
  [`(let ((x 3)) ${'(let ((x (* x x))) '.repeat(40)}x${')'.repeat(41)}`, '*'],
])('gives up on %s, naming the operator', (text, operator) => {
  expect(() => workbench().value(text)).toThrow(`cannot evaluate ${operator} `);
});

test('set operations agree with membership, across listed and run forms', () => {
  const { store, model, values, sort, symbol, value, term } = workbench(
    '(declare-const a (Set Int))',
    '(declare-const b (Set Int))',
  );
  const spans = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(0, 1, 2, 1000, 4096, 5000)), {
    maxLength: 4,
  });
  const property = fc.property(spans, spans, (...inputs) => {
    const [a, b] = inputs.map((input, i) => {
      const runs = input.map(([from, count]) => ({ from: BigInt(from * 1000), count: BigInt(count) }));
      model.set(symbol('ab'[i]), [], values.set(sort('(Set Int)'), [], runs));
      return new Set(input.flatMap(([from, count]) => Array.from({ length: count }, (_, k) => from * 1000 + k)));
    });
    const setOf = (members: number[]) =>
      values.set(
        sort('(Set Int)'),
        members.map((n) => values.number(n)),
      );
    expect(value('(set.union a b)') === setOf([...a, ...b])).toBe(true);
    expect(value('(set.inter a b)') === setOf([...a].filter((n) => b.has(n)))).toBe(true);
    expect(value('(set.minus a b)') === setOf([...a].filter((n) => !b.has(n)))).toBe(true);
    expect(value('(set.subset a b)')).toBe(values.bool([...a].every((n) => b.has(n))));
    expect(value('(set.card a)')).toBe(values.number(a.size));
    for (const n of [-1, 0, 999, 1000, 4096]) {
      const member = store.make('set.member', sort('Bool'), [store.number(n), term('a')]);
      expect(model.evaluate(member, new Budget())).toBe(values.bool(a.has(n)));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test('the rank of a run is that of its last member, plus one', () => {
  const { model, values, sort, symbol, show } = workbench('(declare-const v Set)', '(declare-const w Set)');
  model.set(symbol('v'), [], values.set(sort('Set'), [], [{ from: 0n, count: 65536n }]));
  model.set(symbol('w'), [], values.set(sort('Set'), [], [{ from: 0n, count: 65537n }]));
  expect(show('(and (set.rank_lt v w) (set.rank_le w (set.singleton v)) (set.member set.empty v))')).toBe('true');
});
