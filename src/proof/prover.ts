import { isTautology } from '../checker/rules.js';
import { negate, type Clause, type Literal } from '../checker/terms.js';
import { visibleArguments } from '../engine/clausifier.js';
import type { Term } from '../term/term.js';
import { byLinearReasoning } from './farkas.js';
import type { Instances } from './instances.js';
import { atomsOf, axiomsOf, neighbourhood, outsiders, unfoldable } from './neighbourhood.js';
import type { Justify, Searches } from './searches.js';
import { leading, subsuming, TAUTOLOGY, tidy, type Step, type Steps } from './steps.js';

/** The depth of the first search. */
const SHALLOW = 4;
/** With more axioms than this, a search is quicker than a try with each. */
const FEW_AXIOMS = 8;

/** Finds steps for a valid clause, by the cheapest means that works. */
export class Prover {
  constructor(
    readonly steps: Steps,
    readonly instances: Instances,
    private readonly searches: Searches,
    private readonly justify: Justify,
  ) {}

  /** It looks ever deeper into the terms, from `depth` on, but never into the `hidden` ones. */
  prove(
    literals: Clause,
    premises: readonly Step[] = [],
    depth = SHALLOW,
    hidden: ReadonlySet<Term> = new Set(),
  ): Step | undefined {
    if (isTautology(literals)) return TAUTOLOGY;
    const clause = tidy(literals);
    const given = premises.filter((premise) => premise !== TAUTOLOGY);
    const quick = hidden.size > 0 ? undefined : this.calculate(clause, given);
    if (quick) return quick;
    for (; ; depth *= 2) {
      const { axioms, isWhole, terms } = this.surroundings(clause, given, depth, hidden);
      const step =
        (given.length === 0 ? this.fromOne(clause, axioms) : undefined) ??
        (hidden.size > 0 ? undefined : this.byCongruence(clause, given, depth)) ??
        this.searches.prove(this.steps, clause, [...given, ...axioms], terms, this.justify);
      if (step || isWhole) return step;
    }
  }

  /** From just one of the premises, with no search. */
  fromOne(clause: Clause, premises: readonly Step[]): Step | undefined {
    let step = subsuming(clause, premises);
    if (premises.length <= FEW_AXIOMS) for (const premise of premises) step ??= this.calculate(tidy(clause), [premise]);
    return step;
  }

  byCongruence(
    clause: Clause,
    premises: readonly Step[],
    depth: number,
    further: readonly Term[] = [],
  ): Step | undefined {
    const { steps } = this;
    const atoms = new Set(atomsOf(steps, [...clause, ...premises.flatMap((premise) => premise.clause)]));
    const isNeeded = (term: Term): boolean =>
      term.args.length > 0 &&
      (!atoms.has(term) || term.op === 'distinct' || (term.op !== '=' && steps.kernel.gates.of(term) !== undefined));
    const terms = new Set([...unfoldable(steps, clause, premises, depth).terms, ...further]);
    return steps.attempt('congruence', tidy(clause), { premises, terms: [...terms].filter(isNeeded) });
  }

  /** `a = b`, for two formulas, unless one of the other literals holds. */
  equivalence(a: Term, b: Term, others: Clause = [], premises: readonly Step[] = []): Step | undefined {
    const { steps } = this;
    const [left, right, same] = steps.terms.clause([a, b, steps.terms.equal(a, b)]);
    if (isTautology([same, ...others])) return TAUTOLOGY;
    const forward = this.prove([negate(left), right, ...others], premises);
    const backward = forward && this.prove([left, negate(right), ...others], premises);
    return forward && backward && this.bothWays(a, b, [forward, backward], others);
  }

  /** The same, from the implications in both directions. */
  bothWays(a: Term, b: Term, [forward, backward]: readonly [Step, Step], others: Clause = []): Step {
    const { steps } = this;
    const [left, right, same] = steps.terms.clause([a, b, steps.terms.equal(a, b)]);
    const gate = (...literals: Literal[]): Step =>
      isTautology(literals) ? TAUTOLOGY : steps.make('gate', tidy(leading(same, literals)));
    const half = steps.resolve([same, negate(left), ...others], [forward, gate(negate(left), negate(right))]);
    return steps.resolve([same, ...others], [half, backward, gate(left, right)]);
  }

  private calculate(clause: Clause, premises: readonly Step[]): Step | undefined {
    const { steps } = this;
    const isNumeric = clause.length > 0 && clause.every((literal) => steps.kernel.forms.constraint(literal));
    return (
      (isNumeric ? byLinearReasoning(steps, clause, premises) : undefined) ??
      this.byCongruence(clause, premises, 1) ??
      this.byCongruence(clause, premises, 2) ??
      (isNumeric ? undefined : byLinearReasoning(steps, clause, premises))
    );
  }

  /** The terms near the clause and its premises, and the axioms about them. */
  private surroundings(
    clause: Clause,
    premises: readonly Step[],
    depth: number,
    hidden: ReadonlySet<Term>,
  ): { terms: ReadonlySet<Term>; isWhole: boolean; axioms: Step[] } {
    const { steps } = this;
    const below = (term: Term): Term[] => {
      steps.terms.budget.spend(1 + term.args.length);
      return [
        ...visibleArguments(term),
        ...axiomsOf(steps, term).flatMap((axiom) => atomsOf(steps, axiom.clause)),
      ].filter((part) => !hidden.has(part));
    };
    const roots = atomsOf(steps, [...clause, ...premises.flatMap((premise) => premise.clause)]).filter(
      (atom) => !hidden.has(atom),
    );
    let near = neighbourhood(roots, depth, below);
    const witnesses = outsiders(steps, clause, near.terms);
    if (witnesses.length > 0) near = neighbourhood([...roots, ...witnesses], depth, below);
    return { ...near, axioms: [...near.terms].flatMap((term) => axiomsOf(steps, term)) };
  }
}
