import type { Budget } from './budget.js';

/** A Boolean function: twice the index of a node, plus one if it is negated. Equal functions are equal numbers. */
export type Bit = number;

export const NEVER: Bit = 0;
export const ALWAYS: Bit = 1;
export const not = (bit: Bit): Bit => bit ^ 1;

/** `and` goes one call deeper for each input, so this bounds the stack too. */
export const MAX_INPUTS = 2000;
const MAX_STEPS = 2 ** 21;
const KEY_BASE = 2 ** 23;

/** Thrown when the diagrams outgrow their limits. */
export class TooLarge extends Error {}

/** Reduced ordered binary decision diagrams. Inputs are tested in the order in which they were made. */
export class DecisionDiagrams {
  private readonly levels = [Infinity];
  private readonly lows = [NEVER];
  private readonly highs = [NEVER];
  private readonly nodesByLevel: Map<number, Bit>[] = [];
  private readonly conjunctions = new Map<number, Bit>();

  constructor(protected readonly budget: Budget) {}

  input(): Bit {
    if (this.nodesByLevel.push(new Map()) > MAX_INPUTS) throw new TooLarge();
    return this.node(this.nodesByLevel.length - 1, NEVER, ALWAYS);
  }

  and(a: Bit, b: Bit): Bit {
    if (a > b) [a, b] = [b, a];
    if (a === NEVER || a === not(b)) return NEVER;
    if (a === ALWAYS || a === b) return b;
    let result = this.conjunctions.get(a * KEY_BASE + b);
    if (result !== undefined) return result;
    this.budget.spend();
    if (this.conjunctions.size > MAX_STEPS) throw new TooLarge();
    const level = Math.min(this.levels[a >> 1], this.levels[b >> 1]);
    const low = this.and(this.branch(a, level, this.lows), this.branch(b, level, this.lows));
    const high = this.and(this.branch(a, level, this.highs), this.branch(b, level, this.highs));
    this.conjunctions.set(a * KEY_BASE + b, (result = this.node(level, low, high)));
    return result;
  }

  or(a: Bit, b: Bit): Bit {
    return not(this.and(not(a), not(b)));
  }

  ite(condition: Bit, yes: Bit, no: Bit): Bit {
    return yes === no ? yes : this.or(this.and(condition, yes), this.and(not(condition), no));
  }

  /** From the last to the first, which is linear if each reads later inputs than the one before. */
  all(bits: readonly Bit[]): Bit {
    return bits.reduceRight((rest, bit) => this.and(bit, rest), ALWAYS);
  }

  /** The first input that a function tests, and what is left of it then. Earlier inputs are smaller numbers. */
  split(bit: Bit): { readonly input: Bit; readonly low: Bit; readonly high: Bit } {
    const level = this.levels[bit >> 1];
    if (level === Infinity) return { input: Infinity, low: bit, high: bit };
    return {
      input: this.node(level, NEVER, ALWAYS),
      low: this.branch(bit, level, this.lows),
      high: this.branch(bit, level, this.highs),
    };
  }

  private branch(bit: Bit, level: number, side: readonly Bit[]): Bit {
    return this.levels[bit >> 1] === level ? side[bit >> 1] ^ (bit & 1) : bit;
  }

  /** No stored low branch is negated, which keeps the form canonical. */
  private node(level: number, low: Bit, high: Bit): Bit {
    if (low === high) return low;
    if (low & 1) return not(this.node(level, not(low), not(high)));
    const nodes = this.nodesByLevel[level];
    let bit = nodes.get(low * KEY_BASE + high);
    if (bit === undefined) {
      nodes.set(low * KEY_BASE + high, (bit = 2 * this.levels.length));
      this.levels.push(level);
      this.lows.push(low);
      this.highs.push(high);
    }
    return bit;
  }
}
