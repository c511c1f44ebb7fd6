import type { Backend, CandidateModel } from '../engine/backend.js';
import { Budget, GaveUp, incomplete, type Reason } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { PlacesBackend } from './places-backend.js';
import type { Refutation } from './provenance.js';

export type Outcome =
  | { readonly status: 'sat'; readonly model: Model }
  /** `core` holds the tracked assertions and the assumptions that the refutation used. */
  | { readonly status: 'unsat'; readonly core: readonly Term[]; readonly refutation?: Refutation | undefined }
  | { readonly status: 'unknown'; readonly reason: Reason; readonly candidate?: CandidateModel | undefined };

export const ENGINE_NAMES = ['auto', 'places', 'bst', 'tableau'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** Makes a backend. `loadEngine` gives the one for a name. With `records`, it may keep what certificates need. */
export type BackendFactory = (
  store: TermStore,
  seed?: number,
  records?: boolean,
  matchesOnly?: boolean,
) => Backend<Refutation>;

export const placesEngine: BackendFactory = (store, seed, records, matchesOnly) =>
  new PlacesBackend(store, { seed, records, matchesOnly });

export interface SolverOptions {
  readonly engine?: BackendFactory | undefined;
  readonly seed?: number;
  readonly records?: boolean;
  readonly matchesOnly?: boolean;
}

/** An assertion stack over a backend. It says `sat` only for a model in which the evaluator finds every formula true. */
export class Solver {
  private readonly backend: Backend<Refutation>;
  private readonly untracked: Term[] = [];
  /** These go to the backend as assumptions, so a core is a set of failed assumptions. */
  private readonly tracked: Term[] = [];
  private readonly levels: { readonly untracked: number; readonly tracked: number }[] = [];

  constructor(
    private readonly store: TermStore,
    options: SolverOptions = {},
  ) {
    this.backend = (options.engine ?? placesEngine)(store, options.seed, options.records, options.matchesOnly);
  }

  /** Only records the formula, so it is cheap and never fails. Only tracked assertions appear in cores. */
  assert(formula: Term, tracked = false): void {
    (tracked ? this.tracked : this.untracked).push(formula);
    if (!tracked) this.backend.assert(formula);
  }

  /** Also pushes the term store. Throws `GaveUp`, and pushes nothing, if the budget ends. */
  push(budget = new Budget()): void {
    this.backend.push(budget);
    this.store.push();
    this.levels.push({ untracked: this.untracked.length, tracked: this.tracked.length });
  }

  /** Also pops the term store, one level. */
  pop(): void {
    const level = this.levels.pop();
    if (!level) return;
    this.backend.pop();
    this.store.pop();
    this.untracked.length = level.untracked;
    this.tracked.length = level.tracked;
  }

  check(assumptions: readonly Term[], budget: Budget): Outcome {
    return this.decide([...this.tracked, ...assumptions], budget);
  }

  /** Drops members of the last core until none can go. The result is a core; `doubt` says why it may not be minimal. */
  minimise(core: readonly Term[], budget: Budget): { core: readonly Term[]; doubt: Reason | undefined } {
    // A member stays if the others are satisfiable, or if that is unknown for this reason.
    const kept = new Map<Term, Reason | undefined>();
    for (;;) {
      const candidate = core.find((formula) => !kept.has(formula));
      if (!candidate) return { core, doubt: core.map((formula) => kept.get(formula)).find(Boolean) };
      const limit = budget.exhausted();
      if (limit) return { core, doubt: limit };
      const others = core.filter((formula) => formula !== candidate);
      const outcome = this.decide(others, budget);
      if (outcome.status === 'unsat') core = outcome.core;
      else if (outcome.status === 'sat') kept.set(candidate, undefined);
      else if (outcome.reason.kind === 'incomplete') kept.set(candidate, outcome.reason);
      else return { core, doubt: outcome.reason };
    }
  }

  statistics(): ReadonlyMap<string, number> {
    return this.backend.statistics();
  }

  private decide(assumptions: readonly Term[], budget: Budget): Outcome {
    try {
      const verdict = this.backend.check(assumptions, budget);
      if (verdict.status === 'unsat') return verdict;
      const { model } = verdict;
      const formulas = this.untracked.concat(assumptions);
      model.setFormulas(formulas);
      const truth = model.values.bool(true);
      const holds = (formula: Term): boolean => model.evaluate(formula, budget) === truth;
      if (formulas.every(holds)) return { status: 'sat', model };
      const reason = incomplete(verdict.doubt ?? 'the evaluator rejected the candidate model');
      return { status: 'unknown', reason, candidate: this.backend.candidate?.() ?? { model } };
    } catch (error) {
      if (!(error instanceof GaveUp)) throw error;
      // A candidate would keep the whole search in memory.
      const candidate = error.reason.kind === 'memout' ? undefined : this.backend.candidate?.();
      return { status: 'unknown', reason: error.reason, candidate };
    }
  }
}
