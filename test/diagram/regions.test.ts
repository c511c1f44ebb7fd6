import fc from 'fast-check';
import { expect, it } from 'vitest';
import { regionsOf } from '../../src/diagram/regions.js';
import { Budget } from '../../src/term/budget.js';
import { SortStore } from '../../src/term/sort.js';
import { ValueStore } from '../../src/term/value/value-store.js';

const sorts = new SortStore();
const values = new ValueStore(sorts);
const ints = sorts.set(sorts.int);

it('agrees with listing, when some sets are lists and others runs', () => {
  const run = fc.record({ from: fc.bigInt(-20n, 20n), count: fc.oneof(fc.bigInt(1n, 9n), fc.bigInt(4090n, 4110n)) });
  const named = fc.array(fc.integer({ min: -30, max: 30 }), { maxLength: 3 });
  const property = fc.property(fc.array(fc.array(run, { maxLength: 2 }), { maxLength: 5 }), named, (runs, numbers) => {
    const sets = runs.map((parts) => values.set(ints, [], parts));
    const constants = new Set(numbers.map((n) => values.number(n)));
    const masks = new Map([...constants].map((value) => [value.id, 0n]));
    sets.forEach((set, i) => {
      for (const { id } of values.finiteMembers(set)) masks.set(id, (masks.get(id) ?? 0n) | (1n << BigInt(i)));
    });
    const sizes = new Map<bigint, bigint>();
    for (const mask of masks.values()) sizes.set(mask, (sizes.get(mask) ?? 0n) + 1n);
    const regions = regionsOf(sets, sorts.int, constants, values, new Budget());
    expect(new Map(regions.map(({ mask, finite }) => [mask, finite]))).toEqual(sizes);
    for (const { mask, samples } of regions) {
      expect(samples.map(({ id }) => masks.get(id))).toEqual(samples.map(() => mask));
      expect(new Set(samples).size).toBe(samples.length);
    }
  });
  fc.assert(property, { numRuns: 60, seed: 1 });
});

it('tells infinite regions from uncountable and finite ones', () => {
  const empty = values.set(sorts.nested, []);
  const [countable, uncountable] = [false, true].map((uncountable) => ({ uncountable, index: 0n }));
  const sets = [
    values.set(sorts.nested, [empty], [], [countable]),
    values.set(sorts.nested, [], [], [countable, uncountable]),
  ];
  expect(regionsOf(sets, sorts.nested, new Set(), values, new Budget())).toEqual([
    { mask: 1n, finite: 1n, samples: [empty] },
    { mask: 2n, finite: 0n, beyond: 'uncountable', samples: [] },
    { mask: 3n, finite: 0n, beyond: 'infinite', samples: [] },
  ]);
});

it('reads an array that is true by default as a complement', () => {
  const sort = sorts.array(sorts.int, sorts.bool);
  const [one, two] = [values.number(1), values.number(2)];
  const [yes, no] = [values.bool(true), values.bool(false)];
  const sets = [
    values.array(sort, yes, [[one, no]]),
    values.array(sort, no, [
      [one, yes],
      [two, yes],
    ]),
  ];
  expect(regionsOf(sets, sorts.int, new Set(), values, new Budget())).toEqual([
    { mask: 1n, finite: 0n, beyond: 'rest', samples: [] },
    { mask: 2n, finite: 1n, samples: [one] },
    { mask: 3n, finite: 1n, samples: [two] },
  ]);
});
