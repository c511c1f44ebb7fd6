import { expect, test } from 'vitest';
import { Budget } from '../../src/term/budget.js';
import { contejeanDevie } from '../../src/unify/ac/contejean-devie.js';
import { minimalSolutions } from '../../src/unify/ac/diophantine.js';
import { domenjoud } from '../../src/unify/ac/domenjoud.js';
import { unifiers } from '../../src/unify/unify.js';
import { Rng, times } from '../random/rng.js';
import { checkUnifiers, writeTree } from './properties.js';
import { count, lines, type Tree } from './support.js';

const systemOf = (text: string, allows = (_a: number, _b: number) => true) => {
  const rows = text.split(';').map((row) => row.trim().split(' ').map(Number));
  return { rows, columns: rows[0].length, allows };
};
const sorted = (vectors: readonly (readonly number[])[]) => vectors.map((vector) => vector.join(' ')).sort();

test.each([
  ...[['1 1 -1 -1', 4] as const, ['1 1 1 -1 -1 -1', 9] as const, ['2 -1 -1', 3] as const, ['3 -1 -1', 4] as const],
  ['4 -1 -1', 5],
  ['1 1 -1 -1; 2 1 -1 -2', 2],
  ['1 2 -2 -1; 1 0 -2 0', 2],
  ['1 2 -1 -1; 2 1 -1 -1', 4],
  ['1 2 -1 -1 -1; 2 1 -1 -1 -1', 10],
  ['1 2 -1 0 -2 -1; 1 -1 -2 2 0 1; 2 0 1 -1 -2 0', 16],
  ['1 2 -1 0 -2 -1; 0 -1 -2 2 0 1; 2 0 1 -1 -2 0', 13],
  ['1 2 -3 -2 -4; 2 1 -3 2 5', 3],
  ['1 2 -3 -2 -4; 2 -1 -3 2 5', 10],
  ['2 0 -1 -1; 1 1 -1 -2', 3],
  ['2 2 -3', 4],
  ['3 -2 1', 3],
  ['2 2 -3; 3 -2 1', 1],
] as const)('[%s] has %i minimal solutions, by both methods', (text, expected) => {
  const [first, second] = [contejeanDevie, domenjoud].map((method) => sorted(method(systemOf(text), () => {})));
  expect(first).toHaveLength(expected);
  expect(second).toEqual(first);
});

test.each([
  ['10 -7 -8 3 -11; 12 -9 -7 3 13', 240],
  ['-10 0 20 -1 -21; 9 1 -17 2 19', 0],
])('[%s] has %i minimal solutions', (text, expected) => {
  expect(minimalSolutions(systemOf(text), new Budget())).toHaveLength(expected);
});

test.each([
  ['2 0 -1 -1; 1 1 -1 -2', ['1 1 2 0', '1 2 1 1', '1 3 0 2']],
  ['2 2 -3', ['0 3 2', '1 2 2', '2 1 2', '3 0 2']],
  ['3 -2 1', ['0 1 2', '1 2 1', '2 3 0']],
  ['2 2 -3; 3 -2 1', ['4 11 10']],
])('the minimal solutions of [%s]', (text, expected) => {
  expect(sorted(minimalSolutions(systemOf(text), new Budget()))).toEqual(expected);
});

test('a solution that is no ray serves two aliens', () => {
  const system = systemOf('1 1 -2', (a, b) => a !== b || a === 2);
  for (const method of [contejeanDevie, domenjoud]) expect(method(system, () => {})).toEqual([[1, 1, 1]]);
});

test('the methods agree on random systems, with dependent rows and zero columns', () => {
  for (let seed = 0; seed < 300; seed++) {
    const rng = new Rng(seed);
    const width = rng.between(2, 5);
    const rows = times(rng.between(1, 2), () => times(width, () => rng.between(-3, 3)).join(' '));
    const system = systemOf([...rows, rows[0]].join(';'));
    expect(sorted(domenjoud(system, () => {})), rows.join(';')).toEqual(sorted(contejeanDevie(system, () => {})));
  }
});

test.each([
  ['X+Y = U+V', 7],
  ['a+Y = U+V', 4],
  ['a+b = U+V', 2],
  ['a+Y = c+V', 2],
  ['a+b = c+V', 0],
  ['a+b = a+V', 1],
  ['X+X+X = U+V+W', 981],
  ['X+X+X = a+V+W', 44],
  ['X+X+X = a+b+W', 2],
  ['X+X+X = a+b+c', 0],
  ['X+X+Y = U+V+W', 381],
  ['a+a+Y = b+V+W', 8],
  ['X+X+a = b+c+W', 2],
  ['X+Y = Z+Z & X+Z = U+V', 483],
  ['X+a = Z+Z & X+Z = U+V', 44],
  ['X+a = Z+Z & X+Z = b+V', 2],
  ['X+Y = Z+Z & X+Z = b+V', 20],
  ['X+Y = Z+Z & X+Z = b+c', 0],
  ['a+Y = Z+Z & a+Z = U+V', 8],
  ['X+f(Y) = Z+Z & X+Z = f(U)+V', 4],
  ['Z1+f(a) = Z2+Z3+g(b) & Z3 = f(Z4)', 3],
  ['Z1+Z1 = Z3+Z4 & Z1+Z2 = Z3+Z4+Z4', 5],
  ['Z1+Z2 = a+f(Z3)', 2],
  ['Z1+Z1+Z2 = Z3+f(Z4)+g(Z5) & Z2 = f(Z6)', 4],
  ['f(Z1,b)+Z3+Z4 = f(a,Z2)+a+b', 2],
  ['X1+X2 = Y1+Y1', 5],
  ['X1+X2 = Y1+Y1 & Y1+Y2 = X1+X1', 5],
  ['X = Y+Z & Y = f(X)', 0],
  ['f(X) = Y+Z', 0],
])('%s has %i unifiers', (text, expected) => {
  expect([count(text, 'ac'), lines(text, 'ac').length]).toEqual([expected, expected]);
});

test.each([
  ['Z1+f(Z3) = Z2+f(Z1)', 'Z3 = Z1, Z2 = Z1'],
  ['f(Z1,b)+Z1*Z2 = f(h(Z3),Z2)+h(a)*b', 'Z1 = h(a), Z2 = b, Z3 = a'],
  ['f(X1,a)*b = b*f(c,X2)', 'X1 = c, X2 = a'],
  ['X = (a+b)*c', 'X = (a+b)*c'],
])('%s', (text, expected) => expect(lines(text, 'ac')).toEqual([expected]));

test('the first of about 2^64 unifiers comes without the rest, also beside aliens', () => {
  const sum = (prefix: string) => times(8, (i) => prefix + i).join('+');
  expect([...unifiers(`${sum('X')}+f(U) = ${sum('Y')}+f(g(V))`, 'ac', { limit: 3 })]).toHaveLength(3);
});

function normalise(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  if (tree.functor !== '+' && tree.functor !== '*') return `${tree.functor}(${tree.args.map(normalise).join()})`;
  const operands = (part: Tree): Tree[] =>
    typeof part !== 'string' && part.functor === tree.functor ? part.args.flatMap(operands) : [part];
  return `${tree.functor}(${operands(tree).map(normalise).sort().join()})`;
}

test('random equations: the unifiers are sound, complete and minimal', () => {
  const universe = ['a', 'b', 'a+a', 'a+b', 'a*b', 'f(a)', 'a+f(a)'];
  let several = 0;
  for (let seed = 0; seed < Number(process.env.RUNS ?? 200); seed++) {
    const rng = new Rng(seed);
    const leaf = () => rng.pick(['a', 'b', 'W', 'X', 'Y', 'Z', 'W', 'X', 'Y', 'Z']);
    const operand = () =>
      rng.chance(0.7) ? leaf() : rng.pick([`f(${leaf()})`, `${leaf()}*${leaf()}`, `f(${leaf()}+${leaf()})`]);
    const side = () => times(rng.between(2, 3), operand).join('+');
    const text = times(rng.pick([1, 1, 2]), () => `${side()} = ${side()}`).join(' & ');
    if (checkUnifiers(text, { theory: 'ac', normalise, write: writeTree, universe }) > 1) several++;
  }
  expect(several).toBeGreaterThan(20);
});
