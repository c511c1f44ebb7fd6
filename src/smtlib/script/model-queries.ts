// The responses of the commands that ask about a model.
import { GaveUp } from '../../term/budget.js';
import { reachedSorts } from '../../term/sort-family.js';
import type { Term } from '../../term/term.js';
import { compareBigints, finiteSize, type Value } from '../../term/value/value.js';
import { valueOrLambda } from '../lambda-values.js';
import { ModelPrinter } from '../print-model.js';
import { checkMembers } from '../print-value.js';
import { printSymbol, printValue } from '../printer.js';
import { showExpression, type Expression, type List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import { describeSort } from '../typing/messages.js';
import { itemsOf } from '../typing/shapes.js';
import type { ScriptContext } from './context.js';
import { labelsOnPath, type Costs } from './labels.js';
import { list, quote } from './operands.js';

/** Gives values in the last model. One that comes after `unknown` promises nothing, so there it never gives up. */
function evaluator(context: ScriptContext, command: List): (term: Term) => Value {
  const { checker } = context.state;
  const model = checker.model(command);
  const budget = context.budget();
  return (term) => {
    try {
      return model.evaluate(term, budget);
    } catch (error) {
      if (checker.status === 'sat' || !(error instanceof GaveUp)) throw error;
      return model.values.default(term.sort);
    }
  };
}

export function model(context: ScriptContext, command: List): string {
  const { checker, environment, settings } = context.state;
  const printer = new ModelPrinter(checker.model(command), evaluator(context, command), context.style);
  const symbols = environment.declared();
  if (settings.printsModelsAsTables) return quote(printer.tables(symbols).join('\n'));
  const definitions = printer.ordered(symbols).map((symbol) => printer.definition(symbol));
  const { peer } = context.options;
  // z3 writes such a formula bare, and cvc5 says no more than a comment.
  const sizes = printer.finiteSorts().map((size) => (peer === 'z3' ? size : peer ? `; ${size}` : `(assert ${size})`));
  // cvc5's clients expect only the symbols that they declared.
  return ['(', ...sizes, ...definitions, ...(peer === 'cvc5' ? [] : printer.completions()), ')'].join('\n');
}

/** Gives the value of a term or a function, as text. */
function describer(context: ScriptContext, command: List): (source: Expression) => string {
  const { checker, environment } = context.state;
  const valueOf = evaluator(context, command);
  return (source) => {
    const symbol = source.kind === 'symbol' ? environment.declaredFunction(source.text) : undefined;
    if (symbol) return new ModelPrinter(checker.model(command), valueOf, context.style).lambda(symbol);
    const found = valueOrLambda(checker.model(command), environment.term(source), valueOf, context.style);
    return typeof found === 'string' ? found : printValue(found, context.style);
  };
}

export function values(context: ScriptContext, command: List): string {
  const sources = itemsOf(command.items[1], '(get-value (TERM ...))', 1);
  const describe = describer(context, command);
  return context.state.environment.transaction(() =>
    list(sources.map((source) => list([showExpression(source), describe(source)]))),
  );
}

/** z3's `eval`. Its attributes ask for a total model, which every model here is. */
export const value = (context: ScriptContext, command: List): string => describer(context, command)(command.items[1]);

export function assignment(context: ScriptContext, command: List): string {
  const valueOf = evaluator(context, command);
  const formulas = context.state.environment.named().filter(({ term }) => term.sort.kind === 'Bool');
  return list(formulas.map(({ name, term }) => list([printSymbol(name), printValue(valueOf(term))])));
}

function partsOf(value: Value): Iterable<Value> {
  switch (value.kind) {
    case 'data':
      return value.fields;
    case 'array':
      return [value.fallback, ...value.entries.flat()];
    case 'set':
      checkMembers(finiteSize(value));
      return value.numbering.finiteMembers(value);
    default:
      return [];
  }
}

/** The values of a declared sort: all if it is finite in the model, or else those mentioned, and at least one. */
export function domainElements(context: ScriptContext, command: List): string {
  const { checker, environment, store } = context.state;
  const sort = environment.sort(command.items[1]);
  if (sort.kind !== 'Uninterpreted') {
    throw new ScriptError(command.items[1], `${describeSort(sort)} has fixed values; give a sort from declare-sort`);
  }
  const model = checker.model(command);
  const valueOf = evaluator(context, command);
  const mentioned = new Set(
    environment.declared().flatMap((symbol) => {
      if (symbol.range.kind === 'RegLan') return [];
      if (symbol.domain.length === 0) return valueOf(store.apply(symbol));
      return [model.values.default(symbol.range), ...model.table(symbol).flatMap((row) => [...row.args, row.value])];
    }),
  );
  for (let i = 0n; i < (model.values.sizeOf(sort) ?? 0n); i++) mentioned.add(model.values.abstract(sort, i));
  for (const whole of mentioned) {
    if (reachedSorts(whole.sort).has(sort)) for (const part of partsOf(whole)) mentioned.add(part);
  }
  const found = [...mentioned].flatMap((part) => (part.kind === 'abstract' && part.sort === sort ? part : []));
  found.sort((a, b) => compareBigints(a.index, b.index));
  return list((found.length > 0 ? found : [model.values.default(sort)]).map((part) => printValue(part, context.style)));
}

/** What it costs to believe a truth value of an atom, by what speaks for or against it. */
const BELIEF = { assigned: 0, evaluated: 1, unknown: 1e3, againstModel: 1e6, againstSearch: 1e9 } as const;

export function labels(context: ScriptContext, command: List): string {
  const { checker, environment, rejections, stack } = context.state;
  const { model, truth } = checker.candidate(command);
  const budget = context.budget();
  const costs = (isTrue: boolean, agreeing: number, other: number): Costs =>
    isTrue ? [agreeing, other] : [other, agreeing];
  const costOf = (atom: Term): Costs => {
    // The search knows the truth of a quantifier or a product better than a model that the evaluator has rejected.
    const assigned = truth?.(atom);
    if (assigned !== undefined) return costs(assigned, BELIEF.assigned, BELIEF.againstSearch);
    try {
      const isTrue = model.evaluate(atom, budget) === model.values.bool(true);
      return checker.status === 'sat'
        ? costs(isTrue, 0, Infinity)
        : costs(isTrue, BELIEF.evaluated, BELIEF.againstModel);
    } catch (error) {
      if (error instanceof GaveUp) return [BELIEF.unknown, BELIEF.unknown];
      throw error;
    }
  };
  const formulas = [...stack.assertions, ...checker.assumptions].map(({ formula }) => formula);
  const names = new Set([...labelsOnPath(formulas, environment.labels(), costOf), ...rejections.labels]);
  return list(['labels', ...[...names].map(printSymbol)]);
}
