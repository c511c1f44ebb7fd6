import { GaveUp } from '../../term/budget.js';
import { MAX_INPUTS, TooLarge } from '../../term/decision-diagrams.js';
import { mostGeneral } from '../instances.js';
import { Search } from '../search.js';
import { BAG, COMPACT, Compound, deref, SET, type Term } from '../term.js';
import type { Equation, Theory } from '../theory.js';
import { Abstraction } from './abstraction.js';
import { Combination } from './combination.js';
import type { Method } from './methods.js';
import { BOOLEAN_OPERATORS, isBoolean } from './notation.js';

function objectTo({ args, functor }: Compound): string | undefined {
  if (functor === BAG.cons || functor === COMPACT.cons)
    return 'this theory has no bags or compact lists; use the theory sets';
  if (functor !== SET.cons || (args[0] instanceof Compound && args[0].args.length === 0)) return undefined;
  return 'in this theory a set lists only constants; use the theory aci1 or sets';
}

/** f(s) = f(t) says no more than s = t, which spares the search for equal aliens. */
function decompose(equations: readonly Equation[]): Equation[] {
  const all = [...equations];
  const seen = new Map<Term, Term>();
  const kept: Equation[] = [];
  for (const equation of all) {
    const [a, b] = equation.map(deref);
    if (seen.get(a) === b) continue;
    seen.set(a, b);
    const isSame =
      a instanceof Compound && b instanceof Compound && a.functor === b.functor && a.args.length === b.args.length;
    if (!isSame || a.functor === SET.cons || isBoolean(a.functor, a.args.length)) kept.push(equation);
    else a.args.forEach((argument, i) => all.push([argument, b.args[i]]));
  }
  return kept;
}

/** A Boolean ring, with free constants and functions. `method` solves for the user's variables. */
export function booleanTheory(method: Method): Theory {
  const start = (search: Search, equations: readonly Equation[]): Combination => {
    const combination = new Combination(search, new Abstraction(decompose(equations), search.budget), method);
    search.push(() => search.choose(combination.ways()));
    return combination;
  };
  return {
    operators: BOOLEAN_OPERATORS,
    objectTo,
    *unifiers({ equations, variables }, budget) {
      function* candidates(): Generator<boolean> {
        const search = new Search(budget);
        const combination = start(search, equations);
        for (const _ of search.solutions()) yield combination.isUnitary;
      }
      try {
        yield* mostGeneral(candidates, variables, start, budget);
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
        throw new GaveUp({
          kind: 'memout',
          detail: `the problem has over ${MAX_INPUTS} names, or too large a decision diagram`,
        });
      }
    },
  };
}
