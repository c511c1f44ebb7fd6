/** An exact rational. It is a `number` exactly when it is a safe integer, which is the fast path. */
export type Rational = number | Fraction;

/** In lowest terms, with a positive denominator. */
export interface Fraction {
  readonly num: bigint;
  readonly den: bigint;
}

const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = BigInt(SAFE);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export const integer = (n: bigint): Rational => (n <= BIG_SAFE && n >= -BIG_SAFE ? Number(n) : { num: n, den: 1n });

export function ratio(num: bigint, den: bigint): Rational {
  if (den === 1n) return integer(num);
  const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
  return den === divisor ? integer(num / divisor) : { num: num / divisor, den: den / divisor };
}

export const numerator = (q: Rational): bigint => (typeof q === 'number' ? BigInt(q) : q.num);
export const denominator = (q: Rational): bigint => (typeof q === 'number' ? 1n : q.den);
export const isInteger = (q: Rational): boolean => typeof q === 'number' || q.den === 1n;
export const sign = (q: Rational): number => (typeof q === 'number' ? Math.sign(q) : q.num < 0n ? -1 : 1);
export const neg = (q: Rational): Rational => (typeof q === 'number' ? 0 - q : { num: -q.num, den: q.den });
export const abs = (q: Rational): Rational => (sign(q) < 0 ? neg(q) : q);

export function add(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return ratio(numerator(a) * denominator(b) + numerator(b) * denominator(a), denominator(a) * denominator(b));
}

export const sub = (a: Rational, b: Rational): Rational => add(a, neg(b));

export function mul(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b + 0; // Adding 0 turns -0 into 0.
    if (product <= SAFE && product >= -SAFE) return product;
  }
  return ratio(numerator(a) * numerator(b), denominator(a) * denominator(b));
}

/** The divisor must not be zero. */
export function div(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number' && a % b === 0) return a / b + 0;
  return ratio(numerator(a) * denominator(b), denominator(a) * numerator(b));
}

/** Negative, zero or positive as `a` is below, at or above `b`. */
export function compare(a: Rational, b: Rational): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  const difference = numerator(a) * denominator(b) - numerator(b) * denominator(a);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function floor(q: Rational): Rational {
  if (typeof q === 'number' || q.den === 1n) return q;
  return integer(q.num / q.den - (q.num < 0n ? 1n : 0n));
}

export const ceil = (q: Rational): Rational => neg(floor(neg(q)));

/** `n` or `n/d`; equal rationals have equal texts. */
export const toText = (q: Rational): string =>
  typeof q === 'number' ? String(q) : q.den === 1n ? String(q.num) : `${q.num}/${q.den}`;
