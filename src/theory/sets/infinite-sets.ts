import type { Context } from '../../engine/theory.js';
import { bounding, membership, subset } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Block } from '../../term/value/value.js';
import type { Diagrams } from './diagram.js';
import type { Places } from './places.js';

/**
 * `set.is_finite` and `set.is_countable` arrive as inclusions in two bounding sets. A place outside the first is an
 * infinite one, which no singleton has; a place outside the second is uncountable.
 */
export class InfiniteSets {
  /** Those of the sort `Set` that have been registered. */
  private readonly singletons: Term[] = [];
  /** The bounding sets that have been registered. */
  private readonly bounds: Term[] = [];

  constructor(private readonly context: Context) {}

  register(term: Term): void {
    const { rewriter, scope } = this.context;
    if (term.op === 'set.singleton') {
      scope.append(this.singletons, term);
      if (this.bounds.length > 0) this.isFinite(term);
    } else if (term.op === 'skolem' && (term.payload === 'finite' || term.payload === 'countable')) {
      if (this.bounds.length === 0) for (const singleton of this.singletons) this.isFinite(singleton);
      scope.append(this.bounds, term);
      if (term.payload === 'countable') {
        this.context.lemma('finite-is-countable', [], [subset(rewriter, bounding(rewriter, 'finite'), term)], term);
      }
    }
  }

  addBounds(diagrams: Diagrams): void {
    for (const bound of this.bounds) {
      if (!this.context.relevancy.has(bound)) continue;
      const diagram = diagrams.of(bound.sort);
      diagram.generous.push(diagram.addRow(this.context.nodeOf(bound)!));
    }
  }

  /** The infinite set that goes with each member that has an infinite place. */
  blocks(places: Places): Map<number, Block> {
    const blocks = new Map<number, Block>();
    const [finite, countable] = (['finite', 'countable'] as const).map((size) => {
      const bound = this.bounds.find((term) => term.payload === size && term.sort === places.diagram.sort);
      const row = bound && places.diagram.rowOf(this.context.nodeOf(bound)!);
      return row === undefined ? undefined : new Set(places.members(row));
    });
    if (!finite) return blocks;
    for (const member of places.members(0)) {
      if (!finite.has(member)) {
        blocks.set(member, { uncountable: countable?.has(member) === false, index: BigInt(blocks.size) });
      }
    }
    return blocks;
  }

  /** {x} is finite. */
  private isFinite(singleton: Term): void {
    const { rewriter, store } = this.context;
    const atom = membership(rewriter, singleton.args[0], bounding(rewriter, 'finite'));
    this.context.lemma('singleton-is-finite', [], [atom], store.false);
  }
}
