// Section 6.3: from a model of φ ∧ Ξ to nested sets that satisfy φ ∧ ψ.
import type { Budget } from '../term/budget.js';
import { Model } from '../term/model.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import type { ValueStore } from '../term/value/value-store.js';
import { compareBigints, type Value } from '../term/value/value.js';
import { placesIn, type FlatModel, type Region } from './flat-model.js';
import type { FlatProblem, SingletonAtom } from './flat-problem.js';

/** In Ackermann's enumeration, the index of the first set of each rank. */
const FIRST_OF_RANK = [0, 1, 2, 4, 16, 65536];

/**
 * Ξ makes the region of each x in `x = {y}` indivisible, so it can be replaced by the one member y.
 * Every other place becomes a tag, or an infinite block if it lies outside the finite sets.
 */
export function lift(problem: FlatProblem, flat: FlatModel, store: TermStore, budget: Budget): Model {
  const model = new Model(store);
  const { values } = model;
  // Definition 8 puts x = {y} before x' = {y'} if x meets y'. Then ỹ ⊊ ỹ', so ỹ is also the smaller number.
  const height = ({ y }: SingletonAtom): Region => flat.region(problem.tilde(y));
  const order = [...problem.singletons].sort((a, b) => compareBigints(height(a), height(b)));

  const union = (variables: readonly Term[]): Region => variables.reduce((all, v) => all | flat.region(v), 0n);
  const anonymous = union(problem.variables) & ~union(order.map(({ x }) => x));
  const infinite = problem.finite ? anonymous & ~flat.region(problem.finite) : 0n;
  const blocks = new Map(placesIn(infinite).map((place, i) => [place, { uncountable: false, index: BigInt(i) }]));
  const tagged = placesIn(anonymous & ~infinite);
  const tags = makeTags(values, tagged.length, rankAboveUntagged(order, flat, budget), budget);
  const members = new Map(tagged.map((place, i) => [place, tags[i]]));

  const valueOf = (variable: Term): Value => {
    const places = placesIn(flat.region(variable));
    budget.spend(1 + places.length);
    const listed = places.flatMap((place) => members.get(place) ?? []);
    const unlisted = places.flatMap((place) => blocks.get(place) ?? []);
    return values.set(store.sorts.nested, listed, [], unlisted);
  };
  for (const { x, y } of order) {
    const member = valueOf(y);
    for (const place of placesIn(flat.region(x))) members.set(place, member);
  }
  for (const [constant, variable] of problem.constants) {
    const value = constant.sort.kind === 'Bool' ? values.bool(flat.truths.has(variable)) : valueOf(variable);
    if (constant.op === 'apply') model.set(constant.payload, [], value);
  }
  return model;
}

/** Tags of this rank or more equal no element: one that has no tag or block below it ranks lower, any other higher. */
function rankAboveUntagged(order: readonly SingletonAtom[], flat: FlatModel, budget: Budget): number {
  const ranks = new Map<number, number>();
  let above = 0;
  for (const { x, y } of order) {
    const places = placesIn(flat.region(y));
    budget.spend(1 + places.length);
    const rank = places.reduce((most, place) => Math.max(most, (ranks.get(place) ?? Infinity) + 1), 0);
    for (const place of placesIn(flat.region(x))) ranks.set(place, rank);
    if (rank < Infinity) above = Math.max(above, rank + 1);
  }
  return above;
}

/** Different sets of one rank, which is at least `least`. */
function makeTags(values: ValueStore, count: number, least: number, budget: Budget): Value[] {
  const { nested } = values.sorts;
  const rank = FIRST_OF_RANK.findIndex((first, i) => first + count <= (FIRST_OF_RANK.at(i + 1) ?? Infinity));
  return Array.from({ length: count }, (_, i) => {
    budget.spend(1 + least);
    let tag = values.nth(nested, BigInt(FIRST_OF_RANK[rank] + i));
    for (let reached = rank; reached < least; reached++) tag = values.set(nested, [tag]);
    return tag;
  });
}
