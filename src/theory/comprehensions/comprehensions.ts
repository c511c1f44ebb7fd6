import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { atMost } from '../../term/rewrite/arithmetic.js';
import { applyLambda } from '../../term/rewrite/binders.js';
import { cardinality, membership, subset } from '../../term/rewrite/sets.js';
import { elementSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { skolemise, type WitnessKind } from '../../term/witness.js';
import type { Candidate } from './candidate.js';
import type { Instances } from './instances.js';
import type { Rules, SizeLaw } from './saturation.js';

/** About map(f, s) and y: a member of s that f maps to y. */
export const PREIMAGE: WitnessKind = {
  name: 'preimage',
  sorts: ([map]) => [elementSort(map.args[1].sort)],
  property: (rewriter, [{ args }, y], [x]) =>
    rewriter.and([membership(rewriter, x, args[1]), rewriter.equation(applyLambda(rewriter, args[0], x), y)]),
};

/** `set.filter` and `set.map`. */
export class Comprehensions implements Rules {
  constructor(
    private readonly context: Context,
    private readonly instances: Instances,
  ) {}

  /** filter(p, s) sub s */
  adopt(term: Term): boolean {
    const { context } = this;
    if (term.op === 'set.filter')
      context.lemma('filter', [], [subset(context.rewriter, term, term.args[1])], { owner: term });
    return term.op === 'set.filter' || term.op === 'set.map';
  }

  reads(node: Node): readonly Node[] {
    return [node.args[1], node];
  }

  /** x in s -> (x in filter(p, s) <-> p(x)), and x in s -> f(x) in map(f, s) */
  check(node: Node, candidate: Candidate): void {
    const { rewriter } = this.context;
    const owner = node.term;
    const [lambda, set] = owner.args;
    for (const { name, point } of candidate.members(node.args[1])) {
      const conclude = (): Term => {
        const image = applyLambda(rewriter, lambda, name);
        if (owner.op === 'set.map') return membership(rewriter, image, owner);
        return rewriter.equal(membership(rewriter, name, owner), image);
      };
      const premises = [membership(rewriter, name, set)];
      this.instances.postpone({ rule: owner.op, owner, points: [point], premises, conclude });
    }
    if (owner.op === 'set.map') this.findPreimages(node, candidate);
  }

  /** |map(f, s)| <= |s| */
  sizeLaws({ term }: Node): readonly SizeLaw[] {
    const { rewriter } = this.context;
    if (term.op !== 'set.map') return [];
    const conclusion = atMost(rewriter, cardinality(rewriter, term), cardinality(rewriter, term.args[1]));
    return [{ premises: [], conclusion }];
  }

  /** y in map(f, s) -> w in s and f(w) = y, for a new w. */
  private findPreimages(node: Node, candidate: Candidate): void {
    const { context } = this;
    const { rewriter } = context;
    const owner = node.term;
    const [lambda] = owner.args;
    const images = new Set<Node | undefined>();
    for (const { name } of candidate.members(node.args[1])) {
      context.budget.spend(16);
      const image = applyLambda(rewriter, lambda, name);
      if (context.relevancy.has(image)) images.add(context.nodeOf(image)?.root);
    }
    for (const { name, point } of candidate.members(node)) {
      if (images.has(context.nodeOf(point)!.root)) continue;
      const conclude = (): Term => skolemise(rewriter, PREIMAGE, [owner, name]);
      const premises = [membership(rewriter, name, owner)];
      this.instances.postpone({ rule: 'preimage', owner, points: [point], premises, conclude });
    }
  }
}
