import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { applyLambda } from '../../term/rewrite/binders.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from './candidate.js';
import { Examples, isExistential } from './examples.js';
import type { Inferences } from './inferences.js';
import type { Rules } from './saturation.js';

/** `set.all` and `set.some`, over a set of either kind; and a true `exists` or a false `forall`, which need no bound. */
export class BoundedQuantifiers implements Rules {
  private readonly examples: Examples;

  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {
    this.examples = new Examples(context);
  }

  adopt({ op }: Term): boolean {
    return op === 'set.all' || op === 'set.some' || op === 'forall' || op === 'exists';
  }

  reads({ args, term }: Node): readonly Node[] {
    return args.length === 0 || isExistential(this.signed(term, term)) ? [] : [args[1]];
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
    for (const { name, point } of this.reads(node).flatMap((bound) => candidate.members(bound))) {
      const premises = [claim, membership(rewriter, name, set)];
      const conclude = (): Term => this.signed(owner, applyLambda(rewriter, lambda, name));
      inferences.postpone({ rule: 'instance', owner, points: [point], premises, spare, conclude });
    }
  }

  review(builder: ModelBuilder): void {
    this.examples.suggest(builder);
  }

  private signed(quantifier: Term, formula: Term): Term {
    return this.context.truth(quantifier) > 0 ? formula : this.context.rewriter.not(formula);
  }
}
