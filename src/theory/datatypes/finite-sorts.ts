import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { addPigeonhole } from '../../engine/pigeonhole.js';
import type { Theory } from '../../engine/theory.js';
import { groupBy } from '../../term/grouping.js';
import { construct } from '../../term/rewrite/datatypes.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { sortSize } from '../../term/sort-size.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Datatypes } from './datatypes.js';

/** A larger sort gets no case for each value: the model builder merges two classes whenever it runs out. */
export const hasFewValues = (sort: Sort, { options }: Context): boolean =>
  (sort.kind === 'BitVec' || sort.kind === 'Datatype') && (sortSize(sort) ?? Infinity) <= options.smallSort;

/** Every value of Bool, a bit-vector sort or an enumeration. The caller must know that there are few. */
export function literalsOf(rewriter: Rewriter, sort: Sort): Term[] | undefined {
  const { store } = rewriter;
  if (sort.kind === 'Bool') return [store.false, store.true];
  if (sort.kind === 'BitVec') {
    return Array.from({ length: 2 ** sort.width }, (_, value) => store.makeWith('bits', BigInt(value), sort));
  }
  if (sort.kind !== 'Datatype' || sort.constructors.some(({ fields }) => fields.length > 0)) return undefined;
  return sort.constructors.map((maker) => construct(rewriter, maker, []));
}

/** Fresh values serve a small sort until it has more classes than values. Only then does the search choose them. */
export class FiniteSorts implements Theory {
  private pigeonholes = 0;

  constructor(
    private readonly context: Context,
    private readonly datatypes: Datatypes,
  ) {}

  checkTerms(): void {
    const nodes = this.context.relevancy.nodes.filter(({ term }) => hasFewValues(term.sort, this.context));
    for (const [sort, ofSort] of groupBy(
      nodes.sort((a, b) => a.term.id - b.term.id),
      ({ term }) => term.sort,
    )) {
      const oldest = [...groupBy(ofSort, ({ root }) => root).values()].map(([first]) => first);
      if (oldest.length > sortSize(sort)!) this.chooseValues(sort, oldest);
    }
  }

  private chooseValues(sort: Sort, nodes: Node[]): void {
    const { context, datatypes } = this;
    const { rewriter } = context;
    const open = nodes.filter((node) => !node.constant && !datatypes.makerOf(node));
    if (open.length === 0) return;
    // Those in the most atoms are the likeliest to be refuted.
    const uses = new Map(nodes.map((node) => [node.term, node.root.parents().length]));
    const terms = [...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!);
    addPigeonhole(context, 'finite-sort', [], terms.slice(0, Number(sortSize(sort)) + 1));
    // Cases need exponential time to refute that many terms are distinct.
    if (this.pigeonholes < context.options.pigeonholesFirst) {
      this.pigeonholes++;
      return context.scope.record(() => this.pigeonholes--, undefined);
    }
    const literals = literalsOf(rewriter, sort);
    for (const { term } of open) {
      const cases = literals?.map((literal) => rewriter.equation(term, literal));
      if (cases) context.lemma('every-value', [], cases, { owner: term, evidence: () => ({ terms: [term] }) });
      else datatypes.split(term);
    }
  }
}
