import { OPERATORS, type NameWith, type Op, type UndecidedFamily } from './operators.js';
import type { Rational } from './rational.js';
import type { Constructor, Field, Sort } from './sort.js';

/** Dense, and greater than the ids of a term's arguments. Ids are reused after a pop. */
export type TermId = number & { readonly brand: 'TermId' };

/** A declared constant or function, or a bound variable. */
export interface FunctionSymbol {
  readonly id: number;
  readonly name: string;
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

/** The numerals of an indexed operator, such as `(_ extract 7 0)`. Congruence tells two lists apart by their ids. */
export interface Indices {
  readonly id: number;
  readonly numerals: readonly number[];
}

export type IndexedOp = NameWith<{ family: UndecidedFamily; indices: number }>;

/** The operators that carry something beside their arguments. */
export interface Payloads extends Record<IndexedOp, Indices> {
  /** A declared constant or function. */
  apply: FunctionSymbol;
  bound: FunctionSymbol;
  number: Rational;
  bits: bigint;
  /** In the form that text.ts describes. */
  string: string;
  /** The value with this index in an uninterpreted sort. Different indices are different values. */
  abstract: bigint;
  'set.infinite': bigint;
  'set.uncountable': bigint;
  'dt.make': Constructor;
  'dt.is': Constructor;
  'dt.field': Field;
  /** A set that an update leaves as it is. Unlike a selector, it does not count for a universe. Rewriting removes it. */
  'dt.kept': Field;
  /** A value that the solver has named. witness.ts says how its kind and its arguments define it. */
  witness: { readonly name: string };
}

/** The operators that carry nothing. */
export type PlainOp = Exclude<Op, keyof Payloads>;

interface Node<O extends Op, P> {
  readonly id: TermId;
  readonly op: O;
  readonly sort: Sort;
  readonly args: readonly Term[];
  readonly payload: P;
  /** Whether a `bound` variable occurs in it, under its binder or not. A witness is a constant, and has none. */
  readonly hasBound: boolean;
}

/** Terms are hash-consed by a `TermStore`, so `===` compares them. Testing `op` narrows `payload`. */
export type Term = Node<PlainOp, undefined> | { [O in keyof Payloads]: Node<O, Payloads[O]> }[keyof Payloads];

export type TermOf<O extends keyof Payloads> = Node<O, Payloads[O]>;

/** Empty unless the operator is an `IndexedOp`. */
export const numeralsOf = ({ payload }: Term): readonly number[] =>
  typeof payload === 'object' && 'numerals' in payload ? payload.numerals : [];

export const isQuantifier = ({ op }: Term): boolean => op === 'forall' || op === 'exists';

export const isBinder = (term: Term): boolean => isQuantifier(term) || term.op === 'lambda';

/** Whether its operator is in an `UndecidedFamily`. */
export function isUndecided({ op }: Term): boolean {
  const { family } = OPERATORS[op];
  return family === 'bit-vectors' || family === 'strings' || family === 'unevaluated';
}

/** Whether a term makes a formula of formulas. */
export function isConnective({ args, op }: Term): boolean {
  return op === '=' || op === 'ite' ? args[1].sort.kind === 'Bool' : op === 'not' || op === 'and' || op === 'or';
}

/** Two different literal terms of one sort have different values. */
export function isLiteralValue(term: Term): boolean {
  const { op } = term;
  if (op === 'dt.make') return term.args.length === 0;
  return op === 'number' || op === 'bits' || op === 'string' || op === 'abstract' || op === 'true' || op === 'false';
}
