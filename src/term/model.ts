import type { Budget } from './budget.js';
import { Evaluator } from './evaluate/evaluator.js';
import { choiceKeyOf, Interpretation, Table, type Definition, type TableRow } from './evaluate/interpretation.js';
import { evaluateOrReduce } from './evaluate/lambdas.js';
import type { Sort } from './sort.js';
import type { TermStore } from './term-store.js';
import type { FunctionSymbol, Term } from './term.js';
import { subterms } from './traverse.js';
import { copier } from './value/copy.js';
import { ValueStore } from './value/value-store.js';
import type { Value } from './value/value.js';

/** A total interpretation: whatever is neither set nor defined has the default value of its sort. */
export class Model {
  private readonly interpretation = new Interpretation();
  /** Holds the memo, so it is dropped when something that it has read changes. */
  private evaluator: Evaluator | undefined;

  constructor(
    readonly store: TermStore,
    readonly values = new ValueStore(store.sorts),
  ) {}

  /**
   * A model with the same entries, in which these declared sorts have only so many values, and a function that gives
   * the value there of one here. Different values may become one.
   */
  within(finiteSorts: ReadonlyMap<Sort, bigint>, budget: Budget): { model: Model; copy: (value: Value) => Value } {
    const values = finiteSorts.size > 0 ? new ValueStore(this.store.sorts, finiteSorts) : this.values;
    const model = new Model(this.store, values);
    const copy = values === this.values ? (value: Value): Value => value : copier(values, budget);
    const [from, to] = [this.interpretation, model.interpretation];
    const copyTables = <K>(tables: Map<K, Table>, copies: Map<K, Table>): void => {
      for (const [key, { rows }] of tables) {
        budget.spend(4 * rows.length);
        for (const { args, value } of rows) tableAt(copies, key).set(args.map(copy), copy(value));
      }
    };
    copyTables(from.tables, to.tables);
    copyTables(from.choices, to.choices);
    for (const [symbol, definition] of from.definitions) to.definitions.set(symbol, definition);
    for (const [variable, hints] of from.hints) to.hints.set(variable, new Set([...hints].map(copy)));
    for (const [witness, value] of from.witnesses) to.witnesses.set(witness, copy(value));
    return { model, copy };
  }

  /** Gives a symbol its value at some arguments; a constant has none. It wins over a definition. */
  set(symbol: FunctionSymbol, args: readonly Value[], value: Value): void {
    const { domain, range } = symbol;
    if (value.sort !== range || args.length !== domain.length || args.some((arg, i) => arg.sort !== domain[i])) {
      throw new TypeError(`ill-sorted value for ${symbol.name}`);
    }
    tableAt(this.interpretation.tables, symbol).set(args, value);
    if (this.evaluator?.dependsOn(symbol, args)) this.evaluator = undefined;
  }

  /** Gives a witness its value, so that formulas of the search can be evaluated. */
  setWitness(witness: Term, value: Value): void {
    this.interpretation.witnesses.set(witness, value);
    this.evaluator = undefined;
  }

  /** Drops what `set` and `define` have said of a symbol. */
  reset(symbol: FunctionSymbol): void {
    this.interpretation.definitions.delete(symbol);
    this.forget(symbol);
  }

  /** Drops the entries given by `set`, for a definition that covers them. */
  forget(symbol: FunctionSymbol): void {
    this.interpretation.tables.delete(symbol);
    this.evaluator = undefined;
  }

  /** The entries given by `set`, oldest first. */
  table(symbol: FunctionSymbol): readonly TableRow[] {
    return this.interpretation.tables.get(symbol)?.rows ?? [];
  }

  /** Makes the symbol's value that of a term over the `bound` parameters. It is evaluated when it is needed. */
  define(symbol: FunctionSymbol, parameters: readonly Term[], body: Term): void {
    if (body.sort !== symbol.range || parameters.length !== symbol.domain.length) {
      throw new TypeError(`ill-sorted definition of ${symbol.name}`);
    }
    this.interpretation.definitions.set(symbol, { parameters, body });
    if (parameters.length > 0 || this.evaluator?.dependsOn(symbol, [])) this.evaluator = undefined;
  }

  definition(symbol: FunctionSymbol): Definition | undefined {
    return this.interpretation.definitions.get(symbol);
  }

  /**
   * Proposes the value of the term's operator at all its arguments, where the language leaves that open: `set.choose`,
   * `set.arb`, `set.pair`, `set.first`, `set.second`, `set.card` of an infinite set, `set.universe`, a field of the
   * wrong constructor, division by zero. A proposal that breaks the operator's laws is not followed.
   */
  choose(term: Term, args: readonly Value[], value: Value): void {
    if (value.sort !== term.sort) throw new TypeError(`ill-sorted choice for ${term.op}`);
    tableAt(this.interpretation.choices, choiceKeyOf(term)).set(args, value);
    if (this.evaluator?.dependsOnChoices) this.evaluator = undefined;
  }

  /** What `choose` has proposed for the term's operator. */
  choices(term: Term): readonly TableRow[] {
    return this.interpretation.choices.get(choiceKeyOf(term))?.rows ?? [];
  }

  /** An application of each operator that has so far been evaluated at a division by zero, or at another constructor. */
  partialOperators(): Term[] {
    return this.evaluator?.partialOperators ?? [];
  }

  /** Proposes a value of a quantifier's variable that may decide it. */
  suggest(variable: Term, value: Value): void {
    const { hints } = this.interpretation;
    hints.set(variable, (hints.get(variable) ?? new Set<Value>()).add(value));
    this.evaluator = undefined;
  }

  /** Names the formulas that this is to be a model of. Each universe includes the selectors and array reads in them. */
  setFormulas(formulas: readonly Term[]): void {
    const { values } = this;
    // An abstract value must exist even if no formula's truth depends on it.
    for (const term of values.finiteSorts.size > 0 ? subterms(formulas) : []) {
      if (term.op === 'abstract') values.abstract(term.sort, term.payload);
    }
    this.interpretation.formulas = formulas;
    if (this.evaluator?.dependsOnChoices) this.evaluator = undefined;
  }

  /** Throws `GaveUp` when it cannot tell, or when the budget ends. */
  evaluate(term: Term, budget: Budget): Value {
    return evaluateOrReduce(this.store, this.interpretation, term, budget, (t) => this.current.evaluate(t, budget));
  }

  /** The value of a term where its free variables have these values; `undefined` if it needs more, or cannot tell. */
  evaluateAt(term: Term, assignment: ReadonlyMap<Term, Value>, budget: Budget): Value | undefined {
    return this.current.evaluateAt(term, assignment, budget);
  }

  /** Some values of its variables that make a closed `forall` false, or an `exists` true. Any will do for `undefined`. */
  examples(quantifier: Term, most: number, budget: Budget): (Value | undefined)[][] {
    return this.current.examples(quantifier, most, budget);
  }

  private get current(): Evaluator {
    return (this.evaluator ??= new Evaluator(this.store, this.values, this.interpretation));
  }
}

function tableAt<K>(tables: Map<K, Table>, key: K): Table {
  let table = tables.get(key);
  if (!table) tables.set(key, (table = new Table()));
  return table;
}
