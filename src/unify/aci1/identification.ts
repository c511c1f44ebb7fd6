// Decides which atoms are equal. Equal atoms have equal arguments, which adds equations; the rest then count as
// different constants. There are finitely many pairs of atoms, so this ends.
import type { Search, Ways } from '../search.js';
import { largest, type Presence } from './placements.js';
import type { Mask, SumEquation, Sums } from './sums.js';

type Pair = readonly [number, number];

export interface Identification {
  /** By atom: the one that stands for its class. It is ground if any of them is. */
  readonly leaders: readonly number[];
  readonly equations: readonly SumEquation[];
  /** Atoms that a unifier of this branch must not make equal. */
  readonly apart: readonly Pair[];
}

export const EVERYWHERE: Mask = -1n;

export const presenceOf =
  ({ equations, leaders }: Identification, leader: number): Presence =>
  (i, side) =>
    equations[i][side].atoms.some((atom) => leaders[atom] === leader);

/** The leaders of the summands of some equations. */
export function leadersIn(equations: readonly SumEquation[], leaders: readonly number[]): number[] {
  return [...new Set(equations.flatMap((sides) => sides.flatMap(({ atoms }) => atoms.map((atom) => leaders[atom]))))];
}

/** Pushes the search for each identification, of those that join only atoms that `allows`. */
export function identify(
  search: Search,
  sums: Sums,
  allows: (a: number, b: number) => boolean,
  found: (identification: Identification) => boolean,
): void {
  const visit = (state: Identification): boolean => {
    const { equations, leaders } = state;
    const apart = new Set(
      state.apart.flatMap(([a, b]) => [`${leaders[a]} ${leaders[b]}`, `${leaders[b]} ${leaders[a]}`]),
    );
    const isOpen = (a: number, b: number): boolean => {
      const [s, t] = [sums.atoms[a], sums.atoms[b]];
      search.budget.spend();
      return (
        a !== b &&
        s.functor === t.functor &&
        s.args.length === t.args.length &&
        !(s.isGround && t.isGround) &&
        !apart.has(`${a} ${b}`)
      );
    };
    for (const leader of leadersIn(equations, leaders)) {
      search.budget.spend(equations.length);
      const may: Presence = (i, side) =>
        equations[i][side].atoms.some((atom) => leaders[atom] === leader || isOpen(leaders[atom], leader));
      if (largest(equations, EVERYWHERE, presenceOf(state, leader), may) === undefined) return false;
    }
    for (const component of componentsOf(equations)) {
      const classes = leadersIn(component, leaders);
      for (const b of classes.filter((leader) => !sums.atoms[leader].isGround)) {
        const a = classes.find((other) => isOpen(other, b));
        if (a !== undefined) return search.choose(decide(state, a, b));
      }
    }
    return found(state);
  };
  function* decide({ apart, equations, leaders }: Identification, a: number, b: number): Ways {
    const args = sums.atoms[a].args.map((sum, i): SumEquation => [sum, sums.atoms[b].args[i]]);
    search.push(() =>
      visit({
        leaders: leaders.map((leader) => (leader === b ? a : leader)),
        equations: [...equations, ...args],
        apart,
      }),
    );
    yield allows(a, b);
    search.push(() => visit({ leaders, equations, apart: [...apart, [a, b]] }));
    return true;
  }
  search.push(() => visit({ leaders: sums.atoms.map((_, atom) => atom), equations: sums.equations, apart: [] }));
}

/** Groups the equations that share variables. It does not matter whether atoms of different groups are equal. */
function componentsOf(equations: readonly SumEquation[]): SumEquation[][] {
  let components: { readonly variables: Mask; readonly equations: SumEquation[] }[] = [];
  for (const equation of equations) {
    const own = equation[0].variables | equation[1].variables;
    const met = components.filter(({ variables }) => (variables & own) !== 0n);
    if (met.length > 0) components = components.filter((component) => !met.includes(component));
    components.push({
      variables: met.reduce((all, { variables }) => all | variables, own),
      equations: [...met.flatMap((component) => component.equations), equation],
    });
  }
  return components.map((component) => component.equations);
}
