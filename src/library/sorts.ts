// Sorts and terms as the compiler sees them. The properties under `facts` do not exist at run time.
import { checkedName, make } from './node.js';

declare const facts: unique symbol;

export interface Sort {
  readonly [facts]: { readonly kind: string; readonly value: unknown };
}

/** An immutable term of sort `S`. It belongs to no solver, so it outlives `pop` and may be given to several. */
export interface Term<S extends Sort = Sort> {
  readonly [facts]: { readonly sort: S };
}

/** What a model gives for a term of sort `S`. */
export type Value<S extends Sort> = S[typeof facts]['value'];

/** A term, or a JavaScript boolean or integer where one fits. */
export type Operand<S extends Sort> = Term<S> | (S extends Bool ? boolean : S extends Int ? number | bigint : never);

export type Operands<Sorts extends readonly Sort[]> = { readonly [I in keyof Sorts]: Operand<Sorts[I]> };

/** In lowest terms, with a positive denominator. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** An infinite set is the union of the members listed and its `infiniteParts`, which are pairwise disjoint. */
export interface NestedValue extends ReadonlySet<NestedValue> {
  readonly infiniteParts?: readonly { readonly uncountable: boolean; readonly index: bigint }[];
}

export interface Bool {
  readonly [facts]: { readonly kind: 'Bool'; readonly value: boolean };
}

export interface Int {
  readonly [facts]: { readonly kind: 'Int'; readonly value: bigint };
}

export interface Real {
  readonly [facts]: { readonly kind: 'Real'; readonly value: Fraction };
}

/** The well-founded sets of sets, which a script calls `Set`. */
export interface Nested {
  readonly [facts]: { readonly kind: 'Nested'; readonly value: NestedValue; readonly member: Nested };
}

/** The finite sets of `E`. */
export interface SetOf<E extends Sort> {
  readonly [facts]: { readonly kind: 'Set'; readonly value: ReadonlySet<Value<E>>; readonly member: E };
}

export interface TupleOf<Parts extends readonly Sort[]> {
  readonly [facts]: {
    readonly kind: 'Tuple';
    readonly value: { readonly [I in keyof Parts]: Value<Parts[I]> };
    readonly parts: Parts;
  };
}

export type RelationOf<Columns extends readonly Sort[]> = SetOf<TupleOf<Columns>>;

export interface Declared<Name extends string> {
  readonly [facts]: { readonly kind: 'Declared'; readonly value: `@${Name}_${bigint}` };
}

export interface Enum<Name extends string, Values extends string> {
  readonly [facts]: { readonly kind: 'Enum'; readonly value: Values; readonly name: Name };
  readonly values: { readonly [V in Values]: Term<Enum<Name, Values>> };
}

/** Either kind of set. */
export interface AnySet {
  readonly [facts]: { readonly kind: 'Set' | 'Nested'; readonly value: unknown; readonly member: Sort };
}

export type Member<S extends AnySet> = S[typeof facts]['member'];

export const Bool: Bool = Object.freeze(make<Bool>('Bool', []));
export const Int: Int = Object.freeze(make<Int>('Int', []));
export const Real: Real = Object.freeze(make<Real>('Real', []));
export const Nested: Nested = Object.freeze(make<Nested>('Nested', []));

export const SetOf = <E extends Sort>(element: E): SetOf<E> => make('Set', [element]);

export const TupleOf = <Parts extends Sort[]>(...parts: Parts): TupleOf<Parts> => make('Tuple', parts);

export const RelationOf = <Columns extends Sort[]>(...columns: Columns): RelationOf<Columns> =>
  SetOf(TupleOf(...columns));

/** A sort with as many values as a model wants. The same name gives the same sort. */
export const declareSort = <Name extends string>(name: Name): Declared<Name> => make('Declared', [], checkedName(name));

/** A sort with exactly these values. The same name and list give the same sort. */
export function declareEnum<Name extends string, Values extends string>(
  name: Name,
  values: readonly Values[],
): Enum<Name, Values> {
  if (values.length === 0 || new Set(values).size < values.length) {
    throw new RangeError(`the enumeration ${name} has no value, or a repeated one; list each value once`);
  }
  const sort = make<object>('Enum', [], JSON.stringify([name, ...values].map(checkedName)));
  const terms = values.map((value, index) => [value, make('enum-value', [sort], String(index))] as const);
  return Object.assign(sort, { values: Object.fromEntries(terms) }) as Enum<Name, Values>;
}
