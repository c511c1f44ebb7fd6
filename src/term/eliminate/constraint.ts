import * as Q from '../rational.js';
import type { Rational } from '../rational.js';
import { Linear, modulo, type Variable } from './linear.js';

export type Relation = '<=' | '<' | '=';

/** That a sum stands in a relation to 0, or is a multiple of the modulus. It has a variable, and is in lowest terms. */
export class Constraint {
  private text: string | undefined;

  constructor(
    readonly sum: Linear,
    readonly relation: Relation | 'multiple',
    readonly modulus: Rational = 0,
  ) {}

  get innermost(): Variable {
    return this.sum.summands[0][0];
  }

  /** Of two with one key that are both true, one implies the other. */
  get key(): string {
    const { modulus, relation, sum } = this;
    return (this.text ??= sum.key + (relation === 'multiple' ? Q.toText(modulus) : relation === '=' ? '=' : '<'));
  }

  get holds(): boolean {
    return test(this.sum.value, this.relation, this.modulus);
  }

  /** With a sum in the place of the innermost variable. */
  at(image: Linear): Constraint | boolean {
    const sum = this.sum.at(image);
    return this.relation === 'multiple' ? multiple(sum, this.modulus) : compare(sum, this.relation);
  }
}

function test(value: Rational, relation: Relation | 'multiple', modulus: Rational): boolean {
  if (relation === 'multiple') return modulo(value, modulus) === 0;
  return relation === '=' ? value === 0 : Q.sign(value) < (relation === '<' ? 0 : 1);
}

export function compare(sum: Linear, relation: Relation): Constraint | boolean {
  if (sum.isConstant) return test(sum.constant, relation, 0);
  const reduced = sum.over(relation === '=' && Q.sign(sum.leading) < 0 ? Q.neg(sum.content) : sum.content);
  if (!reduced.hasOnlyIntegers) return new Constraint(reduced, relation);
  const { constant, summands } = reduced;
  if (relation === '=') return Q.isInteger(constant) && new Constraint(reduced, '=');
  return new Constraint(new Linear(relation === '<' ? Q.add(Q.floor(constant), 1) : Q.ceil(constant), summands), '<=');
}

/** The variables must be integers; the coefficients need not be. */
export function multiple(sum: Linear, modulus: Rational): Constraint | boolean {
  const summands = sum.summands.map(([x, k]) => [x, modulo(k, modulus)] as const).filter(([, k]) => k !== 0);
  const reduced = new Linear(modulo(sum.constant, modulus), summands);
  if (reduced.isConstant) return reduced.constant === 0;
  const divisor = Q.commonDivisor(reduced.content, modulus);
  const lowest = reduced.over(divisor);
  return Q.isInteger(lowest.constant) && new Constraint(lowest, 'multiple', Q.div(modulus, divisor));
}

/** A conjunction of constraints that are true at the present values. */
export type Cube = readonly Constraint[];

/** Collects a cube, and keeps the strongest of parallel bounds. */
export class CubeBuilder {
  private readonly byKey = new Map<string, Constraint>();

  get cube(): Cube {
    return [...this.byKey.values()];
  }

  add(constraint: Constraint | boolean): void {
    if (constraint === true) return;
    if (constraint === false) throw new TypeError('a reason for the value of a formula is false');
    const rival = this.byKey.get(constraint.key);
    const order = rival ? Q.compare(constraint.sum.constant, rival.sum.constant) : 1;
    if (order > 0 || (order === 0 && constraint.relation === '<')) this.byKey.set(constraint.key, constraint);
  }

  addAll(cube: Cube): void {
    for (const constraint of cube) this.add(constraint);
  }

  /** That a sum of integer variables leaves the remainder that it does now. */
  fixRemainder(sum: Linear, modulus: Rational): void {
    this.add(multiple(sum.shift(Q.neg(sum.value)), modulus));
  }
}
