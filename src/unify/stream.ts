import { Budget, GaveUp, type Reason } from '../term/budget.js';

export interface Limits {
  /** The most answers to give. Absent or 0 is no limit. */
  readonly limit?: number | undefined;
  /** In milliseconds, for the whole search. Absent or 0 is no limit. */
  readonly timeout?: number | undefined;
  /** The host's own reason to stop. */
  readonly watch?: (() => Reason | undefined) | undefined;
}

/** How long to look for one more answer after the last that was asked for, to tell whether the list is whole. */
const LOOK_AHEAD_MS = 200;

/** The results of a search, found as they are asked for. It can be gone through once. */
export class Stream<T> implements Iterable<T> {
  /** Once the iteration has ended: why results may be missing, or `undefined` if none is. */
  incomplete: string | undefined;
  private readonly results: Generator<T, void>;

  constructor(search: (budget: Budget) => Iterable<T>, limits: Limits) {
    this.results = this.within(search, limits);
  }

  [Symbol.iterator](): Iterator<T, void> {
    return this.results;
  }

  private *within(search: (budget: Budget) => Iterable<T>, { limit, timeout, watch }: Limits): Generator<T, void> {
    let lookAheadEnd = Infinity;
    const atLimit: Reason = { kind: 'incomplete', detail: `the limit of ${limit} was reached` };
    const budget = new Budget(timeout || Infinity, () => (Date.now() > lookAheadEnd ? atLimit : watch?.()));
    let count = 0;
    try {
      for (const result of search(budget)) {
        if (count > 0 && count === limit) throw new GaveUp(atLimit);
        yield result;
        if (++count === limit) lookAheadEnd = Date.now() + LOOK_AHEAD_MS;
      }
    } catch (error) {
      if (!(error instanceof GaveUp)) throw error;
      this.incomplete = error.reason.detail;
    }
  }
}
