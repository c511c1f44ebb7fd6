import { describe, expect, test } from 'vitest';
import type { TheoryName } from '../../src/unify/unify.js';
import { Rng, times } from '../random/rng.js';
import { checkUnifiers, writeTree } from './properties.js';
import { count, lines, solved, tuples, variablesIn, type Tree } from './support.js';

/** A polynomial is a set of products, and a product a set of names, joined by this. */
const AND = '\t';

function polynomial(tree: Tree): Set<string> {
  if (typeof tree === 'string') return new Set([tree]);
  const add = (a: Set<string>, b: Iterable<string>) => {
    const sum = new Set(a);
    for (const product of b) if (!sum.delete(product)) sum.add(product);
    return sum;
  };
  const factors = (product: string) => product.split(AND).filter(Boolean);
  const multiply = (a: Set<string>, b: Set<string>) => {
    const products = [...a].flatMap((x) => [...b].map((y) => [...new Set([...factors(x), ...factors(y)])].sort()));
    const possible = products.filter((names) => names.filter((name) => name.startsWith('{')).length < 2);
    return add(
      new Set(),
      possible.map((names) => names.join(AND)),
    );
  };
  const or = (a: Set<string>, b: Set<string>) => add(add(a, b), multiply(a, b));
  const args = tree.args.map(polynomial);
  const cases: Record<string, () => Set<string>> = {
    '0': () => new Set(),
    ' {}': () => new Set(),
    '1': () => new Set(['']),
    '+': () => args.reduce(add),
    '*': () => args.reduce(multiply),
    '/\\': () => args.reduce(multiply),
    '\\/': () => args.reduce(or),
    '\\': () => add(args[0], multiply(args[0], args[1])),
    '~': () => add(args[0], ['']),
    ' {|}': () => or(new Set([`{${[...args[0]].join()}}`]), args[1]),
  };
  return (
    cases[tree.functor]?.() ?? new Set([`${tree.functor}(${tree.args.map(normalise).join().replaceAll(AND, '.')})`])
  );
}

const normalise = (tree: Tree): string =>
  [...polynomial(tree)]
    .map((product) => product || '1')
    .sort()
    .join('+');

const valueAt = (tree: Tree, ones: ReadonlySet<string>) =>
  [...polynomial(tree)].filter((product) => product.split(AND).every((name) => !name || ones.has(name))).length % 2;

/** At each point of the algebra of constants, the image of the one unifier must be the set of all solutions. */
function expectMostGeneral(text: string, theory: TheoryName) {
  const { equations, unifiers, variables } = solved(text, theory);
  const names = new Set(
    equations.flat().flatMap((side) => [...polynomial(side)].flatMap((product) => product.split(AND))),
  );
  const constants = [...names].filter((name) => name && !variables.includes(name));
  const parameters = [...new Set(unifiers.flat().flatMap(variablesIn))];
  const choices = (all: string[], given: string[]) =>
    [...tuples([0, 1], all.length)].map((bits) => new Set([...given, ...all.filter((_, i) => bits[i])]));
  let isSolvable = true;
  for (const point of choices(constants, []).map((ones) => [...ones])) {
    if (point.filter((name) => name.startsWith('{')).length > 1) continue;
    const solutions = choices(variables, point)
      .filter((ones) => equations.every(([a, b]) => valueAt(a, ones) === valueAt(b, ones)))
      .map((ones) => variables.map((name) => Number(ones.has(name))).join());
    isSolvable &&= solutions.length > 0;
    for (const unifier of unifiers) {
      const image = choices(parameters, point).map((ones) => unifier.map((tree) => valueAt(tree, ones)).join());
      expect(new Set(image), text).toEqual(new Set(solutions));
    }
  }
  expect(unifiers, text).toHaveLength(Number(isSolvable));
  return isSolvable;
}

describe.each(['boolean', 'loewenheim'] as const)('%s', (theory) => {
  test.each([
    'X*a + Y*a*d + Y*a*e + Z*a*b + Z*c + Z*d = 0',
    'a*X + b*Y + a = 0',
    'a*X*Y + a*X + b*X*Y + a = 0',
    'X*Y + (a+b)*X*Z + b*V*Z + Z + a + e = 0',
    'b*c + a*b + a*X + X + b*X*Y + a*Y + a*c*Y = 0',
    '~((~p \\/ q) /\\ X) \\/ q \\/ r = 1',
    '{c}*X*Y + {a}*X + {a}*Y + {b}*Y + {c} = 0',
    'X1 \\/ X2 \\/ X3 = {a,b}',
    'X ∪ (Y \\ a) = ~b ∩ Z',
  ])('%s has one most general unifier', (text) => expect(expectMostGeneral(text, theory)).toBe(true));

  test.each([
    ['a + a + f(b) = X', ['X = f(b)']],
    ['{a} /\\ {b} = {}', ['true']],
    ['a * b = 0', []],
    ['a + b*c = (a+b)*(a+c)', []],
    ['f(X)+f(Y) = f(a)+f(b)', ['X = a, Y = b', 'X = b, Y = a']],
    ['f(X)*f(Y) = f(a)*f(b)', ['X = a, Y = b', 'X = b, Y = a']],
    ['f(X) = X+f(Y)', ['X = 0, Y = 0']],
    ['f(a+b+X) = f(a+b) & Y = f(X)', ['X = 0, Y = f(0)']],
    ['f(X) = f(Y) & f(Y) = f(b) & X+Y = a', []],
    ['g(X) = g(a) & f(b) = Y+f(X)', ['X = a, Y = f(b)+f(a)']],
    ['f(X)+f(Y) = f(a)+f(Z)', ['X = a, Z = Y', 'Y = X, Z = a', 'Y = a, Z = X']],
    ['X = f(X)', []],
  ])('%s', (text, expected) => expect(lines(text, theory)).toEqual(expected));

  test('a cycle is broken by keeping the alien out of its own argument', () => {
    const universe = ['0', '1', 'f(0)', 'f(0)+1', 'a*f(0)+a'];
    expect(checkUnifiers('X = f(X*Y)', { theory, normalise, write: writeTree, universe })).toBe(1);
    expect(lines('X = f(X*Y)', theory)[0]).toMatch(/^X = f\(0\), Y = /);
  });

  const randomTerm = (rng: Rng, depth: number, leaf: () => string, operators: string[]): string =>
    depth === 0
      ? leaf()
      : `(${times(2, () => randomTerm(rng, rng.between(0, depth - 1), leaf, operators)).join(rng.pick(operators))})`;

  test('random equations without functions: the image is the set of solutions', () => {
    let solvable = 0;
    for (let seed = 0; seed < 150; seed++) {
      const rng = new Rng(seed);
      const leaf = () => rng.pick(['X', 'Y', 'Z', 'X', 'Y', '~Z', 'a', 'b', '{c}', '{c,d}', '1']);
      const operators = rng.chance(0.5) ? ['+', '*'] : ['\\/', '/\\', '\\'];
      if (expectMostGeneral(times(2, () => randomTerm(rng, 3, leaf, operators)).join(' = '), theory)) solvable++;
    }
    expect(solvable).toBeGreaterThan(50);
  });

  test('random equations with functions: the unifiers are sound, complete and minimal', () => {
    const universe = ['0', '1', 'a', 'a+1', 'f(0)', 'f(a)', 'f(f(a))', 'a+f(a)'];
    let several = 0;
    for (let seed = 0; seed < Number(process.env.RUNS ?? 300); seed++) {
      const rng = new Rng(seed);
      const leaf = () => rng.pick(['X', 'Y', 'a', 'f(X)', 'f(Y)', 'f(X)', 'f(Y)', 'f(a)', 'f(0)', 'f(X*Y)', 'f(X+a)']);
      const alien = () => `f(${rng.pick(['X', 'Y', 'X', 'Y', 'a', '0', 'X+a'])})`;
      const text = times(2, () => randomTerm(rng, 1, seed % 2 ? leaf : alien, ['+', '+', '*'])).join(' = ');
      if (checkUnifiers(text, { theory, normalise, write: writeTree, universe }) > 1) several++;
    }
    expect(several).toBeGreaterThan(2);
  });
});

test('free functions that need no choice take no search', () => {
  expect(count(`${times(30, (i) => `X${i} = f(Y${i})`).join(' & ')}`, 'boolean')).toBe(1);
  expect(
    count(`g(${times(30, (i) => `f(X${i})`).join()}) = g(${times(30, (i) => `f(a${i}+Y${i})`).join()})`, 'boolean'),
  ).toBe(1);
});
