import { describe, expect, test } from 'vitest';
import { unifiers } from '../../src/unify/unify.js';
import { Rng, times } from '../random/rng.js';
import { checkUnifiers, writeTree } from './properties.js';
import { count, lines, tuples, type Tree } from './support.js';

const numbered = (prefix: string, length: number) => times(length, (i) => `${prefix}${i}`);

describe('the examples of Dovier and others', () => {
  test.each([
    ['{X1,X2,X3} = {a,b,c}', 6],
    ['{X,Y} = {1,2}', 2],
    ['{{a},{b}|X} = {A,{B}}', 8],
    ['{X1|M} = {Y1|N}', 4],
    ['{X1,X2|M} = {Y1|N}', 9],
    ['{X1,X2|M} = {Y1,Y2|N}', 39],
    ['{{X1,X2},{X3,X4}} = {{a,b},{c,d}}', 8],
    ['{X1,X2,X3,c} = {a,b,c}', 12],
    ['{X1,X2,X3,X4,c} = {a,b,c}', 50],
    ['{X1,X2,X3,X4} = {a,b,c}', 36],
    ['{X1,X2,X3,X4,X5} = {a,b,c}', 150],
    ['{X1,X2,X3,X4,X5,d,e} = {a,b,c,d,e}', 750],
    ['{{X1,Y1},{X2,Y2},{X3,Y3},{0,X1,X2,Y3},{0,Y1,X2,X3},{0,X1,Y2,X3}} = {{0,1}}', 5],
    ['{{X1,Y1},{X2,Y2},{X3,Y3},{X1,Y2,X3},{Y1,X2,Y3}} = {{0,1}}', 6],
    ['{{X1,Y1},{X2,Y2},{X3,Y3},{X1,X2,X3},{X1,X2,Y3},{X1,Y2,X3},{X1,Y2,Y3}} = {{0,1}}', 0],
    ['{{X1,X2},{X2,X3},{X3,X4},{X4,X1}|R} = {{c1,c2},{c1,c3},{c2,c3}}', 60],
    ['{{X1,X2},{X2,X3},{X3,X4},{X4,X1}} = {{c1,c2},{c1,c3},{c2,c3}}', 0],
    ['{X1,X2} = {Y1,Y2}', 2],
    ['{A|S} = {B|T} & {C|S} = {D|T}', 13],
    ['{A,A|S} = {A|T}', 3],
    ['bag{A|S} = bag{B|T} & bag{C|S} = bag{D|T}', 2],
    ['bag{X,Y,Z} = bag{a,a,b}', 3],
    ['compact[X,Y,Z] = compact[a,b]', 2],
    ['compact[a|X] = compact[a|Y]', 3],
  ])('%s has %i unifiers', (text, expected) => expect(count(text)).toBe(expected));

  test.each([
    ['{a|X} = {b,a|Y}', ['X = {b,a|Y}', 'X = {b|Y}', 'X = {b|_1}, Y = {a|_1}']],
    ['{1} = {1,1}', ['true']],
    ['X = {1|X}', ['X = {1|_1}']],
    ['{a|X} = {b/X}', ['X = {b,a|_1}']],
    ['{a,b|X} = {b|X}', ['X = {a|_1}']],
    ['{a,b|X} = {b,a|X}', ['true']],
    ['X = {a|Y} & Y = {b|X}', ['X = {a,b|_1}, Y = {b,a|_1}']],
    ['{a|X} = {a|f(b)}', ['X = f(b)', 'X = {a|f(b)}']],
    ['{c,{b,a},a} = {a,{a,b},c}', ['true']],
    ['f(X,Y) = f(Y,X)', ['X = Y']],
    ['bag{a,b,c,d} = bag{d,c,b,a}', ['true']],
    ['bag{A,A|S} = bag{A|T}', ['T = bag{A|S}']],
    ['bag{A|X} = bag{B|X}', ['A = B']],
    ['compact[0,X,0,Y,0] = compact[0,1,0]', ['X = 0, Y = 1', 'X = 1, Y = 0']],
    ['compact[a,a] = compact[a]', ['true']],
    ['X = compact[nil|X]', ['X = compact[nil|_1]']],
    ['X = compact[A,B|X]', ['X = compact[B|_1], A = B']],
  ])('%s', (text, expected) => expect(lines(text)).toEqual(expected));

  test.each([
    ...['X = {X}', 'X = {a|f(X)}', '{a|k1} = {a|k2}', '{X,a} = {X,b}', '{a,{b},c} = {{a,b},c}', '{{a},a} = {a}'],
    ...[
      'X = [nil|X]',
      'X = f(Y) & Y = f(X)',
      'bag{nil} = bag{nil,nil}',
      'bag{a,b|X} = bag{b|X}',
      'bag{a|X} = bag{b|X}',
    ],
    ...['X = bag{a|X}', 'X = compact[a,b|X]', 'compact[a,b,a] = compact[a,b]', '{a} = [a]'],
  ])('%s has no unifier', (text) => expect(lines(text)).toEqual([]));

  test('a square has 18 colourings in three colours', () => {
    const text = '{{X1,X2},{X2,X3},{X3,X4},{X4,X1}|R} = {{c1,c2},{c1,c3},{c2,c3}}';
    const colourings = [...unifiers(text, 'sets', {})].map(({ bindings: { X1, X2, X3, X4 } }) => X1 + X2 + X3 + X4);
    expect(new Set(colourings).size).toBe(18);
  });

  test('satisfiability as an equation of bags, and of compact lists', () => {
    const values = (text: string) => [...unifiers(text, 'sets', {})].map(({ bindings }) => bindings);
    const ofBags = values(`bag{bag{X1,Y1},bag{X2,Y2},bag{X3,Y3},bag{X1,X2,Y3},bag{Y1,X2,X3},bag{X1,Y2,X3}} =
      bag{bag{0,1},bag{0,1},bag{0,1},bag{1,A1,B1},bag{1,A2,B2},bag{1,A3,B3}}`);
    const ofLists = values(`compact[compact[0,X1,0,Y1,0],compact[0,X2,0,Y2,0],compact[0,X3,0,Y3,0],
      compact[1,0,X1,X2,Y3],compact[0,Y1,X2,X3],compact[1,0,X1,Y2,X3]] =
      compact[compact[0,1,0],compact[1,0,1,A1,B1],compact[0,1,A2,B2],compact[1,0,1,A3,B3]]`);
    expect([ofBags.length, ofLists.length]).toEqual([18, 14]);
    for (const found of [ofBags, ofLists]) {
      expect(new Set(found.map(({ X1, X2, X3 }) => X1 + X2 + X3))).toEqual(
        new Set(['000', '011', '101', '110', '111']),
      );
    }
  });
});

test('flat sets of constants and variables: when they unify, and in how many ways they match', () => {
  const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  for (const [h, k, r] of tuples([0, 1, 2, 3], 3)) {
    const [left, right] = [
      [...numbered('X', h), ...numbered('r', r)],
      [...numbered('k', k), ...numbered('r', r)],
    ];
    const terms = times(k + 1, (i) => (-1) ** i * choose(k, i) * (k + r - i) ** h);
    expect(count(`{${left.join()}} = {${right.join()}}`)).toBe(terms.reduce((a, b) => a + b));
  }
  for (const [xs, ys, zs, as, bs] of tuples([0, 1, 2], 5)) {
    const left = [...numbered('X', xs), ...numbered('Z', zs), ...numbered('a', as)];
    const right = [...numbered('Y', ys), ...numbered('Z', zs), ...numbered('b', bs)];
    const fits = xs + zs >= bs && ys + zs >= as && xs + ys + zs >= as + bs && left.length > 0 === right.length > 0;
    expect([...unifiers(`{${left.join()}} = {${right.join()}}`, 'sets', { limit: 1 })]).toHaveLength(Number(fits));
  }
});

test('the first of 20! unifiers comes without the rest, and the list says that it is cut short', () => {
  const answers = unifiers(`{${numbered('X', 20).join()}} = {${numbered('c', 20).join()}}`, 'sets', { limit: 2 });
  expect([...answers]).toHaveLength(2);
  expect(answers.incomplete).toBe('the limit of 2 was reached');
});

test('a limit that cuts nothing off is not reported', () => {
  const answers = unifiers('{X,Y} = {1,2}', 'sets', { limit: 2 });
  expect([[...answers].length, answers.incomplete]).toEqual([2, undefined]);
});

test('terms 100,000 deep, and terms that double 60 times', () => {
  const deep = (inner: string) => `f({${'g('.repeat(100_000)}${inner}${')'.repeat(100_000)}})`;
  expect(lines(`${deep('X')} = ${deep('a')}`)).toEqual(['X = a']);
  const doubling = (name: string) => times(60, (i) => `${name}${i + 1} = f(${name}${i},${name}${i})`).join(' & ');
  expect(count(`${doubling('X')} & ${doubling('Y')} & X60 = Y60`)).toBe(1);
});

function normalise(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  if (!/^ (\{|bag|compact).*\|/.test(tree.functor)) return `${tree.functor}(${tree.args.map(normalise).join()})`;
  let [items, tail]: [string[], Tree] = [[], tree];
  for (; typeof tail !== 'string' && tail.functor === tree.functor; tail = tail.args[1])
    items.push(normalise(tail.args[0]));
  if (!tree.functor.includes('compact')) items.sort();
  if (!tree.functor.includes('bag')) items = items.filter((item, i) => item !== items[i - 1]);
  return `${tree.functor}(${items.join()}|${normalise(tail)})`;
}

const BRACKETS = { set: ['{', '}'], bag: ['bag{', '}'], compact: ['compact[', ']'], list: ['[', ']'] } as const;

test.each([['set'], ['bag'], ['compact'], ['set', 'bag', 'compact', 'list']] as const)(
  'random equations of %s: the unifiers are sound, complete and minimal',
  (...kinds) => {
    let several = 0;
    for (let seed = 0; seed < Number(process.env.RUNS ?? 120); seed++) {
      const rng = new Rng(seed);
      const [open, close] = BRACKETS[rng.pick(kinds)];
      const listing = (depth: number, [start, end]: readonly string[]): string =>
        `${start}${times(rng.between(1, 3), () => element(depth)).join()}${rng.pick(['', '|S', '|S', '|T', '|T', '|X'])}${end}`;
      const element = (depth: number) =>
        depth > 0 && rng.chance(0.15)
          ? listing(depth - 1, BRACKETS[rng.pick(kinds)])
          : rng.pick(['a', 'b', 'X', 'Y', 'X', 'Y', 'f(Y)']);
      const side = () => (rng.chance(0.1) ? rng.pick(['S', 'T']) : listing(1, [open, close]));
      const text = times(rng.pick([1, 1, 2]), () => `${side()} = ${side()}`).join(' & ');
      const universe = ['a', 'b', 'f(a)', ...['', 'a', 'b', 'a,b', 'b,a,a'].map((inside) => open + inside + close)];
      if (checkUnifiers(text, { theory: 'sets', normalise, write: writeTree, universe }) > 1) several++;
    }
    expect(several).toBeGreaterThan(10);
  },
);
