// Runs an SMT-LIB script as the command does, and explains each check.
import { Certifier } from '../../proof/certifier.js';
import type { Host } from '../../smtlib/script/host.js';
import { Interpreter } from '../../smtlib/script/interpreter.js';
import type { List, Expression } from '../../smtlib/syntax/expression.js';
import type { ScriptError } from '../../smtlib/syntax/script-error.js';
import { counted, type Send } from '../protocol.js';
import { Origins } from './core.js';
import { explanationsOf } from './explanations.js';

/** Later checks are only answered. */
const MAX_EXPLAINED = 100;

const hostFor = (send: Send): Host => ({
  open(name) {
    if (name !== 'stdout' && name !== 'stderr') throw new Error('the playground has no files');
    return (text) => send({ kind: 'output', text });
  },
  certifier: (store) => new Certifier(store),
});

class ExplainingInterpreter extends Interpreter {
  private readonly origins = new Origins();

  constructor(private readonly send: Send) {
    super(hostFor(send));
  }

  summary(): string {
    const { checks } = this.context;
    if (checks === 0) return this.failed ? '' : 'Nothing was checked; add (check-sat)';
    return counted(checks, 'check') + (checks > MAX_EXPLAINED ? `; the first ${MAX_EXPLAINED} are explained` : '');
  }

  protected override run(command: Expression): void {
    const { context } = this;
    const { state, checks } = context;
    super.run(command);
    this.origins.record(command, state, context.state);
    if (context.checks > checks && checks < MAX_EXPLAINED && command.kind === 'list') this.explain(command);
  }

  protected override report(error: ScriptError): void {
    super.report(error);
    const { line, column, message } = error;
    this.send({ kind: 'fault', fault: { source: 'text', line, column, message } });
  }

  private explain(check: List): void {
    this.send({ kind: 'check', line: check.line, status: this.context.state.checker.status ?? 'unknown' });
    for (const detail of explanationsOf(this.context, check, this.origins)) this.send({ kind: 'detail', detail });
  }
}

/** Gives a summary. */
export function runScript(text: string, send: Send): string {
  const interpreter = new ExplainingInterpreter(send);
  interpreter.write(text);
  interpreter.end();
  return interpreter.summary();
}
