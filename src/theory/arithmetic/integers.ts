import type { Context } from '../../engine/context.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { branchAndBound, branchVariable } from './branching.js';
import { gomoryCut, type Cut } from './cuts.js';
import { atLeast, fromBounds, introduce } from './lemmas.js';
import type { Simplex } from './simplex.js';
import { fractionalComponents, latticeStep, type Subproblem } from './unbounded.js';
import { formOf, scaled, type Form, type Variable } from './variable.js';

/** Takes a feasible assignment to an integral one, or adds lemmas that exclude it. The cheapest means come first. */
export class Integers {
  /** The rounds in a row that ended in a branch. */
  private failures = 0;

  constructor(
    private readonly context: Context,
    private readonly simplex: Simplex,
  ) {}

  /** If it adds no lemma, the values are integral and have no infinitesimals. */
  check(): void {
    const { context, simplex } = this;
    const fractional = simplex.variables.filter((variable) => variable.isFractional);
    if (fractional.length === 0) {
      this.failures = 0;
      return simplex.resolveInfinitesimal();
    }
    // The search below leaves the vertex that cuts are read from.
    const cuts = this.failures % 2 === 1 ? this.findCuts(fractional) : [];
    if (this.failures % 4 === 0 && context.options.branchNodes > 0) {
      const { branchDepth, branchNodes } = context.options;
      const limits = { nodes: branchNodes + 4 * fractional.length, depth: branchDepth + 2 * fractional.length };
      const result = branchAndBound(simplex, context.budget, limits);
      if (result !== 'open') {
        this.failures = 0;
        return result === 'solved' ? simplex.resolveInfinitesimal() : fromBounds(context, 'branch-and-bound', result);
      }
    }
    this.failures++;
    simplex.resolveInfinitesimal();
    for (const component of fractionalComponents(simplex.variables)) this.advance(component);
    if (!context.hasLemmas) this.failures = 0;
    else {
      for (const { premises, form, limit, split } of cuts) {
        fromBounds(context, 'cut', premises, split, form.size > 0 ? [atLeast(context, form, limit)] : []);
      }
    }
  }

  private findCuts(fractional: readonly Variable[]): Cut[] {
    const { cutCoefficient, cutsPerRound } = this.context.options;
    const rows = fractional.flatMap(({ row }) => row ?? []).sort((a, b) => a.cells.length - b.cells.length);
    const cuts = rows.slice(0, 4 * cutsPerRound).flatMap((row) => gomoryCut(row, cutCoefficient) ?? []);
    return cuts.slice(0, cutsPerRound);
  }

  private advance(component: Subproblem): void {
    const { context } = this;
    // A lattice step is quadratic in the number of terms, so a large component seldom takes one.
    if (this.failures % Math.ceil(component.terms.length / context.options.latticeTerms) !== 0) {
      const variable = branchVariable(component.terms)!;
      return this.branch(formOf(variable), variable.value);
    }
    const step = latticeStep(component, context);
    if (step.kind === 'conflict') fromBounds(context, 'integer-equations', step.bounds, step.split);
    else if (step.kind === 'branch') this.branch(step.form, step.value);
    else this.simplex.load(component.terms.map((term) => [term, { value: step.values.get(term) ?? 0, delta: 0 }]));
  }

  /** The side towards zero is tried first. */
  private branch(form: Form, value: Rational): void {
    const outward = scaled(Q.sign(value), form);
    introduce(this.context, 'branch', atLeast(this.context, outward, Q.ceil(Q.abs(value))));
  }
}
