import { Invalid } from '../checker/invalid.js';
import type { Kernel } from '../checker/kernel.js';
import { AXIOMS, follows, isTautology, SHORT, type AxiomName, type RuleName } from '../checker/rules.js';
import { FALSE, TRUE, type Clause, type Literal, type Terms } from '../checker/terms.js';
import type { Rational } from '../term/rational.js';
import type { Term } from '../term/term.js';

export interface Support {
  readonly premises?: readonly Step[];
  readonly terms?: readonly Term[];
  readonly numbers?: readonly Rational[];
}

/** A line of a certificate. Whatever makes a step for a clause may give one for a part of that clause. */
export interface Step extends Required<Support> {
  readonly clause: Clause;
  /** A trusted step names the solver's rule. It has `failed` if that rule is one that can be checked. */
  readonly rule: RuleName | { readonly trusted: string; readonly failed: boolean };
}

const NONE: readonly never[] = [];

/** Stands for any clause that always holds. It is the premise of nothing. */
export const TAUTOLOGY: Step = { clause: [TRUE], rule: 'resolution', premises: NONE, terms: NONE, numbers: NONE };

/** Without repeats, and without `false`. */
export function tidy(clause: Clause): Clause {
  const isTidy =
    clause.length <= SHORT && clause.every((literal, i) => literal !== FALSE && clause.indexOf(literal) === i);
  return isTidy ? clause : [...new Set(clause)].filter((literal) => literal !== FALSE);
}

export const leading = (first: Literal, clause: Clause): Clause => [
  first,
  ...clause.filter((other) => other !== first),
];

/** Makes steps by the checker's rules. */
export class Steps {
  readonly terms: Terms;
  private readonly axioms = new Map<string, readonly Step[]>();

  constructor(readonly kernel: Kernel) {
    this.terms = kernel.terms;
  }

  /** The caller knows that it follows. */
  make(rule: Step['rule'], clause: Clause, { premises = NONE, terms = NONE, numbers = NONE }: Support = {}): Step {
    return {
      clause,
      rule,
      premises: premises.includes(TAUTOLOGY) ? premises.filter((step) => step !== TAUTOLOGY) : premises,
      terms,
      numbers,
    };
  }

  /** Only if the checker accepts it. */
  attempt(rule: RuleName, clause: Clause, support?: Support): Step | undefined {
    const step = this.make(rule, clause, support);
    return follows(this.kernel, rule, { ...step, premises: step.premises.map((premise) => premise.clause) })
      ? step
      : undefined;
  }

  /** For a rule that may need more work than the checker allows a line. */
  attemptWithinLimit(rule: RuleName, clause: Clause): Step | undefined {
    return this.asOneLine(() => this.attempt(rule, clause));
  }

  resolve(clause: Clause, premises: readonly Step[]): Step {
    if (isTautology(clause)) return TAUTOLOGY;
    const step = this.make('resolution', tidy(clause), { premises });
    return step.premises.length === 1 && includes(clause, step.premises[0].clause) ? step.premises[0] : step;
  }

  /** One for each clause of an axiom. */
  axiom(name: AxiomName, ...terms: Term[]): readonly Step[] {
    const key = `${name} ${terms.map(({ id }) => id).join()}`;
    if (!this.axioms.has(key)) {
      const clauses = this.clausesOf(name, terms).filter((clause) => !isTautology(clause));
      this.axioms.set(
        key,
        clauses.map((clause) => this.make(name, tidy(clause), { terms })),
      );
    }
    return this.axioms.get(key)!;
  }

  private clausesOf(name: AxiomName, terms: readonly Term[]): Clause[] {
    const build = (): Clause[] => AXIOMS[name][1](this.kernel, terms).map((formulas) => this.terms.clause(formulas));
    return this.asOneLine(build) ?? [];
  }

  private asOneLine<T>(work: () => T): T | undefined {
    try {
      this.terms.startLine();
      return work();
    } catch (error) {
      if (error instanceof Invalid) return undefined;
      throw error;
    } finally {
      this.terms.endLine();
    }
  }
}

export function includes(clause: Clause, part: Clause): boolean {
  if (part.length <= SHORT) return part.every((literal) => clause.includes(literal));
  const literals = new Set(clause);
  return part.every((literal) => literals.has(literal));
}

/** The first of the steps whose clause is part of this one, and so proves it. */
export const subsuming = (clause: Clause, steps: readonly Step[]): Step | undefined =>
  steps.find((step) => includes(clause, step.clause));
