import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { applyLambda } from '../../term/rewrite/binders.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from './candidate.js';
import { isExistential, type Examples } from './examples.js';
import type { Instances } from './instances.js';
import { Patterns } from './patterns.js';
import type { Rules } from './saturation.js';

/** `set.all` and `set.some`, over a set of either kind, and the quantifiers that `Patterns` takes. */
export class BoundedQuantifiers implements Rules {
  private readonly patterns: Patterns;

  constructor(
    private readonly context: Context,
    private readonly instances: Instances,
    private readonly examples: Examples,
  ) {
    this.patterns = new Patterns(context, instances, examples);
  }

  adopt({ op }: Term): boolean {
    return op === 'set.all' || op === 'set.some';
  }

  select(quantifiers: readonly Node[]): readonly Node[] {
    return this.patterns.select(quantifiers);
  }

  reads(node: Node): readonly Node[] {
    const { args, term } = node;
    if (!this.adopt(term)) return this.patterns.reads(node);
    return isExistential(this.signed(term, term)) ? [] : [args[1]];
  }

  /**
   * all(p, s) and x in s -> p(x), for each member x; not all(p, s) -> w in s and not p(w), for a new w.
   * Likewise for some(p, s), which is not all(not p, s).
   */
  check(node: Node, candidate: Candidate): void {
    const { instances } = this;
    const { rewriter } = this.context;
    const owner = node.term;
    if (!this.adopt(owner)) return this.patterns.check(node, candidate);
    const claim = this.signed(owner, owner);
    if (isExistential(claim)) {
      const conclude = (): Term => this.examples.skolemise(claim);
      return instances.postpone({ rule: 'example', owner, points: [], premises: [claim], conclude });
    }
    const [lambda, set] = owner.args;
    // "f maps s into r" always has a model in which all the images that nothing else mentions are one.
    for (const { name, point } of instances.fewMembers.membersOf(node.args[1], candidate)) {
      const premises = [claim, membership(rewriter, name, set)];
      const conclude = (): Term => this.examples.skolemise(this.signed(owner, applyLambda(rewriter, lambda, name)));
      instances.postpone({ rule: 'instance', owner, points: [point], premises, hasSpare: true, conclude });
    }
  }

  private signed(quantifier: Term, formula: Term): Term {
    return this.context.truth(quantifier) > 0 ? formula : this.context.rewriter.not(formula);
  }
}
