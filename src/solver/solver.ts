import type { Budget, Reason } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';

export type Outcome =
  | { readonly status: 'sat'; readonly model: Model }
  /** `core` holds the tracked assertions and the assumptions that the refutation used. */
  | { readonly status: 'unsat'; readonly core: readonly Term[] }
  | { readonly status: 'unknown'; readonly reason: Reason };

export interface SolverOptions {
  readonly seed?: number;
}

export declare class Solver {
  constructor(store: TermStore, options?: SolverOptions);
  /** Only records the formula, so it is cheap and never fails. Only tracked assertions appear in cores. */
  assert(formula: Term, tracked?: boolean): void;
  /** Also pushes the term store. */
  push(): void;
  /** Also pops the term store, one level. */
  pop(): void;
  check(assumptions: readonly Term[], budget: Budget): Outcome;
  /** Drops members of the last core until none can go, or the budget ends. */
  minimise(core: readonly Term[], budget: Budget): readonly Term[];
  statistics(): ReadonlyMap<string, number>;
}
