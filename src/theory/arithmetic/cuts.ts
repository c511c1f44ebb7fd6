import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Split } from './lemmas.js';
import {
  addMultiple,
  comparePoints,
  content,
  formOf,
  type Bound,
  type Form,
  type Row,
  type Variable,
} from './variable.js';

/** The premises imply `form >= limit` on integers, and the current values break that. */
export interface Cut {
  readonly premises: readonly Bound[];
  readonly form: Form;
  readonly limit: Rational;
  /** On either side of it, the cut is a sum of the premises. */
  readonly split: Split;
}

const fractionalPart = (q: Rational): Rational => Q.sub(q, Q.floor(q));

/** Gomory's mixed-integer cut from the row of a fractional variable, if the other variables are at their bounds. */
export function gomoryCut({ basic, cells }: Row, largest: number): Cut | undefined {
  if (basic.delta !== 0) return undefined;
  const gap = fractionalPart(basic.value);
  const premises: Bound[] = [];
  const form: Form = new Map();
  let limit: Rational = 1;
  const split = { form: new Map(formOf(basic)), value: basic.value };
  const addToSplit = (k: Rational, variable: Variable): void => {
    addMultiple(split.form, k, formOf(variable));
    split.value = Q.add(split.value, Q.mul(k, variable.value));
  };
  for (const { variable, coefficient } of cells) {
    if (variable.delta !== 0) return undefined;
    if (variable.isInteger && Q.isInteger(coefficient) && Q.isInteger(variable.value)) {
      addToSplit(Q.neg(coefficient), variable);
      continue;
    }
    const bound = [variable.lower, variable.upper].find((end) => end && comparePoints(end, variable) === 0);
    if (!bound) return undefined;
    premises.push(bound);
    if (variable.isFixed) {
      premises.push(variable.upper!);
      continue;
    }
    // In terms of the distance t >= 0 from the bound, the row is basic + a t + ... = value.
    const a = bound.isUpper ? coefficient : Q.neg(coefficient);
    let rate = variable.isInteger ? fractionalPart(a) : a;
    if (variable.isInteger && Q.compare(rate, gap) > 0) rate = Q.sub(rate, 1);
    if (variable.isInteger) addToSplit(bound.isUpper ? Q.sub(rate, a) : Q.sub(a, rate), variable);
    const weight = Q.div(rate, Q.sign(rate) > 0 ? gap : Q.sub(gap, 1));
    const signed = bound.isUpper ? Q.neg(weight) : weight;
    addMultiple(form, signed, formOf(variable));
    limit = Q.add(limit, Q.mul(signed, bound.value));
  }
  if (form.size === 0) return { premises, form, limit, split };
  const divisor = content(form);
  for (const [variable, k] of form) {
    const reduced = Q.div(k, divisor);
    // A greater coefficient slows every later pivot by more than it saves.
    if (Q.compare(Q.abs(reduced), largest) > 0) return undefined;
    form.set(variable, reduced);
  }
  return { premises, form, limit: Q.div(limit, divisor), split };
}
