// When a script's certificates are written, and what becomes of an answer whose certificate fails.
import type { Request } from '../../proof/certifier.js';
import type { Budget } from '../../term/budget.js';
import type { List } from '../syntax/expression.js';
import type { Dialect } from '../typing/dialect.js';
import { reasonFor } from './checker.js';
import type { ScriptContext } from './context.js';
import type { Channel } from './host.js';

/** Whether the script means a `(Set T)` to be finite. In one for z3 it is an array, and may be infinite. */
export function setsAreFinite(dialect: Dialect): boolean {
  // z3 writes the operators of a `FiniteSet` with `set.`, so there they say nothing of a `(Set T)` beside it.
  const hasSign = dialect.usedFiniteSetSort ? !dialect.usedSetSort : dialect.usedSetPrefix;
  return !dialect.usedInfiniteSet && (hasSign || !dialect.usedSetAsArray);
}

/** What the certificate of the last check is made from. */
export function lastRefuted({ checks, state }: ScriptContext): Omit<Request, 'verifies' | 'write'> {
  const { checker, environment, stack } = state;
  const inputs = [...stack.assertions, ...checker.assumptions].map(({ formula }) => formula);
  const { dialect } = environment;
  return {
    inputs,
    refutation: checker.refutation,
    check: checks,
    reading: dialect.reading,
    setsAreFinite: setsAreFinite(dialect),
  };
}

/** For the last check. Throws `GaveUp` if it fails. */
function certify(context: ScriptContext, verifies: boolean, write: Channel | undefined, budget: Budget): void {
  const { state } = context;
  state.certifier ??= context.host.certifier!(state.store);
  const remark = state.certifier.certify({ ...lastRefuted(context), verifies, write }, budget);
  if (remark) context.warn(`the certificate has steps that were not checked: ${remark}`);
}

/** Writes or checks the certificate of an `unsat`, if that was asked for. */
export function certifyAnswer(context: ScriptContext, budget: Budget): void {
  const { certifier, proofs } = context.host;
  const { checker, settings } = context.state;
  if (checker.status !== 'unsat' || !certifier || !(settings.checksProofs || proofs)) return;
  try {
    certify(context, settings.checksProofs, proofs, budget);
  } catch (error) {
    const reason = reasonFor(error);
    if (settings.checksProofs) checker.withdraw(reason);
    context.warn(
      `${settings.checksProofs ? 'unsat could not be checked' : 'no certificate was written'}: ${reason.detail}`,
    );
  }
}

/** The response to `get-proof`. A host that keeps responses apart gets it in one piece, and any other line by line. */
export function proof(context: ScriptContext, command: List): string {
  const { checker, settings } = context.state;
  checker.requireUnsat(command, 'proof');
  context.host.beforeCheck?.();
  const lines: string[] = [];
  const write = (line: string): void => {
    if (context.host.takesLines && lines.length > 0) settings.regular.write(lines.pop()!);
    lines.push(line);
  };
  certify(context, false, write, context.budget());
  return lines.join('\n');
}
