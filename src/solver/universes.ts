import type { Trail } from '../engine/trail.js';
import type { Budget } from '../term/budget.js';
import type { Rewriter } from '../term/rewrite/rewriter.js';
import { subset } from '../term/rewrite/sets.js';
import type { Term } from '../term/term.js';
import { readConditions } from './read-conditions.js';

/**
 * What a universe includes, as far as that depends on the formulas as they were written: every declared constant, also
 * one that a definition replaced, and every selector and array read. `UniverseBounds` adds the applications of functions.
 */
export class Universes {
  private readonly universes: Term[] = [];
  private readonly declared: Term[] = [];
  /** How many of each have their facts. */
  private done = { universes: 0, declared: 0 };
  private readonly asserted: Term[] = [];
  /** How many universes have the conditions of how many assertions. */
  private conditioned = { universes: 0, asserted: 0 };

  constructor(
    private readonly rewriter: Rewriter,
    private readonly scope: Trail,
  ) {}

  /** Sees each leaf of a sort `(Set T)` once. */
  meet(leaf: Term): void {
    if (leaf.op === 'set.universe' && !this.universes.includes(leaf)) this.scope.append(this.universes, leaf);
    else if (leaf.op === 'apply') this.scope.append(this.declared, leaf);
  }

  /** With the bound 0, `rel.join_image` is the universe. */
  meetJoinImage({ sort }: Term, bound: Term): void {
    if (bound.op === 'number' && bound.payload !== 0) return;
    this.meet(this.rewriter.store.make('set.universe', sort));
  }

  meetAssertion(formula: Term): void {
    this.scope.append(this.asserted, formula);
  }

  /** That the reads of the assertions are in the universes, as far as that is new. The formulas are not simplified. */
  newConditions(budget: Budget): Term[] {
    const { asserted, conditioned, universes } = this;
    if (universes.length === 0) return [];
    const conditions = universes.flatMap((universe, i) => {
      const formulas = asserted.slice(i < conditioned.universes ? conditioned.asserted : 0);
      return readConditions(this.rewriter.store, formulas, universe, budget);
    });
    this.scope.record(() => (this.conditioned = conditioned), undefined);
    this.conditioned = { universes: universes.length, asserted: asserted.length };
    return conditions;
  }

  /** The reads of an assumption count only while it is assumed. */
  withConditions(assumption: Term, budget: Budget): Term {
    const { store } = this.rewriter;
    const conditions = this.universes.flatMap((universe) => readConditions(store, [assumption], universe, budget));
    return conditions.length === 0 ? assumption : store.make('and', assumption.sort, [assumption, ...conditions]);
  }

  /** That the declared sets are in the universes, as far as that is new. The formulas are not simplified. */
  newFacts(): Term[] {
    const { declared, done, universes } = this;
    if (universes.length === 0) return [];
    this.scope.record(() => (this.done = done), undefined);
    this.done = { universes: universes.length, declared: declared.length };
    return universes.flatMap((universe, i) =>
      declared
        .slice(i < done.universes ? done.declared : 0)
        .filter((set) => set.sort === universe.sort)
        .map((set) => subset(this.rewriter, set, universe)),
    );
  }
}
