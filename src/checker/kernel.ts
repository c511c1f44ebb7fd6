import type { Budget } from '../term/budget.js';
import type { Rational } from '../term/rational.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import { Gates } from './gates.js';
import { LinearForms } from './linear-forms.js';
import { Terms, type Clause } from './terms.js';

/** What a certificate refutes: the assertions that are in force at a check, oldest first, and then its assumptions. */
export interface Problem {
  readonly store: TermStore;
  readonly inputs: readonly Term[];
  /** Whether the way in which the script is written shows that each `(Set T)` is finite. */
  readonly setsAreFinite?: boolean | undefined;
}

/** A clause, and the evidence that makes checking it a calculation. */
export interface Step {
  readonly clause: Clause;
  /** For each literal, the term that stands for it in the text, where an equation may have its sides swapped. */
  readonly written?: readonly Term[];
  readonly premises: readonly Clause[];
  readonly terms: readonly Term[];
  readonly numbers: readonly Rational[];
}

/** Whether the clause of a step holds in every model of the inputs, at all values of its free variables. */
export type Rule = (kernel: Kernel, step: Step) => boolean;

/** What the rules share while one certificate is checked. */
export class Kernel {
  readonly terms: Terms;
  readonly gates: Gates;
  readonly forms: LinearForms;
  readonly inputs: readonly Term[];
  readonly setsAreFinite: boolean;
  private readonly operands = new Map<Term, ReadonlySet<number>>();
  private written: ReadonlySet<Term> | undefined;

  constructor({ inputs, setsAreFinite = false, store }: Problem, budget: Budget) {
    this.setsAreFinite = setsAreFinite;
    this.inputs = inputs;
    this.terms = new Terms(store, budget);
    this.gates = new Gates(this.terms);
    this.forms = new LinearForms(this.terms);
  }

  /** Equal for terms that are the same, and for formulas that are one literal. */
  keyOf(term: Term): number {
    return term.sort.kind === 'Bool' ? this.terms.literal(term) : 2 * term.id;
  }

  operandKeys(term: Term): ReadonlySet<number> {
    if (!this.operands.has(term)) this.operands.set(term, new Set(term.args.map((part) => this.keyOf(part))));
    return this.operands.get(term)!;
  }

  isInInputs(term: Term): boolean {
    return this.inputTerms().has(term);
  }

  /**
   * Whether it is safe to take some sets for finite. With no variable in the inputs it is, since a model can be cut down
   * to finite sets. Otherwise one of their terms must show that the script means so.
   */
  maySupposeFinite(isSign: (term: Term) => boolean): boolean {
    this.terms.budget.spend(this.inputs.length);
    if (!this.inputs.some(({ hasBound }) => hasBound)) return true;
    const terms = this.inputTerms();
    this.terms.budget.spend(terms.size);
    return [...terms].some(isSign);
  }

  private inputTerms(): ReadonlySet<Term> {
    return (this.written ??= subterms(this.inputs));
  }
}
