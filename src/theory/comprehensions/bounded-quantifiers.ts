import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { applyLambda } from '../../term/rewrite/binders.js';
import { bounding, membership } from '../../term/rewrite/sets.js';
import type { Budget } from '../../term/budget.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from './candidate.js';
import { Examples, isExistential } from './examples.js';
import type { Inferences } from './inferences.js';
import type { Rules } from './saturation.js';

/** `set.all` and `set.some`, over a set of either kind. */
export class BoundedQuantifiers implements Rules {
  private readonly examples: Examples;
  /** By check, since each has a budget of its own. */
  private readonly supposed = new WeakMap<Budget, Set<Term>>();

  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {
    this.examples = new Examples(context);
  }

  adopt({ op }: Term): boolean {
    return op === 'set.all' || op === 'set.some';
  }

  reads({ args, term }: Node): readonly Node[] {
    return isExistential(this.signed(term, term)) ? [] : [args[1]];
  }

  /**
   * all(p, s) and x in s -> p(x), for each member x; not all(p, s) -> w in s and not p(w), for a new w.
   * Likewise for some(p, s), which is not all(not p, s).
   */
  check(node: Node, candidate: Candidate): void {
    const { inferences } = this;
    const { rewriter } = this.context;
    const owner = node.term;
    const claim = this.signed(owner, owner);
    if (isExistential(claim)) {
      const conclude = (): Term => this.examples.skolemise(claim);
      return inferences.postpone({ rule: 'example', owner, points: [], premises: [claim], conclude });
    }
    const [lambda, set] = owner.args;
    // "f maps s into r" always has a model in which all the images that nothing else mentions are one.
    const spare = (sort: Sort): Term => rewriter.skolem('spare', sort, [owner]);
    for (const { name, point } of candidate.members(node.args[1])) {
      const premises = [claim, membership(rewriter, name, set)];
      const conclude = (): Term => this.examples.skolemise(this.signed(owner, applyLambda(rewriter, lambda, name)));
      inferences.postpone({ rule: 'instance', owner, points: [point], premises, spare, conclude });
      if (set.sort.kind === 'Nested') this.keepFinite(name, set);
    }
  }

  review(builder: ModelBuilder): void {
    this.examples.suggest(builder);
  }

  /** A member outside the finite sets stands for infinitely many, which no instance speaks of. So try it inside first. */
  private keepFinite(member: Term, set: Term): void {
    const { context, supposed } = this;
    const { budget, rewriter } = context;
    const finite = bounding(rewriter, 'finite');
    if (!context.relevancy.has(finite)) return;
    const isFinite = membership(rewriter, member, finite);
    if (context.truth(isFinite) > 0) return;
    const wish = rewriter.or([rewriter.not(membership(rewriter, member, set)), isFinite]);
    const tried = supposed.get(budget) ?? new Set();
    if (tried.has(wish)) return context.doubt('a quantifier ranges over an infinite set');
    supposed.set(budget, tried.add(wish));
    context.suppose('finite-bound', wish);
  }

  private signed(quantifier: Term, formula: Term): Term {
    return this.context.truth(quantifier) > 0 ? formula : this.context.rewriter.not(formula);
  }
}
