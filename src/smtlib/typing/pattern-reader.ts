import { Budget } from '../../term/budget.js';
import type { Term } from '../../term/term.js';
import type { Expression } from '../syntax/expression.js';
import type { Position } from '../syntax/position.js';
import { ScriptError } from '../syntax/script-error.js';
import type { TypingContext } from './call.js';
import type { Functions } from './functions.js';
import type { Locals } from './locals.js';

/** Enough for several hundred subterms. */
const STEPS = 8000;

/** For one term of a pattern, so that the definitions which it calls cannot make reading slow. */
class PatternBudget extends Budget {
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

/** A pattern is only advice: a fault in it is no error, and reading it leaves nothing that bears on the script. */
export class PatternReader {
  constructor(
    private readonly context: TypingContext,
    private readonly functions: Functions,
    private readonly locals: Locals,
    private readonly read: (written: Expression) => Term,
  ) {}

  /** `undefined` if it cannot be read. */
  term(written: Expression): Term | undefined {
    return this.asAdvice(written, () => this.read(written));
  }

  isFunction(written: Expression): boolean {
    return this.asAdvice(written, () => this.functions.isFunction(written)) ?? false;
  }

  private asAdvice<T>(written: Expression, read: () => T): T | undefined {
    const { context, functions, locals } = this;
    const { budget } = context;
    const [dialect, expanded, mark] = [{ ...context.dialect }, functions.expanded, locals.size];
    context.budget = new PatternBudget(written, budget);
    functions.expanded = 0;
    functions.isInPattern = true;
    try {
      return read();
    } catch (error) {
      if (error instanceof ScriptError) return undefined;
      throw error;
    } finally {
      Object.assign(context.dialect, dialect);
      context.budget = budget;
      functions.expanded = expanded;
      functions.isInPattern = false;
      locals.unwind(mark);
    }
  }
}
