import type { Budget } from '../term/budget.js';
import type { Operators } from './syntax/operators.js';
import type { Compound, Term, Variable } from './term.js';

export type Equation = readonly [Term, Term];

export interface Problem {
  readonly equations: readonly Equation[];
  /** All of them, in the order in which they first occur. */
  readonly variables: readonly Variable[];
}

/** A notion of equality, with its notation. */
export interface Theory {
  /** Beside `=` and `&`. */
  readonly operators: Operators;
  /** Why a term that the parser accepts has no meaning here, if it has none. It is asked of every subterm. */
  objectTo?(term: Compound): string | undefined;
  /**
   * Yields once for each member of a minimal complete set of unifiers, with the variables bound to it.
   * If `counting`, nobody looks at the bindings, so it need not make them.
   */
  unifiers(problem: Problem, budget: Budget, counting: boolean): Iterable<void>;
}
