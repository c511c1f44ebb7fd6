import type { Context } from '../../engine/context.js';
import { atMost } from '../../term/rewrite/arithmetic.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { cardinality, emptySet, inter, isFinite, isSmall, minus, subset } from '../../term/rewrite/sets.js';
import { reachedSorts } from '../../term/sort-family.js';
import { sortSize } from '../../term/sort-size.js';
import { elementSort, type Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { witnessOf, type WitnessKind } from '../../term/witness.js';

/** Whether a sort has the same values in every model. */
export const isFixed = (sort: Sort): boolean => ![...reachedSorts(sort)].some(({ kind }) => kind === 'Uninterpreted');

/** Whether every model has elements outside any set of the sort. */
export const hasOutsiders = (sort: Sort): boolean => isFixed(sort) && sortSize(elementSort(sort)) === undefined;

/** The witness of a set that exists in every interpretation in which the premises hold. */
interface PartKind extends WitnessKind {
  premises(rewriter: Rewriter, about: readonly Term[]): Term[];
  conclusions(rewriter: Rewriter, about: readonly Term[], part: Term): Term[];
}

const kind = (name: string, premises: PartKind['premises'], conclusions: PartKind['conclusions']): PartKind => ({
  name,
  premises,
  conclusions,
  sorts: ([set]) => [set.sort],
  property: (rewriter, about, [part]) => rewriter.and(conclusions(rewriter, about, part)),
});

const isNatural = (rewriter: Rewriter, n: Term): Term => atMost(rewriter, rewriter.store.number(0), n);
const hasSize = (rewriter: Rewriter, set: Term, n: Term): Term[] => [
  isFinite(rewriter, set),
  rewriter.equal(cardinality(rewriter, set), n),
];
const areDisjoint = (rewriter: Rewriter, a: Term, b: Term): Term =>
  rewriter.equal(inter(rewriter, [a, b]), emptySet(rewriter, a.sort));

/** About s and n: a subset of s with n members. */
export const SUBSET = kind(
  'subset',
  (rewriter, [set, n]) => [
    isNatural(rewriter, n),
    rewriter.or([rewriter.not(isFinite(rewriter, set)), atMost(rewriter, n, cardinality(rewriter, set))]),
  ],
  (rewriter, [set, n], part) => [subset(rewriter, part, set), ...hasSize(rewriter, part, n)],
);

/** About s and n: a set of n members outside s. Its lemmas are valid only if the sort `hasOutsiders`. */
export const OUTSIDE = kind(
  'outside',
  (rewriter, [, n]) => [isNatural(rewriter, n)],
  (rewriter, [set, n], part) => [areDisjoint(rewriter, part, set), ...hasSize(rewriter, part, n)],
);

/** About s, of the sort `Set`: an uncountable set outside s. */
export const LARGE_OUTSIDE = kind(
  'large-outside',
  () => [],
  (rewriter, [set], part) => [
    areDisjoint(rewriter, part, set),
    rewriter.not(isSmall(rewriter, 'set.is_countable', part)),
  ],
);

/** About an infinite s: a countably infinite subset that leaves infinitely many members. */
export const COUNTABLE_PART = kind(
  'countable-part',
  (rewriter, [set]) => [rewriter.not(isFinite(rewriter, set))],
  (rewriter, [set], part) => [
    subset(rewriter, part, set),
    isSmall(rewriter, 'set.is_countable', part),
    ...[part, minus(rewriter, set, part)].map((half) => rewriter.not(isFinite(rewriter, half))),
  ],
);

/** About an uncountable s: an uncountable subset that leaves uncountably many members. */
export const UNCOUNTABLE_PART = kind(
  'uncountable-part',
  (rewriter, [set]) => [rewriter.not(isSmall(rewriter, 'set.is_countable', set))],
  (rewriter, [set], part) => [
    subset(rewriter, part, set),
    ...[part, minus(rewriter, set, part)].map((half) => rewriter.not(isSmall(rewriter, 'set.is_countable', half))),
  ],
);

/** The witness, with the lemmas that define it. They are relevant even if it occurs only under a quantifier. */
export function partOf(context: Context, partKind: PartKind, about: readonly Term[]): Term {
  const { rewriter, store } = context;
  const part = witnessOf(store, partKind, about);
  if (!context.isFirst('set-part', part)) return part;
  const premises = partKind.premises(rewriter, about).filter(({ op }) => op !== 'true');
  for (const conclusion of partKind.conclusions(rewriter, about, part)) {
    if (conclusion.op === 'true') continue;
    context.lemma('set-part', premises, [conclusion], { owner: store.true, evidence: () => ({ terms: [part] }) });
  }
  return part;
}
