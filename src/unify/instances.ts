import type { Budget } from '../term/budget.js';
import { Search } from './search.js';
import { Compound, copy, Variable, type Term } from './term.js';
import type { Equation } from './theory.js';

/** Pushes the goals that solve some equations. */
export type Solve = (search: Search, equations: readonly Equation[]) => void;

/** Copies with a new constant for each variable. */
export function freeze(terms: readonly Term[]): Term[] {
  let count = 0;
  return copy(terms, () => new Compound(` frozen ${count++}`));
}

/** Whether one substitution turns each term of `general` into that of `frozen`, which `freeze` made. */
export function matches(general: readonly Term[], frozen: readonly Term[], solve: Solve, budget: Budget): boolean {
  const search = new Search(budget);
  solve(
    search,
    general.map((term, i) => [term, frozen[i]]),
  );
  return search.succeeds();
}

/**
 * Makes a complete set of unifiers minimal. `candidates` binds `variables` to each, and says whether it is known to be an
 * instance of no other. Those pass at once. The rest wait to the end, when the candidates are gone through again.
 */
export function* mostGeneral(
  candidates: (isAgain: boolean) => Iterable<boolean>,
  variables: readonly Variable[],
  solve: Solve,
  budget: Budget,
): Generator<void> {
  let kept: { readonly terms: Term[]; readonly frozen: Term[] }[] = [];
  let anyPassed = false;
  for (const isIrredundant of candidates(false)) {
    if (isIrredundant) {
      anyPassed = true;
      yield;
      continue;
    }
    const frozen = freeze(variables);
    if (kept.some(({ terms }) => matches(terms, frozen, solve, budget))) continue;
    const terms = copy(variables, () => new Variable());
    kept = kept.filter((other) => !matches(terms, other.frozen, solve, budget));
    kept.push({ terms, frozen });
  }
  for (const isIrredundant of anyPassed && kept.length > 0 ? candidates(true) : []) {
    if (isIrredundant) kept = kept.filter(({ frozen }) => !matches(variables, frozen, solve, budget));
  }
  const search = new Search(budget);
  function* replay(): Generator<boolean, void> {
    for (const { terms } of kept) {
      variables.forEach((variable, i) => search.bind(variable, terms[i]));
      yield true;
    }
  }
  search.push(() => search.choose(replay()));
  yield* search.solutions();
}
