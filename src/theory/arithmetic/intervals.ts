import type { Context } from '../../engine/theory.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { numeral } from '../../term/rewrite/arithmetic.js';
import type { Term } from '../../term/term.js';
import { fromBounds } from './lemmas.js';
import type { Lineariser } from './lineariser.js';
import type { Bound } from './variable.js';

/** Fewer terms are no trouble for the search. More would make too many equations. */
const FEWEST = 5;
const MOST = 128;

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

/** Of n + 1 integers within n values, two are equal. Case splits would try every order of them to see that. */
export function addPigeonhole(context: Context, lineariser: Lineariser, terms: readonly Term[]): void {
  const intervals = terms.flatMap((term) => intervalOf(lineariser, term) ?? []);
  intervals.sort((a, b) => Q.compare(a.high, b.high));
  for (const low of new Set(intervals.map((interval) => interval.low))) {
    context.budget.spend(intervals.length);
    const inside = intervals.filter((interval) => Q.compare(interval.low, low) >= 0).slice(0, MOST);
    const last = inside.findIndex(({ high }, i) => Q.compare(Q.sub(high, low), i) < 0);
    if (last + 1 < FEWEST) continue;
    const crowd = inside.slice(0, last + 1);
    const equations = crowd.flatMap((a, i) => crowd.slice(0, i).map((b) => context.rewriter.equal(a.term, b.term)));
    const bounds = crowd.flatMap((interval) => interval.bounds);
    return fromBounds(context, 'crowded-interval', bounds, equations);
  }
}
