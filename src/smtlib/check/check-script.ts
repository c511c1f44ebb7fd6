import { checkCertificates, linesOf, type Report } from '../../checker/certificates.js';
import { demand, Invalid } from '../../checker/invalid.js';
import type { Problem } from '../../checker/kernel.js';
import { shown } from '../../checker/tokens.js';
import type { Backend } from '../../engine/backend.js';
import { GaveUp, type Budget, type Reason } from '../../term/budget.js';
import { FormulaStack } from '../../term/formula-stack.js';
import { setsAreFinite } from '../script/certificates.js';
import type { Assumption } from '../script/checker.js';
import { assumptionsOf, readAssumptions } from '../script/checks.js';
import { assumptionsIn, dispatch, execute, isQuery } from '../script/commands.js';
import { ScriptContext } from '../script/context.js';
import type { Host, ScriptOptions } from '../script/host.js';
import { commandsIn } from '../script/replay.js';
import type { Atom, Expression } from '../syntax/expression.js';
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
  /** Once the commands after the last check have run, the assertions are no longer those of that check. */
  private hasEnded = false;
  /** Whether `get-value` defines its `:named` terms depends on an answer, so what a later use of one means is unknown. */
  private readonly namesInQueries = new Set<string>();
  private doubt: string | undefined;

  constructor(
    private readonly context: ScriptContext,
    pieces: Iterable<string>,
    private readonly budget: Budget,
    private readonly onError: (error: ScriptError) => void,
  ) {
    this.commands = commandsIn(context, pieces);
  }

  problemAt(check: number, reading: string): Problem {
    const { context } = this;
    const first = Math.max(1, context.checks + Number(this.hasEnded));
    demand(check >= first, `check ${check} is out of order; checks are counted from 1`);
    while (context.checks < check) {
      const next = this.commands.next();
      if (next.done) this.hasEnded = true;
      else this.run(next.value);
      // A command that a limit has cut off is not a faulty one, which may be left out.
      const reason = this.budget.exhausted();
      if (reason) throw new GaveUp(reason);
      demand(!this.hasEnded, `the script has no check ${check}`);
    }
    if (this.doubt) throw new Invalid(this.doubt);
    const { dialect } = context.state.environment;
    // Only solving shows whether a quantifier needs z3's sets to be infinite. They always may be.
    dialect.usedInfiniteSet ||= reading === 'sets-as-arrays' && !setsAreFinite(dialect);
    if (reading === dialect.betterReading) {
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
    return { store, inputs, setsAreFinite: setsAreFinite(environment.dialect) };
  }

  private run(command: Expression | ScriptError): void {
    const { context } = this;
    if (command instanceof ScriptError) return this.onError(command);
    try {
      this.watchNames(command);
      if (!assumptionsOf(command)) return isQuery(command) ? undefined : void execute(context, command);
      context.state.environment.budget = context.scriptBudget();
      this.assumptions = assumptionsIn(context, command);
      context.checks++;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.onError(error);
    }
  }

  private watchNames(command: Expression): void {
    const isAsking = isQuery(command);
    if (!isAsking && this.namesInQueries.size === 0) return;
    const atoms = atomsIn(command);
    atoms.forEach(({ kind, text }, i) => {
      if (kind !== 'symbol') return;
      if (isAsking && atoms[i - 1]?.text === ':named') this.namesInQueries.add(text);
      if (isAsking || !this.namesInQueries.has(text)) return;
      this.doubt ??= `the command at ${command.line}:${command.column} has the name ${shown(text)}, which a query defines only if it is answered`;
    });
  }
}

/** From left to right. */
function atomsIn(command: Expression): Atom[] {
  const atoms: Atom[] = [];
  const stack = [command];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (next.kind !== 'list') atoms.push(next);
    else for (const item of next.items.toReversed()) stack.push(item);
  }
  return atoms;
}

/** Reports on each certificate. Both texts come in pieces. At a limit it throws `GaveUp`, which names the line. */
export function* checkScript(
  script: Iterable<string>,
  certificates: Iterable<string>,
  options: CheckOptions = {},
  onError: (error: ScriptError) => void = () => undefined,
): Iterable<Report> {
  let stop: Reason | undefined;
  const watch = (): Reason | undefined => (stop ??= options.watch?.());
  const context = new ScriptContext(
    { ...options, watch, open: () => () => undefined },
    { ...options, engine: () => new NoBackend() },
  );
  const budget = context.scriptBudget();
  const cursor = new ScriptCursor(context, script, budget, onError);
  let line = 0;
  function* countedLines(): Iterable<string> {
    for (const text of linesOf(certificates)) {
      line++;
      yield text;
    }
  }
  try {
    yield* checkCertificates(countedLines(), (check, reading) => cursor.problemAt(check, reading), budget);
  } catch (error) {
    throw error instanceof GaveUp
      ? new GaveUp({ ...error.reason, detail: `${error.message}, at line ${line}` })
      : error;
  }
}
