// Behmann's reduction: all that matters of a set variable is how many members it takes from each region of the Venn
// diagram of the sets outside it.
import { difference, intersection, union } from '../evaluate/set-algebra.js';
import type { EvaluationContext } from '../evaluate/step.js';
import { integer } from '../rational.js';
import { SIZE_CAP } from '../sort-size.js';
import type { Sort } from '../sort.js';
import { finiteSize, isEmpty, type SetValue } from '../value/value.js';
import { cannotDecide, type Formulas } from './formula.js';
import { Linear, total, ZERO } from './linear.js';
import type { BaseSet, SetExpression } from './meaning.js';
import type { Prefix } from './prefix.js';

const MAX_REGIONS = 256;

/** The elements that are in some of the base sets and in none of the others. */
export interface Region {
  readonly inside: ReadonlySet<BaseSet>;
  /** If it is finite. No set exhausts the rest of an infinite sort, which has no count. */
  readonly count: Linear | undefined;
  /** 0 if it is finite, 1 if countably infinite, 2 if uncountable. */
  readonly level: Linear;
  /** If it lies in some sets with values, and no variable has split it. */
  readonly members?: SetValue;
}

export interface Split {
  readonly whole: Region;
  /** What the variable takes. */
  readonly part: Region;
  readonly rest: Region;
}

export const isZero = (sum: Linear): boolean => sum.isConstant && sum.constant === 0;

/** The regions of sets with values that are not empty. `size` is that of the sort of their elements. */
export function vennDiagram(
  context: EvaluationContext,
  sort: Sort,
  bases: readonly BaseSet[],
  size: bigint | undefined,
): Region[] {
  if (size !== undefined && size >= SIZE_CAP) cannotDecide('sets over so large a finite sort');
  const covered = union(context, [context.values.set(sort, []), ...bases.map(({ value }) => value!)]);
  let cells = isEmpty(covered) ? [] : [{ members: covered, inside: new Set<BaseSet>() }];
  for (const base of bases) {
    cells = cells
      .flatMap(({ inside, members }) => [
        { members: intersection(context, members, base.value!), inside: new Set([...inside, base]) },
        { members: difference(context, members, base.value!), inside },
      ])
      .filter(({ members }) => !isEmpty(members));
    if (cells.length > MAX_REGIONS) cannotDecide(`over ${MAX_REGIONS} regions`);
  }
  const regions = cells.map(({ inside, members }): Region => {
    const level = members.blocks.some(({ uncountable }) => uncountable) ? 2 : Math.sign(members.blocks.length);
    return { inside, members, count: new Linear(integer(finiteSize(members))), level: new Linear(level) };
  });
  const count = size === undefined ? undefined : new Linear(integer(size - finiteSize(covered)));
  return count && isZero(count) ? regions : [...regions, { inside: new Set(), count, level: ZERO }];
}

/** Adds variables for what a new set takes of each region. Only one of the sort `Set` may be infinite. */
export function splitBy(
  formulas: Formulas,
  prefix: Prefix,
  regions: readonly Region[],
  set: BaseSet,
  mayBeInfinite: boolean,
): Split[] {
  if (2 * regions.length > MAX_REGIONS) cannotDecide(`over ${MAX_REGIONS} regions`);
  return regions.map((whole) => {
    const { count, inside, level } = whole;
    const partLevel = mayBeInfinite ? prefix.natural(count ? level : new Linear(2)) : ZERO;
    const taken = prefix.natural(isZero(level) ? count : undefined);
    const part = { inside: new Set([...inside, set]), count: taken, level: partLevel };
    if (!count || isZero(level)) return { whole, part, rest: { inside, count: count?.minus(taken), level } };
    const rest = { inside, level: mayBeInfinite ? prefix.natural(level) : level, count: prefix.natural() };
    prefix.require(formulas.or([partLevel, rest.level].map((own) => formulas.compare(level, '<=', own))));
    prefix.require(
      formulas.or([formulas.compare(ZERO, '<', level), formulas.compare(taken.plus(rest.count), '=', count)]),
    );
    return { whole, part, rest };
  });
}

/** Joins the finite regions that differ only in sets which no longer matter. */
export function coarsen(regions: readonly Region[], matters: (set: BaseSet) => boolean): Region[] {
  const joined = new Map<string | Region, Region>();
  for (const region of regions) {
    const inside = [...region.inside].filter(matters);
    const key = isZero(region.level) ? inside.map(({ id }) => id).join() : region;
    const other = joined.get(key);
    const count = other ? other.count && region.count?.plus(other.count) : region.count;
    joined.set(key, { inside: new Set(inside), count, level: region.level });
  }
  return [...joined.values()];
}

/** Those that lie in a set, with its `element` leaves taken for empty. */
export function regionsIn(regions: readonly Region[], root: SetExpression): Region[] {
  const known = new Map<SetExpression, boolean[]>();
  const flagsOf = (set: SetExpression): boolean[] => {
    if (set.op === 'range') return cannotDecide('the size of a range whose ends are quantified');
    if (!('parts' in set)) return regions.map(({ inside }) => set.op === 'base' && inside.has(set));
    if (!known.has(set)) {
      const parts = set.parts.map(flagsOf);
      const has = (_: Region, i: number): boolean =>
        set.op === 'minus'
          ? parts[0][i] && !parts[1][i]
          : parts[set.op === 'union' ? 'some' : 'every']((part) => part[i]);
      known.set(set, regions.map(has));
    }
    return known.get(set)!;
  };
  const flags = flagsOf(root);
  return regions.filter((_, i) => flags[i]);
}

/** Of regions that lie in some set. */
export const countOf = (regions: readonly Region[]): Linear => total(regions.map(({ count }) => count!));
