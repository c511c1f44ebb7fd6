import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { reachedSorts } from '../../term/sort-family.js';
import { sortSize } from '../../term/sort-size.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import { literalsOf } from '../datatypes/finite-sorts.js';

/** How often in a row the search is asked to assume that an uninterpreted sort is large. */
const RETRIES = 16;

/**
 * Constant arrays and maps also speak of the indices that no term names. One index that no store writes stands for them
 * all, as in Bradley, Manna and Sipma, "What's Decidable About Arrays?". If stores may cover a finite sort, every value
 * of it is named instead.
 */
export class OtherIndices {
  readonly spare: Term;
  /** The indices that `spare` differs from. */
  private readonly avoided = new Set<Term>();
  private everyValue: readonly Term[] | undefined;
  /** That the sort has room for `spare`. An uninterpreted sort need not, so no refutation may take that for granted. */
  private readonly room: Term;
  private retries = 0;

  constructor(
    private readonly context: Context,
    private readonly sort: Sort,
  ) {
    const { rewriter, store } = context;
    this.spare = rewriter.skolem('other-index', sort);
    const mayBeSmall = [...reachedSorts(sort)].some(({ kind }) => kind === 'Uninterpreted');
    this.room = mayBeSmall ? rewriter.skolem('room', store.sorts.bool, [this.spare]) : store.true;
  }

  /** The indices at which to read every constant array and map, so that these stores leave nothing unseen. */
  cover(stores: readonly Node[]): readonly Term[] {
    for (const { args } of stores) if (!this.everyValue && !this.avoided.has(args[1].term)) this.avoid(args[1].term);
    if (this.everyValue) return this.everyValue;
    const root = this.context.nodeOf(this.spare)?.root;
    if (!this.context.hasLemmas && stores.some(({ args }) => args[1].root === root)) this.insist();
    return [this.spare];
  }

  private avoid(index: Term): void {
    const { avoided, context, spare } = this;
    const size = sortSize(this.sort);
    if (size !== undefined && size <= avoided.size + 1) return this.nameEveryValue(Number(size));
    // No value can be chosen to differ from a term that depends on it.
    if (occursIn(spare, index)) return context.doubt('a mapped function stores at an element of its argument');
    if (avoided.size === 0 && this.room.op !== 'true') context.split('large-sort', this.room);
    avoided.add(index);
    context.scope.record((added) => avoided.delete(added), index);
    context.lemma('other-index', [this.room, context.rewriter.equation(spare, index)], [], context.store.false);
  }

  private nameEveryValue(size: number): void {
    const { rewriter, scope } = this.context;
    this.everyValue =
      literalsOf(rewriter, this.sort) ??
      Array.from({ length: size }, (_, position) => rewriter.skolem(`value-${position}`, this.sort));
    scope.record(() => (this.everyValue = undefined), undefined);
    this.context.lemma('every-index', [], [rewriter.distinct(this.everyValue)]);
  }

  private insist(): void {
    const { context, room } = this;
    if (context.truth(room) >= 0) return;
    if (!context.isFixed(context.nodeOf(room)!.literal!) && this.retries++ < RETRIES) context.split('large-sort', room);
    else {
      this.retries = 0;
      context.doubt('arrays are not decided where an uninterpreted index sort must be finite');
    }
  }
}

function occursIn(part: Term, whole: Term): boolean {
  const seen = new Set<Term>();
  postOrder(
    whole,
    (term) => term.id < part.id || seen.has(term),
    (term) => seen.add(term),
  );
  return seen.has(part);
}
