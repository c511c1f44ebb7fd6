export interface Operator {
  /** The functor, and how it is printed. */
  readonly name: string;
  readonly otherSpellings?: readonly string[];
  /** A higher one binds tighter. */
  readonly precedence: number;
  /** `flat` makes one application of a whole chain, and `none` allows no chain. */
  readonly form: 'left' | 'right' | 'flat' | 'none' | 'prefix';
}

export type Operators = readonly Operator[];

export const AND: Operator = { name: '&', precedence: 20, form: 'flat' };
export const EQUALS: Operator = { name: '=', precedence: 40, form: 'none' };

/** `{X : Goal}` is this functor on X and Goal, for a language whose operators include it. */
export const SUCH_THAT: Operator = { name: ':', precedence: 5, form: 'none' };
export const COMPREHENSION = ' {:}';
