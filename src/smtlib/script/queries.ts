// The responses of the commands that ask about the assertions, a core or the solver.
import type { Reason } from '../../term/budget.js';
import type { Term } from '../../term/term.js';
import { printSymbol, printTerm } from '../printer.js';
import { showExpression, type List } from '../syntax/expression.js';
import { finiteSetsObjection } from './checks.js';
import type { ScriptContext } from './context.js';
import { list, quote, quoteLine } from './operands.js';
import { PEERS } from './peers.js';
import { VERSION } from './version.js';

export const assertions = ({ state, style }: ScriptContext): string =>
  list(
    state.stack.assertions
      .filter(({ isInstance }) => !isInstance)
      .map(({ formula, text }) => text ?? printTerm(formula, style)),
  );

/** A new set on each call, so that a caller can cross off a formula that the script gave twice. */
function core(context: ScriptContext, command: List): Set<Term> {
  const { checker, settings } = context.state;
  if (settings.minimalUnsatCores) {
    context.host.beforeCheck?.();
    const reason = checker.minimise(command, context.budget(), () => finiteSetsObjection(context));
    if (reason) context.warn(`the core may not be minimal: ${reason.detail}`);
  }
  return new Set(checker.core(command));
}

export function unsatCore(context: ScriptContext, command: List): string {
  const used = core(context, command);
  const { assertions } = context.state.stack;
  return list(
    assertions.flatMap(({ formula, name }) => (name !== undefined && used.delete(formula) ? [printSymbol(name)] : [])),
  );
}

export function unsatAssumptions(context: ScriptContext, command: List): string {
  const used = core(context, command);
  const failed = context.state.checker.assumptions.filter(({ formula }) => used.delete(formula));
  return list(failed.map(({ source }) => showExpression(source)));
}

/** Clients match the bare words for limits, so only incompleteness carries its detail. */
function showReason(reason: Reason | undefined, isZ3: boolean): string {
  if (!reason) return quote('none');
  if (reason.kind === 'incomplete') return quoteLine(`incomplete: ${reason.detail}`);
  return isZ3 ? quote(reason.kind) : reason.kind;
}

export function info(context: ScriptContext, keyword: string): string | undefined {
  const { peer } = context.options;
  const { name, version } = peer ? PEERS[peer] : { name: 'syllog', version: VERSION };
  switch (keyword) {
    case ':name':
      return list([keyword, quote(name)]);
    case ':version':
      return list([keyword, quote(version)]);
    case ':authors':
      return list([keyword, quote('The syllog authors')]);
    case ':error-behavior':
      return list([keyword, 'continued-execution']);
    case ':assertion-stack-levels':
      return list([keyword, String(context.state.stack.depth)]);
    case ':reason-unknown':
      return list([keyword, showReason(context.state.checker.reason, peer === 'z3')]);
    case ':all-statistics':
      return context.statistics();
    default:
      return undefined;
  }
}
