import type { Context } from '../../engine/context.js';
import { groupBy } from '../../term/grouping.js';
import { selection } from '../../term/rewrite/arrays.js';
import type { Term } from '../../term/term.js';
import { spareOf } from '../comprehensions/spare.js';

const MOST_EXCEPTIONS = 32;
const MOST_TRIES = 4;

/**
 * A candidate gives an array some element at the indices that nothing reads, and no instance can change which. So this
 * supposes that the array is constant but for the indices read so far. An instance at any other then settles the constant.
 */
export class ArrayDefaults {
  private suppositions = new Map<Term, Term[]>();

  constructor(private readonly context: Context) {}

  startCheck(): void {
    this.suppositions = new Map();
  }

  suppose(array: Term): void {
    const { context } = this;
    const { rewriter, store } = context;
    const { sort } = array;
    const earlier = this.suppositions.get(array) ?? [];
    if (sort.kind !== 'Array' || earlier.length >= MOST_TRIES) return;
    if (earlier.some((supposition) => context.truth(supposition) > 0)) return;
    const accesses = context.relevancy.nodes.filter(
      ({ term: { args, op } }) => (op === 'select' || op === 'store') && args[0].sort === sort,
    );
    const indices = [...groupBy(accesses, ({ args }) => args[1].root).values()].map(([{ term }]) => term.args[1]);
    if (indices.length > MOST_EXCEPTIONS) return;
    const nearlyConstant = indices.reduce(
      (rest, index) => store.make('store', sort, [rest, index, selection(rewriter, array, index)]),
      store.make('array.const', sort, [spareOf(rewriter, array, sort.element)]),
    );
    const supposition = rewriter.equation(array, nearlyConstant);
    this.suppositions.set(array, [...earlier, supposition]);
    if (!context.suppose('array-default', supposition)) return;
    // The theories must see it while it holds, and never its negation.
    context.lemma('array-default', [supposition], [supposition], { triggers: [store.true] });
  }
}
