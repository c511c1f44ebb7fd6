import { describe, expect, it } from 'vitest';
import * as s from '../../src/index.js';
import { Bool, declareConst, eq, Int, Nested, not, Real, rel, set, SetOf, Solver } from '../../src/index.js';
import { modelOf, overfull, solverOf } from './support.js';

const Ints = SetOf(Int);
const [a, b] = [declareConst('a', Ints), declareConst('b', Ints)];
const n = declareConst('n', Int);
const [x, y] = [declareConst('x', Nested), declareConst('y', Nested)];

describe('models', () => {
  it('give booleans, integers, fractions and sets', () => {
    const [p, r] = [declareConst('p', Bool), declareConst('r', Real)];
    const model = modelOf(
      not(p),
      eq(n, -(10n ** 30n)),
      eq(s.add(r, r), s.real(2, -3)),
      eq(a, set.of(Ints, [3, 1, 2n])),
    );
    expect([model.get(p), model.get(n)]).toEqual([false, -(10n ** 30n)]);
    expect(model.get(r)).toEqual({ numerator: -1n, denominator: 3n });
    expect([...model.get(a)]).toEqual([1n, 2n, 3n]);
  });

  it('give declared values, functions, enumerations and tuples', () => {
    const User = s.declareSort('User');
    const Role = s.declareEnum('Role', ['admin', 'guest']);
    const [u, v] = [declareConst('u', User), declareConst('v', User)];
    const role = s.declareFun('role', [User], Role);
    const model = modelOf(s.distinct(role(u), role(v)), eq(role(u), Role.values.guest));
    expect(model.get(u)).toMatch(/^@User_\d+$/);
    expect(model.get(s.tuple(role(v), 7, v))).toEqual(['admin', 7n, model.get(v)]);
  });

  it('give equal nested sets as one object, and mark infinite ones', () => {
    const model = modelOf(set.member(x, y), set.isFinite(x), not(set.isCountable(y)));
    expect(model.get(y).has(model.get(x))).toBe(true);
    expect(model.get(x).infiniteParts).toBeUndefined();
    expect(model.get(y).infiniteParts?.some(({ uncountable }) => uncountable)).toBe(true);
  });

  it('evaluate each operator', () => {
    const model = modelOf(eq(n, 7), eq(a, set.range(1, 3)), eq(b, set.of(Ints, [3, 4])));
    const numbers = [s.add(n, 1, 2), s.sub(n, 1), s.neg(n), s.mul(2, n), s.div(n, 2), s.mod(n, 4), s.ite(false, n, 0)];
    expect(model.get(s.tuple(...numbers))).toEqual([10n, 6n, -7n, 14n, 3n, 3n, 0n]);
    const formulas = [s.lt(n, 7), s.le(n, 7), s.gt(8, n), s.ge(6, n), s.implies(true, false), s.and(), s.or()];
    expect(model.get(s.tuple(...formulas))).toEqual([false, true, true, false, false, true, false]);
    const both = set.inter(a, b);
    const sets = [set.union(a, b), both, set.minus(a, b), set.insert(n, b)];
    expect(sets.map((term) => [...model.get(term)].join())).toEqual(['1,2,3,4', '3', '1,2', '3,4,7']);
    const facts = s.tuple(set.card(a), set.choose(both), set.isSingleton(both), set.isEmpty(a), s.toReal(n));
    expect(model.get(facts)).toEqual([3n, 3n, true, false, { numerator: 7n, denominator: 1n }]);
    expect(model.get(s.component(facts, 2))).toBe(true);
  });

  it('evaluate relations', () => {
    const model = modelOf();
    const r = set.of(s.RelationOf(Int, Int), [s.tuple(1, 2), s.tuple(2, 3)]);
    const one = set.of(s.RelationOf(Int), [s.tuple(1)]);
    const shown = (term: s.Term<s.AnySet>) => [...(model.get(term) as Set<unknown>)].join(' ');
    const relations = [rel.join(r, r), rel.transpose(r), rel.tclosure(r), rel.product(one, r), rel.iden(one)];
    expect(relations.map(shown)).toEqual(['1,3', '2,1 3,2', '1,2 1,3 2,3', '1,1,2 1,2,3', '1,1']);
    expect([rel.domain(r), rel.range(r), rel.image(r, set.of(Ints, [2]))].map(shown)).toEqual(['1 2', '2 3', '3']);
    expect(model.get(s.and(rel.isFunction(r), rel.isInjective(r)))).toBe(true);
  });

  it('refuse to list a huge set, but count it', () => {
    const model = modelOf(eq(set.card(a), 10 ** 12));
    expect(() => model.get(a)).toThrow(/over the limit/);
    expect(model.get(set.card(a))).toBe(10n ** 12n);
  });
});

describe('a solver', () => {
  it('keeps terms and models valid across pop', () => {
    const solver = solverOf(set.subset(a, b));
    const inside = set.member(n, a);
    const results = [1, 2, 3].map((value) => {
      solver.push();
      solver.assert(s.and(inside, eq(n, value)));
      const result = solver.check();
      solver.pop();
      return result;
    });
    expect(solver.check({ assuming: [inside, not(set.member(n, b))] }).status).toBe('unsat');
    const values = results.map((result) => result.status === 'sat' && result.model.get(s.ite(inside, s.add(n, 10), 0)));
    expect(values).toEqual([11n, 12n, 13n]);
    expect(solver.check({ assuming: [not(inside)] }).status).toBe('sat');
  });

  it('gives a core of names and assumptions', () => {
    const solver = solverOf(set.member(1, a));
    solver.assert(s.gt(n, 0), 'idle');
    solver.assert(set.subset(a, b), 'inside');
    const assuming = [s.lt(n, 5), set.isEmpty(b)];
    const expected = { status: 'unsat', core: ['inside'], failedAssumptions: [assuming[1]] };
    expect(solver.check({ assuming, minimalCore: true })).toEqual(expected);
    expect(solver.check().status).toBe('sat');
  });

  it('identifies a constant by its name and sort', () => {
    expect(solverOf(s.distinct(a, declareConst('a', SetOf(Int)))).check().status).toBe('unsat');
    expect(solverOf(declareConst('n', Bool), eq(n, 0)).check().status).toBe('sat');
  });

  it('shares nothing with another', () => {
    const [first, second] = [solverOf(set.member(x, y)), solverOf(set.member(y, x))];
    expect([first.check().status, second.check().status]).toEqual(['sat', 'sat']);
    first.assert(set.member(y, x));
    expect([first.check().status, second.check().status]).toEqual(['unsat', 'sat']);
  });

  it('gives up at the timeout, and goes on', () => {
    const solver = new Solver();
    expect(solver.check({ assuming: [overfull(20)], timeout: 20 })).toMatchObject({ reason: 'timeout' });
    expect(solver.check().status).toBe('sat');
  });

  it('takes terms that are deep, or exponential as trees', () => {
    let formula = declareConst('p', Bool);
    for (let i = 0; i < 20_000; i++) formula = s.and(formula, formula);
    expect(solverOf(formula).check({ assuming: [not(declareConst('p', Bool))] }).status).toBe('unsat');
  });

  it.each<[RegExp, (solver: Solver) => unknown]>([
    [/set\.member expects Int as argument 1, found Bool/, (solver) => solver.assert(set.member(true as never, a))],
    [/f expects 1 argument/, (solver) => solver.assert(s.declareFun('f', [Int] as s.Sort[], Bool)())],
    [/expected a formula/, (solver) => solver.assert(n as never)],
    [/expected a term, found a sort/, (solver) => solver.assert(Bool as never)],
    [/expected a set sort/, (solver) => solver.assert(set.isEmpty(set.empty(Int as never)))],
    [/found undefined/, () => not(undefined as never)],
    [/not an exact integer/, () => eq(n, 0.5)],
    [/not an exact integer/, () => s.int(2 ** 53)],
    [/denominator is 0/, () => s.real(1, 0)],
    [/list each value once/, () => s.declareEnum('E', ['a', 'a'])],
    [/no level is pushed/, (solver) => solver.pop()],
    [/timeout cannot be NaN/, (solver) => solver.check({ timeout: NaN })],
  ])('throws %s, with no effect', (message, misuse) => {
    const solver = new Solver();
    expect(() => misuse(solver)).toThrow(message);
    expect(solver.check().status).toBe('sat');
  });
});

describe('runScript', () => {
  it('gives responses and warnings', () => {
    const result = s.runScript('(set-info :status unsat)(declare-const p Bool)(assert p)(check-sat)(get-value (p))');
    expect(result).toEqual({ responses: ['sat', '((p true))'], warnings: [expect.stringMatching(/status/)], ok: true });
  });

  it('reports errors in place, and writes no files', () => {
    const { responses, ok } = s.runScript('(set-option :regular-output-channel "log")(check-sat)');
    expect([ok, ...responses]).toEqual([false, expect.stringMatching(/^\(error "1:\d+: .*no files/), 'sat']);
  });
});

it('warns of a core that may not be minimal', () => {
  const solver = new Solver();
  const m = declareConst('m', Int);
  solver.assert(s.and(eq(s.mul(n, n), s.mul(2, s.mul(m, m))), s.lt(0, m)), 'root');
  solver.assert(s.lt(m, 0), 'negative');
  expect(solver.check()).not.toHaveProperty('warning');
  const warning = expect.stringContaining('may not be minimal');
  expect(solver.check({ minimalCore: true })).toMatchObject({ core: ['root', 'negative'], warning });
});
