import { expect, test } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { answer, declare, numbered, statistic } from '../support/answers.js';
import { run } from '../support/run.js';
import { declarations, RelationProblems, type World } from './relation-problems.js';

const preamble = declare({
  'r s t': '(Relation Int Int)',
  'u v': '(Relation Int)',
  'p q': '(Set Int)',
  'a b n': 'Int',
});
const pairs = (...rows: string[]) => `(set.union ${rows.map((row) => `(set.singleton (tuple ${row}))`).join(' ')})`;
const differ = (left: string, right: string) => `(distinct ${left} ${right})`;

test.each([
  ['unsat', differ('(rel.join r (rel.join s t))', '(rel.join (rel.join r s) t)')],
  ['unsat', differ('(rel.transpose (rel.join r s))', '(rel.join (rel.transpose s) (rel.transpose r))')],
  ['sat', differ('(rel.join r s)', '(rel.join s r)')],
  ['unsat', differ('(rel.join u (rel.iden v))', '(set.inter u v)')],
  ['unsat', differ('(rel.transpose (rel.product u v))', '(rel.product v u)')],
  ['unsat', differ('(rel.image r (rel.domain r))', '(rel.range r)')],
  ['sat', differ('(rel.image r (set.inter p q))', '(set.inter (rel.image r p) (rel.image r q))')],
  [
    'unsat',
    '(rel.is_injective r)',
    differ('(rel.image r (set.inter p q))', '(set.inter (rel.image r p) (rel.image r q))'),
  ],
  ['unsat', '(rel.is_function r)', '(rel.is_function s)', '(not (rel.is_function (rel.join r s)))'],
  ['unsat', differ('(rel.is_function r)', '(rel.is_injective (rel.transpose r))')],
  ['unsat', '(rel.is_function r)', '(set.member (tuple a) (rel.join_image r 2))'],
  ['sat', '(set.member (tuple a) (rel.join_image r n))', '(> n 5)'],
  ['unsat', '(set.member (tuple a) (rel.join_image r 1000000))', `(set.subset r ${pairs('1 2', '1 3')})`],
  ['unsat', '(= n 0)', '(not (set.subset u (rel.join_image r n)))'],
  ['unsat', '(<= 0 n 0)', '(not (set.subset u (rel.join_image r n)))'],
  ['sat', '(set.member (tuple 1 2) r)', '(set.subset r (rel.join r r))'],
  [
    'sat',
    '(set.member 1 (rel.domain r))',
    '(set.subset (rel.range r) (rel.domain r))',
    '(not (set.member 1 (rel.range r)))',
  ],
])('%s: %s', (expected, ...formulas) => {
  expect(answer(preamble, ...formulas)).toBe(expected);
});

test.each([
  ['unsat', `(set.subset r ${pairs('1 2', '2 1', '3 4', '4 3')})`, '(set.member (tuple 1 4) (rel.tclosure r))'],
  ['sat', `(set.subset r ${pairs('1 2', '2 3', '3 4', '4 5', '5 6')})`, '(set.member (tuple 1 6) (rel.tclosure r))'],
  [
    'sat',
    '(set.member (tuple 1 2) (set.minus (rel.tclosure r) (set.union r (rel.join r r) (rel.join r (rel.join r r)))))',
  ],
  ['unsat', '(set.subset r s)', '(not (set.subset (rel.tclosure r) (rel.tclosure s)))'],
  ['unsat', '(set.subset (rel.join r r) r)', differ('(rel.tclosure r)', 'r')],
  ['unsat', differ('(rel.tclosure (rel.transpose r))', '(rel.transpose (rel.tclosure r))')],
  ['unsat', differ('(rel.tclosure r)', '(set.union r (rel.join r (rel.tclosure r)))')],
  ['unsat', '(set.subset (rel.image r p) p)', '(not (set.subset (rel.image (rel.tclosure r) p) p))'],
  ['unsat', '(set.subset (rel.join u r) u)', '(not (set.subset (rel.join u (rel.tclosure r)) u))'],
])('closure, %s: %s', (expected, ...formulas) => {
  expect(answer(preamble, ...formulas)).toBe(expected);
});

test.each([
  ['unsat', differ('(set.card (rel.transpose r))', '(set.card r)')],
  ['unsat', differ('(set.card (rel.iden u))', '(set.card u)')],
  ['unsat', '(> (set.card (rel.domain r)) (set.card r))'],
  ['unsat', '(rel.is_function r)', '(< (set.card (rel.domain r)) (set.card r))'],
  ['unsat', '(= (set.card u) 2)', '(= (set.card (rel.product u v)) 7)'],
  ['sat', '(= (set.card u) 2)', '(= (set.card (rel.product u v)) 6)'],
  ['sat', '(= (set.card r) 4)', '(= (set.card (rel.domain r)) 2)', '(= (set.card (rel.range r)) 2)'],
  ['sat', '(not (rel.is_function r))', '(= (set.card r) (set.card (rel.image r p)) 4)'],
  ['sat', '(= (set.card r) 10)', '(= r (rel.transpose r))'],
])('sizes, %s: %s', (expected, ...formulas) => {
  expect(answer(preamble, ...formulas)).toBe(expected);
});

test('the components may be nested sets', () => {
  const start = declare({ r: '(Relation Set Set)', 'x y': 'Set' });
  const facts = ['(rel.is_function r)', '(set.member (tuple x x) r)', '(set.member (tuple x y) r)'];
  expect(answer(start, ...facts, '(set.subset x y)')).toBe('sat');
  expect(answer(start, ...facts, '(set.member x y)')).toBe('unsat');
  expect(answer(start, facts[2], '(not (set.member y (rel.range r)))')).toBe('unsat');
});

test('constant relations need no inference', () => {
  const chain = pairs(...numbered('', 30).map((i) => `${i} ${Number(i) + 1}`));
  const script = `${preamble}(assert (= r ${chain}))(assert (set.member (tuple 0 a) (rel.join r (rel.tclosure r))))`;
  expect(answer(script, '(< a 2)')).toBe('unsat');
  expect(statistic(`${script}(check-sat)`, 'relation-up')).toBe(0);
});

test('a model with too many members to name gives unknown, and names the operator', () => {
  const script = `${preamble}(assert (set.member (tuple 0) (rel.join_image r 1000)))`;
  expect(run(`${script}(check-sat)(get-info :reason-unknown)`).join(' ')).toMatch(
    /^unknown .*rel\.join_image needs more/,
  );
});

const signed = (text: string, holds: boolean) => (holds ? text : `(not ${text})`);

test('random problems over two values agree with enumeration', () => {
  const subsets = (rows: string[]) =>
    times(2 ** rows.length, (mask) => new Set(rows.filter((_, i) => (mask >> i) & 1)));
  const [binary, unary] = [subsets(['00', '01', '10', '11']), subsets(['0', '1'])];
  const worlds: World[] = binary.flatMap((r) =>
    binary.flatMap((s) =>
      unary.flatMap((u) => unary.flatMap((p) => ['00', '01', '10', '11'].map(([a, b]) => ({ r, s, u, p, a, b })))),
    ),
  );
  for (let seed = 0; seed < 60; seed++) {
    const rng = new Rng(seed);
    const [sort, ...literals] = seed % 2 ? ['(_ BitVec 1)', '#b0', '#b1'] : ['Bool', 'false', 'true'];
    const problems = new RelationProblems(rng, sort, literals);
    const facts = times(5, () => ({ ...problems.atom(2), holds: rng.chance(0.6) }));
    const isSat = worlds.some((world) => facts.every(({ holds, value }) => value(world) === holds));
    const formulas = facts.map(({ holds, text }) => signed(text, holds));
    expect(answer(declarations(sort), ...formulas), formulas.join('\n')).toBe(isSat ? 'sat' : 'unsat');
  }
});

test('random problems that were made from a model are satisfiable', () => {
  const digits = ['0', '1', '2'];
  const edges = digits.flatMap((x) => digits.map((y) => x + y));
  for (let seed = 0; seed < 60; seed++) {
    const rng = new Rng(seed);
    const [r, s, u, p] = [edges, edges, digits, digits].map((rows) => new Set(rows.filter(() => rng.chance(0.35))));
    const world = { r, s, u, p, a: rng.pick(digits), b: rng.pick(digits) };
    const problems = new RelationProblems(rng, 'Int', digits);
    const formulas = times(6, () => problems.atom(2)).map(({ text, value }) => signed(text, value(world)));
    expect(answer(declarations('Int'), ...formulas), formulas.join('\n')).toBe('sat');
  }
});

test('a search that finds no end of witnesses stops by itself', () => {
  const unending = ['(set.subset r (rel.join r r))', '(set.member (tuple a b) r)'];
  const acyclic =
    '(set.all (lambda ((e (Tuple Int Int))) (distinct ((_ tuple.select 0) e) ((_ tuple.select 1) e))) (rel.tclosure r))';
  expect(answer(preamble, ...unending, acyclic)).toMatch(/^(unsat|unknown)$/);
});
