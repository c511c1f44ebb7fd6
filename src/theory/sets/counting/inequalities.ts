import type { Context } from '../../../engine/context.js';
import type { Evidence } from '../../../engine/inference.js';
import type { Node } from '../../../engine/node.js';
import { add, mul, neg, sign, sub, type Rational } from '../../../term/rational.js';
import { atMost, indicator, scale, sum } from '../../../term/rewrite/arithmetic.js';
import { isFinite, membership } from '../../../term/rewrite/sets.js';
import { elementSort } from '../../../term/sort.js';
import type { Term } from '../../../term/term.js';
import { alwaysDiffer } from '../../equality/equality.js';
import type { Places } from '../places.js';
import type { Source } from './place-search.js';
import type { Inequality } from './regions.js';

/** A row whose size matters. Row 0 is counted when the sort of the members is small, and has no `set`. */
export interface Counted {
  readonly row: number;
  readonly set: Node | undefined;
  /** A `set.card` term, or a numeral. */
  readonly size: Term;
  readonly value: Rational;
}

/**
 * Turns an inequality on anonymous members into a lemma on sizes. With P some named elements, each counted once:
 *   sum of w(t) * (|t| - |t * P|) <= 0
 * P holds the singletons that the proof kept anonymous members out of, and more only if the current sizes need that.
 */
export function addInequality(context: Context, places: Places, counted: readonly Counted[], found: Inequality): void {
  const { rewriter, store } = context;
  const terms = counted.flatMap((entry, i) => (found.weights[i] === 0 ? [] : [{ ...entry, weight: found.weights[i] }]));
  const used = found.used();
  const named = new Map<Term, number>();
  for (const source of used) {
    if ('column' in source && source.column >= 0) named.set(source.node.term.args[0], source.column);
  }

  const weightOf = (column: number): Rational =>
    terms.reduce<Rational>(
      (total, { row, weight }) => (places.named.has(2 * row, column) ? add(total, weight) : total),
      0,
    );
  const columns = new Set(named.values());
  let excess = terms.reduce<Rational>((total, { value, weight }) => add(total, mul(value, weight)), 0);
  for (const column of columns) excess = sub(excess, weightOf(column));
  const rest = places.diagram.points.reduce<Rational>(
    (total, _, column) => (columns.has(column) ? total : sub(total, weightOf(column))),
    0,
  );
  if (sign(excess) <= 0 && sign(add(excess, rest)) > 0) {
    places.diagram.points.forEach((point, column) => {
      if (!columns.has(column) && sign(weightOf(column)) < 0) named.set(point.term, column);
    });
  }

  const parts = terms.map(({ size, weight }) => scale(rewriter, weight, size));
  const elements = [...named.keys()].sort((a, b) => a.id - b.id);
  const given = new Set<Term>();
  const conditions = elements.map((element, i) => {
    context.budget.spend(i);
    const doubtful = elements.slice(0, i).filter((earlier) => !alwaysDiffer(context, earlier, element, given));
    const isFirst = rewriter.and(doubtful.map((earlier) => rewriter.not(rewriter.equation(earlier, element))));
    for (const { set, weight } of terms) {
      const counts = set ? rewriter.and([isFirst, membership(rewriter, element, set.term)]) : isFirst;
      parts.push(scale(rewriter, neg(weight), indicator(rewriter, counts)));
    }
    return isFirst;
  });

  const sets = terms.flatMap(({ set }) => set ?? []);
  const premises = [...sets.map(({ term }) => isFinite(rewriter, term)), ...given, ...premisesOf(context, used, sets)];
  const evidence = (): Evidence => ({
    terms: terms.map(({ size }) => size),
    weights: terms.map(({ weight }) => weight),
    elements,
    sort: elementSort(places.diagram.sort),
    conditions,
  });
  context.lemma('counting', premises, [atMost(rewriter, sum(rewriter, parts), store.number(0))], { evidence });
}

/** The true `subset` atoms that the proof used, and the equalities that put its terms into their rows. */
function premisesOf(context: Context, used: readonly Source[], sets: readonly Node[]): Term[] {
  const premises = new Set<Term>();
  const nodes = [...sets];
  for (const source of used) {
    const { node } = source;
    if (node.term.op === 'set.subset') premises.add(node.term);
    else nodes.push(node);
    if ('inputs' in source) for (const argument of node.args) nodes.push(argument);
  }
  for (const literal of context.congruence.explainClasses(nodes)) premises.add(context.formulaOf(literal));
  return [...premises];
}
