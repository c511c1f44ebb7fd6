import { mixBigint } from './hash.js';
import { compareBigints, lastWhere, type Run } from './value.js';

/** A run that remembers what is slow to compute from bigints. Sets that are built from one another share these. */
export class Span implements Run {
  readonly #end: bigint;
  readonly #hash: number;

  private constructor(
    readonly from: bigint,
    readonly count: bigint,
  ) {
    this.#end = from + count;
    this.#hash = mixBigint(mixBigint(0, from), count) & 0x3fffffff;
  }

  static of(run: Run): Span {
    return run instanceof Span ? run : new Span(run.from, run.count);
  }

  get end(): bigint {
    return this.#end;
  }

  get hash(): number {
    return this.#hash;
  }
}

const end = (run: Run): bigint => Span.of(run).end;

/** The same indices as ascending, maximal runs. */
export function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  let reach = 0n;
  for (const run of runs.filter(({ count }) => count > 0n).sort((a, b) => compareBigints(a.from, b.from))) {
    const stop = end(run);
    if (merged.length === 0 || run.from > reach) {
      merged.push(Span.of(run));
      reach = stop;
    } else if (stop > reach) {
      const { from } = merged[merged.length - 1];
      merged[merged.length - 1] = Span.of({ from, count: stop - from });
      reach = stop;
    }
  }
  return merged;
}

/** The indices in `a` and not in `b`. Both are ascending and disjoint, and so is the result. */
export function subtractRuns(a: readonly Run[], b: readonly Run[]): Run[] {
  const rest: Run[] = [];
  let next = 0;
  for (const run of a) {
    const stop = end(run);
    let { from } = run;
    while (next < b.length && end(b[next]) <= from) next++;
    for (let i = next; i < b.length && b[i].from < stop; i++) {
      if (b[i].from > from) rest.push({ from, count: b[i].from - from });
      from = end(b[i]);
    }
    if (from < stop) rest.push(from === run.from ? run : { from, count: stop - from });
  }
  return rest;
}

export function inRuns(runs: readonly Run[], index: bigint): boolean {
  const position = lastWhere(runs.length, (i) => runs[i].from <= index);
  return position >= 0 && index < end(runs[position]);
}
