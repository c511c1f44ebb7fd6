import type { Budget } from '../term/budget.js';
import type { Term } from '../term/term.js';
import type { FlatProblem } from './flat-problem.js';
import type { Claim } from './xi.js';

/** A set of places, one bit for each. */
export type Region = bigint;

export function placesIn(region: Region): number[] {
  const digits = region.toString(2);
  const places: number[] = [];
  for (let i = digits.indexOf('1'); i >= 0; i = digits.indexOf('1', i + 1)) places.push(digits.length - 1 - i);
  return places;
}

/** A model of Boolean set theory. A variable that it does not mention is empty, or false. */
export class FlatModel {
  readonly truths = new Set<Term>();
  readonly regions = new Map<Term, Region>();

  region(variable: Term): Region {
    return this.regions.get(variable) ?? 0n;
  }

  satisfies([left, relation, right]: Claim): boolean {
    const a = this.region(left);
    const b = this.region(right);
    switch (relation) {
      case '=':
        return a === b;
      case '⊆':
        return (a & b) === a;
      case '⊈':
        return (a & b) !== a;
      case '⊊':
        return (a & b) === a && a !== b;
      case 'meets':
        return (a & b) !== 0n;
    }
  }

  /**
   * Section 6.4: makes each ṽ the set of the elements from which a chain of memberships leads to v.
   * That satisfies every conjunct about the auxiliary variables, unless such a chain is a cycle.
   */
  extend(problem: FlatProblem, budget: Budget): void {
    const { singletons, variables } = problem;
    const below = new Map(variables.map((v) => [v, 0n]));
    singletons.forEach(({ x }, i) => {
      budget.spend(variables.length);
      const bit = 1n << BigInt(i);
      for (const [v, set] of below) if (this.satisfies([x, 'meets', v])) below.set(v, set | bit);
    });
    // Warshall's transitive closure.
    singletons.forEach(({ y }, i) => {
      budget.spend(variables.length);
      const bit = 1n << BigInt(i);
      const inherited = below.get(y) ?? 0n;
      for (const [v, set] of below) if (set & bit) below.set(v, set | inherited);
    });
    for (const [v, set] of below) this.regions.set(problem.tilde(v), set);
  }
}
