import type { Literal } from '../../sat/literal.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Term } from '../../term/term.js';

/** `value + delta * d`, for an infinitesimal `d > 0`. It makes a strict bound a weak one. */
export interface Point {
  readonly value: Rational;
  readonly delta: Rational;
}

export const comparePoints = (a: Point, b: Point): number => Q.compare(a.value, b.value) || Q.compare(a.delta, b.delta);

export class Bound implements Point {
  /** `premise` asserts it. A bound with none holds by the meaning of the variable, or is a case of a search of our own. */
  constructor(
    readonly variable: Variable,
    readonly isUpper: boolean,
    readonly value: Rational,
    readonly delta: Rational = 0,
    readonly premise: Literal | undefined = undefined,
  ) {}

  admits(point: Point): boolean {
    const order = comparePoints(point, this);
    return this.isUpper ? order <= 0 : order >= 0;
  }
}

/** Bounds, each with the positive multiplier by which Farkas's lemma adds them up. */
export interface BoundSum {
  readonly bounds: readonly Bound[];
  /** Only until the next pivot. */
  multipliers(): readonly Rational[];
}

/** An inequality asserts one of its bounds when it is true and the other when it is false. A true equation asserts both. */
export interface Atom {
  readonly isEquation: boolean;
  readonly lower: Bound;
  readonly upper: Bound;
}

/** A linear combination with no zero coefficient. */
export type Form = Map<Variable, Rational>;

/** `basic` is the sum of the cells, whose variables are not basic. */
export interface Row {
  basic: Variable;
  readonly cells: Cell[];
  /** How many bounds in it have changed since it last propagated. */
  changes: number;
}

export interface Cell {
  readonly row: Row;
  variable: Variable;
  coefficient: Rational;
  /** Its index in the column of its variable. */
  position: number;
}

/** Either a term, or a slack variable: the name of a combination of terms. */
export class Variable implements Point {
  value: Rational = 0;
  delta: Rational = 0;
  lower: Bound | undefined = undefined;
  upper: Bound | undefined = undefined;
  /** While it is basic. */
  row: Row | undefined = undefined;
  readonly column: Cell[] = [];
  /** In ascending order of their upper bounds' values. */
  readonly atoms: Atom[] = [];
  /** A slack variable has no row, and no meaningful value, until it is first needed. */
  isDormant: boolean;
  isQueued = false;
  /** How many slack variables have been defined with it. */
  uses = 0;
  /** Its cell in the row that is being added to. */
  scratch: Cell | undefined = undefined;

  constructor(
    readonly id: number,
    readonly isInteger: boolean,
    readonly term: Term | undefined,
    readonly definition: Form | undefined,
  ) {
    this.isDormant = definition !== undefined;
    if (definition) for (const part of definition.keys()) part.uses++;
  }

  get isFixed(): boolean {
    return this.lower !== undefined && this.upper !== undefined && comparePoints(this.lower, this.upper) === 0;
  }

  get isFractional(): boolean {
    return this.isInteger && !this.definition && (this.delta !== 0 || !Q.isInteger(this.value));
  }

  get violated(): Bound | undefined {
    const { lower, upper } = this;
    return lower && !lower.admits(this) ? lower : upper && !upper.admits(this) ? upper : undefined;
  }

  bound(isUpper: boolean): Bound | undefined {
    return isUpper ? this.upper : this.lower;
  }
}

export function addTo<K>(form: Map<K, Rational>, key: K, amount: Rational): void {
  const total = Q.add(form.get(key) ?? 0, amount);
  if (total === 0) form.delete(key);
  else form.set(key, total);
}

export function addMultiple(form: Form, factor: Rational, other: Form): void {
  for (const [variable, k] of other) addTo(form, variable, Q.mul(factor, k));
}

export const scaled = (factor: Rational, form: Form): Form =>
  new Map([...form].map(([variable, k]) => [variable, Q.mul(factor, k)]));

/** A variable as a combination of terms. */
export const formOf = (variable: Variable): Form => variable.definition ?? new Map([[variable, 1]]);

export function dot(a: Form, b: Form): Rational {
  if (a.size > b.size) [a, b] = [b, a];
  let total: Rational = 0;
  for (const [variable, k] of a) total = Q.add(total, Q.mul(k, b.get(variable) ?? 0));
  return total;
}

/** The positive number by which to divide a form to leave coprime integers. */
export function content(form: Form): Rational {
  let divisor: Rational = 0;
  for (const k of form.values()) divisor = Q.commonDivisor(divisor, k);
  return divisor;
}
