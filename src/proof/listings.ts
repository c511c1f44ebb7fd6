import { negate } from '../checker/terms.js';
import { listed } from '../term/rewrite/sets.js';
import type { Term } from '../term/term.js';
import { witnessOf } from '../term/witness.js';
import { DIFFERENCE } from '../theory/sets/witnesses.js';
import type { Step, Steps } from './steps.js';

/**
 * The two directions of `{x1, ..., xn} sub s <-> x1 in s and ... and xn in s`, if the rewrite is just that. A search
 * would unfold the listing at each of its elements, and so take quadratic time.
 */
export function listedInclusion(steps: Steps, before: Term, after: Term): [forward: Step, backward: Step] | undefined {
  const { terms } = steps;
  const [listing, set] = before.args;
  const elements = before.op === 'set.subset' && after.op === 'and' ? listed(listing) : undefined;
  if (elements?.length !== after.args.length) return undefined;
  const conjuncts = new Set(after.args);
  if (!elements.every((element) => conjuncts.has(terms.member(element, set)))) return undefined;

  const [subset, all] = terms.clause([before, after]);
  const isIn = (element: Term, whole: Term) => terms.literal(terms.member(element, whole));
  const members = elements.flatMap((element, i) => [
    steps.make('gate', [isIn(element, listing.args[i])]),
    steps.make('gate', [isIn(element, listing), negate(isIn(element, listing.args[i]))]),
    ...steps.axiom('inclusion', before, element),
  ]);
  const conjunction = steps.make('gate', [all, ...elements.map((element) => negate(isIn(element, set)))]);

  const w = witnessOf(terms.store, DIFFERENCE, [before]);
  const excluded = elements.flatMap((element, i) => [
    steps.make('gate', [negate(all), isIn(element, set)]),
    steps.make('congruence', [
      negate(terms.literal(terms.equal(w, element))),
      negate(isIn(element, set)),
      isIn(w, set),
    ]),
    steps.make('gate', [negate(isIn(w, listing.args[i])), terms.literal(terms.equal(w, element))]),
  ]);
  const union = steps.make('gate', [negate(isIn(w, listing)), ...listing.args.map((part) => isIn(w, part))]);
  const witness = steps.axiom('witness', w);
  if (witness.length === 0) return undefined;
  return [
    steps.resolve([negate(subset), all], [...members, conjunction]),
    steps.resolve([subset, negate(all)], [...witness, ...excluded, union]),
  ];
}
