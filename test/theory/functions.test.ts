import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { answer, numbered } from '../support/answers.js';
import { run } from '../support/run.js';
import { AXIOMS, declarations } from './function-problems.js';

const NESTED = `${declarations('Set', 'Set')}(declare-fun p (S) Bool)`;
const TYPED = `${declarations('(Set Int)', 'Int')}(declare-fun p (S) Bool)`;
const all = (names: string, body: string) => `(forall (${names.replace(/\w+/g, '($& S)')}) ${body})`;
const asserted = (...formulas: string[]) => formulas.map((formula) => `(assert ${formula})`).join('');

/** An axiom, something that follows from it, and something that does not. */
type Case = readonly [axiom: string, consequence: string, other: string];

const monotone = (axiom: string): Case => [
  axiom,
  '(set.subset (f (f a)) (f (f (set.union a b))))',
  '(= (f (set.union a b)) (set.union (f a) (f b)))',
];

const CASES: Case[] = [
  monotone(AXIOMS.monotone),
  monotone(all('v u', '(or (set.subset (f u) (f v)) (not (set.subset u v)))')),
  monotone(all('x', all('y', '(=> (not (set.subset (f x) (f y))) (not (set.subset x y)))'))),
  monotone('(not (exists ((x S) (y S)) (and (set.subset x y) (not (set.subset (f x) (f y))))))'),
  monotone(all('x y', '(! (=> (set.subset x y) (set.subset (f x) (f y))) :pattern ((f x) (f y)))')),
  monotone(all('x y unused', '(=> (= y (set.union y x)) (= (set.inter (f y) (f x)) (f x)))')),
  monotone(all('x y', '(set.subset (f y) (f (set.union x y)))')),
  monotone(all('x y', '(set.subset (f (set.inter x y)) (set.inter (f y) (f x)))')),
  monotone(all('x y', '(=> (set.subset x y) (and (set.subset (f x) (f y)) (set.subset (g y) (g x))))')),
  [
    `(and ${AXIOMS.first} ${AXIOMS.second})`,
    '(set.subset (h a b) (h (set.union a c) (set.union b d)))',
    '(set.subset (h a b) (h b a))',
  ],
  [AXIOMS.first, '(set.subset (h a b) (h (set.union a c) b))', '(set.subset (h a b) (h a (set.union b c)))'],
  [
    all('x y', '(=> (and (p y) (set.subset x y)) (p x))'),
    '(=> (p a) (p (set.minus a b)))',
    '(=> (and (p a) (p b)) (p (set.union a b)))',
  ],
  [
    all('y x', '(= (set.union (f x) (f y)) (f (set.union y x)))'),
    '(=> (set.subset a (set.union b c d)) (set.subset (f a) (set.union (f b) (f c) (f d))))',
    '(= (f (set.minus a a)) (set.minus a a))',
  ],
  [
    all(
      'x y',
      `(and (set.subset x (f x)) (set.subset (f (f y)) (f y)) (= (f (as set.empty S)) (as set.empty S))
        (= (f (set.union x y)) (set.union (f x) (f y))))`,
    ),
    '(= (f (set.inter (f a) (f b))) (set.inter (f a) (f b)))',
    '(= (f (set.inter a b)) (set.inter (f a) (f b)))',
  ],
  [all('x', '(= (f x) (f (f x)))'), '(=> (= (f a) b) (= (f b) b))', '(= (f a) a)'],
  [all('x', '(= x (f (f x)))'), '(=> (= (f a) (f b)) (= a b))', '(= (f a) a)'],
  [all('x y', '(= (= (f x) y) (= x (g y)))'), '(=> (= (g a) (g b)) (= a b))', '(= (f a) (g a))'],
  [AXIOMS.commutative, '(= (h (h a b) c) (h c (h b a)))', '(= (h (h a b) c) (h a (h b c)))'],
  [
    all('x y z', '(and (r x x) (=> (r x y) (r y z) (r x z)) (=> (r x y) (r y x) (= y x)))'),
    '(=> (and (r a b) (r b c) (r c a)) (= a c))',
    '(or (r a b) (r b a))',
  ],
  [`(and ${AXIOMS.total} ${AXIOMS.transitive})`, '(or (r a b) (r b c) (r c a))', '(=> (r a b) (r b a))'],
  [all('x y', '(= (r x y) (r y x))'), '(=> (r a b) (r b a))', '(r a a)'],
];

test.each(CASES)('%s is decided', (axiom, consequence, other) => {
  for (const preamble of [NESTED, TYPED]) {
    expect(answer(preamble, axiom, `(not ${consequence})`)).toBe('unsat');
    expect(answer(preamble, axiom, `(not ${other})`)).toBe('sat');
  }
});

test.each(CASES)('the printed model of %s satisfies it', (axiom, _, other) => {
  const model = run(`${TYPED}${asserted(axiom, `(not ${other})`)}(check-sat)(get-model)`).slice(2, -1);
  const definitions = `(define-sort S () (Set Int))${model.join('\n')}`;
  expect(answer(definitions, `(or (not ${axiom}) ${other})`)).toBe('unsat');
});

test.each([
  [all('x y', '(=> (set.subset x y) (set.subset (f x) (g y)))'), '(not (set.subset (f a) (f (set.union a b))))'],
  [
    all('x y', '(=> (set.subset x y) (set.subset (h x x) (h y y)))'),
    '(not (set.subset (h a c) (h (set.union a b) c)))',
  ],
  [all('x y', '(=> (set.subset x y) (p x) (set.subset (f x) (f y)))'), '(not (set.subset (f a) (f (set.union a b))))'],
  [all('x', '(set.subset (f x) (f (set.union x c)))'), '(not (set.subset (f a) (f (set.union a b))))'],
  [all('x', '(set.subset (h x x) (h x x))'), '(not (set.subset (h a a) (h b b)))'],
  [all('x y z', '(=> (r x y) (r y z) (r z x))'), '(and (r a a) (not (r b b)))'],
  [`(or ${all('x', '(set.subset x (f x))')} ${all('x', '(p x)')})`, '(not (set.subset a (f a)))'],
])('%s is not taken for a stronger axiom', (axiom, fact) => {
  expect(answer(NESTED, axiom, fact)).toMatch(/^(sat|unknown)$/);
});

test('an axiom holds only in its level, and shows in a core only if it was used', () => {
  const script = `${NESTED}(assert (set.subset a b))(assert (not (set.subset (f a) (f b))))
    (assert (! ${AXIOMS.commutative} :named swaps))
    (push 1)(assert (! ${AXIOMS.monotone} :named grows))(check-sat)(get-unsat-core)(pop 1)(check-sat)
    (push 1)(assert ${AXIOMS.antitone})(check-sat)(pop 1)(assert ${AXIOMS.monotone})(check-sat)`;
  expect(run(script)).toEqual(['unsat', '(grows)', 'sat', 'sat', 'unsat']);
});

test('a property can be a goal', () => {
  expect(answer(NESTED, AXIOMS.additive, `(not ${AXIOMS.monotone})`)).toBe('unsat');
  expect(answer(NESTED, AXIOMS.monotone, `(not ${AXIOMS.additive})`)).toBe('sat');
  expect(answer('', '(exists ((n Int)) (= (* 3 n) 333))')).toBe('sat');
  expect(answer(NESTED, AXIOMS.irreflexive, AXIOMS.transitive, '(exists ((x S) (y S)) (and (r x y) (r y x)))')).toBe(
    'unsat',
  );
});

test('a function maps a domain into a range', () => {
  const axiom = all('x', '(=> (set.member x a) (set.member (f x) b))');
  expect(answer(NESTED, axiom, '(set.member c a)', '(not (set.member (f c) b))')).toBe('unsat');
  expect(answer(NESTED, axiom, '(distinct a set.empty)', '(= b set.empty)')).toBe('unsat');
  expect(answer(NESTED, axiom, '(set.member c a)', '(not (set.member (f d) b))')).toBe('sat');
});

test('properties hold of infinite sets, and over a finite sort', () => {
  expect(answer(NESTED, AXIOMS.additive, '(not (set.is_finite a))', '(distinct (f a) (f b) (f c))')).toBe('sat');
  const small = declarations('(Set Bool)', 'Bool');
  expect(answer(small, AXIOMS.monotone, '(distinct (f a) (f b) (f c) (f d))')).toBe('sat');
});

test('other axioms are instantiated, and then the answer names the quantifier', () => {
  const associative = all('x y z', '(= (h (h x y) z) (h x (h y z)))');
  expect(answer(NESTED, associative, '(distinct (h (h a b) c) (h a (h b c)))')).toBe('unsat');
  expect(answer(NESTED, all('x', '(set.subset (f (f x)) (f x))'), '(not (set.subset (f (f a)) (f a)))')).toBe('unsat');
  const chain = [all('x', '(=> (p x) (p (f x)))'), '(p a)'];
  expect(answer(NESTED, ...chain, '(not (p (f (f (f a)))))')).toBe('unsat');
  expect(
    answer(NESTED, all('x', '(exists ((y S)) (set.member (f x) (g y)))'), all('x', '(= (g x) set.empty)'), '(p a)'),
  ).toBe('unsat');
  expect(answer(NESTED, all('x', '(set.member x (f x))'), '(= b (f a))')).toBe('sat');
  const endless = `${NESTED}${asserted(all('x', '(set.rank_lt x (f x))'), '(= b (f a))')}`;
  expect(run(`${endless}(check-sat)(get-info :reason-unknown)`)).toEqual([
    'unknown',
    expect.stringContaining('forall'),
  ]);
});

test('a total order refutes what it should', () => {
  const order = [AXIOMS.total, AXIOMS.antisymmetric, AXIOMS.transitive];
  expect(answer(NESTED, ...order, '(not (r a b))', '(not (r b c))', '(r a c)')).toBe('unsat');
});

test('many applications have a model', () => {
  const names = numbered('s', 20);
  const preamble = NESTED + names.map((name) => `(declare-const ${name} S)`).join('');
  const distinct = `(distinct ${names.map((name) => `(f ${name})`).join(' ')})`;
  for (const axiom of [AXIOMS.monotone, AXIOMS.additive, AXIOMS.selfInverse]) {
    expect(answer(preamble, axiom, distinct)).toBe('sat');
  }
  const ring = names.map((name, i) => `(r ${name} ${names[(i + 1) % names.length]})`);
  const order = [AXIOMS.irreflexive, AXIOMS.transitive];
  expect(answer(preamble, ...order, ...ring.slice(1))).toBe('sat');
  expect(answer(preamble, ...order, ...ring)).toBe('unsat');
});

test('each step of the example proof names the lines that it used', () => {
  const script = readFileSync('smt-benchmarks/examples/proof-steps.smt2', 'utf8');
  const cores = [...script.matchAll(/\(get-unsat-core\) ; (.*)/g)].map(([, core]) => core);
  expect(cores).toHaveLength(4);
  expect(run(script)).toEqual(cores.flatMap((core) => ['unsat', core]));
});

test('the evaluator agrees with the expansion of a quantifier over all sets of a small sort', () => {
  const points = numbered('k', 5);
  const sets = times(32, (mask) =>
    points.reduce((set, point, i) => ((mask >> i) & 1 ? `(set.insert ${point} ${set})` : set), '(as set.empty S)'),
  );
  const preamble = `(declare-datatype K (${points.map((point) => `(${point})`).join('')}))${declarations('(Set K)', 'K')}`;
  const verdicts = new Set<string>();
  for (let seed = 0; seed < 12; seed++) {
    const rng = new Rng(seed);
    const term = (depth: number): string =>
      rng.weighted([
        [3, () => rng.pick(['x', 'y', 'x', 'y', 'a'])],
        [depth * 2, () => `(${rng.pick(['f', 'g'])} ${term(depth - 1)})`],
        [depth * 2, () => `(set.${rng.pick(['union', 'inter', 'minus'])} ${term(depth - 1)} ${term(depth - 1)})`],
      ]);
    const atom = () =>
      rng.chance(0.1)
        ? `(set.member k0 ${term(2)})`
        : `(${rng.pick(['=', 'distinct', 'set.subset'])} ${term(2)} ${term(2)})`;
    const facts = `(and (= a ${rng.pick(sets)}) (= (f a) ${rng.pick(sets)}) (= (g a) ${rng.pick(sets)}))`;
    const queries = times(5, () => {
      const body = `(or (not ${atom()}) ${atom()} (${rng.pick(['and', '=', 'or'])} ${atom()} ${atom()}))`;
      const listed = `(set.all (lambda ((x S)) (set.all (lambda ((y S)) ${body}) every)) every)`;
      return `(get-value (${all('x y', body)}))(get-value (${listed}))`;
    });
    const every = `(define-const every (Set S) (set.insert ${sets.join(' ')} (as set.empty (Set S))))`;
    const [status, ...lines] = run(
      `${preamble}${every}${asserted(AXIOMS.monotone, facts)}(check-sat)${queries.join('')}`,
    );
    expect(status).toBe('sat');
    const values = lines.map((line) => /(true|false)\)\)$/.exec(line)![1]);
    expect(values.filter((_, i) => i % 2 === 0)).toEqual(values.filter((_, i) => i % 2 === 1));
    for (const value of values) verdicts.add(value);
  }
  expect(verdicts.size).toBe(2);
});
