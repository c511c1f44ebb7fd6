import type { Budget } from '../../term/budget.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { addMultiple, dot, type Form, type Variable } from './variable.js';

/** A coordinate of the terms' values: they are the sum over all coordinates of `form` times `direction`. */
export interface Coordinate {
  readonly isInteger: boolean;
  readonly form: Form;
  readonly direction: Form;
  /** Once it is determined: the row that did that, and the earlier coordinates in that row. */
  origin?: { readonly row: Variable; readonly earlier: readonly Coordinate[] };
}

interface Entry {
  readonly coordinate: Coordinate;
  coefficient: Rational;
}

/**
 * Changes coordinates, one row at a time, into Hermite's normal form: the rows so far depend only on the `determined`
 * coordinates, and fix them. The integer terms are integral exactly when the integer coordinates are.
 */
export class Lattice {
  free: Coordinate[];
  private readonly determined: Coordinate[] = [];

  constructor(
    terms: readonly Variable[],
    private readonly budget: Budget,
  ) {
    this.free = terms.map((term) => ({
      isInteger: term.isInteger,
      form: new Map([[term, 1]]),
      direction: new Map([[term, 1]]),
    }));
  }

  /** Returns the coordinate that the row determines, unless it depends on the earlier rows. */
  add(row: Variable, form: Form): Coordinate | undefined {
    let entries = this.entries(this.free, form);
    if (entries.length === 0) return undefined;
    let pivot = entries.find((entry) => !entry.coordinate.isInteger) ?? entries[0];
    // Euclid's algorithm on the coefficients. A real coordinate clears the others in one step.
    while (entries.length > 1) {
      if (pivot.coordinate.isInteger) pivot = entries.reduce(smaller);
      for (const entry of entries) if (entry !== pivot) this.reduce(entry, pivot);
      entries = entries.filter((entry) => entry.coefficient !== 0);
    }
    const { coordinate } = pivot;
    const earlier = this.entries(this.determined, form);
    for (const entry of earlier) if (entry.coordinate.isInteger || !coordinate.isInteger) this.reduce(entry, pivot);
    coordinate.origin = { row, earlier: earlier.filter((e) => e.coefficient !== 0).map((e) => e.coordinate) };
    this.free = this.free.filter((other) => other !== coordinate);
    this.determined.push(coordinate);
    return coordinate;
  }

  /** Shortens the free integer directions against each other, so that rounding along them moves a point little. */
  shorten(): void {
    const integers = this.free.filter((coordinate) => coordinate.isInteger);
    for (let progress = true; progress;) {
      progress = false;
      for (const a of integers) {
        const length = dot(a.direction, a.direction);
        this.budget.spend(integers.length * a.direction.size);
        for (const b of integers) {
          const overlap = a === b ? 0 : dot(a.direction, b.direction);
          if (Q.compare(Q.mul(2, Q.abs(overlap)), length) <= 0) continue;
          this.subtract(b, Q.round(Q.div(overlap, length)), a);
          progress = true;
        }
      }
    }
  }

  private entries(coordinates: readonly Coordinate[], form: Form): Entry[] {
    this.budget.spend(coordinates.length);
    const entries: Entry[] = [];
    for (const coordinate of coordinates) {
      const coefficient = dot(form, coordinate.direction);
      if (coefficient !== 0) entries.push({ coordinate, coefficient });
    }
    return entries;
  }

  private reduce(entry: Entry, pivot: Entry): void {
    const exact = Q.div(entry.coefficient, pivot.coefficient);
    const multiple = pivot.coordinate.isInteger ? Q.round(exact) : exact;
    entry.coefficient = Q.sub(entry.coefficient, Q.mul(multiple, pivot.coefficient));
    this.subtract(entry.coordinate, multiple, pivot.coordinate);
  }

  /** u y + v z = (u - m v) y + v (z + m y). */
  private subtract(from: Coordinate, multiple: Rational, other: Coordinate): void {
    this.budget.spend(4 * (other.direction.size + from.form.size));
    addMultiple(from.direction, Q.neg(multiple), other.direction);
    addMultiple(other.form, multiple, from.form);
  }
}

const smaller = (a: Entry, b: Entry): Entry => (Q.compare(Q.abs(b.coefficient), Q.abs(a.coefficient)) < 0 ? b : a);

/** The rows whose values fix that of a determined coordinate. */
export function rowsBehind(coordinate: Coordinate): Variable[] {
  const reached = new Set([coordinate]);
  for (const { origin } of reached) for (const other of origin!.earlier) reached.add(other);
  return [...reached].map(({ origin }) => origin!.row);
}
