// After Richts's thesis on general AC unification: free symbols first, then all the equations of one AC symbol at once.
import { mostGeneral } from '../instances.js';
import { NormalForms } from '../normal-forms.js';
import { Search, type Ways } from '../search.js';
import { BAG, COMPACT, Compound, deref, occurs, SET, Variable, type Term } from '../term.js';
import type { Equation, Theory } from '../theory.js';
import { AC_SYMBOLS, Columns } from './columns.js';
import { covers } from './covers.js';
import { minimalSolutions } from './diophantine.js';

/** The summands that one system's variables were made of, with those of the systems before it. */
interface Split {
  readonly symbol: string;
  readonly summands: readonly Term[];
  readonly before: Split | undefined;
}

const isAc = ({ args, functor }: Compound): boolean => args.length > 1 && AC_SYMBOLS.includes(functor as string);

class AcUnifier {
  /** Of the last solution. `undefined` if it is certainly irredundant. */
  private splits: Split | undefined;

  constructor(
    private readonly search: Search,
    /** Whether the bindings matter only as far as they tell that there is a solution, or that it is irredundant. */
    private readonly counting: boolean,
  ) {}

  solve(equations: readonly Equation[], splits?: Split): void {
    this.search.push(() => {
      const open = this.decompose(equations);
      this.splits = splits;
      if (!open || open.length === 0) return open !== undefined;
      const symbol = open[0][0].functor as string;
      const [own, others] = [true, false].map((isOwn) => open.filter(([side]) => (side.functor === symbol) === isOwn));
      return this.search.choose(this.ways(symbol, own, others, splits));
    });
  }

  /**
   * If the summands of each split are still different and indivisible, the solution shows which minimal solutions were
   * chosen. No other branch can then have it as an instance.
   */
  isIrredundant(): boolean {
    if (!this.splits) return true;
    const forms = new NormalForms(this.search.budget, AC_SYMBOLS);
    for (let split: Split | undefined = this.splits; split; split = split.before) {
      const { summands, symbol } = split;
      const isSum = (term: Term): boolean => term instanceof Compound && term.functor === symbol && isAc(term);
      if (summands.map(deref).some(isSum) || forms.distinct(summands).size < summands.length) return false;
    }
    return true;
  }

  /** Solves all but the equations between AC terms, which it returns. */
  private decompose(equations: readonly Equation[]): (readonly [Compound, Compound])[] | undefined {
    const pending = [...equations].reverse();
    const open: (readonly [Compound, Compound])[] = [];
    const seen = new Map<Term, Term>();
    for (let equation = pending.pop(); equation; equation = pending.pop()) {
      this.search.budget.spend();
      const [a, b] = equation.map(deref);
      if (a === b || seen.get(a) === b) continue;
      if (a instanceof Variable || b instanceof Variable) {
        if (!(a instanceof Variable ? this.bind(a, b) : this.bind(b as Variable, a))) return undefined;
      } else if (a.functor !== b.functor || isAc(a) !== isAc(b)) return undefined;
      else if (isAc(a)) open.push([a, b]);
      else if (a.args.length !== b.args.length) return undefined;
      else for (let i = a.args.length - 1; i >= 0; i--) pending.push([a.args[i], b.args[i]]);
      seen.set(a, b);
    }
    return open;
  }

  private bind(variable: Variable, value: Term): boolean {
    if (occurs(variable, value)) return false;
    this.search.bind(variable, value);
    return true;
  }

  /** One way for each set of minimal solutions that fits. Each of them is one summand: an alien, or a fresh variable. */
  private *ways(
    symbol: string,
    own: readonly Equation[],
    others: readonly Equation[],
    before: Split | undefined,
  ): Ways {
    const { search } = this;
    const system = new Columns(symbol, own, search.budget);
    const { hasOpenAliens, isAlien, terms } = system;
    const basis = minimalSolutions(system, search.budget)
      .map((vector) => {
        const support = terms.flatMap((_, j) => (vector[j] > 0 ? [j] : []));
        const aliens = support.filter((j) => isAlien[j]).map((j) => terms[j]);
        return { vector, support, aliens, summand: aliens.at(0) ?? new Variable() };
      })
      .sort((a, b) => b.aliens.length - a.aliens.length);
    const isLast = !hasOpenAliens && others.length === 0;
    for (const chosen of covers(
      basis.map(({ support }) => support),
      isAlien,
      search.budget,
    )) {
      this.splits = before;
      let works = true;
      for (let j = 0; j < terms.length && works && !(this.counting && isLast && !before); j++) {
        if (isAlien[j]) continue;
        const operands: Term[] = [];
        for (const i of chosen) for (let n = basis[i].vector[j]; n > 0; n--) operands.push(basis[i].summand);
        const value = operands.length === 1 ? operands[0] : new Compound(symbol, operands);
        if (hasOpenAliens) works = this.bind(terms[j] as Variable, value);
        else search.bind(terms[j] as Variable, value);
      }
      if (works && !isLast) {
        const pairs = chosen.flatMap((i) =>
          basis[i].aliens.slice(1).map((alien): Equation => [basis[i].summand, alien]),
        );
        this.solve([...pairs, ...others], { symbol, summands: chosen.map((i) => basis[i].summand), before });
      }
      yield works;
    }
  }
}

/** `+` and `*` are associative and commutative, and have no unit. */
export const AC_THEORY: Theory = {
  operators: AC_SYMBOLS.map((name, i) => ({ name, precedence: 50 + 10 * i, form: 'flat' })),
  objectTo: ({ functor }) =>
    [SET, BAG, COMPACT].some(({ cons }) => cons === functor)
      ? 'this theory has no collection but lists; use the theory sets'
      : undefined,
  unifiers({ equations, variables }, budget, counting) {
    function* candidates(isCounting: boolean): Generator<boolean> {
      const search = new Search(budget);
      const unifier = new AcUnifier(search, isCounting);
      unifier.solve(equations);
      for (const _ of search.solutions()) yield unifier.isIrredundant();
    }
    const solve = (search: Search, pairs: readonly Equation[]): void => new AcUnifier(search, true).solve(pairs);
    return mostGeneral((isAgain) => candidates(counting && !isAgain), variables, solve, budget);
  },
};
