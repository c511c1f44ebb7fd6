// bag{s1, ..., sn | S} = bag{t1, ..., tm | T}. Equal elements cancel. Each other one on the left is unified with one on
// the right, or is left for T. If S and T are one variable, they cancel too.
import type { NormalForms } from '../normal-forms.js';
import { BAG, listingOf, Variable, type Term } from '../term.js';
import { isViolated, looseness, mayUnify, partnerships, type Apart } from './pairing.js';
import { bindTails } from './set-tails.js';
import type { Unifier } from './unifier.js';

interface State {
  readonly sides: readonly [Term, Term];
  /** The tails that `aside` is meant for. If an element's unification binds one, those choices are made again. */
  readonly tails: readonly Term[];
  /** The elements of the left side that are left for the right tail. */
  readonly aside: readonly Term[];
  readonly apart: Apart | undefined;
}

export const unifyBags = (unifier: Unifier, a: Term, b: Term): boolean =>
  step(unifier, { sides: [a, b], tails: [], aside: [], apart: undefined });

function step(unifier: Unifier, state: State): boolean {
  const forms = unifier.forms();
  if (isViolated(state.apart, forms)) return false;
  const listings = state.sides.map((side) => listingOf(BAG, side));
  const tails = listings.map(({ tail }) => tail);
  const aside = tails.every((tail, i) => tail === state.tails[i]) ? state.aside : [];
  const [leftGrows, rightGrows] = tails.map((tail) => tail instanceof Variable && tails[0] !== tails[1]);
  const kept = without(listings[0].elements, aside, forms);
  const left = without(kept, listings[1].elements, forms);
  const right = without(listings[1].elements, kept, forms);
  if ((!leftGrows && right.length > left.length) || (!rightGrows && left.length > right.length)) return false;
  if (left.length === 0) {
    return leftGrows || rightGrows ? bindTails(unifier, tails, [right, aside], BAG) : unifier.unify(tails[0], tails[1]);
  }

  const element = left.reduce((a, b) => (looseness(b, forms) < looseness(a, forms) ? b : a));
  const partners = [...forms.distinct(right).values()].filter((other) => mayUnify(element, other, forms));
  const next = (aside: readonly Term[]) => (apart: Apart | undefined) =>
    step(unifier, { sides: state.sides, tails, aside, apart });
  const alone = rightGrows ? next([...aside, element]) : undefined;
  return unifier.search.choose(partnerships(unifier, element, partners, state.apart, next(aside), alone));
}

/** The difference of two multisets. */
function without(terms: readonly Term[], removed: readonly Term[], forms: NormalForms): Term[] {
  const counts = new Map<number, number>();
  for (const id of removed.map(forms.idOf)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return terms.filter((term) => {
    const id = forms.idOf(term);
    const count = counts.get(id) ?? 0;
    if (count > 0) counts.set(id, count - 1);
    return count === 0;
  });
}
