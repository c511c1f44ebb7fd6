import { Budget } from '../term/budget.js';
import type { Row } from '../term/evaluate/interpretation.js';
import type { Model } from '../term/model.js';
import { componentSorts, type Sort } from '../term/sort.js';
import type { FunctionSymbol, Term } from '../term/term.js';
import type { Value } from '../term/value/value.js';
import { printSort, printSymbol } from './print-atoms.js';
import { unusedPrefix, type Pieces } from './print-graph.js';
import { TermPrinter } from './print-term.js';
import { printWithValues } from './print-value.js';

export { printSort, printString, printSymbol } from './print-atoms.js';
export { PrintLimit } from './print-graph.js';

/** Throws `PrintLimit` if the value is too large, as the other printers do. */
export const printValue = (value: Value): string => printWithValues([value]);

export const printTerm = (term: Term): string => new TermPrinter(term).print();

/** The symbol's meaning in the model, as a `define-fun`. Evaluating a defined constant can throw `GaveUp`. */
export function printDefinition(model: Model, symbol: FunctionSymbol, budget = new Budget()): string {
  const { domain, range } = symbol;
  const defineFun = (parameters: string, body: string): string =>
    `(define-fun ${printSymbol(symbol.name)} ${parameters} ${printSort(range)} ${body})`;
  // Models have no regular expressions, and nothing that depends on one is ever found true in them.
  const usable = range.kind !== 'RegLan';
  if (domain.length === 0) {
    return defineFun('()', usable ? printValue(model.evaluate(model.store.apply(symbol), budget)) : 're.none');
  }

  const constructors = constructorNames([...domain, range]);
  const definition = model.definition(symbol);
  if (definition) {
    const printer = new TermPrinter(definition.body, definition.parameters, constructors);
    const names = definition.parameters.map((parameter) => printer.head(parameter));
    const body = cases(names, model.table(symbol), printer.print());
    return defineFun(printer.declarations(definition.parameters), printWithValues(body, printer.names));
  }
  const prefix = unusedPrefix('arg_', constructors);
  const names = domain.map((_, i) => `${prefix}${i + 1}`);
  const otherwise = usable ? model.values.default(range) : 're.none';
  const rows = model.table(symbol).filter(({ value }) => value !== otherwise);
  const parameters = names.map((name, i) => `(${name} ${printSort(domain[i])})`);
  return defineFun(`(${parameters.join(' ')})`, printWithValues(cases(names, rows, otherwise)));
}

/** A chain of `ite`, one for each row. */
function cases(parameters: readonly string[], rows: readonly Row[], otherwise: string | Value): Pieces<Value> {
  const branches = rows.flatMap(({ args, value }) => {
    const tests = args.flatMap((arg, i) => [`${i > 0 ? ' ' : ''}(= ${parameters[i]} `, arg, ')']);
    return ['(ite ', ...(args.length > 1 ? ['(and ', ...tests, ')'] : tests), ' ', value, ' '];
  });
  return [...branches, otherwise, ')'.repeat(rows.length)];
}

/** The names that values of these sorts can mention, which no parameter may hide. */
function constructorNames(roots: readonly Sort[]): string[] {
  const sorts = new Set(roots);
  for (const sort of sorts) for (const component of componentSorts(sort)) sorts.add(component);
  return [...sorts].flatMap((sort) => (sort.kind === 'Datatype' ? sort.constructors.map(({ name }) => name) : []));
}
