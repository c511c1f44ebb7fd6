import * as Q from '../rational.js';
import type { Rational } from '../rational.js';
import { compare, CubeBuilder, type Constraint, type Cube } from './constraint.js';
import { leastMultiple, modulo, ZERO, type Linear, type Variable } from './linear.js';
import {
  isTighter,
  keepTightest,
  regionOf,
  rounded,
  separateReals,
  solveCongruence,
  tightest,
  type Bound,
  type Region,
} from './projection.js';

/** The values of the variable that a cube allows, at the present values of the outer ones. */
interface Patch {
  readonly region: Region;
  readonly low: Bound | undefined;
  readonly high: Bound | undefined;
  /** Of its congruences together. */
  readonly period: Rational;
  /** One value that it has. */
  readonly sample: Rational;
}

/** Patches that leave no gap up to the first of their upper bounds. With `isPoint`, one that covers just one integer. */
interface Link {
  readonly patches: readonly Patch[];
  readonly isPoint: boolean;
}

/** The lower bound of what is left to cover. None stands for minus infinity. */
type Front = Bound | undefined;

const at = (value: Rational, isStrict = false): Bound => ({ sum: ZERO, value, isStrict });

const fits = ({ period, sample }: Patch, value: Rational): boolean =>
  period === 1 || modulo(Q.sub(value, sample), period) === 0;

function includes({ high, low }: Patch, front: Front): boolean {
  if (!front) return !low;
  if (low && isTighter(1, low, front)) return false;
  return !high || Q.compare(front.value, high.value) < (front.isStrict || high.isStrict ? 0 : 1);
}

const endOf = (patches: readonly Patch[]): Bound | undefined =>
  tightest(
    -1,
    patches.flatMap(({ high }) => high ?? []),
  );

/** The values of one variable that have been ruled out, each by a cube. It sweeps the line from left to right. */
export class Covering {
  /** The one that reaches furthest comes first. */
  private readonly patches: Patch[] = [];
  private front: Front;

  constructor(
    private readonly x: Variable,
    private readonly spend: (steps: number) => void,
  ) {}

  /** The cube must hold at the present values. */
  add(cube: Cube): void {
    const { patches, x } = this;
    const region = regionOf(x, separateReals(x, cube));
    const period = region.congruences.reduce<Rational>((multiple, next) => leastMultiple(multiple, stepOf(next)), 1);
    const [low, high] = [tightest(1, region.lower), tightest(-1, region.upper)];
    const position = patches.findIndex((other) => other.high && (!high || isTighter(-1, other.high, high)));
    patches.splice(position < 0 ? patches.length : position, 0, { region, low, high, period, sample: x.value });
  }

  /** A value that no cube allows, if there is one. */
  gap(): Rational | undefined {
    for (;;) {
      const link = this.linkAt(this.front);
      if (typeof link !== 'object' || !('patches' in link)) return link;
      if (!(this.front = this.after(this.front, link))) return undefined;
    }
  }

  /** Once there is no gap: a cube without the variable that implies so. */
  explain(): Cube {
    const reasons = new CubeBuilder();
    // The values up to this bound are covered.
    let reached: Bound | undefined;
    let front: Front;
    do {
      const link = this.linkAt(front) as Link;
      const regions = link.patches.map(({ region }) => region);
      for (const { others } of regions) reasons.addAll(others);
      if (link.isPoint) {
        const sum = rounded(reasons, -1, reached!).shift(1);
        const { congruences, lower, upper } = regions[0];
        reached = { sum, value: sum.value, isStrict: false };
        keepTightest(reasons, 1, reached, lower);
        keepTightest(reasons, -1, reached, upper);
        for (const congruence of congruences) reasons.add(congruence.at(sum));
      } else {
        for (const low of regions.flatMap(({ lower }) => lower)) this.explainJoint(reasons, reached!, low);
        this.explainRemainders(reasons, link.patches);
        reached = endOf(link.patches);
        if (reached) for (const { upper } of regions) keepTightest(reasons, -1, reached, upper);
      }
      front = this.after(front, link);
    } while (front);
    return reasons.cube;
  }

  /** What covers the front, or else a gap. */
  private linkAt(front: Front): Link | Rational {
    this.spend(this.patches.length);
    const active = this.patches.filter((patch) => includes(patch, front));
    const solid = active.find(({ period }) => period === 1);
    if (solid && solid === active[0]) return { patches: [solid], isPoint: false };
    if (!this.x.isInteger) return this.realGap(front);
    const start = front?.value ?? Q.sub(Q.ceil(this.nextStart(front) ?? 1), 1);
    if (front && !active.some((patch) => fits(patch, start))) return start;
    const used = new Set<Patch>();
    let period: Rational = 1;
    for (let i = 0; Q.compare(i, period) < 0; i++) {
      this.spend(active.length);
      const value = Q.add(start, front ? i : -i);
      if ([...used].some((patch) => fits(patch, value))) continue;
      const patch = active.find((other) => fits(other, value));
      if (!patch) return front ? { patches: [...used].slice(0, 1), isPoint: true } : value;
      if (patch === solid) return { patches: [solid], isPoint: false };
      used.add(patch);
      period = leastMultiple(period, patch.period);
    }
    return { patches: [...used], isPoint: false };
  }

  /** The least lower bound among the patches that start beyond the front. */
  private nextStart(front: Front): Rational | undefined {
    const starts = this.patches.flatMap(({ low }) =>
      low && (!front || isTighter(1, low, front)) ? at(low.value) : [],
    );
    return tightest(-1, starts)?.value;
  }

  private realGap(front: Front): Rational {
    if (front && !front.isStrict) return front.value;
    const next = this.nextStart(front);
    if (!front) return Q.sub(Q.ceil(next ?? 1), 1);
    const whole = Q.add(Q.floor(front.value), 1);
    return next === undefined || Q.compare(whole, next) < 0 ? whole : Q.div(Q.add(front.value, next), 2);
  }

  /** None if the link reaches infinity. */
  private after(front: Front, { isPoint, patches }: Link): Front {
    const end = isPoint ? front : endOf(patches);
    return end && (this.x.isInteger ? at(Q.add(Q.floor(end.value), 1)) : at(end.value, !end.isStrict));
  }

  /** No value is both above one bound and below the other. */
  private explainJoint(reasons: CubeBuilder, high: Bound, low: Bound): void {
    const width = low.sum.minus(high.sum);
    if (!this.x.isInteger) return reasons.add(compare(width, high.isStrict && low.isStrict ? '<' : '<='));
    // Such an integer is at least 1/d away from a bound with the denominator d.
    const [below, above] = [high.sum.denominator, low.sum.denominator];
    const margin = Q.add(Q.div(1, below), Q.div(1, above));
    if (Q.compare(width.value, margin) < 0) reasons.add(compare(width.shift(Q.neg(margin)), '<'));
    else if (Q.compare(below, above) <= 0) reasons.add(atMostOne(low.sum.minus(rounded(reasons, -1, high))));
    else reasons.add(atMostOne(rounded(reasons, 1, low).minus(high.sum)));
  }

  /** Each remainder fits the congruences of some patch. They are counted from a solution of the longest. */
  private explainRemainders(reasons: CubeBuilder, patches: readonly Patch[]): void {
    const all = patches.flatMap(({ region }) => region.congruences);
    if (all.length === 0) return;
    const longest = all.reduce((best, next) => (Q.compare(stepOf(next), stepOf(best)) > 0 ? next : best));
    const { offset } = solveCongruence(reasons, longest);
    // What holds at one point holds a whole number of the patch's periods away, so one point for each is enough.
    for (const { period, region, sample } of patches) {
      const point = offset.shift(modulo(Q.sub(sample, offset.value), period));
      for (const congruence of region.congruences) reasons.add(congruence.at(point));
    }
  }
}

const stepOf = ({ modulus, sum }: Constraint): Rational => Q.div(modulus, Q.commonDivisor(sum.leading, modulus));

const atMostOne = (sum: Linear): Constraint | boolean => compare(sum.shift(-1), '<=');
