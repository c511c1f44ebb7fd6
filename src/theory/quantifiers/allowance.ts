import { Budget } from '../../term/budget.js';

class Spent extends Error {
  constructor(readonly allowance: Allowance) {
    super();
  }
}

/** A part of a budget. It is counted in steps, so where it ends does not depend on the machine. */
export class Allowance extends Budget {
  constructor(
    private readonly whole: Budget,
    public left: number,
  ) {
    super();
  }

  override spend(steps = 1): void {
    this.whole.spend(steps);
    if ((this.left -= steps) < 0) throw new Spent(this);
  }

  override get spent(): number {
    return this.whole.spent;
  }

  override exhausted(): ReturnType<Budget['exhausted']> {
    return this.whole.exhausted();
  }

  /** The result of a task that spends from this, or `undefined` if there was not enough. */
  run<R>(task: (budget: Budget) => R): R | undefined {
    try {
      return task(this);
    } catch (error) {
      if (error instanceof Spent && error.allowance === this) return undefined;
      throw error;
    }
  }
}
