import type { Context } from '../../engine/context.js';
import { Trail } from '../../engine/trail.js';
import { connectedComponents } from '../../term/grouping.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { Lattice, rowsBehind, type Coordinate } from './lattice.js';
import type { Split } from './lemmas.js';
import { Simplex } from './simplex.js';
import { addMultiple, Bound, dot, formOf, type Form, type Variable } from './variable.js';

/** Terms that bounds connect, and the variables with those bounds. */
export interface Subproblem {
  readonly terms: readonly Variable[];
  readonly constraints: readonly Variable[];
}

export type LatticeStep =
  | { readonly kind: 'solution'; readonly values: Form }
  | { readonly kind: 'conflict'; readonly bounds: readonly Bound[]; readonly split: Split }
  /** `form` is an integer that the bounds confine to a finite range, but has this fractional value. */
  | { readonly kind: 'branch'; readonly form: Form; readonly value: Rational };

/** The components that have a fractional term. */
export function fractionalComponents(variables: readonly Variable[]): Subproblem[] {
  const starts = variables.filter(({ isFractional }) => isFractional);
  const bounded = variables.filter(({ lower, upper }) => lower ?? upper);
  return connectedComponents(starts, bounded, (variable) => formOf(variable).keys()).map(({ edges, vertices }) => ({
    terms: [...vertices].sort(byId),
    constraints: [...edges].sort(byId),
  }));
}

const byId = (a: Variable, b: Variable): number => a.id - b.id;

/**
 * One step that does not depend on the terms being bounded, after Bromberger, "A Reduction from Unbounded Linear Mixed
 * Arithmetic Problems into Bounded Problems". Equations are solved exactly. The other directions in which the polyhedron
 * is bounded have finitely many integer values to branch on. In all the rest it widens without end, so rounding a point
 * that is far enough out stays inside. The values must be feasible and have no infinitesimals.
 */
export function latticeStep(component: Subproblem, context: Context): LatticeStep {
  const { budget } = context;
  const { terms, constraints } = component;
  const point: Form = new Map(terms.map((term) => [term, term.value]));
  const lattice = new Lattice(terms, budget);
  const firstFractional = (rows: readonly Variable[]): Coordinate | undefined => {
    for (const row of rows) {
      const coordinate = lattice.add(row, formOf(row));
      if (coordinate?.isInteger && !Q.isInteger(dot(coordinate.form, point))) return coordinate;
    }
    return undefined;
  };

  const unsolvable = firstFractional(constraints.filter((row) => row.isFixed));
  if (unsolvable)
    return {
      kind: 'conflict',
      bounds: rowsBehind(unsolvable).flatMap((row) => [row.lower!, row.upper!]),
      split: { form: unsolvable.form, value: dot(unsolvable.form, point) },
    };
  lattice.shorten();
  const nearby = rounded(point, lattice);
  if (satisfies(nearby, constraints)) return { kind: 'solution', values: nearby };

  const { bounded, ray } = recession(component, context);
  const split = firstFractional(bounded.filter((row) => !row.isFixed).sort(byWidth));
  if (split) return { kind: 'branch', form: split.form, value: dot(split.form, point) };
  lattice.shorten();
  for (let distance: Rational = 1; ; distance = Q.mul(distance, 2)) {
    budget.spend(16 * constraints.length);
    const values = rounded(point, lattice);
    if (satisfies(values, constraints)) return { kind: 'solution', values };
    addMultiple(point, distance, ray);
  }
}

function byWidth(a: Variable, b: Variable): number {
  if (!a.lower || !a.upper || !b.lower || !b.upper) return Number(!a.lower || !a.upper) - Number(!b.lower || !b.upper);
  return Q.compare(Q.sub(a.upper.value, a.lower.value), Q.sub(b.upper.value, b.lower.value));
}

function rounded(point: Form, { free }: Lattice): Form {
  const result = new Map(point);
  for (const { isInteger, form, direction } of free) {
    const value = isInteger ? dot(form, point) : 0;
    if (!Q.isInteger(value)) addMultiple(result, Q.sub(Q.round(value), value), direction);
  }
  return result;
}

const satisfies = (values: Form, constraints: readonly Variable[]): boolean =>
  constraints.every((constraint) => {
    const point = { value: dot(formOf(constraint), values), delta: 0 };
    return (constraint.lower?.admits(point) ?? true) && (constraint.upper?.admits(point) ?? true);
  });

/**
 * The constraints that are bounded on both sides, if only by the others, and a ray that keeps those constant and leaves
 * every other bound behind. Constraints that cannot all be left behind sum to a constant, so each is bounded.
 */
function recession(
  { terms, constraints }: Subproblem,
  { budget, options }: Context,
): { bounded: Variable[]; ray: Form } {
  const cone = new Simplex(new Trail(), options.freePivots);
  const twins = new Map(terms.map((term) => [term, cone.newVariable(false, undefined)]));
  const hold = (twin: Variable): void => {
    twin.lower = twin.upper = undefined;
    for (const isUpper of [false, true]) cone.impose(new Bound(twin, isUpper, 0));
  };
  for (const constraint of constraints) {
    const { definition, lower, upper } = constraint;
    if (definition) {
      const copy: Form = new Map([...definition].map(([term, k]) => [twins.get(term)!, k]));
      twins.set(constraint, cone.newVariable(false, undefined, copy));
    }
    if (lower && upper) hold(twins.get(constraint)!);
    else cone.impose(new Bound(twins.get(constraint)!, !lower, lower ? 1 : -1));
  }
  for (let conflict = cone.solve(budget); conflict; conflict = cone.solve(budget)) {
    for (const { variable } of conflict) hold(variable);
  }
  return {
    bounded: constraints.filter((constraint) => twins.get(constraint)!.isFixed),
    ray: new Map(terms.map((term) => [term, twins.get(term)!.value])),
  };
}
