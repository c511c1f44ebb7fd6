import type { Context } from '../../engine/context.js';
import { isIncomplete, type Budget } from '../../term/budget.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Value } from '../../term/value/value.js';
import { Allowance } from './allowance.js';
import { componentsOf, type Axiom } from './axiom.js';
import type { Candidate } from './candidate.js';
import { Completion, STYLES, type Style } from './completion.js';
import { findCounterexamples } from './counterexamples.js';

/** The steps in which the evaluator may look for counterexamples to one formula. */
const STEPS_FOR_EXAMPLES = 200_000;

/** Terms at which an axiom is false in the candidate. */
export interface Counterexample {
  readonly axiom: Axiom;
  readonly terms: readonly Term[];
}

export interface CheckSettings {
  /** The most counterexamples to one formula. */
  readonly batch: number;
  /** Whether its terms are those of the input. Such instances are finitely many. */
  readonly isGiven: (counterexample: Counterexample) => boolean;
  /** Whether to try further styles after one that has only such counterexamples. */
  readonly isThorough: boolean;
  /** Whether the instance is not in force yet. */
  isNew(counterexample: Counterexample): boolean;
  readonly parameterAt: (position: number, sort: Sort) => Term;
}

/** Completes one candidate, and finds what is wrong with it. What it has found is good even if its budget ends. */
export class ModelCheck {
  /** The axioms that are not known to hold. */
  readonly open: Set<Axiom>;
  /** Counterexamples at the values of terms. */
  readonly named: Counterexample[] = [];
  /** The evaluator's own, where there is none of those. */
  readonly invented: Counterexample[] = [];
  /** The values in counterexamples that no term has. */
  readonly unnamed = new Set<Value>();
  /** How many counterexamples had a value that cannot be written. */
  unwritten = 0;

  constructor(
    private readonly context: Context,
    readonly candidate: Candidate,
    axioms: readonly Axiom[],
    private readonly settings: CheckSettings,
  ) {
    this.open = new Set(axioms);
  }

  run(budget: Budget): void {
    for (const component of componentsOf([...this.open])) this.checkComponent(component, budget);
  }

  /** Keeps the first style in which all the axioms hold. Failing that, the one with fewest counterexamples teaches most. */
  private checkComponent(axioms: readonly Axiom[], budget: Budget): void {
    const { candidate, context, settings } = this;
    const completion = new Completion(context, candidate, axioms, budget, settings.parameterAt);
    let fewest: Counterexample[] | undefined;
    let stuck: { readonly style: Style; readonly failing: readonly Axiom[] } | undefined;
    let growing: Counterexample[] = [];
    try {
      for (const style of STYLES) {
        if (!completion.apply(style)) continue;
        // Counterexamples that are sure to end are kept, so the other styles need only show whether they are models.
        const most = fewest?.every(settings.isGiven) ? 1 : (fewest?.length ?? Infinity);
        const { unwritten } = this;
        growing = [];
        for (const axiom of axioms) if (growing.length < most) this.addNamed(axiom, growing, most, budget);
        if (growing.length > 0) {
          if (growing.length < most) fewest = growing;
          if (!settings.isThorough && growing.every(settings.isGiven)) break;
          continue;
        }
        // It is no model, and the evaluator's own counterexamples would lack names too.
        if (this.unwritten > unwritten) continue;
        const failing = axioms.filter((axiom) => !this.holds(axiom, budget));
        if (failing.length < (stuck?.failing.length ?? Infinity)) stuck = { style, failing };
        if (failing.length > 0) continue;
        fewest = [];
        break;
      }
    } finally {
      for (const counterexample of fewest ?? growing) this.named.push(counterexample);
    }
    if (!stuck) return;
    for (const axiom of axioms) if (!stuck.failing.includes(axiom)) this.open.delete(axiom);
    if (stuck.failing.length > 0) completion.apply(stuck.style);
    for (const axiom of stuck.failing) this.addInvented(axiom, budget);
  }

  private addNamed(axiom: Axiom, found: Counterexample[], most: number, budget: Budget): void {
    const enough = Math.min(most, found.length + this.settings.batch);
    findCounterexamples(axiom, this.candidate, budget, (values) => {
      const counterexample = this.describe(axiom, values);
      if (!counterexample) return 'refused';
      return found.push(counterexample) < enough ? 'taken' : 'enough';
    });
  }

  private addInvented(axiom: Axiom, budget: Budget): void {
    const { candidate, settings } = this;
    const { quantifier, variables } = axiom.universal;
    const search = (steps: Budget): (Value | undefined)[][] =>
      orElse([], () => candidate.model.examples(quantifier, settings.batch, steps));
    for (const values of new Allowance(budget, STEPS_FOR_EXAMPLES).run(search) ?? []) {
      const all = values.map((value, i) => value ?? candidate.domain(variables[i].sort)[0]);
      const counterexample = this.describe(axiom, all);
      if (counterexample) this.invented.push(counterexample);
    }
  }

  private describe(axiom: Axiom, values: readonly Value[]): Counterexample | undefined {
    const terms = values.map((value) => this.candidate.termFor(value));
    for (const value of values) for (const part of this.candidate.unnamedIn(value)) this.unnamed.add(part);
    const isWritten = terms.every((term) => term !== undefined);
    if (!isWritten) this.unwritten++;
    return isWritten && this.settings.isNew({ axiom, terms }) ? { axiom, terms } : undefined;
  }

  private holds({ universal }: Axiom, budget: Budget): boolean {
    const { model } = this.candidate;
    return orElse(false, () => model.evaluate(universal.claim, budget) === model.values.bool(true));
  }
}

/** The result of a task, or the fallback if the evaluator cannot tell. */
export function orElse<R>(fallback: R, task: () => R): R {
  try {
    return task();
  } catch (error) {
    if (isIncomplete(error)) return fallback;
    throw error;
  }
}
