import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import type { Theory } from '../../engine/theory.js';
import { membership } from '../../term/rewrite/sets.js';
import { recursiveFamily } from '../../term/sort-family.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Places } from '../sets/places.js';
import type { Datatypes } from './datatypes.js';

/** A value that the value of a class holds directly. */
export interface Part {
  readonly node: Node;
  /** A formula that makes `node` a part of `whole`, which is a term of the class. */
  readonly because: (whole: Term) => Term;
  /** The constructor term or the read through which it does, if there is one. */
  readonly through?: (whole: Term) => Term;
}

interface Visit {
  readonly root: Node;
  readonly parts: readonly Part[];
  /** The part that the search is in. */
  position: number;
}

/** No value holds itself: through fields, members of sets or elements of arrays. */
export class Acyclicity implements Theory {
  constructor(
    private readonly context: Context,
    private readonly datatypes: Datatypes,
    private readonly places: ReadonlyMap<Sort, Places>,
    private readonly elementsOf: (array: Node) => Part[],
  ) {}

  checkMembers(): void {
    /** By root: its position on the path, or -1 once it is left. */
    const depths = new Map<Node, number>();
    const path: Visit[] = [];
    const enter = (root: Node): void => {
      depths.set(root, path.length);
      path.push({ root, parts: this.partsOf(root), position: -1 });
    };
    for (const { root, term } of this.context.relevancy.nodes) {
      const family = term.op === 'dt.make' && !depths.has(root) ? recursiveFamily(term.sort) : undefined;
      if (family) enter(root);
      while (path.length > 0) {
        this.context.budget.spend();
        const visit = path[path.length - 1];
        const next = visit.parts.at(++visit.position)?.node.root;
        if (!next) depths.set(path.pop()!.root, -1);
        else if (recursiveFamily(next.term.sort) !== family) continue;
        else if (!depths.has(next)) enter(next);
        else if (depths.get(next)! >= 0) {
          // The cycles of one round share no class, so their lemmas are no longer than the graph.
          const cycle = path.splice(depths.get(next)!);
          for (const { root: member } of cycle) depths.set(member, -1);
          this.forbid(cycle.map(({ parts, position }) => parts[position]));
        }
      }
    }
  }

  private partsOf(root: Node): Part[] {
    const { rewriter } = this.context;
    const { sort } = root.term;
    if (sort.kind === 'Array') return this.elementsOf(root);
    const maker = this.datatypes.makerOf(root);
    if (maker)
      return maker.args.map((node) => ({
        node,
        because: (whole) => rewriter.equation(whole, maker.term),
        through: () => maker.term,
      }));
    const places = this.places.get(sort);
    const row = places?.diagram.rowOf(root);
    if (!places || row === undefined) return [];
    const { points } = places.diagram;
    return places
      .members(row)
      .filter((member) => member < points.length)
      .map((member) => ({ node: points[member], because: (set) => membership(rewriter, points[member].term, set) }));
  }

  /** Each part is a part of the one before it, and the first of the last. */
  private forbid(cycle: readonly Part[]): void {
    const premises = cycle.map((part, i) => part.because(cycle.at(i - 1)!.node.term));
    const evidence = () => ({
      terms: cycle
        .flatMap(({ node, through }, i) => [...(through ? [through(cycle.at(i - 1)!.node.term)] : []), node.term])
        .reverse(),
    });
    this.context.lemma('acyclicity', premises, [], { owner: this.context.store.true, evidence });
  }
}
