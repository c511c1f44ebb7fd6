import { describe, expect, it } from 'vitest';
import { Constraints } from '../../src/setlog/constraints/constraints.js';
import { Budget } from '../../src/term/budget.js';
import { Search } from '../../src/unify/search.js';
import { Compound, Variable } from '../../src/unify/term.js';
import { answers, isSolvable, parse } from './constraints-support.js';

const upTo = (n: number): string => `{${Array.from({ length: n }, (_, i) => i + 1).join()}}`;

describe('answers', () => {
  it.each<[string, string[]]>([
    ['X in {1,2} & X nin {1,3}', ['X = 2']],
    ['X in S & X nin {1,3}', ['S = {X|_1}, X neq 1, X neq 3']],
    ['X neq {Y}', ['X neq {Y}']],
    ['A nin {B}', ['A neq B']],
    ['{A|B} neq B', ['A nin B']],
    ['{a|k1} neq {a|k2}', ['yes']],
    ['{a|X} neq {a|Y} & X = k1 & Y = k2', ['X = k1, Y = k2']],
    ['X nin X', ['yes']],
    ['X neq f(X)', ['yes']],
    ['X neq {X}', ['yes']],
    ['X neq {a|f(X)}', ['yes']],
    ['X neq {a,b|X}', ['a nin X', 'b nin X']],
    ['f(X,a) neq f(b,a)', ['X neq b']],
    ['f(X,Y) neq f(a,b)', ['f(X,Y) neq f(a,b)']],
    ['a in {X,a|T}', ['yes']],
    ['un({1,2},{2,3},C)', ['C = {1,2,3}']],
    ['un({1},B,C)', ['C = {1|B}, set(B)']],
    ['un({1},B,{1,2})', ['B = {2}', 'B = {2,1}']],
    ['un(A,B,C)', ['un(A,B,C)']],
    ['un({a|X},{b|X},X)', ['X = {a,b|_1}, set(_1)']],
    ['inters({1,2},{2,3},C) & diff({1,2},{2,3},D)', ['C = {2}, D = {1}']],
    ['inters({X},{a},C)', ['X = a, C = {a}', 'C = {}, X neq a']],
    ['diff(A,{1},{2})', ['A = {2}', 'A = {2,1}']],
    ['subset(A,{a})', ['A = {}', 'A = {a}']],
    ['subset({a|X},Y) & subset(Y,X)', ['X = {a|_1}, Y = {a|_2}, subset(_1,{a|_2}), subset(_2,{a|_1})']],
    ['disj({a|X},{b|Y})', ['a nin Y, b nin X, disj(X,Y)']],
    ['disj(X,X)', ['X = {}']],
    ['ndisj({X},{a})', ['X = a']],
    ['nsubset({a},B)', ['set(B), a nin B']],
    ['nun({1},{2},{1}) & ninters({1},{2},{1}) & ndiff({1},{2},{})', ['yes']],
  ])('%s', (goal, expected) => {
    expect(answers(goal)).toEqual(expected);
  });

  it('lists each case once', () => {
    const unions = answers(`un(A,B,${upTo(4)})`);
    expect([unions.length, new Set(unions).size]).toEqual([81, 81]);
    expect(answers(`subset(A,${upTo(8)})`)).toHaveLength(256);
    expect(answers(`diff(${upTo(30)},B,C) & subset(${upTo(29)},C)`)).toHaveLength(2);
    expect(answers('1 in C & 2 in C & C = {3,2,1|k}')).toEqual(['C = {1,2,3|k}']);
  });

  it('finds the one case in 3^20', () => {
    expect(answers(`un(A,B,${upTo(20)}) & subset(A,B) & subset(B,A)`)).toHaveLength(1);
  });

  it('computes on large ground sets', () => {
    const big = upTo(5000);
    const goal = `un(${big},${big},C) & inters(C,C,D) & subset(D,C) & diff(C,D,E) & disj(E,C) & nsubset(C,E)`;
    expect(answers(goal)).toHaveLength(1);
  });
});

describe('goals without an answer', () => {
  it.each([
    ...['X in X', 'X in Y & Y in X', 'a in f(b)', 'X neq X', '{a,b} neq {b,a}'],
    ...['X neq Y & X = Y', 'a nin X & X = {b|Y} & Y = {a}', '{X,Y} neq {a} & X = a & Y = a'],
    ...['un(a,{},C)', 'nun(a,{},C)', 'subset({a|k},B)', 'un({},B,C) & B = k', 'ndisj(A,B) & A = {a|k}'],
    'subset(A,B) & subset(B,A) & {a|A} neq {a|B}',
    'subset(A,B) & subset(B,A) & f(A,B) neq f(B,A)',
    'subset(A,B) & subset(B,A) & f(A) nin C & ndisj(C,{f(B)|D}) & disj(C,D)',
    'subset(A,B) & subset(B,A) & bag{A,a} neq bag{B,a}',
    'un(A,B,C) & nun(B,A,C)',
    'ndisj({f(A)|B},A) & disj(A,B)',
    'un({a|X},Y,{b|X}) & a nin X',
    `un(A,B,${upTo(30)}) & nsubset(A,${upTo(30)})`,
    `subset(A,B) & nsubset(A,B) & ${['P', 'Q', 'R', 'S', 'T', 'U'].map((x) => `${x} in ${upTo(30)}`).join(' & ')}`,
  ])('%s', (goal) => {
    expect(isSolvable(parse(goal).literals)).toBe(false);
  });
});

describe('ground instances', () => {
  it.each([
    ['X neq {Y}', 'X = c1, Y = c2'],
    ['X in S & X neq c1', 'X = c2, S = {c2}'],
    ['{a|X} neq {a|Y}', 'X = {c1}, Y = {c2}'],
    ['un(A,B,C) & L = [a|T]', 'A = {}, B = {}, C = {}, L = [a], T = []'],
  ])('%s', (goal, expected) => {
    expect(answers(goal, true)).toEqual([expected]);
  });
});

it('runs a suspended goal at each binding, and forgets it on backtracking', () => {
  const search = new Search(new Budget());
  const constraints = new Constraints(search);
  const x = new Variable('X');
  const woken: number[] = [];
  function* ways() {
    for (const way of [1, 2]) {
      constraints.suspend(x, () => woken.push(way) > 0);
      yield true;
    }
  }
  search.push(() => constraints.unify(x, new Compound('a')));
  search.push(() => search.choose(ways()));
  expect([...search.solutions()]).toHaveLength(2);
  expect(woken).toEqual([1, 2]);
});
