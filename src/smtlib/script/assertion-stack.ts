import { Solver, type BackendFactory } from '../../solver/solver.js';
import { Budget } from '../../term/budget.js';
import type { TermStore } from '../../term/term-store.js';
import type { Term } from '../../term/term.js';
import type { GenericAxiom } from '../polymorphism/polymorphism.js';

export interface Assertion {
  readonly formula: Term;
  /** What a core calls it. Only named assertions are tracked. */
  readonly name: string | undefined;
  /** As the user wrote it, if the script asked to keep that. */
  readonly text: string | undefined;
  /** The axiom of a global recursive definition, which lasts as long as its name does. */
  readonly global: boolean;
  /** What a polymorphic assertion says. Its `formula` is `true`, and each check asserts the instances that it needs. */
  readonly generic?: GenericAxiom;
  readonly isInstance?: boolean;
}

/** The record of what is asserted at each level. The solver is derived from it, so it can be dropped at any time. */
export class AssertionStack {
  readonly assertions: Assertion[] = [];
  /** How many assertions there were at each push. */
  private readonly marks: number[] = [];
  private current: Solver | undefined;
  private seed = 0;
  private records = false;
  private matchesOnly = false;

  constructor(
    readonly store: TermStore,
    private readonly engine?: BackendFactory,
    /** Gives the limits for a push, which prepares the assertions so far for the search. */
    private readonly budget: () => Budget = () => new Budget(),
  ) {}

  get depth(): number {
    return this.marks.length;
  }

  get solver(): Solver {
    return (this.current ??= this.replay());
  }

  add(assertion: Assertion): void {
    this.current?.assert(assertion.formula, assertion.name !== undefined);
    this.assertions.push(assertion);
  }

  push(): void {
    try {
      this.solver.push(this.budget());
    } catch {
      // The next check meets the same limit, or fault, and reports it.
      this.dropSolver();
    }
    this.marks.push(this.assertions.length);
  }

  pop(): void {
    this.current?.pop();
    this.removeFrom(this.marks.pop() ?? 0);
  }

  /** Pops every level and removes every assertion but the global ones. */
  clear(): void {
    while (this.depth > 0) this.pop();
    this.dropSolver();
    this.removeFrom(0);
  }

  reseed(seed: number): void {
    if (seed !== this.seed) this.dropSolver();
    this.seed = seed;
  }

  /** Whether the solver is to keep what certificates are written from. */
  record(records: boolean): void {
    if (records !== this.records) this.dropSolver();
    this.records = records;
  }

  /** Whether quantifiers are to get only the instances that patterns call for. */
  restrictInstances(matchesOnly: boolean): void {
    if (matchesOnly !== this.matchesOnly) this.dropSolver();
    this.matchesOnly = matchesOnly;
  }

  /** Frees the solver's memory, and any state that a fault may have left half changed. */
  dropSolver(): void {
    this.current = undefined;
  }

  statistics(): ReadonlyMap<string, number> {
    return this.current?.statistics() ?? new Map<string, number>();
  }

  private removeFrom(start: number): void {
    for (const assertion of this.assertions.splice(start)) if (assertion.global) this.add(assertion);
  }

  private replay(): Solver {
    const { engine, matchesOnly, records, seed } = this;
    const solver = new Solver(this.store, { engine, seed, records, matchesOnly });
    let level = 0;
    for (let i = 0; i <= this.assertions.length; i++) {
      for (; this.marks[level] === i; level++) solver.push(this.budget());
      const assertion = this.assertions.at(i);
      if (assertion) solver.assert(assertion.formula, assertion.name !== undefined);
    }
    return solver;
  }
}
