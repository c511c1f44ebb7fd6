import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { integer } from '../../term/rational.js';
import { atMost, scale } from '../../term/rewrite/arithmetic.js';
import { cardinality } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from '../comprehensions/candidate.js';

/** A product of sizes is linear once one factor is fixed. That is done for factors up to this. */
const LARGEST_FACTOR = 64n;

/** What the sizes of the operands of a conjunctive query say of the size of its result. */
export function sizeLaws(context: Context, node: Node, candidate: Candidate): Term[] {
  const { rewriter, store } = context;
  const { op, args } = node.term;
  const size = cardinality(rewriter, node.term);
  const sizes = args.map((set) => cardinality(rewriter, set));
  const implies = (premise: Term, conclusion: Term): Term => rewriter.or([rewriter.not(premise), conclusion]);
  if (op === 'rel.transpose' || op === 'rel.iden') return [rewriter.equal(size, sizes[0])];
  if (op === 'rel.join' || op === 'rel.product') {
    // |r| <= k -> |r . s| <= k |s|, and for a product also |r| >= k -> |r x s| >= k |s|.
    return node.args.flatMap((set, i) => {
      if (candidate.size(set) > LARGEST_FACTOR) return [];
      const factor = integer(candidate.size(set));
      const [bound, product] = [store.number(factor), scale(rewriter, factor, sizes[1 - i])];
      const above = implies(atMost(rewriter, sizes[i], bound), atMost(rewriter, size, product));
      const below = implies(atMost(rewriter, bound, sizes[i]), atMost(rewriter, product, size));
      return op === 'rel.join' ? [above] : [above, below];
    });
  }
  // A column is no larger than the relation. It is as large if no value repeats, and a function enlarges no set.
  const laws = [atMost(rewriter, size, sizes[0])];
  const property = store.make(op === 'rel.range' ? 'rel.is_injective' : 'rel.is_function', store.sorts.bool, [args[0]]);
  if (!context.nodeOf(property)) return laws;
  if (op === 'rel.image') return [...laws, implies(property, atMost(rewriter, size, sizes[1]))];
  return [...laws, rewriter.equal(property, atMost(rewriter, sizes[0], size))];
}
