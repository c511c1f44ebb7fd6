import type { Budget } from '../../term/budget.js';
import type { Sort } from '../../term/sort.js';
import type { TermStore } from '../../term/term-store.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import { Polymorphism } from '../polymorphism/polymorphism.js';
import type { Atom, Expression } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { ScriptError } from '../syntax/script-error.js';
import { topNames, type Label } from './attributes.js';
import type { TypingContext } from './call.js';
import { DatatypeDeclarations, parameterNames } from './datatype-declarations.js';
import { Dialect, type Reading } from './dialect.js';
import { Macro } from './macro.js';
import { plural } from './messages.js';
import { itemsOf, nameOf, numeralOf } from './shapes.js';
import { SortFamilies } from './sort-families.js';
import { SortReader } from './sort-reader.js';
import { SymbolTable, type IsRefused } from './symbol-table.js';
import { TermReader, type Parameters } from './term-reader.js';

export interface NamedTerm {
  readonly name: string;
  readonly term: Term;
}

/**
 * A script's names, and the reading of sorts and terms under them. Every method throws `ScriptError` on bad input and
 * then leaves no name behind. The declaring methods take the whole command.
 */
export class Environment {
  readonly dialect: Dialect;
  readonly polymorphism: Polymorphism;
  private readonly symbols: SymbolTable;
  private readonly context: TypingContext;
  private readonly families: SortFamilies;
  private readonly sorts: SortReader;
  private readonly terms: TermReader;
  private readonly datatypes: DatatypeDeclarations;

  constructor(
    private readonly store: TermStore,
    reading?: Reading,
    isRefused?: IsRefused,
  ) {
    const symbols = (this.symbols = new SymbolTable(isRefused));
    const dialect = (this.dialect = new Dialect(reading));
    const families = (this.families = new SortFamilies(store.sorts));
    this.sorts = new SortReader(store.sorts, symbols, families, dialect);
    this.context = { store, symbols, families, dialect, budget: undefined };
    this.terms = new TermReader(this.context, this.sorts);
    this.polymorphism = new Polymorphism(this.context, this.sorts, this.terms);
    this.datatypes = new DatatypeDeclarations(store.sorts, symbols, families, this.sorts);
  }

  /** Whether names declared from now on outlive `pop`. */
  get globalDeclarations(): boolean {
    return this.symbols.global;
  }

  set globalDeclarations(global: boolean) {
    this.symbols.global = global;
  }

  /** Reading spends from it, and so may throw `GaveUp`. */
  set budget(budget: Budget | undefined) {
    this.context.budget = this.sorts.budget = budget;
  }

  /** The logic only decides the sort of numerals. */
  setLogic(name: string): void {
    this.dialect.numeralsAreReal = /[LN]RA|RDL/.test(name);
  }

  sort(expression: Expression): Sort {
    return this.sorts.read(expression);
  }

  /** The term in normal form, of the `expected` sort if one is given. `:named` adds names. */
  term(expression: Expression, expected?: Sort): Term {
    return this.transaction(() => this.terms.read(expression, expected));
  }

  declareSort(command: Expression): void {
    const items = itemsOf(command, '(declare-sort NAME ARITY)', 2, 3);
    const name = nameOf(items[1]);
    const length = items.length > 2 ? numeralOf(items[2], 0, LIMITS.sortExpansion) : 0;
    const parameters = Array.from({ length }, () => this.store.sorts.uninterpreted('T'));
    this.symbols.addSort(name, {
      parameters,
      body: this.families.declare('uninterpreted', name.text, parameters).generic,
    });
  }

  defineSort(command: Expression): void {
    const [, name, list, body] = itemsOf(command, '(define-sort NAME (PARAMETER ...) SORT)', 4, 4);
    const locals = new Map(parameterNames(list).map(({ text }) => [text, this.store.sorts.uninterpreted(text)]));
    this.symbols.addSort(nameOf(name), { parameters: [...locals.values()], body: this.sorts.read(body, locals) });
  }

  declareFun(command: Expression): void {
    const form = '(declare-fun NAME (SORT ...) SORT)';
    const [, name, list, range] = itemsOf(command, form, 4, 4);
    this.declare(
      'declared',
      nameOf(name),
      itemsOf(list, form).map((sort) => this.sort(sort)),
      this.sort(range),
    );
  }

  declareConst(command: Expression): void {
    const [, name, sort] = itemsOf(command, '(declare-const NAME SORT)', 3, 3);
    this.declare('declared', nameOf(name), [], this.sort(sort));
  }

  defineFun(command: Expression): void {
    const [, name, list, range, body] = itemsOf(command, '(define-fun NAME ((NAME SORT) ...) SORT TERM)', 5, 5);
    this.define(nameOf(name), this.terms.parameters(list, 0), this.sort(range), body);
  }

  defineConst(command: Expression): void {
    const [, name, sort, body] = itemsOf(command, '(define-const NAME SORT TERM)', 4, 4);
    this.define(nameOf(name), { names: [], variables: [] }, this.sort(sort), body);
  }

  /** Returns the defining axiom, which the caller asserts. */
  defineFunRec(command: Expression): Term[] {
    const items = itemsOf(command, '(define-fun-rec NAME ((NAME SORT) ...) SORT TERM)', 5, 5);
    return this.defineRecursive([items.slice(1, 4)], [items[4]]);
  }

  /** Returns the defining axioms, which the caller asserts. */
  defineFunsRec(command: Expression): Term[] {
    const header = '(NAME ((NAME SORT) ...) SORT)';
    const form = `(define-funs-rec (${header} ...) (TERM ...))`;
    const [, first, second] = itemsOf(command, form, 3, 3);
    const headers = itemsOf(first, form, 1).map((item) => itemsOf(item, header, 3, 3));
    const bodies = itemsOf(second, form);
    if (bodies.length === headers.length) return this.defineRecursive(headers, bodies);
    throw new ScriptError(
      second,
      `expected ${plural(headers.length, 'term')}, found ${bodies.length}; give one for each function`,
    );
  }

  declareDatatype(command: Expression): void {
    this.transaction(() => this.datatypes.declareOne(command));
  }

  declareDatatypes(command: Expression): void {
    this.transaction(() => this.datatypes.declareGroup(command));
  }

  /** Pushes the names only. The term store is the solver's to push and pop. */
  push(): void {
    this.symbols.push();
  }

  pop(): void {
    this.symbols.pop();
  }

  /** Runs `action`; if it throws, forgets the names that it added. It must not push or pop. */
  transaction<T>(action: () => T): T {
    return this.symbols.transaction(action);
  }

  /** The symbols of `declare-fun` and `declare-const`, oldest first. */
  declared(): FunctionSymbol[] {
    return [...this.symbols.bindings()].flatMap(([, binding]) => (binding.kind === 'declared' ? [binding.symbol] : []));
  }

  /** The `:named` terms of every sort, oldest first. */
  named(): NamedTerm[] {
    return [...this.symbols.bindings()].flatMap(([name, binding]) =>
      binding.kind === 'named' ? [{ name, term: binding.term }] : [],
    );
  }

  labels(): Label[] {
    return this.symbols.labels();
  }

  /** The function with arguments that is the only meaning of a name. */
  declaredFunction(name: string): FunctionSymbol | undefined {
    const [binding, ...others] = this.symbols.functions.get(name) ?? [];
    if (others.length > 0 || (binding?.kind !== 'declared' && binding?.kind !== 'recursive')) return undefined;
    return binding.domain.length > 0 ? binding.symbol : undefined;
  }

  /** The names that an asserted expression gives to the whole of itself. */
  topNames(expression: Expression): string[] {
    return topNames(expression);
  }

  private declare(kind: 'declared' | 'recursive', name: Atom, domain: readonly Sort[], range: Sort): FunctionSymbol {
    const symbol = this.store.declare(name.text, domain, range);
    // Remembering a constant's term saves a look-up at each use, but a global name would outlive the term.
    const constant = domain.length === 0 && !this.symbols.global ? this.store.apply(symbol) : undefined;
    this.symbols.add(name, { kind, domain, range, symbol, constant });
    return symbol;
  }

  private define(name: Atom, parameters: Parameters, range: Sort, body: Expression): void {
    const { variables } = parameters;
    this.transaction(() => {
      const macro = new Macro(variables, this.terms.read(body, range, parameters));
      this.symbols.add(name, {
        kind: 'defined',
        domain: variables.map((variable) => variable.sort),
        range,
        macro,
      });
    });
    if (this.symbols.global) this.store.keep();
  }

  private defineRecursive(headers: readonly (readonly Expression[])[], bodies: readonly Expression[]): Term[] {
    const { store } = this;
    const axioms = this.transaction(() => {
      const declared = headers.map(([name, list, range]) => {
        const parameters = this.terms.parameters(list, 0);
        const domain = parameters.variables.map((variable) => variable.sort);
        return { parameters, symbol: this.declare('recursive', nameOf(name), domain, this.sort(range)) };
      });
      return declared.map(({ parameters, symbol }, i) => {
        const { variables } = parameters;
        const body = this.terms.read(bodies[i], symbol.range, parameters);
        const call = store.apply(symbol, variables);
        const equation = store.make('=', store.sorts.bool, [call, body]);
        if (variables.length === 0) return equation;
        const axiom = store.make('forall', store.sorts.bool, [...variables, equation]);
        const definition = { symbol, parameters: variables, body };
        store.attributes.set(axiom, { name: symbol.name, patterns: [[call]], excluded: [], definition });
        return axiom;
      });
    });
    if (this.symbols.global) store.keep();
    return axioms;
  }
}
