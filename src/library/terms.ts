// Constants, functions, logic, arithmetic and tuples. Each operator means what its namesake in SMT-LIB does.
import { checkedName, make, toInteger } from './node.js';
import type { Bool, Int, Operand, Operands, Real, Sort, Term, TupleOf } from './sorts.js';

/** The same name and sort give the same constant. */
export const declareConst = <S extends Sort>(name: string, sort: S): Term<S> => declareFun(name, [], sort)();

/** An uninterpreted function. The same name and sorts give the same function. */
export function declareFun<const Domain extends readonly Sort[], Range extends Sort>(
  name: string,
  domain: Domain,
  range: Range,
): (...args: Operands<Domain>) => Term<Range> {
  const symbol = make('symbol', [range, ...domain], checkedName(name));
  return (...args) => make('apply', [symbol, ...args], name);
}

export const bool = (value: boolean): Term<Bool> => make(value ? 'true' : 'false', []);

export const int = (value: number | bigint): Term<Int> => make('integer', [], String(toInteger(value)));

export function real(numerator: number | bigint, denominator: number | bigint = 1): Term<Real> {
  if (toInteger(denominator) === 0n) throw new RangeError('the denominator is 0; give another');
  return make('fraction', [], `${toInteger(numerator)}/${denominator}`);
}

export const not = (formula: Operand<Bool>): Term<Bool> => make('not', [formula]);
export const and = (...formulas: Operand<Bool>[]): Term<Bool> => make('and', formulas);
export const or = (...formulas: Operand<Bool>[]): Term<Bool> => make('or', formulas);
export const implies = (premise: Operand<Bool>, result: Operand<Bool>): Term<Bool> => make('=>', [premise, result]);

export const eq = <S extends Sort>(a: Term<S>, b: NoInfer<Operand<S>>): Term<Bool> => make('=', [a, b]);

export const distinct = <S extends Sort>(...terms: Term<S>[]): Term<Bool> =>
  terms.length === 0 ? bool(true) : make('distinct', terms);

export const ite = <S extends Sort>(condition: Operand<Bool>, yes: Term<S>, no: NoInfer<Operand<S>>): Term<S> =>
  make('ite', [condition, yes, no]);

export const add = <N extends Int | Real = Int>(first: Operand<N>, ...rest: Operand<N>[]): Term<NoInfer<N>> =>
  make('+', [first, ...rest]);
export const sub = <N extends Int | Real = Int>(a: Operand<N>, b: Operand<N>): Term<NoInfer<N>> => make('-', [a, b]);
export const neg = <N extends Int | Real>(a: Term<N>): Term<N> => make('-', [a]);
/** Decided when one factor is a number. */
export const mul = <N extends Int | Real = Int>(a: Operand<N>, b: Operand<N>): Term<NoInfer<N>> => make('*', [a, b]);
/** Euclidean, so the remainder is never negative. */
export const div = (a: Operand<Int>, b: Operand<Int>): Term<Int> => make('div', [a, b]);
export const mod = (a: Operand<Int>, b: Operand<Int>): Term<Int> => make('mod', [a, b]);
export const toReal = (a: Term<Int>): Term<Real> => make('to_real', [a]);

export const lt = <N extends Int | Real = Int>(a: Operand<N>, b: Operand<N>): Term<Bool> => make('<', [a, b]);
export const le = <N extends Int | Real = Int>(a: Operand<N>, b: Operand<N>): Term<Bool> => make('<=', [a, b]);
export const gt = <N extends Int | Real = Int>(a: Operand<N>, b: Operand<N>): Term<Bool> => make('>', [a, b]);
export const ge = <N extends Int | Real = Int>(a: Operand<N>, b: Operand<N>): Term<Bool> => make('>=', [a, b]);

type SortOf<O> = O extends Term<infer S> ? S : O extends boolean ? Bool : Int;

export const tuple = <Parts extends (Term | boolean | number | bigint)[]>(
  ...parts: Parts
): Term<TupleOf<{ [I in keyof Parts]: SortOf<Parts[I]> }>> => make('tuple', parts);

/** Components count from 0. */
export const component = <Parts extends readonly Sort[], I extends number>(
  whole: Term<TupleOf<Parts>>,
  index: I & (`${I}` extends keyof Parts ? unknown : never),
): Term<Parts[I]> => make('tuple.select', [whole], String(toInteger(index)));
