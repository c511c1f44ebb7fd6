import { GaveUp } from '../../term/budget.js';
import { PrintLimit } from '../printer.js';
import type { Expression } from '../syntax/expression.js';
import { Reader } from '../syntax/reader.js';
import { ScriptError, type Position } from '../syntax/script-error.js';
import { reasonFor } from './checker.js';
import { execute } from './commands.js';
import { Context } from './context.js';
import type { Host, ScriptOptions } from './host.js';
import { quoteLine } from './operands.js';

function explain(error: unknown, at: Position): ScriptError {
  if (error instanceof ScriptError) return error;
  if (error instanceof PrintLimit) return new ScriptError(at, `${error.message}; ask for less with get-value`);
  const { detail } = reasonFor(error);
  return new ScriptError(at, error instanceof GaveUp ? `this cannot be evaluated: ${detail}` : detail);
}

/** Runs a script that arrives in pieces. Each command is answered during the `write` that completes it. */
export class Interpreter {
  /** Whether any command has got an error. */
  failed = false;
  protected readonly context: Context;
  private reader = new Reader();
  private latest: Position = { line: 1, column: 1 };

  constructor(host: Host, options: ScriptOptions = {}) {
    this.context = new Context(host, options);
  }

  /** Whether the script has ended itself. Further text is ignored. */
  get exited(): boolean {
    return this.context.exited;
  }

  /** Whether the text so far stops inside a command. */
  get pending(): boolean {
    return this.reader.pending;
  }

  write(text: string): void {
    if (text !== '') this.stopIfOutOfMemory();
    if (this.exited) return;
    this.reader.write(text);
    this.drain();
  }

  /** Says that no more text will come. */
  end(): void {
    this.reader.end();
    this.drain();
  }

  /** Forgets an unfinished command. Lines are counted from 1 again. */
  discardInput(): void {
    this.reader = new Reader();
  }

  warn(message: string): void {
    this.context.warn(message);
  }

  statistics(): string {
    return this.context.statistics();
  }

  private drain(): void {
    while (!this.exited) {
      const next = this.reader.next();
      if (next === undefined) return;
      if (next instanceof ScriptError) this.report(next);
      else this.run(next);
    }
  }

  protected run(command: Expression): void {
    const { context } = this;
    // `reset` replaces the settings, but its client waits for an answer under the old ones.
    const { settings } = context.state;
    this.latest = { line: command.line, column: command.column };
    try {
      const response = execute(context, command);
      if (response !== undefined || settings.printSuccess) settings.regular.write(response ?? 'success');
    } catch (error) {
      this.report(explain(error, command));
    }
  }

  /** Skipping the commands that do not fit would answer a different problem, so the script ends. */
  private stopIfOutOfMemory(): void {
    const reason = this.exited ? undefined : this.context.host.watch?.();
    if (reason?.kind !== 'memout') return;
    this.report(new ScriptError(this.latest, `the script stops after this command, because ${reason.detail}`));
    this.context.exited = true;
  }

  protected report({ line, column, message }: ScriptError): void {
    this.failed = true;
    this.context.state.settings.regular.write(`(error ${quoteLine(`${line}:${column}: ${message}`)})`);
  }
}
