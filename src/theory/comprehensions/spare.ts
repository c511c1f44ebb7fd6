import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { emptySet } from '../../term/rewrite/sets.js';
import { elementSort, type Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { witnessOf, type WitnessKind } from '../../term/witness.js';

/** About a term and an empty set: any value that the set could hold. */
const SPARE: WitnessKind = {
  name: 'spare',
  sorts: ([, set]) => [elementSort(set.sort)],
  property: ({ store }) => store.true,
};

/** A term for an arbitrary value of a sort. Each `key` gives another. */
export const spareOf = (rewriter: Rewriter, key: Term, sort: Sort): Term =>
  witnessOf(rewriter.store, SPARE, [key, emptySet(rewriter, rewriter.store.sorts.set(sort))]);
