import type { Budget } from '../../term/budget.js';
import { collection, Compound, SET, Variable, type Term } from '../term.js';
import type { Identification } from './identification.js';
import { UNION, type Mask, type Sum, type Sums } from './sums.js';

/** The terms that an identification and a placement of each class stand for. */
export class Solution {
  /** By leader. Equal values are one term. */
  private readonly values = new Map<number, Term>();
  private readonly ids = new Map<Term, number>();
  private readonly interned = new Map<string, Term>();
  private readonly fresh: readonly Variable[];

  constructor(
    private readonly sums: Sums,
    private readonly identification: Identification,
    private readonly generators: readonly Mask[],
    /** By leader. */
    private readonly placements: ReadonlyMap<number, Mask>,
  ) {
    this.fresh = generators.map(() => new Variable());
    for (const variable of this.fresh) this.ids.set(variable, this.ids.size);
  }

  /** Builds the value of every atom. Fails if one contains itself, or if two are equal that the branch keeps apart. */
  build(budget: Budget): boolean {
    const { sums, values } = this;
    const entered = new Set<number>();
    const stack = [...this.identification.leaders];
    while (stack.length > 0) {
      budget.spend(this.placements.size);
      const leader = stack[stack.length - 1];
      const { args, functor } = sums.atoms[leader];
      const missing = values.has(leader)
        ? []
        : args.flatMap((sum) => this.classesIn(sum)).filter((part) => !values.has(part));
      if (missing.length > 0 && entered.has(leader)) return false;
      entered.add(leader);
      for (const part of missing) stack.push(part);
      if (missing.length > 0) continue;
      if (!values.has(leader)) values.set(leader, this.application(functor, args));
      stack.pop();
    }
    return this.identification.apart.every(([a, b]) => this.valueOfAtom(a) !== this.valueOfAtom(b));
  }

  valueOfAtom(atom: number): Term {
    return this.values.get(this.identification.leaders[atom])!;
  }

  valueOfVariable(index: number): Term {
    return unionOf(this.summands({ variables: 1n << BigInt(index), atoms: [] }));
  }

  /** By value: the variables that hold it. */
  holders(): Map<Term, Mask> {
    const holders = new Map<Term, Mask>();
    for (const [leader, placement] of this.placements) {
      const value = this.values.get(leader)!;
      holders.set(value, (holders.get(value) ?? 0n) | placement);
    }
    return holders;
  }

  private classesIn({ atoms, variables }: Sum): number[] {
    const classes = atoms.map((atom) => this.identification.leaders[atom]);
    if (variables !== 0n)
      for (const [leader, placement] of this.placements) if ((placement & variables) !== 0n) classes.push(leader);
    return classes;
  }

  private summands(sum: Sum): Term[] {
    const values = new Set(this.classesIn(sum).map((leader) => this.values.get(leader)!));
    return [...values, ...this.fresh.filter((_, i) => (this.generators[i] & sum.variables) !== 0n)];
  }

  private application(functor: string | bigint, args: readonly Sum[]): Term {
    const parts = args.map((sum) => this.summands(sum));
    const key = `${parts
      .map((terms) =>
        terms
          .map((term) => this.ids.get(term))
          .sort()
          .join('+'),
      )
      .join()}/${parts.length} ${typeof functor} ${functor}`;
    let value = this.interned.get(key);
    if (!value) {
      const terms = parts.map(unionOf);
      value = functor === SET.cons ? collection(SET, terms, SET.empty) : new Compound(functor, terms);
      this.interned.set(key, value);
      this.ids.set(value, this.ids.size);
    }
    return value;
  }
}

const unionOf = (terms: readonly Term[]): Term =>
  terms.length > 1 ? new Compound(UNION, terms) : (terms.at(0) ?? SET.empty);
