/** An exact rational. It is a `number` exactly when it is a safe integer, which is the fastest path. */
export type Rational = number | Fraction;

/** In lowest terms, with a positive denominator. Its parts are `number`s exactly when both are safe integers. */
export type Fraction = Small | { readonly num: bigint; readonly den: bigint };

interface Small {
  readonly num: number;
  readonly den: number;
}

const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = BigInt(SAFE);

const isSafe = (n: number): boolean => n <= SAFE && n >= -SAFE;
const isSmall = (q: Rational): q is number | Small => typeof q === 'number' || typeof q.num === 'number';
const top = (q: number | Small): number => (typeof q === 'number' ? q : q.num);
const bottom = (q: number | Small): number => (typeof q === 'number' ? 1 : q.den);

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

export function gcd(a: bigint, b: bigint): bigint {
  if (a < 0n) a = -a;
  if (b < 0n) b = -b;
  while (b > BIG_SAFE) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a % b)));
}

/** The denominator must be positive. Adding 0 turns -0 into 0. */
function smallRatio(num: number, den: number): Rational {
  const divisor = smallGcd(num, den);
  return den === divisor ? num / divisor + 0 : { num: num / divisor, den: den / divisor };
}

function reduced(num: bigint, den: bigint): Rational {
  if (num > BIG_SAFE || num < -BIG_SAFE || den > BIG_SAFE) return { num, den };
  return den === 1n ? Number(num) : { num: Number(num), den: Number(den) };
}

export const integer = (n: bigint): Rational => reduced(n, 1n);

export function ratio(num: bigint, den: bigint): Rational {
  if (den === 1n) return integer(num);
  const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
  return reduced(num / divisor, den / divisor);
}

export const numerator = (q: Rational): bigint => (isSmall(q) ? BigInt(top(q)) : q.num);
export const denominator = (q: Rational): bigint => (typeof q === 'number' ? 1n : isSmall(q) ? BigInt(q.den) : q.den);
export const isInteger = (q: Rational): boolean => typeof q === 'number' || q.den === 1n;
export const sign = (q: Rational): number => (typeof q === 'number' ? Math.sign(q) : q.num < 0 ? -1 : 1);
export const abs = (q: Rational): Rational => (sign(q) < 0 ? neg(q) : q);

export function neg(q: Rational): Rational {
  if (typeof q === 'number') return 0 - q;
  return isSmall(q) ? { num: -q.num, den: q.den } : { num: -q.num, den: q.den };
}

/** Whether numerator and denominator each fit a signed integer of this many bits, which must be over 53. */
export const fitsBits = (q: Rational, bits: number): boolean =>
  isSmall(q) || (BigInt.asIntN(bits, q.num) === q.num && BigInt.asIntN(bits, q.den) === q.den);

export function add(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return addFractions(a, b);
}

function addFractions(a: Rational, b: Rational): Rational {
  if (a === 0) return b;
  if (b === 0) return a;
  if (isSmall(a) && isSmall(b)) {
    const shared = smallGcd(bottom(a), bottom(b));
    const left = top(a) * (bottom(b) / shared);
    const right = top(b) * (bottom(a) / shared);
    const den = bottom(a) * (bottom(b) / shared);
    if (isSafe(left) && isSafe(right) && isSafe(left + right) && den <= SAFE) return smallRatio(left + right, den);
  }
  return ratio(numerator(a) * denominator(b) + numerator(b) * denominator(a), denominator(a) * denominator(b));
}

export const sub = (a: Rational, b: Rational): Rational => add(a, neg(b));

export function mul(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b + 0;
    if (product <= SAFE && product >= -SAFE) return product;
  }
  return mulFractions(a, b);
}

function mulFractions(a: Rational, b: Rational): Rational {
  if (a === 0 || b === 0) return 0;
  if (isSmall(a) && isSmall(b)) {
    const first = smallGcd(top(a), bottom(b));
    const second = smallGcd(top(b), bottom(a));
    const num = (top(a) / first) * (top(b) / second);
    const den = (bottom(a) / second) * (bottom(b) / first);
    if (isSafe(num) && den <= SAFE) return den === 1 ? num : { num, den };
  }
  return ratio(numerator(a) * numerator(b), denominator(a) * denominator(b));
}

/** The divisor must not be zero. */
export function div(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number') return b < 0 ? smallRatio(-a, -b) : smallRatio(a, b);
  if (isSmall(b)) return mul(a, div(bottom(b), top(b)));
  return ratio(numerator(a) * b.den, denominator(a) * b.num);
}

/** The greatest rational of which both are integer multiples; 0 if both are 0. */
export function commonDivisor(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number') return smallGcd(a, b);
  return ratio(gcd(numerator(a) * denominator(b), numerator(b) * denominator(a)), denominator(a) * denominator(b));
}

/** Negative, zero or positive as `a` is below, at or above `b`. */
export function compare(a: Rational, b: Rational): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (isSmall(a) && isSmall(b)) {
    // Rounding is monotone, so products that differ after it differ in the same way before it.
    const left = top(a) * bottom(b);
    const right = top(b) * bottom(a);
    if (left !== right || isSafe(left)) return left < right ? -1 : left > right ? 1 : 0;
  }
  const difference = numerator(a) * denominator(b) - numerator(b) * denominator(a);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function floor(q: Rational): Rational {
  if (typeof q === 'number' || q.den === 1n) return q;
  if (isSmall(q)) return (q.num - (q.num % q.den)) / q.den - (q.num < 0 ? 1 : 0);
  return integer(q.num / q.den - (q.num < 0n ? 1n : 0n));
}

export const ceil = (q: Rational): Rational => neg(floor(neg(q)));

/** The nearest integer; a half goes up. */
export const round = (q: Rational): Rational => (isInteger(q) ? q : floor(add(q, { num: 1, den: 2 })));

/** `n` or `n/d`; equal rationals have equal texts. */
export const toText = (q: Rational): string =>
  typeof q === 'number' ? String(q) : q.den === 1n ? String(q.num) : `${q.num}/${q.den}`;
