import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import { TermMap } from '../../engine/term-map.js';
import type { Budget } from '../../term/budget.js';
import { intersection, isSubset, union as unionOf } from '../../term/evaluate/set-algebra.js';
import { as } from '../../term/evaluate/step.js';
import { regions } from '../../term/evaluate/test-points.js';
import { instantiate } from '../../term/rewrite/binders.js';
import { inter, union } from '../../term/rewrite/sets.js';
import { isQuantifier, type FunctionSymbol, type Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import type { SetValue } from '../../term/value/value.js';
import { spareOf } from '../comprehensions/spare.js';
import type { Axiom } from './axiom.js';
import type { Instantiation } from './instantiation.js';
import { universalOf, type Universal } from './universal.js';

interface Row {
  readonly term: Term;
  readonly argument: SetValue;
  readonly image: SetValue;
}

/**
 * A table extends to an additive function exactly when a in b1 + ... + bn implies f(a) in f(b1) + ... + f(bn), for all
 * n > 0. A broken cover takes n instances, at unions that no term names yet, so no counterexample leads to them.
 * Likewise for a multiplicative function and intersections.
 */
export class Covers {
  /** The applications that only such instances have made. They obey the law if the others do. */
  private readonly steps: TermMap<true>;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.steps = new TermMap(context.scope);
  }

  check({ laws, universal }: Axiom, builder: ModelBuilder, budget: Budget): void {
    const { rewriter, store } = this.context;
    const algebra = { values: builder.model.values, budget };
    for (const law of laws) {
      if (!('variables' in law)) continue;
      const isAdditive = law.kind === 'additive';
      const rows = this.rowsOf(law.symbol, builder);
      const covers = (some: readonly Row[], { argument }: Row): boolean => {
        const sets = some.map((row) => row.argument);
        if (isAdditive) return isSubset(algebra, argument, unionOf(algebra, sets));
        const common = sets.reduce((a, b) => intersection(algebra, a, b));
        return isSubset(algebra, common, argument);
      };
      const combine = (a: Term, b: Term): Term => {
        const both = isAdditive ? union(rewriter, a.sort, [a, b]) : inter(rewriter, [a, b]);
        const application = store.apply(law.symbol, [both]);
        if (!this.context.nodeOf(application)) this.steps.set(application, true);
        this.addInstance(universal, new Map(law.variables.map((variable, i) => [variable, i === 0 ? a : b])));
        return both;
      };
      // For each point of the images it is enough to try the rows that lack it, or for intersections those that have it.
      const images = rows.map(({ image }) => image);
      for (const point of regions(algebra, images)) {
        const others = rows.filter(({ image }) => isSubset(algebra, point, image) !== isAdditive);
        for (const row of others.length > 0 ? rows : []) {
          const cover = others.includes(row) ? undefined : fewest(others, (some) => covers(some, row));
          if (cover) [...cover, row].map(({ term }) => term.args[0]).reduce(combine);
        }
      }
    }
  }

  /** The oldest application at each argument. */
  private rowsOf(symbol: FunctionSymbol, builder: ModelBuilder): Row[] {
    const rows = new Map<SetValue, Row>();
    const nodes = this.context.relevancy.nodes.filter(({ term }) => term.payload === symbol);
    for (const node of nodes.sort((a, b) => a.term.id - b.term.id)) {
      const [argument, image] = [node.args[0], node].map((part) => as('set', builder.valueOf(part)!));
      if (!rows.has(argument) && !this.steps.has(node.term)) rows.set(argument, { term: node.term, argument, image });
    }
    return [...rows.values()];
  }

  /** The variables may be those of inner quantifiers. */
  private addInstance(outermost: Universal, terms: ReadonlyMap<Term, Term>): void {
    const { budget, rewriter, store } = this.context;
    const pending = [outermost];
    for (const universal of pending) {
      const values = universal.variables.map((x) => terms.get(x) ?? spareOf(rewriter, store.true, x.sort));
      this.instantiation.add(universal, values, { source: 'cover' });
      for (const inner of subterms([instantiate(rewriter, universal.quantifier, values, budget)])) {
        const isNext = isQuantifier(inner) && store.free.of(inner).length === 0;
        if (isNext && inner.args.some((x) => terms.has(x))) pending.push(universalOf(rewriter, inner));
      }
    }
  }
}

/** A non-empty part of the items that is still enough, and of which none can go. */
function fewest<T>(items: readonly T[], isEnough: (some: readonly T[]) => boolean): readonly T[] | undefined {
  if (!isEnough(items)) return undefined;
  return items.reduceRight((kept, item) => {
    const rest = kept.filter((other) => other !== item);
    return rest.length > 0 && isEnough(rest) ? rest : kept;
  }, items);
}
