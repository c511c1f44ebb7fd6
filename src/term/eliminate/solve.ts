import type { Budget } from '../budget.js';
import { cannotDecide, type Formula } from './formula.js';
import type { Variable } from './linear.js';
import type { Solution } from './projection.js';
import { Search } from './search.js';
import type { Problem } from './translation.js';

/** A formula about functions has other ways to be settled, so less is spent on it. */
const MAX_STEPS = 40_000_000;
const MAX_STEPS_UNFOLDED = 1_000_000;

/**
 * Gives the variables of a problem values that make it true, if there are any. Each comes with a solution in terms of
 * the parameters and the variables before it. Throws `GaveUp` past a limit.
 */
export function solve(
  problem: Problem,
  budget: Budget,
  formula: Formula = problem.formula,
): Map<Variable, Solution> | undefined {
  const { block, formulas, hasUnfolded } = problem;
  let left = hasUnfolded ? MAX_STEPS_UNFOLDED : MAX_STEPS;
  const search = new Search((steps) => {
    budget.spend(steps);
    if ((left -= steps) < 0) cannotDecide('so many cases');
  });
  const stages = [formula];
  for (const variable of block.variables.toReversed())
    stages.push(formulas.exists([variable], stages[stages.length - 1]));
  if (!search.holds(stages.pop()!)) return undefined;
  return new Map(block.variables.map((variable) => [variable, search.solve(variable, stages.pop()!)!]));
}
