import type { Context } from '../../engine/theory.js';
import { bounding, membership, subset } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Block } from '../../term/value/value.js';
import { BoundWitnesses } from './bound-witnesses.js';
import type { Diagrams } from './diagram.js';
import type { Places } from './places.js';
import { isStandIn, WrittenBlocks } from './written-blocks.js';

/** The infinite set that shares a member's place, and whether it replaces the member. */
export interface Companion {
  readonly block: Block;
  readonly replaces: boolean;
}

/**
 * `set.is_finite` and `set.is_countable` arrive as inclusions in two bounding sets. A place outside the first is an
 * infinite one, which no singleton has; a place outside the second is uncountable.
 */
export class InfiniteSets {
  /** Those of the sort `Set` that have been registered. */
  private readonly singletons: Term[] = [];
  /** The bounding sets that have been registered. */
  private readonly bounds: Term[] = [];
  private written: WrittenBlocks | undefined;
  private readonly witnesses: BoundWitnesses;

  constructor(private readonly context: Context) {
    this.witnesses = new BoundWitnesses(context.scope);
  }

  register(term: Term): void {
    const { rewriter, scope } = this.context;
    if (term.op === 'set.singleton') {
      if (isStandIn(term.args[0])) return;
      scope.append(this.singletons, term);
      if (this.bounds.length > 0) this.isFinite(term);
    } else if (term.op === 'set.infinite' || term.op === 'set.uncountable') {
      (this.written ??= new WrittenBlocks(this.context)).register(term);
    } else if (term.op === 'skolem' && (term.payload === 'finite' || term.payload === 'countable')) {
      if (this.bounds.length === 0) for (const singleton of this.singletons) this.isFinite(singleton);
      scope.append(this.bounds, term);
      if (term.payload === 'countable') {
        this.context.lemma('finite-is-countable', [], [subset(rewriter, bounding(rewriter, 'finite'), term)], term);
      }
    }
  }

  addBounds(diagrams: Diagrams): void {
    this.written?.keepWhole();
    for (const bound of this.bounds) {
      if (!this.context.relevancy.has(bound)) continue;
      const diagram = diagrams.of(bound.sort);
      diagram.generous.push(diagram.addRow(this.context.nodeOf(bound)!));
    }
  }

  /** The infinite set that goes with each member that has an infinite place. */
  blocks(places: Places): Map<number, Companion> {
    const blocks = new Map<number, Companion>();
    const [finite, countable] = (['finite', 'countable'] as const).map((size) => {
      const bound = this.bounds.find((term) => term.payload === size && term.sort === places.diagram.sort);
      const row = bound && places.diagram.rowOf(this.context.nodeOf(bound)!);
      return row === undefined ? undefined : new Set(places.members(row));
    });
    if (!finite) return blocks;
    const standIns = this.written?.standIns(places);
    let index = this.written?.nextIndex ?? 0n;
    for (const member of places.members(0)) {
      if (finite.has(member)) continue;
      const written = standIns?.get(member);
      const block = written ?? { uncountable: countable?.has(member) === false, index: index++ };
      blocks.set(member, { block, replaces: written !== undefined || member >= places.diagram.points.length });
    }
    return blocks;
  }

  /** {x} is finite. */
  private isFinite(singleton: Term): void {
    if (this.witnesses.occurIn(singleton)) return;
    const { rewriter, store } = this.context;
    const atom = membership(rewriter, singleton.args[0], bounding(rewriter, 'finite'));
    this.context.lemma('singleton-is-finite', [], [atom], store.false);
  }
}
