import { expect, test } from 'vitest';
import { SIZE_CAP, sortSize } from '../../src/term/sort-size.js';
import { SortStore, type Sort } from '../../src/term/sort.js';
import { DATATYPES, workbench } from './workbench.js';

test.each([
  ['Bool', 2n],
  ['(_ BitVec 70)', 2n ** 70n],
  ['(Set (Set Bool))', 16n],
  ['Maybe', 7n],
  ['UnitTuple', 1n],
  ['(Relation Colour Bool)', 64n],
  ['(Array Colour Maybe)', 343n],
  ['(Array Int UnitTuple)', 1n],
  ['(Set (Set (_ BitVec 64)))', SIZE_CAP],
  ['(Tuple (_ BitVec 4000) (_ BitVec 4000))', SIZE_CAP],
  ...['E', 'Set', 'String', 'Real', 'Nat', 'Rose', 'A', '(Array Int Bool)', '(Set E)'].map((s) => [s, undefined]),
] as [string, bigint | undefined][])('the size of %s', (sort, size) => {
  expect(sortSize(workbench(...DATATYPES).sort(sort))).toBe(size);
});

test('a sort 100,000 deep', () => {
  const sorts = new SortStore();
  let sort: Sort = sorts.bool;
  for (let i = 0; i < 100_000; i++) sort = sorts.tuple([sort]);
  expect(sortSize(sort)).toBe(2n);
});
