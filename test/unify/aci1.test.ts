import { expect, test } from 'vitest';
import { unifiers } from '../../src/unify/unify.js';
import { Rng, times } from '../random/rng.js';
import { checkUnifiers, writeTree } from './properties.js';
import { count, lines, tuples, type Tree } from './support.js';

const sum = (...groups: [string, number][]) =>
  groups.flatMap(([prefix, n]) => times(n, (i) => prefix + i)).join('+') || '{}';

test.each([
  ['X1+X2 = Y1+Y2', 1],
  ['X1+X2+X3 = a+b', 49],
  ['X1+X2+X3 = a+b & X1 = b & X2 = a & X3 = a+b', 1],
  ['X1+X2+X3 = a+b & X1 = {} & X2 = b & X3 = a', 1],
  ['S1+S2+X = T1+T2+X', 1],
  ['X+Y+Z = {a}+{b}+{c}', 343],
  ['X1+X2+Z = Y1+Z', 1],
  ['X1+X2+Z+a+b = Y1+Z+a+c', 40],
  ['A+B+C = a+E', 7],
  ['{X1}+{X2}+{X3} = {a}+{b}', 6],
  ['{{a}}+{b}+X = {{W}}+Y+Z', 24],
  ['{X1,X2|M} = {Y1,Y2|N}', 39],
  ['f(a) = X+Y', 3],
  ['X = {X}+Y', 0],
])('%s has %i unifiers', (text, expected) => {
  expect([count(text, 'aci1'), lines(text, 'aci1').length]).toEqual([expected, expected]);
});

test.each([
  ['X1+X2+X3 = X4+X5', 'X1 = _1+_2, X2 = _3+_4, X3 = _5+_6, X4 = _1+_3+_5, X5 = _2+_4+_6'],
  ['{X}+X+Y = X+Y', 'Y = {X}+_1'],
  ['{} = X+Y', 'X = {}, Y = {}'],
  ['X = a+X', 'X = a+_1'],
])('%s', (text, expected) => expect(lines(text, 'aci1')).toEqual([expected]));

test('with constants, the count is the product of the ways to place each', () => {
  for (const [left, right, both] of tuples([0, 1, 2, 3], 3)) {
    const ways = [2 ** right - 1 + both, 2 ** left - 1 + both, 2 ** left + 2 ** right - 1];
    const sides = [sum(['X', left], ['Z', both]), sum(['Y', right], ['Z', both])];
    expect(count(`${sides[0]}+a+c = ${sides[1]}+b+c`, 'aci1')).toBe(ways[0] * ways[1] * ways[2]);
  }
});

test('the first of 2^160 unifiers comes without the rest', () => {
  expect([...unifiers(`${sum(['X', 40])} = ${sum(['c', 4])}`, 'aci1', { limit: 3 })]).toHaveLength(3);
});

function summands(tree: Tree): string[] {
  if (typeof tree === 'string') return [tree];
  if (tree.functor === '+' || tree.functor === ' {}') return tree.args.flatMap(summands);
  if (tree.functor === ' {|}') return [`{${normalise(tree.args[0])}}`, ...summands(tree.args[1])];
  return [`${tree.functor}(${tree.args.map(normalise).join()})`];
}

const normalise = (tree: Tree): string => [...new Set(summands(tree))].sort().join('+');

test.each([0, 2])('random equations %i deep: the unifiers are sound, complete and minimal', (deepest) => {
  const universe = ['{}', 'a', 'b', 'a+b', ...(deepest > 0 ? ['{a}', '{{}}', '{a}+a', '{a}+{b}'] : ['c', 'a+c'])];
  let several = 0;
  for (let seed = 0; seed < Number(process.env.RUNS ?? 120); seed++) {
    const rng = new Rng(seed);
    const summand = (depth: number): string =>
      depth > 0 && rng.chance(0.3) ? `{${union(depth - 1, 2)}}` : rng.pick(['a', 'b', 'W', 'X', 'Y', 'Z', 'X', 'Y']);
    const union = (depth: number, most: number) => times(rng.between(1, most), () => summand(depth)).join('+');
    const text = times(rng.pick([1, 1, 2, 3]), () => `${union(deepest, 3)} = ${union(deepest, 3)}`).join(' & ');
    if (checkUnifiers(text, { theory: 'aci1', normalise, write: writeTree, universe }) > 1) several++;
  }
  expect(several).toBeGreaterThan(10);
});
