import type { Op } from '../operators.js';
import type { Sort } from '../sort.js';
import type { FunctionSymbol, Term } from '../term.js';
import { ArgumentMap } from '../value/argument-map.js';
import type { Value } from '../value/value.js';

export interface TableRow {
  readonly args: readonly Value[];
  readonly value: Value;
}

export interface Definition {
  readonly parameters: readonly Term[];
  readonly body: Term;
}

/** A finite part of a function. */
export class Table {
  readonly rows: TableRow[] = [];
  private readonly positions = new ArgumentMap<number>();

  get(args: readonly Value[]): Value | undefined {
    const position = this.positions.get(args);
    return position === undefined ? undefined : this.rows[position].value;
  }

  set(args: readonly Value[], value: Value): void {
    const position = this.positions.get(args) ?? this.rows.length;
    this.positions.set(args, position);
    this.rows[position] = { args: args.slice(), value };
  }
}

/** What the solver says that a model is. The evaluator reads it, and trusts none of the choices. */
export class Interpretation {
  readonly tables = new Map<FunctionSymbol, Table>();
  readonly definitions = new Map<FunctionSymbol, Definition>();
  readonly choices = new Map<string, Table>();
  /** By `bound` variable: the values to try first where nothing bounds it. */
  readonly hints = new Map<Term, Set<Value>>();
  /** The values of the terms that the solver has named. No input has one. */
  readonly witnesses = new Map<Term, Value>();
  /** The formulas of the problem. A universe includes the selectors and array reads in them. */
  formulas: readonly Term[] = [];

  /** The choices for one underspecified operator other than a selector. */
  chosen(op: Op, sort: Sort): Table | undefined {
    return this.choices.get(`${op} ${sort.id}`);
  }
}

export const choiceKeyOf = ({ op, payload, sort }: Term): string => `${op} ${op === 'dt.field' ? payload.id : sort.id}`;
