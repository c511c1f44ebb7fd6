import type { Budget } from '../../term/budget.js';
import { ALWAYS, NEVER, not, type Bit } from '../../term/decision-diagrams.js';
import { collection, Compound, deref, fold, listingOf, SET, Variable, type Term } from '../term.js';
import type { Equation } from '../theory.js';
import { Algebra, type Product } from './algebra.js';
import { COMPLEMENT, DIFFERENCE, INTERSECTION, isBoolean, TIMES, UNION, XOR } from './notation.js';

/** A free application with a variable in it. An input stands for its value. */
export interface Alien {
  readonly input: Bit;
  readonly functor: string | bigint;
  readonly args: readonly Bit[];
  /** A variable for each argument. They are made beside the input, which keeps the diagrams small. */
  readonly unknowns: readonly Bit[];
}

/** Equations as one Boolean function of variables, constants and aliens. */
export class Abstraction {
  readonly algebra: Algebra;
  /** It is false exactly where the equations hold. */
  readonly error: Bit;
  readonly variables = new Map<Bit, Variable>();
  readonly aliens: Alien[] = [];
  /** The free applications that have no variable. They are constants, but an alien can turn out to be one. */
  readonly grounds: Alien[] = [];
  /** Where at most one of the singletons holds. Nothing else can happen. */
  readonly possible: Bit;
  private readonly singletons = new Set<Bit>();
  private readonly constants = new Map<Bit, Term>();
  private readonly applications = new Map<string, Bit>();
  private readonly used = new Set<string | bigint>();

  constructor(equations: readonly Equation[], budget: Budget) {
    const algebra = (this.algebra = new Algebra(budget));
    const seen = new Map<Term, void>();
    const findSingletons = (term: Term): void => {
      if (term instanceof Compound && term.functor === SET.cons) this.singleton(term.args[0]);
    };
    for (const side of equations.flat()) fold(side, seen, findSingletons);
    let [none, one] = [ALWAYS, NEVER];
    for (const input of [...this.singletons].reverse())
      [none, one] = [algebra.and(not(input), none), algebra.ite(input, none, one)];
    this.possible = algebra.or(none, one);

    const done = new Map<Term, Bit>();
    const partsOf = (term: Compound): readonly Term[] =>
      term.functor === SET.cons ? [listingOf(SET, term).tail] : term.args;
    const read = (term: Term): Bit => fold(term, done, (part, bits) => this.combine(part, bits), partsOf);
    this.error = this.differ(equations.map((sides) => sides.map(read)));
  }

  /** Where the two of some pair differ. */
  differ(pairs: readonly (readonly Bit[])[]): Bit {
    const { algebra } = this;
    return algebra.and(this.possible, not(algebra.all(pairs.map(([a, b]) => not(algebra.xor(a, b))))));
  }

  /** In ring notation, unless the problem has only that of sets. `names` gives the inputs that are not constants. */
  write(bit: Bit, names: ReadonlyMap<Bit, Term>): Term {
    const { algebra, possible, used } = this;
    const join = (functor: string, terms: Term[], unit: bigint): Term =>
      terms.length > 1 ? new Compound(functor, terms) : (terms.at(0) ?? new Compound(unit));
    const factor = (literal: Bit): Term => {
      const { input } = algebra.split(literal);
      const term = names.get(input) ?? this.constants.get(input)!;
      return literal === input ? term : new Compound(COMPLEMENT, [term]);
    };
    const sum = (plus: string, times: string, products: Product[]): Term =>
      join(
        plus,
        products.map((product) => join(times, product.map(factor), 1n)),
        0n,
      );
    if (used.has(XOR) || used.has(TIMES) || used.size === 0)
      return sum(XOR, TIMES, algebra.polynomial(bit, this.singletons));
    const products: Product[] = [];
    algebra.cover(algebra.and(bit, possible), algebra.or(bit, not(possible)), [], products);
    return sum(UNION, INTERSECTION, products);
  }

  private singleton(element: Term): Bit {
    const { functor } = deref(element) as Compound;
    const input = this.named(`{} ${typeof functor} ${functor}`, () => collection(SET, [element], SET.empty));
    this.singletons.add(input);
    return input;
  }

  private named(key: string, constant: (input: Bit) => Term | undefined): Bit {
    let input = this.applications.get(key);
    if (input === undefined) {
      this.applications.set(key, (input = this.algebra.input()));
      const term = constant(input);
      if (term) this.constants.set(input, term);
    }
    return input;
  }

  private combine(term: Term, bits: Bit[]): Bit {
    const { algebra } = this;
    if (term instanceof Variable) {
      const input = algebra.input();
      this.variables.set(input, term);
      return input;
    }
    const { functor } = term;
    if (functor === 0n || functor === SET.empty.functor) return NEVER;
    if (functor === 1n) return ALWAYS;
    if (functor === SET.cons) bits.push(...listingOf(SET, term).elements.map((element) => this.singleton(element)));
    else if (!isBoolean(functor, bits.length)) return this.application(functor, bits);
    this.used.add(functor);
    if (functor === COMPLEMENT) return not(bits[0]);
    if (functor === DIFFERENCE) return algebra.and(bits[0], not(bits[1]));
    if (functor === XOR) return bits.reduceRight((a, b) => algebra.xor(a, b));
    return functor === TIMES || functor === INTERSECTION ? algebra.all(bits) : not(algebra.all(bits.map(not)));
  }

  private application(functor: string | bigint, args: readonly Bit[]): Bit {
    const { algebra, constants } = this;
    const key = `${args.map((bit) => algebra.and(bit, this.possible)).join()} ${typeof functor} ${functor}`;
    return this.named(key, (input) => {
      const isGround = args.every((bit) =>
        [...algebra.support(algebra.and(bit, this.possible))].every((part) => constants.has(part)),
      );
      if (args.length > 0)
        (isGround ? this.grounds : this.aliens).push({
          input,
          functor,
          args,
          unknowns: isGround ? [] : args.map(() => algebra.input()),
        });
      return isGround
        ? new Compound(
            functor,
            args.map((bit) => this.write(bit, constants)),
          )
        : undefined;
    });
  }
}
