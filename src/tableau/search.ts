import type { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import { Branch } from './branch.js';
import { Facts, type Fact, type Inference, type Instance, type Refutation } from './fact.js';
import { requireFragment } from './fragment.js';
import { Realisation } from './realisation.js';
import { Rules } from './rules.js';

export type Result =
  | { readonly status: 'sat'; readonly model: Model; readonly branch: readonly Fact[] }
  /** `used` holds the formulas that the refutation rests on. */
  | { readonly status: 'unsat'; readonly refutation: Refutation; readonly used: ReadonlySet<Term> };

export interface Counts {
  splits: number;
  closures: number;
}

/** The weight of a closure in the choice of splits is its count to this power, so recent ones matter most. */
const RECENCY = 8;

/** One tableau. It adds terms to the store, which the caller may pop once it has no more use for the facts. */
export class Search {
  readonly rules: Rules;
  private readonly terms: ReadonlySet<Term>;
  private readonly facts: Facts;
  private readonly branch: Branch;
  private closures = 0;

  constructor(
    private readonly store: TermStore,
    private readonly formulas: readonly Term[],
    private readonly budget: Budget,
    private readonly counts: Counts = { splits: 0, closures: 0 },
  ) {
    this.terms = subterms(formulas);
    requireFragment(this.terms);
    this.facts = new Facts(store, budget);
    this.rules = new Rules(store, this.facts, this.terms);
    this.branch = new Branch(this.rules, budget);
  }

  run(): Result {
    const { branch } = this;
    const given = new Map<Instance, Term>();
    for (const formula of this.formulas)
      given.set({ rule: 'given', facts: [this.facts.of(formula).opposite] }, formula);
    let closure: Inference | undefined = [...given.keys(), ...this.rules.axioms].find((start) => branch.apply(start));
    for (;;) {
      closure ??= branch.extend();
      if (closure) {
        if (!this.close(closure)) return this.refuted(closure, given);
        closure = undefined;
        continue;
      }
      const alternative = branch.nextAlternative();
      if (alternative) {
        this.split(alternative);
        continue;
      }
      const realisation = new Realisation(this.rules, this.budget);
      const clash = realisation.clash();
      if (clash) {
        closure = this.compare(...clash);
        continue;
      }
      const model = realisation.model(this.store, this.terms, (constant) => this.facts.of(constant).holds);
      return { status: 'sat', model, branch: branch.facts };
    }
  }

  private split(fact: Fact): void {
    this.counts.splits++;
    this.branch.split(fact);
  }

  /** Jumps back over the splits that the closure did not use, and takes the other side. False if it used none. */
  private close(closure: Inference): boolean {
    const { branch } = this;
    this.counts.closures++;
    const used: readonly Fact[] = closure.facts;
    branch.backjump(used.reduce((depth, fact) => Math.max(depth, fact.depth), 0));
    if (branch.depth === 0) return false;
    const lemma = branch.analyse(closure, (++this.closures) ** RECENCY);
    this.budget.spend(lemma.facts.length + lemma.refutation.steps.length);
    branch.backjump(lemma.facts.at(1)?.depth ?? 0);
    if (lemma.facts.length > 1) for (const fact of lemma.facts.slice(0, 2)) fact.lemmas.push(lemma);
    branch.apply(lemma);
    return true;
  }

  /** Takes one step towards making two elements equal, or giving them a witness. Gives a closure if there is one. */
  private compare(a: Term, b: Term): Inference | undefined {
    const equation = this.facts.equal(a, b);
    if (equation.undecided) return void this.split(equation);
    const instance = this.rules.extensionality(equation.opposite);
    const open = instance.facts.filter((fact) => fact.undecided);
    if (instance.facts.some((fact) => fact.opposite.holds)) throw new Error('two elements clash on a saturated branch');
    if (open.length > 1) return void this.split(open[0].opposite);
    return this.branch.apply(instance) ? instance : undefined;
  }

  private refuted(closure: Inference, given: ReadonlyMap<Inference, Term>): Result {
    const refutation = this.branch.refutation(closure);
    const reasons = [closure, ...refutation.steps.map(({ reason }) => reason)];
    return { status: 'unsat', refutation, used: new Set(reasons.flatMap((reason) => given.get(reason) ?? [])) };
  }
}
