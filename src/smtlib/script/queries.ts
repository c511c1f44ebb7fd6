// The responses of the get- commands.
import type { Reason } from '../../term/budget.js';
import type { Term } from '../../term/term.js';
import { printDefinition, printSymbol, printTerm, printValue } from '../printer.js';
import { showExpression, type List } from '../syntax/expression.js';
import { itemsOf } from '../typing/shapes.js';
import type { Context } from './context.js';
import { quote, quoteLine } from './operands.js';
import { VERSION } from './version.js';

const list = (items: readonly string[]): string => `(${items.join(' ')})`;

export const assertions = ({ state }: Context): string =>
  list(state.stack.assertions.map(({ formula, text }) => text ?? printTerm(formula)));

export function model(context: Context, command: List): string {
  const { checker, environment } = context.state;
  const found = checker.model(command);
  const budget = context.budget();
  return ['(', ...environment.declared().map((symbol) => printDefinition(found, symbol, budget)), ')'].join('\n');
}

/** Gives the value of a term in the last model, as text. */
function evaluator(context: Context, command: List): (term: Term) => string {
  const found = context.state.checker.model(command);
  const budget = context.budget();
  return (term) => printValue(found.evaluate(term, budget));
}

export function values(context: Context, command: List): string {
  const { environment } = context.state;
  const sources = itemsOf(command.items[1], '(get-value (TERM ...))', 1);
  const valueOf = evaluator(context, command);
  return environment.transaction(() =>
    list(sources.map((source) => list([showExpression(source), valueOf(environment.term(source))]))),
  );
}

export function assignment(context: Context, command: List): string {
  const valueOf = evaluator(context, command);
  const formulas = context.state.environment.named().filter(({ term }) => term.sort.kind === 'Bool');
  return list(formulas.map(({ name, term }) => list([printSymbol(name), valueOf(term)])));
}

/** A new set on each call, so that a caller can cross off a formula that the script gave twice. */
function core(context: Context, command: List): Set<Term> {
  const { checker, settings } = context.state;
  if (settings.minimalUnsatCores) {
    context.host.beforeCheck?.();
    const reason = checker.minimise(command, context.budget());
    if (reason) context.warn(`the core may not be minimal: ${reason.detail}`);
  }
  return new Set(checker.core(command));
}

export function unsatCore(context: Context, command: List): string {
  const used = core(context, command);
  const { assertions } = context.state.stack;
  return list(
    assertions.flatMap(({ formula, name }) => (name !== undefined && used.delete(formula) ? [printSymbol(name)] : [])),
  );
}

export function unsatAssumptions(context: Context, command: List): string {
  const used = core(context, command);
  const failed = context.state.checker.assumptions.filter(({ formula }) => used.delete(formula));
  return list(failed.map(({ source }) => showExpression(source)));
}

/** Clients match the bare words for limits, so only incompleteness carries its detail. */
function showReason(reason: Reason | undefined): string {
  if (!reason) return quote('none');
  return reason.kind === 'incomplete' ? quoteLine(`incomplete: ${reason.detail}`) : reason.kind;
}

export function info(context: Context, keyword: string): string | undefined {
  switch (keyword) {
    case ':name':
      return list([keyword, quote('syllog')]);
    case ':version':
      return list([keyword, quote(VERSION)]);
    case ':authors':
      return list([keyword, quote('The syllog authors')]);
    case ':error-behavior':
      return list([keyword, 'continued-execution']);
    case ':assertion-stack-levels':
      return list([keyword, String(context.state.stack.depth)]);
    case ':reason-unknown':
      return list([keyword, showReason(context.state.checker.reason)]);
    case ':all-statistics':
      return context.statistics();
    default:
      return undefined;
  }
}
