import type { Budget } from '../../../term/budget.js';
import {
  add,
  compare,
  denominator,
  div,
  floor,
  gcd,
  integer,
  numerator,
  sign,
  sub,
  type Rational,
} from '../../../term/rational.js';
import type { Gate, Signal } from '../circuit.js';
import type { Listing } from '../diagram.js';
import { Basis, type Column } from './basis.js';
import type { Pricing } from './pricing.js';

/** A place, as a column over the counted rows. */
export interface Region extends Column {
  readonly place: readonly Signal[];
}

/** No anonymous member has a positive total of these weights, because of `used`. Yet the sizes have one. */
export interface Inequality {
  readonly weights: readonly Rational[];
  readonly used: readonly (Gate | Listing)[];
}

type Amounts = Map<Region, Rational>;

export type Filling =
  | { readonly kind: 'filled'; readonly amounts: Amounts }
  | { readonly kind: 'impossible'; readonly inequalities: readonly Inequality[] }
  /** Only fractions were found, such as for this region. */
  | { readonly kind: 'fractional'; readonly region: Region };

/** How many wrong roundings are tried before the question goes back to arithmetic. */
const ROUNDINGS = 8;

/**
 * Fills regions with anonymous members so that the counted rows get given sizes. It is column generation: it looks at
 * about as many regions as there are rows, whatever the sizes.
 */
export class Regions {
  constructor(
    private readonly rows: readonly number[],
    private readonly pricing: Pricing,
    private readonly budget: Budget,
  ) {}

  fill(sizes: readonly Rational[]): Filling {
    const relaxed = this.relax(sizes, Infinity);
    if (!(relaxed instanceof Map)) return { kind: 'impossible', inequalities: relaxed };
    const amounts = this.round(relaxed, sizes);
    if (amounts) return { kind: 'filled', amounts };
    return { kind: 'fractional', region: [...relaxed].find(([, amount]) => denominator(amount) !== 1n)![0] };
  }

  /** Takes the whole part of each amount, then one more of some region, and solves again for what is left. */
  private round(relaxed: Amounts, sizes: readonly Rational[]): Amounts | undefined {
    const taken: Amounts = new Map();
    const left = [...sizes];
    const take = (region: Region, amount: Rational): void => {
      taken.set(region, add(taken.get(region) ?? 0, amount));
      for (const i of region.ones) left[i] = sub(left[i], amount);
    };
    for (let failures = 0; ;) {
      const fractions: [Region, Rational][] = [];
      for (const [region, amount] of relaxed) {
        take(region, floor(amount));
        if (denominator(amount) !== 1n) fractions.push([region, sub(amount, floor(amount))]);
      }
      if (fractions.length === 0) return taken;
      let next: Amounts | undefined;
      for (const [region] of fractions.sort((a, b) => compare(b[1], a[1]))) {
        take(region, 1);
        const rest = this.relax(left, 1);
        if (rest instanceof Map) next = rest;
        else take(region, -1);
        if (next || ++failures >= ROUNDINGS) break;
      }
      if (!next) return undefined;
      relaxed = next;
    }
  }

  /** Rational amounts, or up to `wanted` reasons why there are none. It drives out one stand-in at a time. */
  private relax(sizes: readonly Rational[], wanted: number): Amounts | Inequality[] {
    const inequalities: Inequality[] = [];
    sizes.forEach((size, i) => {
      if (sign(size) < 0) inequalities.push({ weights: sizes.map((_, j) => (i === j ? -1 : 0)), used: [] });
    });
    if (inequalities.length > 0) return inequalities;
    const basis = new Basis<Region>(sizes);
    const stuck = new Set<number>();
    while (inequalities.length < wanted) {
      const target = sizes.findIndex((_, i) => basis.isShort(i) && !stuck.has(i));
      if (target < 0) break;
      const inequality = this.driveOut(basis, target);
      if (!inequality) continue;
      inequalities.push(inequality);
      stuck.add(target);
    }
    if (inequalities.length > 0) return inequalities;
    const amounts: Amounts = new Map();
    basis.columns.forEach((region, i) => region && amounts.set(region, basis.amount(i)));
    return amounts;
  }

  private driveOut(basis: Basis<Region>, target: number): Inequality | undefined {
    while (basis.isShort(target)) {
      this.budget.spend((this.rows.length * this.rows.length) >> 2);
      const weights = basis.inverse[target];
      const wanted = this.rows.filter((_, i) => weights[i] === 0 && basis.isShort(i));
      const price = this.pricing.find(this.rows, weights, wanted, this.budget);
      if ('used' in price) return { weights: inLowestTerms(weights), used: price.used };
      const { place } = price;
      basis.enter({ place, ones: this.rows.flatMap((row, i) => (place[row] === 2 * row ? [i] : [])) }, target);
    }
    return undefined;
  }
}

function inLowestTerms(weights: readonly Rational[]): Rational[] {
  const divisor = integer(weights.reduce((common: bigint, weight) => gcd(common, numerator(weight)), 0n));
  return weights.map((weight) => div(weight, divisor));
}
