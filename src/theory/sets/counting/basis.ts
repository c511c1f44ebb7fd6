import { add, compare, div, integer, mul, numerator, sign, type Rational } from '../../../term/rational.js';

/** A column of zeros and ones. */
export interface Column {
  /** The positions of its ones. */
  readonly ones: readonly number[];
}

export const weigh = (weights: readonly Rational[], { ones }: Column): Rational =>
  ones.reduce<Rational>((total, i) => add(total, weights[i]), 0);

/** `(a * b - c * d) / divisor`, for integers that divide exactly. */
function eliminate(a: Rational, b: Rational, c: Rational, d: Rational, divisor: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof d === 'number') {
    const isSafe = Math.abs(a * b) + Math.abs(c * d) <= Number.MAX_SAFE_INTEGER;
    if (isSafe && typeof divisor === 'number') return (a * b - c * d) / divisor + 0;
  }
  return integer((numerator(a) * numerator(b) - numerator(c) * numerator(d)) / numerator(divisor));
}

/**
 * A basis of the revised simplex for `A n = sizes, n >= 0`. It starts with a stand-in unit column in every position.
 * The inverse and the amounts are kept as integers over one `denominator`, as in Edmonds's pivoting.
 */
export class Basis<C extends Column> {
  /** By position; `undefined` for a stand-in. */
  readonly columns: (C | undefined)[];
  readonly inverse: Rational[][];
  private readonly numerators: Rational[];
  private denominator: Rational = 1;
  private random = 1;

  /** The sizes are natural numbers. */
  constructor(sizes: readonly Rational[]) {
    this.columns = sizes.map(() => undefined);
    this.inverse = sizes.map((_, i) => sizes.map((_, j) => (i === j ? 1 : 0)));
    this.numerators = [...sizes];
  }

  amount(position: number): Rational {
    return div(this.numerators[position], this.denominator);
  }

  /** Whether a stand-in still covers part of the sizes here. */
  isShort(position: number): boolean {
    return this.columns[position] === undefined && this.numerators[position] !== 0;
  }

  /** Brings in a column that lowers the amount at `target`: `inverse[target]` must weigh it positively. */
  enter(column: C, target: number): void {
    const { inverse, numerators } = this;
    const direction = inverse.map((row) => weigh(row, column));
    const leaving = this.leaving(direction, target);
    const pivot = direction[leaving];
    for (let i = 0; i < inverse.length; i++) {
      const factor = direction[i];
      if (i === leaving || (factor === 0 && pivot === this.denominator)) continue;
      const update = (own: Rational, other: Rational): Rational =>
        eliminate(own, pivot, other, factor, this.denominator);
      const row = inverse[i];
      for (let j = 0; j < row.length; j++) row[j] = update(row[j], inverse[leaving][j]);
      numerators[i] = update(numerators[i], numerators[leaving]);
    }
    this.denominator = pivot;
    this.columns[leaving] = column;
  }

  /** The ratio test. Ties go to the target, then to a stand-in, which never returns, and then by chance, against cycling. */
  private leaving(direction: readonly Rational[], target: number): number {
    const { columns, numerators } = this;
    let best = target;
    let ties = 1;
    for (let i = 0; i < direction.length; i++) {
      if (i === target || sign(direction[i]) <= 0) continue;
      const order = compare(mul(numerators[i], direction[best]), mul(numerators[best], direction[i]));
      if (order < 0) [best, ties] = [i, 1];
      else if (order === 0 && columns[best] && (!columns[i] || this.roll(++ties))) best = i;
    }
    return best;
  }

  private roll(sides: number): boolean {
    this.random = (this.random * 48271) % 2147483647;
    return this.random % sides === 0;
  }
}
