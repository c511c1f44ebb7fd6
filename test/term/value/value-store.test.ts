import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sortSize } from '../../../src/term/sort-size.js';
import { finiteSize, select, type Entry } from '../../../src/term/value/value.js';
import { DATATYPES, listing, workbench } from '../workbench.js';

describe('the enumeration', () => {
  test.each([
    ...['Bool', 'Int', 'Real', 'String', 'E', 'Set', '(_ BitVec 3)', '(_ BitVec 5000)', 'UnitTuple'],
    ...['Colour', 'Maybe', 'Nat', 'Tree', 'Rose', 'A', 'B', '(List Int)', '(List Bool)', '(List (List E))'],
    ...['(Set Int)', '(Set (Set Bool))', '(Tuple Int Bool Real)', '(Relation E E)', '(Tuple (_ BitVec 5000) Bool)'],
    ...['(Array Bool Bool)', '(Array Colour Maybe)', '(Array Int Colour)', '(Array Bool Int)', '(Array Int UnitTuple)'],
  ])('of %s is undone by indexOf', (text) => {
    const { values, sort } = workbench(...DATATYPES);
    const size = sortSize(sort(text));
    const indices = Array.from({ length: 400 }, (_, i) => BigInt(i));
    if (!['Nat', 'A', 'B'].includes(text)) indices.push(10n ** 12n, 10n ** 40n + 7n);
    for (const index of indices.filter((i) => size === undefined || i < size)) {
      const value = values.nth(sort(text), index);
      expect(value.sort).toBe(sort(text));
      expect(values.indexOf(value)).toBe(index);
    }
    expect(values.default(sort(text))).toBe(values.nth(sort(text), 0n));
  });

  test('codes nested sets as Ackermann does, up to the cap', () => {
    const { values, value, sort } = workbench();
    expect(values.nth(sort('Set'), 3n)).toBe(value(listing('set.empty', listing('set.empty'))));
    const singleton = (index: bigint) => values.set(sort('Set'), [values.nth(sort('Set'), index)]);
    expect(values.indexOf(singleton(4095n))).toBe(2n ** 4095n);
    expect(values.indexOf(singleton(4096n))).toBeUndefined();
  });

  test.each(['0.5', '"A"', '(_ set.infinite 0)', '((as const (Array Int Bool)) true)', '(tuple 0.5 1)'])(
    'does not reach %s',
    (text) => {
      const { values, value } = workbench();
      expect(values.indexOf(value(text))).toBeUndefined();
    },
  );

  test('goes 100,000 deep', () => {
    const { values, sort } = workbench(...DATATYPES);
    expect(values.indexOf(values.nth(sort('Nat'), 100_000n))).toBe(100_000n);
  });

  test('refuses an index that a finite sort lacks', () => {
    const { values, sort } = workbench();
    expect(() => values.nth(sort('Bool'), 2n)).toThrow(RangeError);
    expect(() => values.set(sort('(Set Bool)'), [], [{ from: 0n, count: 10n ** 9n }])).toThrow(RangeError);
  });
});

describe('canonical forms', () => {
  test.each([0, 3, 4095, 4096, 4097, 6000])('a set of %i is one value, as a run or member by member', (count) => {
    const { values, sort, value } = workbench();
    const members = Array.from({ length: count }, (_, i) => values.number(count - i, sort('Real')));
    const set = values.set(sort('(Set Real)'), [value('0.5')], [{ from: 1n, count: BigInt(count) }]);
    expect(values.set(sort('(Set Real)'), [...members, value('0.5'), ...members])).toBe(set);
    expect(finiteSize(set)).toBe(BigInt(count + 1));
    expect(set.runs.length).toBe(count < 4096 ? 0 : 1);
  });

  test('arrays over a finite index sort are equal exactly when their elements are', () => {
    const { values, sort } = workbench();
    const [indexSort, arraySort] = [sort('(_ BitVec 2)'), sort('(Array (_ BitVec 2) Int)')];
    const index = (i: number) => values.bits(BigInt(i), indexSort);
    const seen = new Map();
    const property = fc.property(fc.nat(2), fc.array(fc.tuple(fc.nat(3), fc.nat(2))), (fallback, stores) => {
      const elements = [0, 1, 2, 3].map((i) => new Map(stores).get(i) ?? fallback);
      const entries = stores.map(([i, element]): Entry => [index(i), values.number(element)]);
      const array = values.array(arraySort, values.number(fallback), entries);
      elements.forEach((element, i) => expect(select(array, index(i))).toBe(values.number(element)));
      expect(seen.get(elements.join()) ?? array).toBe(array);
      seen.set(elements.join(), array);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test('ill-sorted values are refused', () => {
    const { values, sort, value } = workbench();
    expect(() => values.number({ num: 1n, den: 2n }, sort('Int'))).toThrow(TypeError);
    expect(() => values.set(sort('(Set Int)'), [value('true')])).toThrow(TypeError);
    expect(() => values.set(sort('(Set Int)'), [], [], [{ uncountable: false, index: 0n }])).toThrow(TypeError);
  });
});
