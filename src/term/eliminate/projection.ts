import * as Q from '../rational.js';
import type { Rational } from '../rational.js';
import { compare, Constraint, CubeBuilder, multiple, type Cube } from './constraint.js';
import { inverseModulo, Linear, ZERO, type Variable } from './linear.js';

/** A bound on a variable, in terms of outer ones. */
export interface Bound {
  readonly sum: Linear;
  readonly value: Rational;
  readonly isStrict: boolean;
}

/** The integers `offset + step * n`. */
export interface Progression {
  readonly offset: Linear;
  readonly step: Rational;
}

/** A value of a variable in terms of outer ones: `offset + step * floor(inner)`. */
export interface Solution extends Progression {
  readonly inner: Linear;
}

/** A cube, sorted by what it says of one variable. */
export interface Region {
  readonly lower: Bound[];
  readonly upper: Bound[];
  readonly congruences: Constraint[];
  /** Those that do not mention it. */
  readonly others: Constraint[];
}

const rootOf = (sum: Linear): Linear => sum.rest.over(Q.neg(sum.leading));

export function regionOf(x: Variable, cube: Cube): Region {
  const region: Region = { lower: [], upper: [], congruences: [], others: [] };
  for (const constraint of cube) {
    const { relation } = constraint;
    if (constraint.innermost !== x) region.others.push(constraint);
    else if (relation === 'multiple') region.congruences.push(constraint);
    else {
      const sum = rootOf(constraint.sum);
      const bound = { sum, value: sum.value, isStrict: relation === '<' };
      const isUpper = Q.sign(constraint.sum.leading) > 0;
      if (isUpper || relation === '=') region.upper.push(bound);
      if (!isUpper || relation === '=') region.lower.push(bound);
    }
  }
  return region;
}

/** 1 for lower bounds and -1 for upper ones: the sign of a step that tightens one. */
export type Side = 1 | -1;

export const isTighter = (side: Side, a: Bound, b: Bound): boolean =>
  (side * Q.compare(a.value, b.value) || Number(a.isStrict) - Number(b.isStrict)) > 0;

export const tightest = (side: Side, bounds: readonly Bound[]): Bound | undefined =>
  bounds.length === 0 ? undefined : bounds.reduce((best, next) => (isTighter(side, next, best) ? next : best));

/** Adds that one bound implies each of the others. */
export function keepTightest(reasons: CubeBuilder, side: Side, best: Bound, bounds: readonly Bound[]): void {
  for (const { isStrict, sum } of bounds) {
    if (sum !== best.sum)
      reasons.add(compare(sum.minus(best.sum).times(side), isStrict && !best.isStrict ? '<' : '<='));
  }
}

/** The first integer that a bound allows. The sum is right as long as the remainder that is added to `reasons` stays. */
export function rounded(reasons: CubeBuilder, side: Side, { sum, value }: Bound): Linear {
  reasons.fixRemainder(sum, 1);
  return sum.shift(Q.sub(side > 0 ? Q.ceil(value) : Q.floor(value), value));
}

/** The solutions of a congruence for its innermost variable. It must have some now; the reason for that is added. */
export function solveCongruence(reasons: CubeBuilder, { modulus, sum }: Constraint): Progression {
  const divisor = Q.commonDivisor(sum.leading, modulus);
  const step = Q.div(modulus, divisor);
  reasons.add(multiple(sum.rest, divisor));
  const inverse = inverseModulo(Q.div(sum.leading, divisor), step);
  return { offset: sum.rest.times(Q.div(Q.neg(inverse), divisor)), step };
}

/** A stronger cube in which no constraint on the integer x has a real variable: their part is rounded as it is now. */
export function separateReals(x: Variable, cube: Cube): Cube {
  const isMixed = ({ innermost, sum }: Constraint): boolean => innermost === x && !sum.hasOnlyIntegers;
  if (!x.isInteger || !cube.some(isMixed)) return cube;
  const parts = new CubeBuilder();
  for (const constraint of cube) {
    const { relation, sum } = constraint;
    if (relation === 'multiple' || !isMixed(constraint)) {
      parts.add(constraint);
      continue;
    }
    const reals = new Linear(
      sum.constant,
      sum.summands.filter(([y]) => !y.isInteger),
    );
    const { value } = reals;
    const limit = relation === '<' ? Q.add(Q.floor(value), 1) : Q.ceil(value);
    parts.add(compare(reals.shift(Q.neg(limit)), relation));
    parts.add(compare(sum.minus(reals).shift(limit), relation === '=' ? '=' : '<='));
  }
  return parts.cube;
}

export interface Projection {
  /** True now, without the variable, and it implies that the solution satisfies the given cube. */
  readonly cube: Cube;
  readonly solution: Solution;
}

const exactly = (offset: Linear): Solution => ({ offset, step: 1, inner: ZERO });

/** Model-based projection of the innermost variable. A cube has finitely many projections, whatever the values. */
export function project(x: Variable, given: Cube): Projection {
  const cube = separateReals(x, given);
  const reasons = new CubeBuilder();
  const equation = cube.find(({ innermost, relation }) => innermost === x && relation === '=');
  const solve = x.isInteger ? solveInteger : solveReal;
  const solution = equation ? substitute(reasons, x, rootOf(equation.sum), cube) : solve(reasons, x, cube);
  return { cube: reasons.cube, solution };
}

function substitute(reasons: CubeBuilder, x: Variable, root: Linear, cube: Cube): Solution {
  if (x.isInteger) reasons.add(multiple(root, 1));
  for (const constraint of cube) reasons.add(constraint.innermost === x ? constraint.at(root) : constraint);
  return exactly(root);
}

/** After Loos and Weispfenning: the tightest bound, or a point just inside it. */
function solveReal(reasons: CubeBuilder, x: Variable, cube: Cube): Solution {
  const { lower, others, upper } = regionOf(x, cube);
  reasons.addAll(others);
  const [low, high] = [tightest(1, lower), tightest(-1, upper)];
  if (low) keepTightest(reasons, 1, low, lower);
  if (high) keepTightest(reasons, -1, high, upper);
  if (low && high) reasons.add(compare(low.sum.minus(high.sum), low.isStrict || high.isStrict ? '<' : '<='));
  if (low && !low.isStrict) return exactly(low.sum);
  if (high && !high.isStrict) return exactly(high.sum);
  return exactly(low && high ? low.sum.plus(high.sum).over(2) : (low?.sum.shift(1) ?? high?.sum.shift(-1) ?? ZERO));
}

/** Solves the congruences, so that x = offset + step * n, and takes the first n that the tightest bound allows. */
function solveInteger(reasons: CubeBuilder, x: Variable, cube: Cube): Solution {
  const region = regionOf(x, cube);
  reasons.addAll(region.others);
  let offset = ZERO;
  let step: Rational = 1;
  for (const congruence of region.congruences) {
    // Here x stands for n.
    const ofN = congruence.at(offset.plus(Linear.of(x).times(step)));
    if (typeof ofN === 'boolean' || ofN.innermost !== x) reasons.add(ofN);
    else {
      const inner = solveCongruence(reasons, ofN);
      [offset, step] = [offset.plus(inner.offset.times(step)), Q.mul(step, inner.step)];
    }
  }
  const onN = (bound: Bound): Bound => {
    const sum = bound.sum.minus(offset).over(step);
    return { sum, value: sum.value, isStrict: false };
  };
  const [lower, upper] = [region.lower.map(onN), region.upper.map(onN)];
  const [low, high] = [tightest(1, lower), tightest(-1, upper)];
  const isFromBelow = low && (!high || Q.compare(low.sum.denominator, high.sum.denominator) <= 0);
  const [side, best, own, opposite] = isFromBelow
    ? ([1, low, lower, upper] as const)
    : ([-1, high, upper, lower] as const);
  if (!best) return exactly(offset);
  // Rounding moves the bound by at most this. Where that much room is left, its remainder does not matter (Pugh).
  const slack = Q.mul(side, Q.sub(1, Q.div(1, best.sum.denominator)));
  for (const { sum } of opposite) {
    const room = compare(
      best.sum
        .shift(sum.denominator === 1 ? 0 : slack)
        .minus(sum)
        .times(side),
      '<=',
    );
    const hasRoom = room instanceof Constraint ? room.holds : room;
    reasons.add(hasRoom ? room : compare(rounded(reasons, side, best).minus(sum).times(side), '<='));
  }
  keepTightest(reasons, side, best, own);
  return { offset, step, inner: side > 0 ? best.sum.shift(slack) : best.sum };
}
