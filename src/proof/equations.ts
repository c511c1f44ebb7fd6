import type { Clause } from '../checker/terms.js';
import { isBinder, type Term } from '../term/term.js';
import { subsuming, tidy, type Step, type Steps } from './steps.js';

/** A term, and the same operator on other arguments, with a step that equates each pair of arguments that differ. */
export interface Congruent {
  readonly before: Term;
  readonly after: Term;
  readonly equations: readonly Step[];
}

/** The equation that begins the clause, by way of two congruent terms and the `links` on either side of them. */
export function through(
  steps: Steps,
  clause: Clause,
  { after, before, equations }: Congruent,
  links: readonly Step[] = [],
): Step {
  const { terms } = steps;
  const isOpened = before !== after && !isBinder(before);
  const premises = isOpened ? [...links, ...equations] : [...links];
  if (before !== after && !isOpened) {
    const binders = [terms.literal(terms.equal(before, after)), ...clause.slice(1)];
    premises.push(steps.make('binder', tidy(binders), { premises: equations }));
  }
  return (
    subsuming(clause, premises) ??
    steps.make('congruence', tidy(clause), { premises, terms: isOpened ? [before, after] : [] })
  );
}
