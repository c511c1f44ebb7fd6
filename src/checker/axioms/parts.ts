// Witnesses that are sets of a given size, inside another set or outside it.
import { elementSort, isSetSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Kernel } from '../kernel.js';
import type { Terms } from '../terms.js';
import type { Property } from './axiom.js';
import { hasMoreThan, mayCountSets } from './excess.js';

const sizeOf = (terms: Terms, set: Term): Term => terms.make('set.card', terms.store.sorts.int, set);
const areDisjoint = (terms: Terms, a: Term, b: Term): Term => terms.isEmpty(terms.make('set.inter', a.sort, a, b));

/** Only a `Set` needs to be called finite. */
const finiteness = (terms: Terms, set: Term): Term[] =>
  set.sort.kind === 'Nested' ? [terms.predicate('set.is_finite', set)] : [];

/** If n is natural, w is placed so and has n members. */
function sized(kernel: Kernel, w: Term, n: Term | undefined, place: Term): Term[][] {
  const { terms } = kernel;
  if (!n || (w.sort.kind !== 'Nested' && !mayCountSets(kernel))) return [];
  const isNegative = terms.not(terms.atMost(terms.store.number(0), n));
  return [place, terms.equal(sizeOf(terms, w), n), ...finiteness(terms, w)].map((claim) => [isNegative, claim]);
}

/** A subset with n members, of a set that is infinite or has that many. */
const subset: Property = (kernel, w, [set, n]) => {
  const { terms } = kernel;
  return sized(kernel, w, n, terms.predicate('set.subset', w, set)).flatMap((clause) =>
    [terms.not(terms.atMost(n, sizeOf(terms, set))), ...finiteness(terms, set)].map((unless) => [unless, ...clause]),
  );
};

/** A set of n members outside a set, which cannot exhaust a sort that is infinite in every model. */
const outside: Property = (kernel, w, [set, n]) =>
  isSetSort(w.sort) && hasMoreThan(elementSort(w.sort), Infinity)
    ? sized(kernel, w, n, areDisjoint(kernel.terms, w, set))
    : [];

/** An uncountable `Set` outside another. */
const largeOutside: Property = ({ terms }, w, [set]) => [
  [areDisjoint(terms, w, set)],
  [terms.not(terms.predicate('set.is_countable', w))],
];

/** A `Set` that is not small has a subset such that neither it nor the rest is. An infinite one has a countable such. */
const half =
  (smallness: 'set.is_finite' | 'set.is_countable'): Property =>
  ({ terms }, w, [set]) =>
    [
      terms.predicate('set.subset', w, set),
      ...[w, terms.make('set.minus', set.sort, set, w)].map((part) => terms.not(terms.predicate(smallness, part))),
      ...(smallness === 'set.is_finite' ? [terms.predicate('set.is_countable', w)] : []),
    ].map((claim) => [terms.predicate(smallness, set), claim]);

export const PARTS = {
  subset,
  outside,
  'large-outside': largeOutside,
  'countable-part': half('set.is_finite'),
  'uncountable-part': half('set.is_countable'),
};
