// The theory of arrays carries a read past a store without making a term for it. Patterns can match only terms.
import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { groupBy } from '../../term/grouping.js';
import { selection } from '../../term/rewrite/arrays.js';

/** Makes reads of the array that a store changes from those of its result, or else the other way round. */
export function addImpliedReads(context: Context, direction: 'down' | 'up'): void {
  const { budget, relevancy, rewriter } = context;
  const stores = relevancy.nodes.filter(({ term }) => term.op === 'store');
  if (stores.length === 0) return;
  const reads = relevancy.nodes.filter(({ term }) => term.op === 'select');
  const byArray = groupBy(reads, ({ args }) => args[0].root);
  const readsOf = ({ root }: Node): readonly Node[] => byArray.get(root) ?? [];
  for (const store of stores) {
    const [below, written] = store.args;
    const [source, target] = direction === 'down' ? [store, below] : [below, store];
    const indices = new Set([written.root, ...readsOf(target).map(({ args }) => args[1].root)]);
    budget.spend(indices.size + readsOf(source).length);
    for (const { args, term: read } of readsOf(source)) {
      if (indices.size === indices.add(args[1].root).size) continue;
      const index = args[1].term;
      const unchanged = rewriter.equation(
        selection(rewriter, store.term, index),
        selection(rewriter, below.term, index),
      );
      const cases = [rewriter.equation(written.term, index), unchanged];
      context.lemma('read-over-write', [], cases, { triggers: [store.term, read] });
    }
  }
}
