import type { Budget } from '../../term/budget.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Simplex } from './simplex.js';
import { Bound, type Variable } from './variable.js';

interface Case {
  readonly bound: Bound;
  /** The other side, until it has been tried. */
  readonly other: Bound | undefined;
}

/** Of the integer terms with a fractional value, one with the narrowest range. */
export function branchVariable(variables: readonly Variable[]): Variable | undefined {
  let best: Variable | undefined;
  let narrowest: Rational | undefined;
  for (const variable of variables) {
    if (!variable.isFractional) continue;
    const { lower, upper } = variable;
    const width = lower && upper && Q.sub(upper.value, lower.value);
    if (best && (width === undefined || (narrowest !== undefined && Q.compare(width, narrowest) >= 0))) continue;
    best = variable;
    narrowest = width;
  }
  return best;
}

/** The two sides of a fractional value, the one towards zero first. */
function sides(variable: Variable): Case {
  const { value, delta } = variable;
  const below = Q.isInteger(value) && Q.sign(delta) < 0 ? Q.sub(value, 1) : Q.floor(value);
  const down = new Bound(variable, true, below);
  const up = new Bound(variable, false, Q.add(below, 1));
  return Q.sign(below) >= 0 ? { bound: down, other: up } : { bound: up, other: down };
}

/**
 * Depth-first branch and bound inside the simplex, which spares the SAT core a round for each branch. It starts from a
 * feasible assignment, and gives bounds that no integers satisfy, or leaves a feasible assignment that is integral if
 * it has `solved` the problem.
 */
export function branchAndBound(
  simplex: Simplex,
  budget: Budget,
  limits: { readonly nodes: number; readonly depth: number },
): Set<Bound> | 'solved' | 'open' {
  const { trail } = simplex;
  const terms = simplex.variables.filter((variable) => !variable.definition);
  const start = terms.map((variable) => [variable, { value: variable.value, delta: variable.delta }] as const);
  const path: Case[] = [];
  const used = new Set<Bound>();
  let solved = false;
  const enter = (next: Case): void => {
    path.push(next);
    trail.push();
    simplex.impose(next.bound);
  };
  try {
    for (let nodes = 0; nodes < limits.nodes && path.length <= limits.depth; nodes++) {
      budget.spend(16 + (terms.length >> 3));
      const conflict = simplex.solve(budget);
      if (!conflict) {
        const variable = branchVariable(terms);
        solved = !variable;
        if (!variable) return 'solved';
        enter(sides(variable));
        continue;
      }
      for (const bound of conflict) used.add(bound);
      for (;;) {
        const last = path.pop();
        if (!last) return used;
        trail.pop();
        // If no refutation below used this side, they refute the other side too.
        if (!last.other || !used.has(last.bound)) continue;
        enter({ bound: last.other, other: undefined });
        break;
      }
    }
    return 'open';
  } finally {
    while (path.pop()) trail.pop();
    if (!solved) simplex.load(start);
  }
}
