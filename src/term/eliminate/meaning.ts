import type { Constructor, Sort } from '../sort.js';
import type { Term } from '../term.js';
import type { SetValue, Value } from '../value/value.js';
import type { Formula } from './formula.js';
import type { Linear } from './linear.js';

/** A set with a value, or a set variable. The regions are those of their Venn diagram. */
export interface BaseSet {
  readonly op: 'base';
  readonly id: number;
  readonly sort: Sort;
  readonly value?: SetValue;
  /** A closed term for it or, with `isElement`, for its one member. */
  readonly term?: Term;
  readonly isElement?: boolean;
}

export type SetExpression =
  | BaseSet
  /** The singleton of an item if the guard holds, and otherwise empty. */
  | { readonly op: 'element'; readonly item: Item; readonly guard: Formula }
  | { readonly op: 'range'; readonly from: Linear; readonly to: Linear }
  | { readonly op: 'union' | 'inter' | 'minus'; readonly parts: readonly SetExpression[] };

type Shape =
  | { readonly kind: 'truth'; readonly formula: Formula }
  | { readonly kind: 'number'; readonly sum: Linear }
  /** A variable that is only compared. Different values have different codes. */
  | { readonly kind: 'code'; readonly sum: Linear }
  /** A variable that stands for the one member of a set variable. */
  | { readonly kind: 'point'; readonly set: BaseSet }
  | { readonly kind: 'set'; readonly set: SetExpression }
  | { readonly kind: 'record'; readonly maker: Constructor; readonly fields: readonly Item[] }
  /** Nothing is known of it but its value. */
  | { readonly kind: 'opaque' };

/** A value that may depend on the variables of arithmetic. */
export type Item = Shape & {
  readonly sort: Sort;
  /** If it depends on no quantified variable. */
  readonly value?: Value;
  /** The closed term that has that value, or the bound variable that it is. */
  readonly term?: Term;
};

export interface Case {
  readonly guard: Formula;
  readonly item: Item;
}

/** What a term stands for. Exactly one of the guards holds. */
export type Meaning = readonly Case[];

/** The expressions at the bottom of one. */
export function leavesOf(root: SetExpression): SetExpression[] {
  const seen = new Set([root]);
  for (const set of seen) if ('parts' in set) for (const part of set.parts) seen.add(part);
  return [...seen].filter((set) => !('parts' in set));
}

/** The base sets that some items are made of. */
export function basesOf(items: readonly Item[]): Set<BaseSet> {
  const bases = new Set<BaseSet>();
  const seen = new Set(items);
  for (const item of seen) {
    if (item.kind === 'record') for (const field of item.fields) seen.add(field);
    if (item.kind !== 'set' && item.kind !== 'point') continue;
    for (const leaf of leavesOf(item.set)) {
      if (leaf.op === 'base') bases.add(leaf);
      else if (leaf.op === 'element') seen.add(leaf.item);
    }
  }
  return bases;
}
