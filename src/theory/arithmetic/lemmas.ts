import type { Context, Explanation } from '../../engine/context.js';
import type { Evidence } from '../../engine/inference.js';
import type { Literal } from '../../sat/literal.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Term } from '../../term/term.js';
import { scaled, type Bound, type Form } from './variable.js';

// These atoms skip the rewriter, so that they speak of exactly the variables that were meant. The lemmas have no owner:
// the simplex obeys an atom whether or not it is relevant.

export const lessOrEqual = ({ store }: Context, a: Term, b: Term): Term => store.make('<=', store.sorts.bool, [a, b]);

/** `form >= limit`. */
export function atLeast(context: Context, form: Form, limit: Rational): Term {
  const { store } = context;
  const integral = Q.isInteger(limit) && [...form].every(([variable, k]) => variable.isInteger && Q.isInteger(k));
  const sort = integral ? store.sorts.int : store.sorts.real;
  const parts = [...form].map(([{ term }, k]) => {
    const cast = term!.sort === sort ? term! : store.make('to_real', sort, [term!]);
    return k === 1 ? cast : store.make('*', sort, [store.number(k, sort), cast]);
  });
  return lessOrEqual(context, store.number(limit, sort), parts.length === 1 ? parts[0] : store.make('+', sort, parts));
}

const literalsOf = (bounds: Iterable<Bound>): Literal[] => [...bounds].flatMap(({ premise }) => premise ?? []);

export const premisesOf = (context: Context, bounds: Iterable<Bound>): Term[] =>
  [...new Set(literalsOf(bounds))].map((literal) => context.formulaOf(literal));

/** `form >= limit`, or `form > limit`. */
export const exceeds = (context: Context, form: Form, limit: Rational, isStrict: boolean): Term =>
  isStrict ? context.rewriter.not(atLeast(context, scaled(-1, form), Q.neg(limit))) : atLeast(context, form, limit);

/** Some weighted sum of the bounds is a contradiction, or decides an atom. They are asked for only if they are needed. */
export const explainSum = (rule: string, bounds: () => readonly Bound[]): Explanation => ({
  rule,
  literals: () => literalsOf(bounds()),
});

/** An integer form, and a fraction that it cannot be. */
export interface Split {
  readonly form: Form;
  readonly value: Rational;
}

/** These bounds imply one of the conclusions, on either side of the split if there is one. */
export function fromBounds(
  context: Context,
  rule: string,
  bounds: Iterable<Bound>,
  split?: Split,
  conclusions: Term[] = [],
): void {
  const evidence = (): Evidence => ({ terms: split ? [atLeast(context, split.form, Q.ceil(split.value))] : [] });
  context.lemma(rule, premisesOf(context, bounds), conclusions, { evidence });
}

/** Makes the search decide an atom, trying false first, without making its terms relevant. */
export function introduce(context: Context, rule: string, atom: Term): void {
  context.lemma(rule, [atom], [atom]);
}

/** a <= b and b <= a -> a = b. */
export function trichotomy(context: Context, a: Term, b: Term): void {
  const premises = [lessOrEqual(context, a, b), lessOrEqual(context, b, a)];
  context.lemma('trichotomy', premises, [context.rewriter.equation(a, b)]);
}

/** For q = div(a, k): k q <= a < k q + |k|. For q = to_int(a), the same with k = 1. */
export function defineQuotient(context: Context, quotient: Term, divisor: Rational): void {
  const { store } = context;
  const [dividend] = quotient.args;
  const { sort } = dividend;
  const low =
    quotient.op === 'to_int'
      ? store.make('to_real', sort, [quotient])
      : store.make('*', sort, [store.number(divisor), quotient]);
  const high = store.make('+', sort, [store.number(Q.abs(divisor), sort), low]);
  context.lemma('quotient', [], [lessOrEqual(context, low, dividend)]);
  context.lemma('quotient', [lessOrEqual(context, high, dividend)], []);
}
