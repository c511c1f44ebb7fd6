import type { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { Term } from '../term/term.js';

export type Verdict<Refutation = never> =
  /** A candidate, which the evaluator has yet to see. `doubt` says why it might be rejected. */
  | { readonly status: 'sat'; readonly model: Model; readonly doubt?: string | undefined }
  /** `core` holds the assumptions that the refutation used. */
  | { readonly status: 'unsat'; readonly core: readonly Term[]; readonly refutation?: Refutation | undefined };

/** Where a check stood when it ended in `unknown`. It promises nothing, and lasts until the assertions change. */
export interface CandidateModel {
  readonly model: Model;
  /** The truth value that the search relied on for an atom of the assertions, if it did. */
  readonly truth?: (atom: Term) => boolean | undefined;
}

/** A decision procedure with an assertion stack. It must forget the terms of a level when that is popped. */
export interface Backend<Refutation = never> {
  assert(formula: Term): void;
  /** Throws `GaveUp`, and pushes nothing, if the budget ends. */
  push(budget: Budget): void;
  pop(): void;
  /** Throws `GaveUp` to answer `unknown`, and stays usable. */
  check(assumptions: readonly Term[], budget: Budget): Verdict<Refutation>;
  candidate?(): CandidateModel;
  statistics(): ReadonlyMap<string, number>;
}
