// The meanings of a model's symbols, as `define-fun`, as `lambda`, and as z3's tables.
import { Budget } from '../term/budget.js';
import type { TableRow } from '../term/evaluate/interpretation.js';
import type { Model } from '../term/model.js';
import { reachedSorts } from '../term/sort-family.js';
import type { Sort } from '../term/sort.js';
import type { FunctionSymbol, Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import type { Value } from '../term/value/value.js';
import { valueOrLambda } from './lambda-values.js';
import { printSort, printSymbol } from './print-atoms.js';
import { unusedPrefix, type Pieces } from './print-graph.js';
import { TermPrinter } from './print-term.js';
import { printWithValues } from './print-value.js';
import { STANDARD, type Style } from './style.js';

/** A function: its value at some points, and elsewhere. */
interface Meaning {
  readonly name: string;
  readonly domain: readonly Sort[];
  readonly range: Sort;
  readonly parameters: readonly string[];
  readonly rows: readonly TableRow[];
  readonly otherwise: string | Value;
  /** For a built-in operator: the test for the arguments that the rows are about. At others it keeps its meaning. */
  readonly isOpen?: { readonly test: string; readonly holds: boolean };
  /** What a `let` must not hide. */
  readonly names?: Iterable<string>;
}

export class ModelPrinter {
  /** `valueOf` gives the values of constants, which may be defined by terms. */
  constructor(
    private readonly model: Model,
    private readonly valueOf: (term: Term) => Value,
    private readonly style: Style = STANDARD,
  ) {}

  definition(symbol: FunctionSymbol): string {
    return this.defineFun(this.meaningOf(symbol));
  }

  lambda(symbol: FunctionSymbol): string {
    const meaning = this.meaningOf(symbol);
    return `(lambda ${this.declarations(meaning)} ${this.body(meaning)})`;
  }

  /** For each declared sort that is finite in the model, a formula that lists its values. */
  finiteSorts(): string[] {
    const { values } = this.model;
    return [...values.finiteSorts].map(([sort, size]) => {
      const members = Array.from({ length: Number(size) }, (_, i) => values.abstract(sort, BigInt(i)));
      const cases = members.map((member) => `(= x ${printWithValues([member], [], this.style)})`);
      return `(forall ((x ${printSort(sort, this.style)})) ${size > 1n ? `(or ${cases.join(' ')})` : cases[0]})`;
    });
  }

  /** The symbols, each after those that its definition calls. */
  ordered(symbols: readonly FunctionSymbol[]): FunctionSymbol[] {
    const ordered = new Set<FunctionSymbol>();
    const opened = new Set<FunctionSymbol>();
    const wanted = new Set(symbols);
    const bodyOf = (symbol: FunctionSymbol): Term | undefined => this.model.definition(symbol)?.body;
    // A constant is printed as a value, but for an array that may be a lambda.
    const hasLambda = symbols.some((symbol) => symbol.range.kind === 'Array' && bodyOf(symbol)?.hasBound);
    const mayCall = ({ domain, range }: FunctionSymbol): boolean =>
      domain.length > 0 || (hasLambda && range.kind === 'Array');
    const stack = symbols.toReversed();
    for (let symbol = stack.pop(); symbol; symbol = stack.pop()) {
      const body = mayCall(symbol) && !opened.has(symbol) ? bodyOf(symbol) : undefined;
      opened.add(symbol);
      if (!body) ordered.add(symbol);
      else stack.push(symbol);
      for (const { op, payload } of subterms(body ? [body] : [])) {
        if (op === 'apply' && wanted.has(payload) && !opened.has(payload)) stack.push(payload);
      }
    }
    return [...ordered];
  }

  /** Division by zero and selectors of another constructor, in the form of the SMT competition's model validation. */
  completions(): string[] {
    return this.model.partialOperators().map((term) => this.defineFun(this.completionOf(term)));
  }

  /** z3's format under `model.v2`, which Boogie reads. */
  tables(symbols: readonly FunctionSymbol[]): string[] {
    const meanings = [
      ...symbols.map((symbol) => this.meaningOf(symbol)),
      ...this.model.partialOperators().map((term) => this.completionOf(term)),
    ];
    const show = (value: string | Value): string => printWithValues([value], [], this.style);
    return meanings.flatMap(({ domain, name, otherwise, rows }) => {
      if (domain.length === 0) return `${name} -> ${show(otherwise)}`;
      const points = rows.map(({ args, value }) => `  ${args.map(show).join(' ')} -> ${show(value)}`);
      return [`${name} -> {`, ...points, `  ${rows.length > 0 ? 'else -> ' : ''}${show(otherwise)}`, '}'];
    });
  }

  private meaningOf(symbol: FunctionSymbol): Meaning {
    const { model } = this;
    const { domain, name, range } = symbol;
    // Models have no regular expressions, and nothing that depends on one is ever found true in them.
    const usable = range.kind !== 'RegLan';
    if (domain.length === 0) {
      const otherwise = usable ? valueOrLambda(model, model.store.apply(symbol), this.valueOf, this.style) : 're.none';
      return { name, domain, range, parameters: [], rows: [], otherwise };
    }
    const definition = model.definition(symbol);
    if (definition) {
      const printer = new TermPrinter(definition.body, definition.parameters, constructorNames(symbol), this.style);
      const parameters = definition.parameters.map((parameter) => printer.head(parameter));
      const { names } = printer;
      return { name, domain, range, parameters, rows: model.table(symbol), otherwise: printer.print(), names };
    }
    const otherwise = usable ? model.values.default(range) : 're.none';
    const rows = model.table(symbol).filter(({ value }) => value !== otherwise);
    return { name, domain, range, parameters: this.parametersFor(symbol), rows, otherwise };
  }

  private completionOf(term: Term): Meaning {
    const { model } = this;
    const signature = { domain: term.args.map(({ sort }) => sort), range: term.sort };
    const parameters = this.parametersFor(signature);
    const zero = model.values.default(term.sort);
    const shared = { ...signature, parameters, otherwise: term.op === 'mod' ? parameters[0] : zero };
    const chosen = model.choices(term);
    if (term.op === 'dt.field') {
      const { name, owner } = term.payload;
      const rows = chosen.filter(({ args: [data] }) => data.kind === 'data' && data.maker !== owner);
      const test = `((_ is ${printSymbol(owner.name)}) ${parameters[0]})`;
      return { ...shared, name, rows, isOpen: { test, holds: false } };
    }
    const rows = chosen.filter(({ args }) => args[1] === zero);
    if (this.style.isZ3) return { ...shared, name: `${term.op}0`, rows };
    const test = `(= ${parameters[1]} ${printWithValues([zero])})`;
    return { ...shared, name: term.op, rows, isOpen: { test, holds: true } };
  }

  private parametersFor(signature: Pick<Meaning, 'domain' | 'range'>): string[] {
    const taken = constructorNames(signature);
    const likeZ3 = this.style.isZ3 && !taken.some((name) => name.startsWith('x!'));
    const prefix = unusedPrefix('arg_', taken);
    return signature.domain.map((_, i) => (likeZ3 ? `x!${i}` : `${prefix}${i + 1}`));
  }

  private defineFun(meaning: Meaning): string {
    const range = printSort(meaning.range, this.style);
    return `(define-fun ${printSymbol(meaning.name)} ${this.declarations(meaning)} ${range} ${this.body(meaning)})`;
  }

  private declarations({ domain, parameters }: Meaning): string {
    return `(${parameters.map((name, i) => `(${name} ${printSort(domain[i], this.style)})`).join(' ')})`;
  }

  private body({ isOpen, name, names, otherwise, parameters, rows }: Meaning): string {
    const text = printWithValues(cases(parameters, rows, otherwise), names, this.style);
    if (!isOpen) return text;
    const builtIn = `(${printSymbol(name)} ${parameters.join(' ')})`;
    return `(ite ${isOpen.test} ${isOpen.holds ? `${text} ${builtIn}` : `${builtIn} ${text}`})`;
  }
}

/** The symbol's meaning in the model, as a `define-fun`. Evaluating a defined constant can throw `GaveUp`. */
export const printDefinition = (model: Model, symbol: FunctionSymbol, budget = new Budget()): string =>
  new ModelPrinter(model, (term) => model.evaluate(term, budget)).definition(symbol);

/** A chain of `ite`, one for each row. */
function cases(parameters: readonly string[], rows: readonly TableRow[], otherwise: string | Value): Pieces<Value> {
  const branches = rows.flatMap(({ args, value }) => {
    const tests = args.flatMap((arg, i) => [`${i > 0 ? ' ' : ''}(= ${parameters[i]} `, arg, ')']);
    return ['(ite ', ...(args.length > 1 ? ['(and ', ...tests, ')'] : tests), ' ', value, ' '];
  });
  return [...branches, otherwise, ')'.repeat(rows.length)];
}

/** The names that the values of a function can mention, which no parameter may hide. */
function constructorNames({ domain, range }: Pick<Meaning, 'domain' | 'range'>): string[] {
  const sorts = new Set([...domain, range].flatMap((sort) => [...reachedSorts(sort)]));
  return [...sorts].flatMap((sort) => (sort.kind === 'Datatype' ? sort.constructors.map(({ name }) => name) : []));
}
