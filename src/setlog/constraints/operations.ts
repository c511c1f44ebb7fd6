// un, inters, diff, subset, disj and their negations. No rule invents an element: each either removes a constraint, or
// lists an element of the goal in a set that did not list it. So rewriting ends, even if tails are shared.
import type { Goal } from '../../unify/search.js';
import { collection, Compound, occurs, SET, Variable, type Term } from '../../unify/term.js';
import { Members } from './members.js';
import { either, equate, exclude, include } from './membership.js';
import { relationOf } from './relations.js';
import type { Entry, Store } from './store.js';

const isEmpty = ({ isClosed, elements }: Members): boolean => isClosed && elements.length === 0;

function argumentsOf(store: Store, { args }: Compound): Members[] {
  const forms = store.unifier.forms();
  return args.map((argument) => new Members(argument, forms));
}

function keep(store: Store, constraint: Compound, sets: readonly Members[]): true {
  return store.keep(constraint, new Set(sets.map(({ tail }) => tail).filter((tail) => tail instanceof Variable)));
}

/** Rewrites a relation as far as it can without guessing what an unbound set holds. It is like a `Goal`. */
export function relate(store: Store, constraint: Compound): boolean {
  if (!constraint.args.every((argument) => store.requireSet(argument))) return false;
  const { operation, isNegated } = relationOf(constraint)!;
  const sets = argumentsOf(store, constraint);
  const [a, b, c] = sets;
  if (constraint.functor === 'subset') return subset(store, a, b);
  if (constraint.functor === 'disj') return disjoint(store, a, b);
  const isUnionIntoVariable = constraint.functor === 'un' && !c.isClosed && c.elements.length === 0;
  const isReady = (a.isClosed && b.isClosed) || isEmpty(a) || isEmpty(b) || isUnionIntoVariable;
  const goal = isReady ? elimination(store, constraint, sets) : undefined;
  if (goal) return goal();
  keep(store, constraint, sets);
  if (isNegated) return true;
  const outside = (set: Members, other: Members): Term[] => set.elements.filter((e) => other.has(e) === false);
  const shared = (): Term[] => a.elements.filter((element) => b.lists(element));
  // The members that each of A, B and C must have.
  const needs =
    operation === 'un'
      ? [outside(c, b), outside(c, a), [...a.elements, ...b.elements]]
      : operation === 'inters'
        ? [c.elements, c.elements, shared()]
        : [c.elements, outside(a, c), outside(a, b)];
  for (const [i, { term }] of sets.entries()) {
    if (needs[i].length === 0) continue;
    store.search.push(() => {
      const forms = store.unifier.forms();
      return include(store, [...forms.distinct(needs[i]).values()], new Members(term, forms));
    });
  }
  return true;
}

function subset(store: Store, a: Members, b: Members): boolean {
  if (isEmpty(b)) return store.unifier.unify(a.term, SET.empty);
  if (!a.isClosed && a.tail !== b.tail) keep(store, new Compound('subset', [a.tail, b.term]), [a, b]);
  return include(store, a.elements, b);
}

function disjoint(store: Store, a: Members, b: Members): boolean {
  const rest = new Members(a.tail, store.unifier.forms());
  if (!a.elements.every((element) => exclude(store, element, b))) return false;
  if (!b.elements.every((element) => exclude(store, element, rest))) return false;
  if (a.isClosed || b.isClosed) return true;
  if (a.tail === b.tail) return store.unifier.unify(a.tail, SET.empty);
  return keep(store, new Compound('disj', [a.tail, b.tail]), [a, b]);
}

/** A goal that replaces the relation by `=`, `neq`, `in` and `nin`, if enough of its sets are closed. */
function elimination(store: Store, constraint: Compound, [a, b, c]: readonly Members[]): Goal | undefined {
  const { operation, isNegated } = relationOf(constraint)!;
  const [first, second] = a.isClosed && !isEmpty(b) ? [a, b] : b.isClosed ? [b, a] : [a, b];
  const conclude = (result: Term): boolean =>
    isNegated ? store.push('neq', c.term, result) : equate(store, c.term, result);
  const select = (from: Members, other: Members, inside: boolean) => () =>
    filter(store, from, other, inside, isNegated ? undefined : c, conclude);
  switch (operation) {
    case 'un':
      if (!first.isClosed && a.tail !== b.tail) return undefined;
      return () => {
        const added = first.elements.filter((element) => !second.lists(element));
        return conclude(collection(SET, added, second.term));
      };
    case 'inters':
      return first.isClosed ? select(first, second, true) : undefined;
    case 'diff':
      return isEmpty(b) ? () => conclude(a.term) : a.isClosed ? select(a, b, false) : undefined;
    case 'subset':
      if (!isNegated) return undefined;
      if (a.isClosed) return () => some(store, a, b, false);
      return isEmpty(b) ? () => store.push('neq', a.term, SET.empty) : undefined;
    case 'disj':
      return isNegated && first.isClosed ? () => some(store, first, second, true) : undefined;
  }
}

const membership = (inside: boolean): string => (inside ? 'in' : 'nin');

/** Concludes with the members of `from` that are inside `other`, or outside it. `expected` is to equal that result. */
function filter(
  store: Store,
  from: Members,
  other: Members,
  inside: boolean,
  expected: Members | undefined,
  conclude: (result: Term) => boolean,
): boolean {
  const { search } = store;
  const known = from.elements.map((element) => other.has(element));
  const taken = known.map((isInside) => isInside === inside);
  search.push(() => {
    const elements = from.elements.filter((_, i) => taken[i]);
    return conclude(collection(SET, elements, SET.empty));
  });
  for (const [i, element] of [...from.elements.entries()].reverse()) {
    if (known[i] !== undefined) continue;
    const ways = [true, false].map((takes) => () => {
      taken[i] = takes;
      // The conclusion implies this, but comes too late to cut the search.
      if (expected && (expected.isClosed || (!takes && expected.elements.length > 0)))
        store.push(membership(takes), element, expected.term);
      return store.push(membership(takes === inside), element, other.term);
    });
    search.push(() => either(search, ways));
  }
  return true;
}

/** Some member of `from` is inside `other`, or outside it. The ways are disjoint: each picks the first that is. */
function some(store: Store, from: Members, other: Members, inside: boolean): boolean {
  if (from.elements.some((element) => other.has(element) === inside)) return true;
  const open = from.elements.filter((element) => other.has(element) === undefined);
  const startingAt = (i: number): boolean =>
    i < open.length &&
    either(store.search, [
      () => store.push(membership(inside), open[i], other.term),
      () => {
        store.search.push(() => startingAt(i + 1));
        return store.push(membership(!inside), open[i], other.term);
      },
    ]);
  return startingAt(0);
}

/** A step towards listing the finitely many cases of a kept relation. */
export interface Split {
  readonly goal: Goal;
  /** The number of elements that are still to be placed. */
  readonly size: number;
}

export function splitOf(store: Store, entry: Entry): Split | undefined {
  const { constraint } = entry;
  if (!relationOf(constraint)) return undefined;
  const sets = argumentsOf(store, constraint);
  const [a, b, c] = sets;
  if (constraint.functor === 'subset' && b.isClosed) return label(store, a, b.elements);
  if (constraint.functor === 'un' && c.isClosed) return label(store, a.isClosed ? b : a, c.elements);
  if (constraint.functor === 'diff' && b.isClosed && c.isClosed) return label(store, a, [...b.elements, ...c.elements]);
  const eliminate = elimination(store, constraint, sets);
  if (!eliminate) return undefined;
  const goal = (): boolean => {
    store.drop(entry);
    return eliminate();
  };
  return { goal, size: a.elements.length + b.elements.length };
}

/** Decides one more of the only possible members of an open set: t nin T, or T = {t | N} and t nin N. */
function label(store: Store, set: Members, candidates: readonly Term[]): Split {
  const { search, unifier } = store;
  const tail = set.tail as Variable;
  const forms = unifier.forms();
  const excluded = new Set(store.excludedFrom(tail).map(forms.idOf));
  const open = candidates.filter((element) => !excluded.has(forms.idOf(element)) && !occurs(tail, element));
  if (open.length === 0) return { goal: () => unifier.unify(tail, SET.empty), size: 0 };
  const [element] = open;
  const rest = new Variable();
  const ways = [
    () => store.push('nin', element, tail),
    () => store.extend(tail, [element], rest) && store.push('nin', element, rest),
  ];
  return { goal: () => either(search, ways), size: open.length };
}
