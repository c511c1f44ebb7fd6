import * as Q from '../rational.js';
import type { Rational } from '../rational.js';

export class Variable {
  value: Rational = 0;
  /** Counts the values that the search has given it. */
  version = 0;

  /** Ranks are distinct, and a variable that is bound further in has a higher one. */
  constructor(
    readonly rank: number,
    readonly isInteger: boolean,
  ) {}
}

type Summand = readonly [variable: Variable, coefficient: Rational];

/** A constant plus multiples of variables, the innermost first. */
export class Linear {
  constructor(
    readonly constant: Rational,
    readonly summands: readonly Summand[] = [],
  ) {}

  static of(variable: Variable): Linear {
    return new Linear(0, [[variable, 1]]);
  }

  get innermost(): Variable | undefined {
    return this.summands.at(0)?.[0];
  }

  get isConstant(): boolean {
    return this.summands.length === 0;
  }

  get hasOnlyIntegers(): boolean {
    return this.summands.every(([variable]) => variable.isInteger);
  }

  /** The coefficient of the innermost variable. */
  get leading(): Rational {
    return this.summands[0][1];
  }

  /** All but the innermost variable. */
  get rest(): Linear {
    return new Linear(this.constant, this.summands.slice(1));
  }

  /** At the present values of the variables. */
  get value(): Rational {
    let total = this.constant;
    for (const [variable, k] of this.summands) total = Q.add(total, Q.mul(k, variable.value));
    return total;
  }

  /** The same for two sums that differ only in their constants. */
  get key(): string {
    let key = '';
    for (const [{ rank }, k] of this.summands) key += `${Q.toText(k)}*${rank} `;
    return key;
  }

  shift(amount: Rational): Linear {
    return new Linear(Q.add(this.constant, amount), this.summands);
  }

  times(factor: Rational): Linear {
    if (factor === 1) return this;
    const summands = factor === 0 ? [] : this.summands.map(([variable, k]): Summand => [variable, Q.mul(k, factor)]);
    return new Linear(Q.mul(this.constant, factor), summands);
  }

  over(divisor: Rational): Linear {
    return this.times(Q.div(1, divisor));
  }

  plus(other: Linear): Linear {
    const [a, b] = [this.summands, other.summands];
    const summands: Summand[] = [];
    for (let i = 0, j = 0; i < a.length || j < b.length;) {
      if (j === b.length || (i < a.length && a[i][0].rank > b[j][0].rank)) summands.push(a[i++]);
      else if (i === a.length || a[i][0] !== b[j][0]) summands.push(b[j++]);
      else {
        const k = Q.add(a[i][1], b[j++][1]);
        if (k !== 0) summands.push([a[i][0], k]);
        i++;
      }
    }
    return new Linear(Q.add(this.constant, other.constant), summands);
  }

  minus(other: Linear): Linear {
    return this.plus(other.times(-1));
  }

  /** With a sum in the place of the innermost variable. */
  at(image: Linear): Linear {
    return this.rest.plus(image.times(this.leading));
  }

  /** The greatest rational that divides every coefficient. */
  get content(): Rational {
    return this.summands.reduce<Rational>((divisor, [, k]) => Q.commonDivisor(divisor, k), 0);
  }

  /** The least positive integer whose product with each coefficient, and with the constant, is an integer. */
  get denominator(): Rational {
    return Q.div(1, Q.commonDivisor(1, Q.commonDivisor(this.content, this.constant)));
  }
}

export const ZERO = new Linear(0);

export const total = (sums: readonly Linear[]): Linear => sums.reduce((a, b) => a.plus(b), ZERO);

/** From 0 up to the positive modulus. */
export const modulo = (a: Rational, modulus: Rational): Rational =>
  Q.sub(a, Q.mul(modulus, Q.floor(Q.div(a, modulus))));

export const leastMultiple = (a: Rational, b: Rational): Rational => Q.mul(a, Q.div(b, Q.commonDivisor(a, b)));

/** Of two coprime integers. */
export function inverseModulo(a: Rational, modulus: Rational): Rational {
  let [r, nextR, s, nextS]: Rational[] = [modulus, modulo(a, modulus), 0, 1];
  while (nextR !== 0) {
    const quotient = Q.floor(Q.div(r, nextR));
    [r, nextR, s, nextS] = [nextR, Q.sub(r, Q.mul(quotient, nextR)), nextS, Q.sub(s, Q.mul(quotient, nextS))];
  }
  return modulo(s, modulus);
}
