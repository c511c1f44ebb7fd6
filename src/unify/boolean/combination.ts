// Boolean rings with free functions. First choose which aliens are equal; the rest act as different constants. No value
// may contain itself, so then choose an order in which the aliens are built: the arguments of one must not depend on it,
// or on a later one. That is a quantifier prefix, and Boole's method eliminates it from the inside.
import type { Budget } from '../../term/budget.js';
import { NEVER, type Bit } from '../../term/decision-diagrams.js';
import type { Search, Ways } from '../search.js';
import { Compound, Variable, type Term } from '../term.js';
import type { Abstraction, Alien } from './abstraction.js';
import { eliminate, unavoidable, type Method } from './methods.js';

/** The aliens in order, each with the error that is left once it, and all inside it, are eliminated but its arguments. */
interface Order {
  readonly alien: Alien;
  readonly error: Bit;
  readonly later: Order | undefined;
}

export class Combination {
  /** Whether the only unifier is known to be the one just found. */
  isUnitary = false;
  private readonly variables: readonly Bit[];
  /** The aliens that could be equal. The first of a pair may be ground. */
  private readonly pairs: readonly (readonly [Alien, Alien])[];

  constructor(
    private readonly search: Search,
    private readonly problem: Abstraction,
    private readonly method: Method,
  ) {
    const { aliens, grounds } = problem;
    this.variables = [...problem.variables.keys()];
    this.pairs = aliens.flatMap((b, i) =>
      [...grounds, ...aliens.slice(0, i)]
        .filter((a) => a.functor === b.functor && a.args.length === b.args.length)
        .map((a) => [a, b] as const),
    );
  }

  private get budget(): Budget {
    return this.search.budget;
  }

  /** The unifiers for one identification, and then for each coarser one that joins a pair from `next` on. */
  *ways(joined: readonly (readonly [Alien, Alien])[] = [], next = 0): Ways {
    const { pairs, problem, search } = this;
    const { algebra, aliens } = problem;
    const leaders = new Map(joined.map(([a, b]) => [b.input, a.input]));
    const equalArguments = problem.differ(joined.flatMap(([a, b]) => a.args.map((bit, i) => [bit, b.args[i]])));
    if (unavoidable(algebra, equalArguments, [...this.variables, ...aliens.map(({ input }) => input)]) !== NEVER)
      return;
    const open = aliens.filter(({ input }) => !leaders.has(input));
    const naming = problem.differ(open.flatMap(({ args, unknowns }) => args.map((bit, i) => [bit, unknowns[i]])));
    const error = algebra.compose(algebra.or(problem.error, algebra.or(equalArguments, naming)), leaders);

    const outer = unavoidable(algebra, error, this.variables);
    const support = algebra.support(outer);
    // If no alien's value matters, the one unifier here has every solution of a coarser identification as an instance.
    const isFree =
      open.every(({ input }) => !support.has(input)) &&
      unavoidable(
        algebra,
        outer,
        open.flatMap(({ unknowns }) => unknowns),
      ) === NEVER;
    this.isUnitary = isFree && joined.length === 0;
    search.push(() => search.choose(this.orders(error, outer, open, undefined)));
    yield true;
    for (let i = next; i < pairs.length && !isFree; i++) {
      if (pairs[i].some(({ input }) => leaders.has(input))) continue;
      search.push(() => search.choose(this.ways([...joined, pairs[i]], i + 1)));
      yield true;
    }
  }

  /** Picks the last of the `open` aliens. One whose value does not matter any more loses nothing by being last. */
  private *orders(whole: Bit, error: Bit, open: readonly Alien[], later: Order | undefined): Ways {
    const { search } = this;
    const { algebra } = this.problem;
    if (open.length === 0) return error === NEVER && this.bind(whole, later);
    const support = algebra.support(error);
    const idle = open.find(({ input }) => !support.has(input));
    for (const alien of idle ? [idle] : open) {
      const [low, high] = algebra.cofactors(error, alien.input);
      const order = { alien, error: algebra.or(low, high), later };
      const rest = open.filter((other) => other !== alien);
      search.push(() =>
        search.choose(this.orders(whole, unavoidable(algebra, order.error, alien.unknowns), rest, order)),
      );
      yield true;
    }
  }

  private bind(whole: Bit, first: Order | undefined): true {
    const { problem } = this;
    const { algebra } = problem;
    const images = new Map<Bit, Bit>();
    const names = new Map<Bit, Term>();
    const solve = (method: Method, error: Bit, unknowns: readonly Bit[]): Term[] => {
      for (const [unknown, image] of method(algebra, algebra.compose(error, images), unknowns, this.budget)) {
        images.set(unknown, image);
        names.set(unknown, (image === unknown ? problem.variables.get(unknown) : undefined) ?? new Variable());
      }
      return unknowns.map((unknown) => problem.write(images.get(unknown)!, names));
    };
    for (let order = first; order; order = order.later) {
      const { functor, input, unknowns } = order.alien;
      names.set(input, new Compound(functor, solve(eliminate, order.error, unknowns)));
    }
    solve(this.method, whole, this.variables).forEach((value, i) => {
      const variable = problem.variables.get(this.variables[i])!;
      if (value !== variable) this.search.bind(variable, value);
    });
    return true;
  }
}
