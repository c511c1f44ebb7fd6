import { instanceOf, binderOf } from '../checker/axioms/binders.js';
import { isTautology } from '../checker/rules.js';
import { negate, type Clause } from '../checker/terms.js';
import { isBinder, type Term } from '../term/term.js';
import { run, type Recursion } from '../term/value/recursion.js';
import { witnessesOf } from '../term/witness.js';
import { EXAMPLE } from '../theory/comprehensions/examples.js';
import { through } from './equations.js';
import { TAUTOLOGY, tidy, type Step, type Steps } from './steps.js';

/** What the rewriter makes of a term, and the step that equates the two. */
export interface Image {
  readonly image: Term;
  readonly equation: Step;
}

/** The clauses of an axiom about a binder, and the body that they speak of. */
export interface Instance {
  readonly body: Term;
  readonly clauses: readonly Step[];
}

/** An owner is a `lambda`, a quantifier or a comprehension. */
const patternOf = (owner: Term): Term => (binderOf(owner) ?? owner).args.at(-1)!;

/** The checker substitutes and no more, while the solver rewrites as it does so. This leads from the one to the other. */
export class Instances {
  /** By the ids of a part of a body and of its instance. */
  private readonly images = new Map<string, Image>();

  /** `rewrite` takes a term whose arguments are rewritten. */
  constructor(
    private readonly steps: Steps,
    readonly rewrite: (term: Term) => Image,
  ) {}

  /** What a quantifier or a comprehension says of some values, as the checker has it. */
  at(owner: Term, values: readonly Term[]): Instance {
    return { body: this.bodyAt(owner, values), clauses: this.steps.axiom('instance', owner, ...values) };
  }

  /** Likewise for a quantifier and its own witnesses. */
  example(quantifier: Term): Instance & { readonly values: readonly Term[] } {
    const values = witnessesOf(this.steps.terms.store, EXAMPLE, [quantifier]);
    return { values, body: this.bodyAt(quantifier, values), clauses: this.steps.axiom('witness', values[0]) };
  }

  bodyAt(owner: Term, values: readonly Term[]): Term {
    return instanceOf(this.steps.terms, binderOf(owner) ?? owner, values);
  }

  /** Of an instance of the body. */
  imageOf(owner: Term, body: Term): Image {
    return run(this.replay(patternOf(owner), body));
  }

  /** The instance as the solver has it. A body that is no formula stays in the clauses, and its equation joins them. */
  simplified(owner: Term, { body, clauses }: Instance): Instance {
    const { steps } = this;
    const { equation, image } = this.imageOf(owner, body);
    if (image === body) return { body, clauses };
    if (owner.op === 'set.map') return { body: image, clauses: [...clauses, equation] };
    const [before, after] = steps.terms.clause([body, image]);
    const restate = (step: Step): Step => {
      const clause = step.clause.map((part) =>
        part === before ? after : part === negate(before) ? negate(after) : part,
      );
      return isTautology(clause) ? TAUTOLOGY : steps.make('congruence', tidy(clause), { premises: [step, equation] });
    };
    return { body: image, clauses: clauses.map(restate) };
  }

  /** Equal values give equal bodies, even under binders. Gives nothing if one would bind a variable of a value. */
  leibniz(owner: Term, values: readonly Term[], others: readonly Term[]): Step | undefined {
    const { steps } = this;
    const { terms } = steps;
    const unless = tidy(values.map((value, i) => negate(terms.literal(terms.equal(value, others[i])))));
    const variables = new Set(
      [...values, ...others].flatMap((value) => [...terms.store.free.of(value), ...terms.hiddenVariables(value)]),
    );
    const known = new Map<string, Step | undefined>();
    function* equate(pattern: Term, before: Term, after: Term): Recursion<Step | undefined> {
      const key = `${before.id} ${after.id}`;
      if (before === after) return TAUTOLOGY;
      if (known.has(key)) return known.get(key);
      terms.budget.spend(8 + before.args.length);
      const clause: Clause = [terms.literal(terms.equal(before, after)), ...unless];
      // `binder` needs a premise, even one that says nothing.
      if (pattern.op === 'bound' || isTautology(clause)) return steps.make('resolution', tidy(clause));
      if (isBinder(pattern) && pattern.args.some((part) => variables.has(part))) return undefined;
      const equations: Step[] = [];
      for (const [i, part] of pattern.args.entries()) {
        const equation = yield equate(part, before.args[i], after.args[i]);
        if (!equation) return undefined;
        equations.push(equation);
      }
      known.set(key, through(steps, clause, { before, after, equations }));
      return known.get(key);
    }
    return run(equate(patternOf(owner), this.bodyAt(owner, values), this.bodyAt(owner, others)));
  }

  /** As in the solver, only what the substitution has changed is rewritten, and the values are not. */
  private *replay(pattern: Term, term: Term): Recursion<Image> {
    if (pattern === term || pattern.op === 'bound') return { image: term, equation: TAUTOLOGY };
    const { images, steps } = this;
    const { terms } = steps;
    const key = `${pattern.id} ${term.id}`;
    const known = images.get(key);
    if (known) return known;
    terms.budget.spend(8 + term.args.length);
    const parts: Image[] = [];
    for (const [i, part] of pattern.args.entries()) parts.push(yield this.replay(part, term.args[i]));
    const after = terms.store.rebuild(
      term,
      parts.map(({ image }) => image),
    );
    const { equation: link, image } = this.rewrite(after);
    const congruent = { before: term, after, equations: parts.map(({ equation }) => equation) };
    const equation =
      image === term ? TAUTOLOGY : through(steps, [terms.literal(terms.equal(term, image))], congruent, [link]);
    images.set(key, { image, equation });
    return { image, equation };
  }
}
