import { isIn } from '../../term/operators.js';
import { numerator, type Rational } from '../../term/rational.js';
import { reachedSorts } from '../../term/sort-family.js';
import { SIZE_CAP, sortSize } from '../../term/sort-size.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { demand } from '../invalid.js';
import type { Kernel } from '../kernel.js';
import type { Terms } from '../terms.js';
import type { Property } from './axiom.js';

const differs = (terms: Terms, x: Term, others: readonly Term[]): Term[] =>
  others.map((other) => terms.not(terms.equal(other, x)));

/** That an element is none of those before it. */
export const isNew = (terms: Terms, elements: readonly Term[], position: number): Term =>
  terms.junction('and', differs(terms, elements[position], elements.slice(0, position)));

/** That an element meets a condition and is in a set, or with no set in its sort. */
export function countedIn(terms: Terms, condition: Term, element: Term, set: Term | undefined): Term {
  if (!set) return condition;
  return condition.op === 'true'
    ? terms.member(element, set)
    : terms.junction('and', [condition, terms.member(element, set)]);
}

/** In a script for z3 that has none of these, a `(Set T)` may be infinite. */
const needsFiniteSets = ({ op }: Term): boolean =>
  op === 'set.card' || op === 'set.range' || isIn('relations', op) || isIn('comprehensions', op);

export const mayCountSets = (kernel: Kernel): boolean =>
  kernel.setsAreFinite || kernel.maySupposeFinite(needsFiniteSets);

/** Whether a sort has more values than this in every model, or infinitely many. A declared sort may have just one. */
export function hasMoreThan(sort: Sort, count: number): boolean {
  const size = sortSize(sort);
  const isFixed = ![...reachedSorts(sort)].some(({ kind }) => kind === 'Uninterpreted' || kind === 'Function');
  return isFixed && (size === undefined || size > count);
}

/** `k * |set|`, or `k * n` where the sort has n values, and so no set. */
function readSummand({ args: [factor, size], op }: Term, sort: Sort): { weight: Rational; set: Term | undefined } {
  demand(op === '*' && factor.op === 'number', 'a summand is no multiple of a size');
  if (size.op === 'set.card') return { weight: factor.payload, set: size.args[0] };
  const count = sortSize(sort) ?? SIZE_CAP;
  demand(count < SIZE_CAP && size.op === 'number' && numerator(size.payload) === count, 'a summand is no size');
  return { weight: factor.payload, set: undefined };
}

/**
 * A weighted sum of sizes of finite sets is the sum, over all values, of the weights of the sets that hold the value.
 * So if it is more than some named elements give, each counted once, then another value gives more than 0.
 */
export const excess: Property = (kernel, w, [total, ...named]) => {
  const { terms } = kernel;
  const { store } = terms;
  if (total.sort.kind !== 'Int') return [];
  const summands = total.op === '+' ? total.args : [total];
  if (summands.some(({ args }) => args.length !== 2)) return [];
  const sizes = summands.map((summand) => readSummand(summand, w.sort));
  if (sizes.some(({ set }) => set?.sort.kind === 'Set') && !mayCountSets(kernel)) return [];
  const summandsAt = (x: Term, condition: Term): Term[] =>
    sizes.map(({ set, weight }) => terms.times(weight, terms.indicator(countedIn(terms, condition, x, set))));
  const unless = [
    terms.atMost(total, terms.sum(named.flatMap((x, i) => summandsAt(x, isNew(terms, named, i))))),
    ...sizes.flatMap(({ set }) =>
      set?.sort.kind === 'Nested' ? terms.not(terms.predicate('set.is_finite', set)) : [],
    ),
  ];
  const isPositive = terms.not(terms.atMost(terms.sum(summandsAt(w, store.true)), store.number(0)));
  return [isPositive, ...differs(terms, w, named)].map((formula) => [...unless, formula]);
};
