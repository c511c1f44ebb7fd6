import { Budget } from '../../term/budget.js';
import type { Position } from '../syntax/position.js';
import { ScriptError } from '../syntax/script-error.js';

/** Enough for several hundred subterms. */
const STEPS = 8000;

/** For one term of a pattern, so that the definitions which it calls cannot make reading slow. */
export class PatternBudget extends Budget {
  private left = STEPS;

  constructor(
    private readonly at: Position,
    private readonly outer: Budget | undefined,
  ) {
    super();
  }

  override spend(steps = 1): void {
    this.outer?.spend(steps);
    if ((this.left -= steps) < 0) throw new ScriptError(this.at, 'this pattern is too large; give a smaller one');
  }
}
