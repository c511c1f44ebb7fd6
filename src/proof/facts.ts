import { negate, TRUE, type Clause } from '../checker/terms.js';
import type { Refutation } from '../solver/provenance.js';
import { bodyOf } from '../solver/definitions.js';
import type { Term } from '../term/term.js';
import { run, type Recursion } from '../term/value/recursion.js';
import { through } from './equations.js';
import type { Lemmas } from './lemmas.js';
import { neighbourhood } from './neighbourhood.js';
import { includes, subsuming, TAUTOLOGY, tidy, type Step, type Steps } from './steps.js';

/** Derives the formulas of the search from the inputs, along the way that simplification took. */
export class Facts {
  private readonly positions: ReadonlyMap<Term, number>;
  private readonly facts = new Map<Term, Step>();
  private readonly equations = new Map<Term, Step>();

  constructor(
    private readonly steps: Steps,
    private readonly lemmas: Lemmas,
    private readonly refutation: Refutation,
  ) {
    this.positions = new Map(steps.kernel.inputs.map((formula, i) => [formula, i + 1]));
  }

  /** The formula alone. */
  unit(formula: Term): Step {
    return this.facts.get(formula) ?? run(this.fact(formula));
  }

  /** The clause that the engine made of a formula, by writing out disjunctions. */
  clause(formula: Term, clause: Clause): Step {
    const { steps } = this;
    const { terms } = steps;
    const unit = this.unit(formula);
    if (includes(clause, unit.clause)) return unit;
    const literals = new Set(clause.map((literal) => literal >> 1));
    const top = terms.atom(terms.literal(formula));
    const inner = ({ args }: Term): Term[] => args.filter((part) => part.op === top.op && !literals.has(part.id));
    return steps.make('congruence', tidy(clause), {
      premises: [unit],
      terms: [...neighbourhood([top], Infinity, inner).terms],
    });
  }

  private *fact(formula: Term): Recursion<Step> {
    if (!this.facts.has(formula)) this.facts.set(formula, yield* this.derive(formula));
    return this.facts.get(formula)!;
  }

  private *derive(formula: Term): Recursion<Step> {
    const { steps } = this;
    const { terms } = steps;
    terms.budget.spend(8);
    const literal = terms.literal(formula);
    const clause = tidy([literal]);
    const position = this.positions.get(formula);
    if (literal === TRUE) return TAUTOLOGY;
    if (position !== undefined) return steps.make('input', clause, { numbers: [position] });
    const origin = this.refutation.provenance.of(formula);
    if (!origin) throw new Error('a formula of the search has no origin');
    if (origin.kind === 'inference') {
      const premises: Step[] = [];
      for (const premise of origin.from) premises.push(yield this.fact(premise));
      const lemma = [...terms.clause(origin.from).map(negate), literal];
      return steps.resolve(clause, [...premises, this.lemmas.justify(origin.rule, lemma, origin.evidence?.())]);
    }
    const whole = yield this.fact(origin.from);
    if (includes(clause, whole.clause)) return whole;
    if (origin.kind === 'image')
      return steps.make('congruence', clause, { premises: [whole, yield this.equation(origin.from)] });
    return steps.resolve(clause, [whole, steps.make('gate', tidy([negate(terms.literal(origin.from)), literal]))]);
  }

  /** That a term equals its image. */
  private *equation(term: Term): Recursion<Step> {
    if (!this.equations.has(term)) this.equations.set(term, yield* this.equate(term));
    return this.equations.get(term)!;
  }

  private *equate(term: Term): Recursion<Step> {
    const { refutation, steps } = this;
    const { terms } = steps;
    const { store } = terms;
    const image = refutation.imageOf(term);
    if (image === term) return TAUTOLOGY;
    terms.budget.spend(8 + term.args.length);
    const same = (a: Term, b: Term): Clause => [terms.literal(terms.equal(a, b))];
    const clause = same(term, image);
    if (term.args.length === 0) {
      const definition = refutation.provenance.definitions.get(term)!;
      const premises = [yield this.fact(definition), yield this.equation(bodyOf(term, definition))];
      return subsuming(clause, premises) ?? steps.make('congruence', clause, { premises });
    }
    const parts = refutation.provenance.nests.get(term) ?? term.args;
    const before = store.rebuild(term, parts);
    const after = store.rebuild(
      term,
      parts.map((part) => refutation.imageOf(part)),
    );
    const links = before === term ? [] : [steps.make('operands', same(term, before))];
    const equations: Step[] = [];
    for (const part of new Set(parts)) if (refutation.imageOf(part) !== part) equations.push(yield this.equation(part));
    if (after !== image) links.push(this.lemmas.rewrite(after, image));
    return through(steps, clause, { before, after, equations }, links);
  }
}
