import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Context, Theory } from '../../engine/theory.js';
import { emptySet, listed, member, membership } from '../../term/rewrite/sets.js';
import { isSetSort, type Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { Counting, type Numbers } from './counting/counting.js';
import { Ranges } from './counting/ranges.js';
import { Diagrams, type Diagram } from './diagram.js';
import { Extensionality } from './extensionality.js';
import { Foundation } from './foundation.js';
import { InfiniteSets } from './infinite-sets.js';
import { Instances, isCompound } from './instances.js';
import { Leibniz } from './leibniz.js';
import { Places } from './places.js';
import { Repairs } from './repairs.js';
import { SetValues } from './set-values.js';

/** Membership in a term with at most this many operators and leaves is expanded at once. */
const SMALL = 12;
const PAIR = 2;

/**
 * MLSS by places. The search assigns only the membership atoms that it has been given. A final check completes the place
 * of every point from those, and where that fails, gives the search the constraints that the failure used.
 */
export class Sets implements Theory {
  /** The places of each sort, once this round's final check has accepted. */
  readonly places = new Map<Sort, Places>();
  /** Each gives the sets whose members another theory reads in this round. Only counting puts anonymous ones there. */
  readonly readers: (() => readonly Node[])[] = [];
  /** Each gives rows of a diagram whose members must all be named, as those of a set that is read. */
  readonly closers: ((diagram: Diagram) => readonly number[])[] = [];
  /** Each sees the places before any witness is named, and may add lemmas that make one needless. */
  readonly inspectors: ((places: Places) => void)[] = [];
  private read: readonly Node[] = [];
  private readonly values = new Map<Sort, SetValues>();
  private readonly memberships: Node[] = [];
  /** By set term: its size as a tree, up to just past `SMALL`. */
  private readonly weights: TermMap<number>;
  private readonly instances: Instances;
  private readonly repairs: Repairs;
  private readonly extensionality: Extensionality;
  private readonly foundation: Foundation;
  private readonly infinity: InfiniteSets;
  private readonly leibniz: Leibniz;
  private readonly counting: Counting;
  private readonly ranges: Ranges;
  /** What follows once every point has a place. */
  private readonly steps: readonly ((places: Places) => void)[] = [
    (places) => this.ranges.checkPoints(places),
    (places) => this.counting.fill(places),
    (places) => this.ranges.cut(places),
    (places) => this.inspectors.forEach((inspect) => inspect(places)),
    (places) => this.extensionality.showDifferences(places, this.closedRows(places.diagram)),
    (places) => this.extensionality.separateShared(places, this.closedRows(places.diagram)),
  ];

  constructor(
    private readonly context: Context,
    numbers: Numbers,
  ) {
    this.leibniz = new Leibniz(context);
    this.counting = new Counting(context, numbers);
    this.ranges = new Ranges(context, numbers);
    this.weights = new TermMap(context.scope);
    this.instances = new Instances(context);
    this.repairs = new Repairs(context, this.instances);
    this.extensionality = new Extensionality(context, this.instances);
    this.infinity = new InfiniteSets(context);
    this.foundation = new Foundation(context, this.instances, this.memberships);
  }

  register(node: Node): void {
    const { term } = node;
    if (term.sort.kind === 'Nested') this.infinity.register(term);
    this.repairs.register(term);
    if (term.op === 'set.member') {
      const [point, set] = term.args;
      this.context.scope.append(this.memberships, node);
      this.leibniz.registerMembership(term);
      const isSmall = isCompound(set) && this.weights.get(set)! <= SMALL;
      if (isSmall || set.op === 'set.singleton' || set.op === 'set.empty') this.instances.expand(point, set);
      else if (set.op === 'set.range') this.ranges.defineMembership(term);
    } else if (term.op === '=') {
      this.leibniz.registerEquation(term);
      this.compareListings(term);
    } else if (term.op === 'set.card') this.counting.register(node);
    else if (term.op === 'set.range') this.ranges.register(node);
    else if (term.op === 'set.choose') this.defineChoice(term);
    else if (isSetSort(term.sort) && isCompound(term)) {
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
    this.ranges.prepare(diagrams);
    if (context.hasLemmas) return;
    this.read = this.readers.flatMap((reader) => reader());
    for (const set of this.read) diagrams.of(set.term.sort).addRow(set);
    this.counting.prepare(diagrams);
    diagrams.addFacts(this.memberships);
    for (const diagram of diagrams.bySort.values()) this.places.set(diagram.sort, this.placePoints(diagram));
    for (const step of this.steps) {
      if (context.hasLemmas) return;
      for (const places of this.places.values()) step(places);
    }
  }

  recipe(root: Node, builder: ModelBuilder): Recipe | undefined {
    const { sort } = root.term;
    const places = this.places.get(sort);
    const row = places?.diagram.rowOf(root);
    if (row === undefined) return undefined;
    let values = this.values.get(sort);
    if (!values)
      this.values.set(
        sort,
        (values = new SetValues(places!, builder, this.infinity.blocks(places!), this.ranges.members(places!))),
      );
    return values.recipe(row);
  }

  /** The rows that extensionality must not add anonymous members to. */
  private closedRows(diagram: Diagram): number[] {
    return [
      ...this.counting.rowsOf(diagram),
      ...this.read.flatMap((set) => diagram.rowOf(set) ?? []),
      ...this.closers.flatMap((closer) => closer(diagram)),
    ];
  }

  /** {x, y} = {u, v} -> x in {u, v}, and so on. A nest of pairs would otherwise take a round for each level. */
  private compareListings(equation: Term): void {
    const { rewriter, store } = this.context;
    const sides = equation.args.map((side) => (side.args.length <= PAIR ? listed(side) : undefined));
    if (!sides[0] || !sides[1]) return;
    sides.forEach((elements, i) => {
      for (const element of elements!) {
        const inside = member(rewriter, element, equation.args[1 - i]);
        this.context.lemma('equal-listings', [equation], [inside], store.false);
      }
    });
  }

  /** s = {} or choose(s) in s */
  private defineChoice(choice: Term): void {
    const { rewriter } = this.context;
    const [set] = choice.args;
    const cases = [rewriter.equal(set, emptySet(rewriter, set.sort)), membership(rewriter, choice, set)];
    this.context.lemma('choose', [], cases, choice);
  }

  private placePoints(diagram: Diagram): Places {
    const places = new Places(diagram, this.context.budget);
    if (places.failed.length > 0) this.repairs.repair(places, this.memberships.length);
    else if (diagram.sort.kind === 'Nested') {
      this.foundation.check(places, (column) => this.repairs.nameOf(diagram.points[column]));
    }
    return places;
  }
}
