import type { CandidateModel } from '../../engine/backend.js';
import type { Refutation } from '../../solver/provenance.js';
import type { Outcome } from '../../solver/solver.js';
import { GaveUp, incomplete, type Budget, type Reason } from '../../term/budget.js';
import { Model } from '../../term/model.js';
import type { Term } from '../../term/term.js';
import type { Expression } from '../syntax/expression.js';
import type { Position } from '../syntax/position.js';
import { ScriptError } from '../syntax/script-error.js';
import type { AssertionStack } from './assertion-stack.js';

export interface Assumption {
  readonly formula: Term;
  readonly source: Expression;
}

/** How V8 says that a table, a string or a WebAssembly memory cannot grow. */
const ALLOCATION_FAILURE = /allocation failed|maximum (?:memory )?size exceeded|out of memory|invalid string length/i;

/** The reason for `unknown` that an exception amounts to. */
export function reasonFor(error: unknown): Reason {
  if (error instanceof GaveUp) return error.reason;
  const message = error instanceof Error ? error.message : String(error);
  if (ALLOCATION_FAILURE.test(message)) return { kind: 'memout', detail: `memory ran out (${message})` };
  return incomplete(`internal error (${message}); please report it`);
}

/** Runs checks, and keeps the last outcome for as long as it describes the assertions. */
export class Checker {
  /** The last answer, even if the assertions have changed since. */
  status: Outcome['status'] | undefined;
  /** Why the last answer was `unknown`. */
  reason: Reason | undefined;
  assumptions: readonly Assumption[] = [];
  private outcome: Outcome | undefined;
  private coreIsMinimal = false;

  constructor(private readonly stack: AssertionStack) {}

  check(assumptions: readonly Assumption[], budget: Budget): Outcome['status'] {
    this.outcome = undefined;
    const formulas = assumptions.map(({ formula }) => formula);
    const outcome = this.attempt(formulas, budget);
    this.reason = outcome.status === 'unknown' ? outcome.reason : undefined;
    if (this.reason?.kind === 'memout') this.stack.dropSolver();
    this.outcome = outcome;
    this.assumptions = assumptions;
    this.coreIsMinimal = false;
    return (this.status = outcome.status);
  }

  /** Makes the last answer `unknown`. A model stays, as the candidate. */
  withdraw(reason: Reason): void {
    const candidate = this.outcome?.status === 'sat' ? { model: this.outcome.model } : undefined;
    this.outcome = { status: 'unknown', reason, candidate };
    this.status = 'unknown';
    this.reason = reason;
  }

  /** Call it whenever the assertions change. */
  invalidate(): void {
    this.outcome = undefined;
  }

  /** After `unknown` it is the last one that the search tried, or else one of default values. */
  candidate(at: Position): CandidateModel {
    const { outcome } = this;
    if (!outcome || outcome.status === 'unsat') throw this.missing(at, 'model', 'sat');
    if (outcome.status === 'sat') return outcome;
    const candidate = outcome.candidate ?? { model: new Model(this.stack.store) };
    this.outcome = { ...outcome, candidate };
    return candidate;
  }

  model(at: Position): Model {
    return this.candidate(at).model;
  }

  requireUnsat(at: Position, what: string): Extract<Outcome, { status: 'unsat' }> {
    if (this.outcome?.status !== 'unsat') throw this.missing(at, what, 'unsat');
    return this.outcome;
  }

  core(at: Position): readonly Term[] {
    return this.requireUnsat(at, 'core').core;
  }

  get refutation(): Refutation | undefined {
    return this.outcome?.status === 'unsat' ? this.outcome.refutation : undefined;
  }

  /**
   * Shrinks the core, unless there is then an `objection` to the solver's refutations. It stays right in any case, and
   * the result says why it may not be minimal.
   */
  minimise(at: Position, budget: Budget, objection: () => Reason | undefined): Reason | undefined {
    const core = this.core(at);
    if (this.coreIsMinimal) return undefined;
    // Further checks end the refutation.
    this.outcome = { status: 'unsat', core };
    try {
      const { core: smaller, doubt } = this.stack.solver.minimise(core, budget);
      const refusal = objection();
      if (!refusal) this.outcome = { status: 'unsat', core: smaller };
      this.coreIsMinimal = !doubt && !refusal;
      if (doubt?.kind === 'memout') this.stack.dropSolver();
      return refusal ?? doubt;
    } catch (error) {
      this.stack.dropSolver();
      return reasonFor(error);
    }
  }

  private attempt(assumptions: readonly Term[], budget: Budget): Outcome {
    try {
      return this.stack.solver.check(assumptions, budget);
    } catch (error) {
      // The solver stopped at a point that it did not choose, so no later answer may rest on its state.
      this.stack.dropSolver();
      return { status: 'unknown', reason: reasonFor(error) };
    }
  }

  private missing(at: Position, what: string, needed: string): ScriptError {
    const cause = this.outcome
      ? `the last check answered ${this.outcome.status}`
      : this.status
        ? 'the assertions have changed since the last check'
        : 'nothing has been checked';
    return new ScriptError(at, `there is no ${what}, because ${cause}; ask after check-sat answers ${needed}`);
  }
}
