import type { Context } from '../../engine/context.js';
import { addPigeonhole, findSurplus } from '../../engine/pigeonhole.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { numeral } from '../../term/rewrite/arithmetic.js';
import type { Term } from '../../term/term.js';
import { premisesOf } from './lemmas.js';
import type { Lineariser } from './lineariser.js';
import type { Bound } from './variable.js';

interface Interval {
  readonly term: Term;
  readonly low: Rational;
  readonly high: Rational;
  readonly bounds: readonly Bound[];
}

/** Only for an integer that is a numeral, a bounded variable, or the sum of the two. */
function intervalOf(lineariser: Lineariser, term: Term): Interval | undefined {
  if (term.sort.kind !== 'Int') return undefined;
  if (term.op === 'number') return { term, low: term.payload, high: term.payload, bounds: [] };
  const offset = term.op === '+' && term.args.length === 2 ? numeral(term.args[0]) : undefined;
  const { lower, upper } = lineariser.find(offset === undefined ? term : term.args[1]) ?? {};
  if (!lower || !upper) return undefined;
  return { term, low: Q.add(lower.value, offset ?? 0), high: Q.add(upper.value, offset ?? 0), bounds: [lower, upper] };
}

function* valuesIn({ high, low }: Interval): Iterable<bigint> {
  for (let value = low; Q.compare(value, high) <= 0; value = Q.add(value, 1)) yield Q.numerator(value);
}

/** Of n + 1 integers within n values, two are equal. Case splits would try every order of them to see that. */
export function matchIntervals(context: Context, lineariser: Lineariser, terms: readonly Term[]): void {
  const { fewestPigeons, mostPigeons } = context.options;
  const widest = Math.min(terms.length, mostPigeons);
  const intervals = terms
    .flatMap((term) => intervalOf(lineariser, term) ?? [])
    .filter(({ high, low }) => Q.compare(Q.sub(high, low), widest) < 0);
  const surplus = findSurplus(intervals, (interval) => {
    context.budget.spend(widest);
    return valuesIn(interval);
  });
  if (!surplus || surplus.length < fewestPigeons) return;
  const bounds = surplus.flatMap((interval) => interval.bounds);
  const pigeons = surplus.map(({ term }) => term);
  const holes = (): Term[] =>
    [...new Set(surplus.flatMap((interval) => [...valuesIn(interval)]))].map((value) =>
      context.store.number(Q.integer(value)),
    );
  addPigeonhole(context, 'integer-pigeonhole', premisesOf(context, bounds), pigeons, holes);
}
