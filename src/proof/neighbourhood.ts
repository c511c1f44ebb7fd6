import { isNegated, type Clause } from '../checker/terms.js';
import { visibleArguments } from '../engine/clausifier.js';
import { OPERATORS } from '../term/operators.js';
import type { Sort } from '../term/sort.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { isWitness, withoutWitnesses, witnessOf } from '../term/witness.js';
import { PREIMAGE } from '../theory/comprehensions/comprehensions.js';
import { EXAMPLE } from '../theory/comprehensions/examples.js';
import { OUTSIDER } from '../theory/sets/infinite-sets.js';
import type { Step, Steps } from './steps.js';

/** The terms near a clause. A lemma is valid for a reason that lies near its top, however deep its terms are. */
export interface Neighbourhood {
  readonly terms: ReadonlySet<Term>;
  /** Whether a greater depth would add nothing. */
  readonly isWhole: boolean;
}

/** The terms fewer than `depth` steps below the roots. */
export function neighbourhood(
  roots: readonly Term[],
  depth: number,
  below: (term: Term) => readonly Term[],
): Neighbourhood {
  const terms = new Set(roots);
  let layer = [...terms];
  for (let level = 1; layer.length > 0; level++) {
    const next = new Set(layer.flatMap(below).filter((term) => !terms.has(term)));
    if (level >= depth) return { terms, isWhole: [...next].every(({ args }) => args.length === 0) };
    for (const term of next) terms.add(term);
    layer = [...next];
  }
  return { terms, isWhole: true };
}

export const atomsOf = ({ terms }: Steps, clause: Clause): Term[] => clause.map((literal) => terms.atom(literal));

/** What a step by congruence might unfold. A true `distinct` is understood as it is. */
export function unfoldable(steps: Steps, clause: Clause, premises: readonly Step[], depth: number): Neighbourhood {
  const { gates, terms } = steps.kernel;
  const atomOf = (term: Term): Term => (term.sort.kind === 'Bool' ? terms.atom(terms.literal(term)) : term);
  const below = (term: Term): Term[] => {
    terms.budget.spend(1 + term.args.length);
    const gate = term.op === 'set.member' ? gates.of(term) : undefined;
    return gate ? [term.args[0], ...atomsOf(steps, [...gate.inputs])] : visibleArguments(term).map(atomOf);
  };
  const literals = [...clause, ...premises.flatMap((premise) => premise.clause)];
  const roots = literals.filter((literal) => !isNegated(literal) || terms.atom(literal).op !== 'distinct');
  return neighbourhood(atomsOf(steps, roots), depth, below);
}

/** What the checker knows of a term by its operator. The pairs of a `distinct` are too many, and so are bodies. */
export function axiomsOf(steps: Steps, term: Term): readonly Step[] {
  if (term.op === 'witness')
    return isWitness(term, EXAMPLE) || isWitness(term, PREIMAGE) ? [] : steps.axiom('witness', term);
  const { family } = OPERATORS[term.op];
  const isDefined =
    family !== 'core' && term.args.length > 0 && !/^(?:set\.(?:member|union|inter|minus)|[+*]|<=?)$/.test(term.op);
  return isDefined ? steps.axiom('definition', term) : [];
}

/** As written, with no rewriting. */
export const unionOf = (store: TermStore, sort: Sort, sets: Term[]): Term =>
  sets.length > 1 ? store.make('set.union', sort, sets) : (sets[0] ?? store.make('set.empty', sort));

const isSmallness = ({ op }: Term): boolean => op === 'set.is_finite' || op === 'set.is_countable';

/** A member of each set that the clause calls small, outside every other small set among the terms. */
export function outsiders(steps: Steps, clause: Clause, near: ReadonlySet<Term>): Term[] {
  const { store } = steps.terms;
  const claims = atomsOf(
    steps,
    clause.filter((literal) => !isNegated(literal)),
  ).filter(isSmallness);
  if (claims.length === 0) return [];
  const { nested } = store.sorts;
  const singletons = withoutWitnesses(
    [...near].filter(({ op, sort }) => op === 'set.singleton' && sort === nested),
    OUTSIDER,
  );
  const listing = unionOf(store, nested, singletons);
  return claims.map((claim) => {
    const others = [...near].filter((term) => term !== claim && (term.op === 'set.is_finite' || term.op === claim.op));
    return witnessOf(store, OUTSIDER, [claim, listing, ...others]);
  });
}
