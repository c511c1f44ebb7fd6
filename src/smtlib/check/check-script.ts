import { checkCertificates, linesOf, type Report } from '../../checker/certificates.js';
import { demand } from '../../checker/invalid.js';
import type { Problem } from '../../checker/kernel.js';
import type { Backend } from '../../engine/backend.js';
import { FormulaStack } from '../../term/formula-stack.js';
import type { Assumption } from '../script/checker.js';
import { assumptionsOf, readAssumptions } from '../script/checks.js';
import { assumptionsIn, dispatch, execute, isQuery } from '../script/commands.js';
import { ScriptContext } from '../script/context.js';
import type { Host, ScriptOptions } from '../script/host.js';
import { commandsIn } from '../script/replay.js';
import type { Expression } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';

export type CheckOptions = Pick<ScriptOptions, 'peer' | 'forcedLogic' | 'timeLimit' | 'globalDeclarations'> &
  Pick<Host, 'watch'>;

/** So that reading a script runs nothing of the solver. */
class NoBackend extends FormulaStack implements Backend {
  check(): never {
    throw new Error('checking a certificate solves nothing');
  }

  statistics(): ReadonlyMap<string, number> {
    return new Map();
  }
}

/** Reads a script up to one check after another. A faulty command has no effect, as when the script is solved. */
class ScriptCursor {
  private readonly commands: Iterator<Expression | ScriptError>;
  private assumptions: readonly Assumption[] = [];

  constructor(
    private readonly context: ScriptContext,
    pieces: Iterable<string>,
    private readonly onError: (error: ScriptError) => void,
  ) {
    this.commands = commandsIn(context, pieces);
  }

  problemAt(check: number, reading: string): Problem {
    const { context } = this;
    demand(check > 0 && check >= context.checks, `check ${check} is out of order; checks are counted from 1`);
    while (context.checks < check) {
      const next = this.commands.next();
      demand(!next.done, `the script has no check ${check}`);
      this.run(next.value);
    }
    if (reading === context.state.environment.dialect.betterReading) {
      const sources = this.assumptions.map(({ source }) => source);
      const again = context.readAgain(
        (command) => dispatch(context, command),
        () => readAssumptions(context, sources),
      );
      this.assumptions = again?.result ?? this.assumptions;
    }
    const { environment, stack, store } = context.state;
    const inputs = [...stack.assertions, ...this.assumptions].map(({ formula }) => formula);
    demand(
      reading === environment.dialect.reading,
      `the script is read ${environment.dialect.reading}, and this is for another reading`,
    );
    demand(
      reading !== 'arrays-as-sets' || !inputs.some(({ hasBound }) => hasBound),
      'with quantifiers, arrays cannot be read as finite sets',
    );
    return { store, inputs };
  }

  private run(command: Expression | ScriptError): void {
    const { context } = this;
    if (command instanceof ScriptError) return this.onError(command);
    try {
      if (!assumptionsOf(command)) return isQuery(command) ? undefined : void execute(context, command);
      context.state.environment.budget = context.scriptBudget();
      this.assumptions = assumptionsIn(context, command);
      context.checks++;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.onError(error);
    }
  }
}

/** Reports on each certificate. Both texts come in pieces. Throws `GaveUp` at a limit. */
export function checkScript(
  script: Iterable<string>,
  certificates: Iterable<string>,
  options: CheckOptions = {},
  onError: (error: ScriptError) => void = () => undefined,
): Iterable<Report> {
  const context = new ScriptContext(
    { ...options, open: () => () => undefined },
    { ...options, engine: () => new NoBackend() },
  );
  const cursor = new ScriptCursor(context, script, onError);
  return checkCertificates(
    linesOf(certificates),
    (check, reading) => cursor.problemAt(check, reading),
    context.scriptBudget(),
  );
}
