import { fold, listingOf, SET, type Compound, type Term, type Variable } from '../term.js';
import type { Problem } from '../theory.js';

export const UNION = '+';

/** A set of variables, one bit for each. */
export type Mask = bigint;

/** A union in normal form. Its atoms are given by their numbers, ascending. */
export interface Sum {
  readonly variables: Mask;
  readonly atoms: readonly number[];
}

/** A summand that is not a variable: a constant, a free application, or a singleton, whose functor is `SET.cons`. */
export interface Atom {
  readonly functor: string | bigint;
  readonly args: readonly Sum[];
  readonly isGround: boolean;
}

export type SumEquation = readonly [Sum, Sum];

/** A problem over sums. Different ground atoms are different values. */
export class Sums {
  readonly atoms: Atom[] = [];
  readonly equations: readonly SumEquation[];
  readonly variables: readonly Variable[];
  private readonly numbers = new Map<string, number>();

  constructor({ equations, variables }: Problem) {
    this.variables = variables;
    const done = new Map<Term, Sum>(
      variables.map((variable, i) => [variable, { variables: 1n << BigInt(i), atoms: [] }]),
    );
    const partsOf = (term: Compound): readonly Term[] => {
      const { elements, tail } = listingOf(SET, term);
      return elements.length > 0 ? [...elements, tail] : term.args;
    };
    const read = (term: Term): Sum => fold(term, done, (part, sums) => this.combine(part as Compound, sums), partsOf);
    this.equations = equations.map(([left, right]) => [read(left), read(right)]);
  }

  /** {s, t | R} is {s} + {t} + R. */
  private combine({ functor }: Compound, parts: Sum[]): Sum {
    if (functor === SET.empty.functor || (functor === UNION && parts.length > 1)) return join(parts);
    if (functor !== SET.cons) return this.atom(functor, parts);
    return join([parts.pop()!, ...parts.map((element) => this.atom(functor, [element]))]);
  }

  private atom(functor: string | bigint, args: readonly Sum[]): Sum {
    const key = `${args.map((sum) => `${sum.variables.toString(32)}+${sum.atoms.join('+')}`).join()} ${typeof functor} ${functor}`;
    let number = this.numbers.get(key);
    if (number === undefined) {
      const isGround = args.every(
        (sum) => sum.variables === 0n && sum.atoms.every((inner) => this.atoms[inner].isGround),
      );
      this.numbers.set(key, (number = this.atoms.push({ functor, args, isGround }) - 1));
    }
    return { variables: 0n, atoms: [number] };
  }
}

const join = (sums: readonly Sum[]): Sum => ({
  variables: sums.reduce((all, sum) => all | sum.variables, 0n),
  atoms: [...new Set(sums.flatMap((sum) => sum.atoms))].sort((a, b) => a - b),
});
