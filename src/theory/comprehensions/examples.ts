import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Theory } from '../../engine/theory.js';
import type { Model } from '../../term/model.js';
import { instantiate } from '../../term/rewrite/binders.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import { witnessesOf, type WitnessKind } from '../../term/witness.js';

const unsigned = (formula: Term): Term => (formula.op === 'not' ? formula.args[0] : formula);
const isBounded = ({ op }: Term): boolean => op === 'set.all' || op === 'set.some';
const isUniversal = ({ op }: Term): boolean => op === 'set.all' || op === 'forall';
const binderOf = (quantifier: Term): Term => (isBounded(quantifier) ? quantifier.args[0] : quantifier);

/** Whether a formula says that something exists. */
export const isExistential = (formula: Term): boolean =>
  formula.op === 'not' ? isUniversal(formula.args[0]) : formula.op === 'set.some' || formula.op === 'exists';

/** About a quantifier: an example that makes it true if it is existential, and false if it is universal. */
export const EXAMPLE: WitnessKind = {
  name: 'example',
  sorts: ([quantifier]) =>
    binderOf(quantifier)
      .args.slice(0, -1)
      .map(({ sort }) => sort),
  property(rewriter, [quantifier], values, budget) {
    const body = instantiate(rewriter, binderOf(quantifier), values, budget);
    const instance = isUniversal(quantifier) ? rewriter.not(body) : body;
    return isBounded(quantifier)
      ? rewriter.and([membership(rewriter, values[0], quantifier.args[1]), instance])
      : instance;
  },
};

/** Skolemises quantifiers, with a bound or without. */
export class Examples implements Theory {
  /** The evaluator might not find these by itself. */
  private readonly witnesses: { readonly variable: Term; readonly witness: Term }[] = [];

  constructor(private readonly context: Context) {}

  /** Opens every existential that the formula asserts, whole nests at once, so that the witnesses are of one generation. */
  skolemise(claim: Term): Term {
    const { budget, rewriter } = this.context;
    const operands = new Map<Term, readonly Term[]>();
    const below = (formula: Term): readonly Term[] => {
      if (!operands.has(formula)) operands.set(formula, this.operandsOf(formula));
      return operands.get(formula)!;
    };
    const images = new Map<Term, Term>();
    const visit = (formula: Term): void => {
      budget.spend(8);
      const parts = below(formula).map((part) => images.get(part)!);
      const isDisjunction = formula.op === 'or' || (formula.op === 'not' && formula.args[0].op === 'and');
      images.set(formula, parts.length === 0 ? formula : isDisjunction ? rewriter.or(parts) : rewriter.and(parts));
    };
    postOrder(claim, (formula) => images.has(formula), visit, below);
    return images.get(claim)!;
  }

  /** The property of `EXAMPLE`, said of the quantifier's witnesses. */
  exemplify(quantifier: Term): Term {
    const { budget, rewriter, scope, store } = this.context;
    budget.spend(64);
    const witnesses = witnessesOf(store, EXAMPLE, [quantifier]);
    const variables = binderOf(quantifier).args;
    if (this.context.isFirst('example', quantifier))
      witnesses.forEach((witness, i) => scope.append(this.witnesses, { variable: variables[i], witness }));
    return EXAMPLE.property(rewriter, [quantifier], witnesses, budget);
  }

  review(_model: Model, builder: ModelBuilder): void {
    const { context } = this;
    for (const { variable, witness } of this.witnesses) {
      const node = context.nodeOf(witness);
      const value = node && builder.valueOf(node);
      if (value) builder.model.suggest(variable, value);
    }
  }

  /** The parts of a conjunction or disjunction, with negation pushed in. An existential has one part. */
  private operandsOf(formula: Term): readonly Term[] {
    const { rewriter } = this.context;
    const inner = unsigned(formula);
    if (!formula.hasBound) return [];
    if (inner.op === 'and' || inner.op === 'or')
      return inner === formula ? inner.args : inner.args.map((part) => rewriter.not(part));
    return isExistential(formula) ? [this.exemplify(inner)] : [];
  }
}
