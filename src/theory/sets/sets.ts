import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Context, Theory } from '../../engine/theory.js';
import { isSetSort, type Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { Diagrams, type Diagram } from './diagram.js';
import { Extensionality } from './extensionality.js';
import { Foundation } from './foundation.js';
import { InfiniteSets } from './infinite-sets.js';
import { Instances, isCompound } from './instances.js';
import { Places } from './places.js';
import { Replay } from './replay.js';
import { SetValues } from './set-values.js';

/** Membership in a term with at most this many operators and leaves is expanded at once. */
const SMALL = 12;

/**
 * MLSS by places. The search assigns only the membership atoms that it has been given. A final check completes the place
 * of every point from those, and where that fails, gives the search the constraints that the failure used.
 */
export class Sets implements Theory {
  /** The places of each sort, once this round's final check has accepted. */
  readonly places = new Map<Sort, Places>();
  private readonly values = new Map<Sort, SetValues>();
  private readonly memberships: Node[] = [];
  /** By set term: its size as a tree, up to just past `SMALL`. */
  private readonly weights: TermMap<number>;
  private readonly instances: Instances;
  private readonly extensionality: Extensionality;
  private readonly foundation: Foundation;
  private readonly infinity: InfiniteSets;

  constructor(private readonly context: Context) {
    this.weights = new TermMap(context.scope);
    this.instances = new Instances(context);
    this.extensionality = new Extensionality(context, this.instances);
    this.infinity = new InfiniteSets(context);
    this.foundation = new Foundation(context, this.instances);
  }

  register(node: Node): void {
    const { term } = node;
    if (term.sort.kind === 'Nested') this.infinity.register(term);
    if (term.op === 'set.member') {
      const [point, set] = term.args;
      this.context.scope.append(this.memberships, node);
      const isSmall = isCompound(set) && this.weights.get(set)! <= SMALL;
      if (isSmall || set.op === 'set.singleton' || set.op === 'set.empty') this.instances.expand(point, set);
    } else if (isSetSort(term.sort) && isCompound(term)) {
      const weight = term.args.reduce((sum, part) => sum + (this.weights.get(part) ?? 1), 1);
      this.weights.set(term, Math.min(weight, SMALL + 1));
    }
  }

  finalCheck(): void {
    const { context } = this;
    this.places.clear();
    this.values.clear();
    const diagrams = new Diagrams(context);
    if (diagrams.bySort.size === 0) return;
    this.infinity.addBounds(diagrams);
    diagrams.addFacts(this.memberships);
    for (const diagram of diagrams.bySort.values()) this.places.set(diagram.sort, this.placePoints(diagram));
    if (context.hasLemmas) return;
    for (const places of this.places.values()) this.extensionality.showDifferences(places, []);
    if (context.hasLemmas) return;
    for (const places of this.places.values()) this.extensionality.separateShared(places, []);
  }

  recipe(root: Node, builder: ModelBuilder): Recipe | undefined {
    const { sort } = root.term;
    const places = this.places.get(sort);
    const row = places?.diagram.rowOf(root);
    if (row === undefined) return undefined;
    let values = this.values.get(sort);
    if (!values) this.values.set(sort, (values = new SetValues(places!, builder, this.infinity.blocks(places!))));
    return values.recipe(row);
  }

  private placePoints(diagram: Diagram): Places {
    const { budget } = this.context;
    const places = new Places(diagram, budget);
    const names = (column: number): Term => this.nameOf(diagram.points[column]);
    if (places.failed.length > 0) {
      const replay = new Replay(diagram, budget);
      // One cone may settle the matter, so a round adds about as much as it cost to find.
      let allowance = 500 + diagram.rows.length;
      for (const column of places.failed) {
        const cone = replay.failure(column);
        this.instances.addCone(diagram, names(column), cone);
        if ((allowance -= cone.length) < 0) break;
      }
    } else if (diagram.sort.kind === 'Nested') this.foundation.check(places, names);
    return places;
  }

  /** Of the terms for one point, the one that has failed most, since it has the most clauses already. */
  private nameOf(point: Node): Term {
    if (point.term.sort.kind === 'Bool') return point.root.term;
    let best = point.term;
    for (let node = point.next; node !== point; node = node.next) {
      if (this.instances.failuresOf(node.term) > this.instances.failuresOf(best)) best = node.term;
    }
    return best;
  }
}
