// Splits sets into the regions of their Venn diagram. The work depends on the number of runs, not on their lengths.
import type { Budget } from '../term/budget.js';
import { compare } from '../term/rational.js';
import type { Sort } from '../term/sort.js';
import type { ValueStore } from '../term/value/value-store.js';
import { compareBigints, lastWhere, type ArrayValue, type SetValue, type Value } from '../term/value/value.js';

/** An array into Bool is a set as z3 has them. */
export type Collection = SetValue | ArrayValue;

export interface Size {
  readonly finite: bigint;
  /** What there is besides. `rest` is every value that the model does not single out. */
  readonly beyond?: 'infinite' | 'uncountable' | 'rest' | undefined;
}

export interface Region extends Size {
  /** Bit `i` says whether the region is inside set `i`. */
  readonly mask: bigint;
  /** Its named members, and then a few literal ones. */
  readonly samples: readonly Value[];
}

interface Tally {
  mask: bigint;
  finite: bigint;
  beyond?: Size['beyond'];
  samples: Value[];
}

interface Segment {
  readonly from: bigint;
  readonly to: bigint;
  readonly mask: bigint;
}

const MAX_SAMPLES = 12;

export const bit = (position: number): bigint => 1n << BigInt(position);
export const isInside = ({ mask }: Region, position: number): boolean => (mask & bit(position)) !== 0n;

export const total = (parts: readonly Size[]): Size => ({
  finite: parts.reduce((sum, { finite }) => sum + finite, 0n),
  beyond: (['rest', 'uncountable', 'infinite'] as const).find((kind) => parts.some(({ beyond }) => beyond === kind)),
});

export const ascending = (a: Value, b: Value): number =>
  a.kind === 'number' && b.kind === 'number' ? compare(a.value, b.value) : a.id - b.id;

function toggle<K>(masks: Map<K, bigint>, key: K, mask: bigint): void {
  masks.set(key, (masks.get(key) ?? 0n) ^ mask);
}

/** The stretches of indices between the ends of runs, ascending, each with the sets that cover it. */
function segmentsOf(sets: readonly Collection[], budget: Budget): Segment[] {
  const ends = new Map<bigint, bigint>();
  sets.forEach((set, i) => {
    for (const { from, count } of set.kind === 'set' ? set.runs : []) {
      budget.spend();
      toggle(ends, from, bit(i));
      toggle(ends, from + count, bit(i));
    }
  });
  const sorted = [...ends].sort(([a], [b]) => compareBigints(a, b));
  let mask = 0n;
  return sorted.flatMap(([from, change], i) => ((mask ^= change) === 0n ? [] : [{ from, to: sorted[i + 1][0], mask }]));
}

/** The non-empty regions. The one outside every set has only the `named` values that lie there. */
export function regionsOf(
  sets: readonly Collection[],
  element: Sort,
  named: ReadonlySet<Value>,
  values: ValueStore,
  budget: Budget,
): Region[] {
  const tallies = new Map<bigint, Tally>();
  const at = (mask: bigint): Tally => {
    if (!tallies.has(mask)) tallies.set(mask, { mask, finite: 0n, samples: [] });
    return tallies.get(mask)!;
  };
  const listed = new Map([...named].map((value) => [value, 0n]));
  const blocks = { infinite: new Map<bigint, bigint>(), uncountable: new Map<bigint, bigint>() };
  // These sets list the values that they lack.
  let cofinite = 0n;
  sets.forEach((set, i) => {
    const members = set.kind === 'set' ? set.members : set.entries.map(([index]) => index);
    budget.spend(members.length);
    for (const member of members) toggle(listed, member, bit(i));
    if (set.kind === 'array') cofinite |= set.fallback === values.bool(true) ? bit(i) : 0n;
    else
      for (const block of set.blocks)
        toggle(blocks[block.uncountable ? 'uncountable' : 'infinite'], block.index, bit(i));
  });
  for (const kind of ['infinite', 'uncountable'] as const)
    for (const mask of blocks[kind].values()) at(mask).beyond = kind;
  if (cofinite !== 0n) at(cofinite).beyond = 'rest';

  const segments = segmentsOf(sets, budget);
  for (const { from, to, mask } of segments) at(mask).finite += to - from;
  const hasLiterals = element.kind !== 'Uninterpreted';
  const unnamed = [...listed.keys()].filter((value) => !named.has(value)).sort(ascending);
  for (const value of [...named, ...unnamed]) {
    budget.spend();
    let mask = listed.get(value)! ^ cofinite;
    // One set may list a value that another has in a run.
    const index = segments.length > 0 ? values.indexOf(value) : undefined;
    if (index !== undefined) {
      const position = lastWhere(segments.length, (i) => segments[i].from <= index);
      if (position >= 0 && index < segments[position].to) {
        at(segments[position].mask).finite--;
        mask |= segments[position].mask;
      }
    }
    const region = at(mask);
    region.finite++;
    if ((hasLiterals || named.has(value)) && region.samples.length < MAX_SAMPLES) region.samples.push(value);
  }
  for (const { from, to, mask } of hasLiterals ? segments : []) {
    const { samples } = at(mask);
    for (let index = from; index < to && samples.length < MAX_SAMPLES; index++) {
      budget.spend();
      const value = values.nth(element, index);
      if (!listed.has(value)) samples.push(value);
    }
  }
  return [...tallies.values()]
    .filter(({ finite, beyond }) => finite > 0n || beyond)
    .sort((a, b) => compareBigints(a.mask, b.mask));
}
