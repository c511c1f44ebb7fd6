import * as Q from '../rational.js';
import type { Rational } from '../rational.js';
import type { Formula, Formulas } from './formula.js';
import { Linear, Variable, ZERO } from './linear.js';

/** The variables of one quantifier, with those that name parts of its body. */
export interface Block {
  readonly variables: Variable[];
  /** Their ranges and definitions. */
  readonly conditions: Formula[];
  readonly names: Map<string, Linear>;
}

export interface Piece {
  readonly guard: Formula;
  readonly sum: Linear;
}

/** The ranks of a block's variables are within half of this from its depth times this. */
const RANKS = 2 ** 24;
/** The search goes through the remainders of a smaller divisor. For a larger one it picks the quotient first. */
const SMALL_DIVISOR = 16;

/** The quantifiers around the term that is being translated. */
export class Prefix {
  private readonly blocks: Block[] = [];
  private count = 0;

  constructor(private readonly formulas: Formulas) {}

  open(): void {
    this.blocks.push({ variables: [], conditions: [], names: new Map() });
  }

  /** The variables ascend in rank. */
  close(): Block {
    const block = this.blocks.pop()!;
    block.variables.sort((a, b) => a.rank - b.rank);
    return block;
  }

  /** A variable outside every block, which keeps its value. */
  parameter(isInteger: boolean, value: Rational): Variable {
    const variable = new Variable(++this.count, isInteger);
    variable.value = value;
    return variable;
  }

  /** Of the innermost block. */
  variable(isInteger = true): Linear {
    return this.add(this.blocks.length, isInteger);
  }

  /** An integer from 0, up to a limit if there is one. */
  natural(most?: Linear): Linear {
    const { formulas } = this;
    if (most?.isConstant && most.constant === 0) return ZERO;
    const n = this.variable();
    this.require(formulas.compare(ZERO, '<=', n));
    if (most) this.require(formulas.compare(n, '<=', most));
    return n;
  }

  require(condition: Formula): void {
    this.blocks[this.blocks.length - 1].conditions.push(condition);
  }

  floor(sum: Linear): Linear {
    const { formulas } = this;
    const whole = new Linear(Q.floor(sum.constant), sum.summands);
    if (whole.hasOnlyIntegers && whole.denominator === 1) return whole;
    const isEarly = sum.hasOnlyIntegers && Q.compare(sum.denominator, SMALL_DIVISOR) > 0;
    return this.name(textOf(sum), [sum.innermost], true, isEarly, (n) =>
      formulas.and([formulas.compare(n, '<=', sum), formulas.compare(sum, '<', n.shift(1))]),
    );
  }

  /** One sum for the piece whose guard holds. */
  choice(pieces: readonly Piece[]): Linear {
    const { formulas } = this;
    if (pieces.length === 1) return pieces[0].sum;
    const key = pieces.map(({ guard, sum }) => `${guard.id}?${textOf(sum)}`).join();
    const parts = pieces.flatMap(({ guard, sum }) => [guard.free.at(0), sum.innermost]);
    const isInteger = pieces.every(({ sum }) => sum.hasOnlyIntegers && sum.denominator === 1);
    return this.name(key, parts, isInteger, false, (x) =>
      formulas.and(pieces.map(({ guard, sum }) => formulas.or([formulas.not(guard), formulas.compare(x, '=', sum)]))),
    );
  }

  /** The definition has exactly one solution, so it may join the outermost block that has all its parts. */
  private name(
    key: string,
    parts: readonly (Variable | undefined)[],
    isInteger: boolean,
    isEarly: boolean,
    define: (name: Linear) => Formula,
  ): Linear {
    const depth = parts.reduce((most, part) => Math.max(most, Math.round((part?.rank ?? 0) / RANKS)), 1);
    const { conditions, names } = this.blocks[depth - 1];
    let name = names.get(key);
    if (!name) {
      names.set(key, (name = this.add(depth, isInteger, isEarly)));
      conditions.push(define(name));
    }
    return name;
  }

  private add(depth: number, isInteger: boolean, isEarly = false): Linear {
    const variable = new Variable(depth * RANKS + (isEarly ? -1 : 1) * ++this.count, isInteger);
    this.blocks[depth - 1].variables.push(variable);
    return Linear.of(variable);
  }
}

const textOf = (sum: Linear): string => sum.key + Q.toText(sum.constant);
