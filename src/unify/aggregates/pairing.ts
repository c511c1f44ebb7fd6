// What the equations of sets, bags and compact lists share: trying the partners of one element in turn.
import type { NormalForms } from '../normal-forms.js';
import type { Ways } from '../search.js';
import { Compound, deref, type Term } from '../term.js';
import type { Unifier } from './unifier.js';

/**
 * Pairs that earlier ways of a choice have made equal. Any solution that equates one was found there, so a branch that
 * comes to equate it can stop. This is what keeps most duplicates from being made.
 */
export interface Apart {
  readonly a: Term;
  readonly b: Term;
  readonly rest: Apart | undefined;
}

export function isViolated(apart: Apart | undefined, forms: NormalForms): boolean {
  for (let pair = apart; pair; pair = pair.rest) if (forms.equal(pair.a, pair.b)) return true;
  return false;
}

/** A cheap test that two terms, which are not equal now, could become so. */
export function mayUnify(a: Term, b: Term, forms: NormalForms): boolean {
  const [left, right] = [deref(a), deref(b)];
  if (!(left instanceof Compound && right instanceof Compound)) return true;
  return left.functor === right.functor && !(forms.isGround(forms.idOf(left)) && forms.isGround(forms.idOf(right)));
}

/** Ground terms have the fewest partners, and variables the most. */
export function looseness(term: Term, forms: NormalForms): number {
  return forms.isGround(forms.idOf(term)) ? 0 : deref(term) instanceof Compound ? 1 : 2;
}

/** Unifies the element with each partner and goes on with `paired`; last, if there is `alone`, goes on with that. */
export function* partnerships(
  unifier: Unifier,
  element: Term,
  partners: readonly Term[],
  apart: Apart | undefined,
  paired: (apart: Apart | undefined) => boolean,
  alone: ((apart: Apart | undefined) => boolean) | undefined,
): Ways {
  for (const partner of partners) {
    const before = apart;
    unifier.search.push(() => paired(before));
    yield unifier.pair(element, partner);
    apart = { a: element, b: partner, rest: apart };
  }
  if (!alone) return;
  unifier.search.push(() => alone(apart));
  yield true;
}
