// Equations between unions of variables and of different constants hold for each member on its own. A placement is the
// set of variables that hold one member. Valid placements are closed under union.
import type { Budget } from '../../term/budget.js';
import type { Search, Ways } from '../search.js';
import type { Mask, SumEquation } from './sums.js';

/** By equation and side: whether the member is one of its constants. */
export type Presence = (equation: number, side: number) => boolean;

export const ABSENT: Presence = () => false;

/**
 * The largest valid placement within a mask, if there is one. `may` can allow for constants that are not yet known to
 * be the member.
 */
export function largest(equations: readonly SumEquation[], within: Mask, is: Presence, may = is): Mask | undefined {
  for (let before = ~within; before !== within;) {
    before = within;
    for (let i = 0; i < equations.length; i++) {
      for (const side of [0, 1]) {
        if ((equations[i][1 - side].variables & within) !== 0n || may(i, 1 - side)) continue;
        if (is(i, side)) return undefined;
        within &= ~equations[i][side].variables;
      }
    }
  }
  return within;
}

/** The generators of the equations so far, by the sides of the next equation that they meet. */
interface Stage {
  readonly only: readonly [Mask[], Mask[]];
  readonly both: Mask[];
}

/** Solves a system one equation at a time, by the matrices of Dovier, Pontelli and Rossi, "Set unification". */
export class Placements {
  /** Every placement of a member that is no constant is a union of these. Each is a fresh variable of the unifiers. */
  readonly generators: readonly Mask[];
  private readonly stages: Stage[] = [];

  constructor(
    private readonly equations: readonly SumEquation[],
    variables: number,
    private readonly budget: Budget,
  ) {
    let generators = Array.from({ length: variables }, (_, i) => 1n << BigInt(i));
    for (const sides of equations) {
      const groups: Mask[][] = [[], [], [], []];
      const meets = (generator: Mask, side: number): number => Number((generator & sides[side].variables) !== 0n);
      for (const generator of generators) groups[meets(generator, 0) + 2 * meets(generator, 1)].push(generator);
      const [neither, left, right, both] = groups;
      budget.spend(generators.length);
      const joined = [...this.unions(left, right), ...this.unions([...left, ...right], both), ...both];
      generators = [...(this.stages.length === 0 ? joined : this.irreducible(joined, neither)), ...neither];
      this.stages.push({ only: [left, right], both });
    }
    this.generators = generators;
  }

  /** Pushes the search for each placement within a mask that is not a smaller one joined with generators. */
  each(search: Search, is: Presence, within: Mask, found: (placement: Mask) => void): void {
    const { equations } = this;
    const seen = new Set<Mask>();
    const from = (i: number, placement: Mask): boolean => {
      if (i === equations.length) {
        if (i > 1 && (seen.has(placement) || this.isReducible(placement, is))) return false;
        if (i > 1) seen.add(placement);
        found(placement);
        return true;
      }
      const has = [0, 1].map((side) => is(i, side) || (equations[i][side].variables & placement) !== 0n);
      const next = (added: Mask): true => {
        search.push(() => from(i + 1, placement | added));
        return true;
      };
      return has[0] || has[1] ? search.choose(additions(this.stages[i], has, within, next)) : next(0n);
    };
    search.push(() => from(0, 0n));
  }

  private isReducible(placement: Mask, is: Presence): boolean {
    const free = largest(this.equations, placement, ABSENT)!;
    for (let rest = free; rest !== 0n; rest &= rest - 1n) {
      this.budget.spend(this.equations.length);
      const smaller = largest(this.equations, placement & ~(rest & -rest), is);
      if (smaller !== undefined && (smaller | free) === placement) return true;
    }
    return false;
  }

  private unions(some: readonly Mask[], others: readonly Mask[]): Mask[] {
    return some.flatMap((a) => {
      this.budget.spend(others.length);
      return others.map((b) => a | b);
    });
  }

  /** Leaves out those that are unions of others. */
  private irreducible(masks: readonly Mask[], others: readonly Mask[]): Mask[] {
    const distinct = [...new Set(masks)];
    const all = [...distinct, ...others];
    return distinct.filter((mask) => {
      this.budget.spend(all.length);
      return all.reduce((union, part) => (part !== mask && (part | mask) === mask ? union | part : union), 0n) !== mask;
    });
  }
}

/** A member of one side goes into some generators of the other, or into one of both. A member of both may go into either's. */
function* additions({ both, only }: Stage, has: readonly boolean[], within: Mask, next: (added: Mask) => true): Ways {
  const fits = (generator: Mask): boolean => (generator | within) === within;
  if (has[0] && has[1]) yield next(0n);
  else for (const generator of both.filter(fits)) yield next(generator);
  for (const side of [0, 1]) {
    const generators = has[1 - side] ? only[side].filter(fits) : [];
    const chosen = generators.map(() => false);
    for (let i = chosen.indexOf(false); i >= 0; i = chosen.indexOf(false)) {
      chosen.fill(false, 0, i)[i] = true;
      yield next(generators.reduce((union, generator, j) => (chosen[j] ? union | generator : union), 0n));
    }
  }
}
