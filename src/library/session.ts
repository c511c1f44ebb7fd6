import { Certifier } from '../proof/certifier.js';
import { AssertionStack } from '../smtlib/script/assertion-stack.js';
import { reasonFor } from '../smtlib/script/checker.js';
import type { Outcome } from '../solver/solver.js';
import { Budget, GaveUp, type Reason } from '../term/budget.js';
import type { Model } from '../term/model.js';
import { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import type { Node } from './node.js';
import { Translator } from './translator.js';
import { ValueRows, type Row } from './values.js';

export interface Limits {
  /** In milliseconds; 0 is no limit. */
  readonly timeout: number;
  readonly minimalCore: boolean;
  readonly checkProof: boolean;
}

export interface Valuation {
  readonly rows: readonly Row[];
  /** The position of the term's value in `rows`, which may grow. */
  locate(term: Node): number;
}

/** `failed` holds positions among the assumptions. */
export type Refutation = {
  readonly status: 'unsat';
  readonly core: string[];
  readonly failed: number[];
  readonly proof?: 'valid' | 'trusted';
  readonly warning?: string;
};
export type Undecided = { readonly status: 'unknown'; readonly reason: Reason };
export type Verdict = { readonly status: 'sat'; readonly valuation: Valuation } | Refutation | Undecided;

type Unsat = Extract<Outcome, { status: 'unsat' }>;
/** `doubt` is why the core may not be minimal, and `trusted` names the certificate's unchecked steps. */
type Decision = Outcome & { readonly doubt?: Reason | undefined; readonly trusted?: string | undefined };

/** A solver that takes nodes. The synchronous library has one for each `Solver`, and a worker one for its check. */
export class Session {
  private readonly store = new TermStore();
  private readonly translator = new Translator(this.store);
  private readonly stack = new AssertionStack(this.store);
  private certifier: Certifier | undefined;

  constructor(seed: number) {
    this.stack.reseed(seed);
  }

  assert(formula: Node, name: string | undefined): void {
    this.stack.add({ formula: this.translator.formula(formula), name, text: undefined, global: false });
  }

  push(): void {
    this.stack.push();
    this.translator.push();
  }

  pop(): void {
    this.translator.pop();
    this.stack.pop();
  }

  check(assumptions: readonly Node[], limits: Limits): Verdict {
    const formulas = assumptions.map((assumption) => this.translator.formula(assumption));
    const outcome = this.decide(formulas, limits);
    // The candidate stays behind, since a worker could not send it.
    if (outcome.status === 'unknown') return { status: 'unknown', reason: outcome.reason };
    if (outcome.status === 'sat') return { status: 'sat', valuation: this.valuation(outcome.model, limits) };
    const [asserted, assumed] = [new Set(outcome.core), new Set(outcome.core)];
    const warnings = [
      outcome.trusted && `the certificate has steps that were not checked: ${outcome.trusted}`,
      outcome.doubt && `the core may not be minimal: ${outcome.doubt.detail}`,
    ].filter(Boolean);
    return {
      status: 'unsat',
      core: this.stack.assertions.flatMap(({ formula, name }) =>
        name !== undefined && asserted.delete(formula) ? [name] : [],
      ),
      failed: formulas.flatMap((formula, i) => (assumed.delete(formula) ? [i] : [])),
      ...(limits.checkProof && { proof: outcome.trusted ? 'trusted' : 'valid' }),
      ...(warnings.length > 0 && { warning: warnings.join('; ') }),
    };
  }

  private decide(assumptions: readonly Term[], { timeout, minimalCore, checkProof }: Limits): Decision {
    const budget = new Budget(timeout || Infinity);
    this.stack.record(checkProof);
    try {
      const { solver } = this.stack;
      const outcome = solver.check(assumptions, budget);
      if (outcome.status === 'unknown' && outcome.reason.kind === 'memout') this.stack.dropSolver();
      if (outcome.status !== 'unsat') return outcome;
      // First, because the checks that shrink a core end the refutation.
      const trusted = checkProof ? this.certify(outcome, assumptions, budget) : undefined;
      if (!minimalCore) return { ...outcome, trusted };
      const { core, doubt } = solver.minimise(outcome.core, budget);
      if (doubt?.kind === 'memout') this.stack.dropSolver();
      return { status: 'unsat', core, doubt, trusted };
    } catch (error) {
      // The solver stopped at a point that it did not choose, so no later answer may rest on its state.
      this.stack.dropSolver();
      return { status: 'unknown', reason: reasonFor(error) };
    }
  }

  /** Gives a remark on trusted steps. Throws `GaveUp` if the certificate is not made, or is wrong. */
  private certify({ refutation }: Unsat, assumptions: readonly Term[], budget: Budget): string | undefined {
    const inputs = [...this.stack.assertions.map(({ formula }) => formula), ...assumptions];
    const request = { inputs, refutation, check: 1, reading: 'as-written', verifies: true, write: undefined };
    try {
      return (this.certifier ??= new Certifier(this.store)).certify(request, budget);
    } catch (error) {
      const { kind, detail } = reasonFor(error);
      throw new GaveUp({ kind, detail: `unsat could not be checked: ${detail}` });
    }
  }

  /** A model knows symbols, not terms, so it stays right after a pop if each question is translated afresh. */
  private valuation(model: Model, { timeout }: Limits): Valuation {
    const { store } = this;
    const translator = this.translator.snapshot();
    const values = new ValueRows();
    const locate = (term: Node): number => {
      store.push();
      translator.push();
      try {
        return values.add(model.evaluate(translator.term(term), new Budget(timeout || Infinity)));
      } catch (error) {
        throw error instanceof GaveUp ? new RangeError(`this cannot be evaluated: ${error.message}`) : error;
      } finally {
        translator.pop();
        store.pop();
      }
    };
    return { rows: values.rows, locate };
  }
}
