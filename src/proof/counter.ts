import { isTautology } from '../checker/rules.js';
import { negate, type Literal } from '../checker/terms.js';
import { numeral } from '../term/rewrite/arithmetic.js';
import type { Term } from '../term/term.js';
import { tidy, type Step, type Steps } from './steps.js';

/** A shorter sum is left to arithmetic, and so is one that would need more atoms. */
const FEWEST_SUMMANDS = 8;
const MOST_ATOMS = 20_000;

export interface Counter {
  readonly clauses: readonly Step[];
  /** The bounds on the sums so far. A search need not look into them. */
  readonly atoms: ReadonlySet<Term>;
}

/**
 * Clauses that make `w1 * ite(c1, 1, 0) + ... <= 0` true whenever it is, through bounds on the sums of its first i
 * summands. Over a chain or a cycle of sets, a search with no such atoms learns exponentially many clauses.
 */
export function sequentialCounter(steps: Steps, goal: Term): Counter | undefined {
  const { terms } = steps;
  const summands = goal.args[0].op === '+' ? goal.args[0].args : [];
  const weights = summands.map(({ args }) => numeral(args[0]));
  if (summands.length < FEWEST_SUMMANDS || !weights.every((weight) => typeof weight === 'number')) return undefined;
  const prefixes = [{ sum: terms.store.number(0), low: 0, high: 0 }];
  weights.forEach((weight, i) => {
    const { high, low, sum } = prefixes[i];
    prefixes.push({
      sum: terms.sum([sum, summands[i]]),
      low: low + Math.min(weight, 0),
      high: high + Math.max(weight, 0),
    });
  });
  if (!Number.isSafeInteger(prefixes[weights.length].high - prefixes[weights.length].low)) return undefined;

  const clauses: Step[] = [];
  const atoms = new Set([goal]);
  let bounds = new Map([[0, goal]]);
  for (let i = summands.length - 1; i >= 0; i--) {
    const { high, low, sum } = prefixes[i];
    const earlier = new Map<number, Term>();
    const condition = terms.literal(summands[i].args[1].args[0]);
    /** `bound` holds if the earlier summands come to at most `room`, unless one of the literals does. */
    const add = (bound: Term, room: number, unless: readonly Literal[]): void => {
      if (room < low) return;
      if (room < high) earlier.set(room, terms.atMost(sum, terms.store.number(room)));
      const compared = terms.clause([bound, ...(room < high ? [terms.not(earlier.get(room)!)] : [])]);
      const clause = tidy([...compared, ...unless]);
      if (!isTautology(clause)) clauses.push(steps.make('linear', clause, { numbers: compared.map(() => 1) }));
    };
    for (const [limit, bound] of bounds) {
      add(bound, limit, weights[i] > 0 ? [condition] : []);
      add(bound, limit - weights[i], weights[i] > 0 ? [] : [negate(condition)]);
    }
    for (const atom of earlier.values()) atoms.add(atom);
    if (atoms.size > MOST_ATOMS) return undefined;
    bounds = earlier;
  }
  return { clauses, atoms };
}
