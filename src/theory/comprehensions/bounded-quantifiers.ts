import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { applyLambda } from '../../term/rewrite/binders.js';
import { membership } from '../../term/rewrite/sets.js';
import { elementSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from './candidate.js';
import type { Inferences } from './inferences.js';
import type { Rules } from './saturation.js';

/** `set.all` and `set.some`, over a set of either kind. */
export class BoundedQuantifiers implements Rules {
  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {}

  adopt({ op }: Term): boolean {
    return op === 'set.all' || op === 'set.some';
  }

  reads(node: Node): readonly Node[] {
    return this.isUniversal(node) ? [node.args[1]] : [];
  }

  /**
   * all(p, s) and x in s -> p(x), for each member x; not all(p, s) -> w in s and not p(w), for a new w.
   * Likewise for some(p, s), which is not all(not p, s).
   */
  check(node: Node, candidate: Candidate): void {
    const { context, inferences } = this;
    const { rewriter } = context;
    const owner = node.term;
    const [lambda, set] = owner.args;
    const signed = (formula: Term): Term => (context.truth(owner) > 0 ? formula : rewriter.not(formula));
    const instance = (element: Term): Term => signed(applyLambda(rewriter, lambda, element));
    if (this.isUniversal(node)) {
      for (const { name, point } of candidate.members(node.args[1])) {
        const premises = [signed(owner), membership(rewriter, name, set)];
        inferences.postpone({ rule: 'instance', owner, points: [point], premises, conclude: () => instance(name) });
      }
    } else {
      const witness = rewriter.skolem('example', elementSort(set.sort), [owner]);
      const conclude = (): Term => rewriter.and([membership(rewriter, witness, set), instance(witness)]);
      inferences.postpone({ rule: 'example', owner, points: [], premises: [signed(owner)], conclude });
    }
  }

  private isUniversal({ term }: Node): boolean {
    return this.context.truth(term) > 0 === (term.op === 'set.all');
  }
}
