import type { Budget } from '../term/budget.js';
import * as Q from '../term/rational.js';
import type { Rational } from '../term/rational.js';
import { isNumeric } from '../term/sort.js';
import type { Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';
import { isNegated, negate, TRUE, type Literal, type Terms } from './terms.js';

/** One operation on longer numbers is slow enough to be worth a look at the clock. */
const LONG_BITS = 4096;

/** A constant plus multiples of unknowns, none of them by 0. */
export class Form {
  constant: Rational = 0;
  readonly parts = new Map<Term, Rational>();

  constructor(readonly budget: Budget) {}

  addConstant(value: Rational): void {
    this.constant = this.sum(this.constant, value);
  }

  addPart(factor: Rational, unknown: Term): void {
    const total = this.sum(this.parts.get(unknown) ?? 0, factor);
    if (total === 0) this.parts.delete(unknown);
    else this.parts.set(unknown, total);
  }

  add(factor: Rational, other: Form): void {
    this.addConstant(Q.mul(factor, other.constant));
    for (const [unknown, k] of other.parts) this.addPart(Q.mul(factor, k), unknown);
  }

  private sum(a: Rational, b: Rational): Rational {
    this.budget.spend(Q.fitsBits(a, LONG_BITS) && Q.fitsBits(b, LONG_BITS) ? 1 : LONG_BITS);
    return Q.add(a, b);
  }
}

/** The form stands in this relation to 0. */
export interface Constraint {
  readonly form: Form;
  readonly relation: '<=' | '<' | '=' | '!=';
}

export type Range = readonly [low: Rational, high: Rational];

/** Reads numeric terms as linear forms. */
export class LinearForms {
  private readonly constraints = new Map<Literal, Constraint | undefined>();
  private readonly ranges = new Map<Term, Range | undefined>();

  constructor(private readonly terms: Terms) {}

  /** The form of `a - b`. Terms are opened from the youngest down, so each is opened once, and none that cancels. */
  of(a: Term, b?: Term): Form {
    const form = new Form(this.terms.budget);
    const weights = new Map<Term, Rational>();
    const waiting = new YoungestFirst();
    const reach = (factor: Rational, term: Term): void => {
      if (!weights.has(term)) waiting.push(term);
      weights.set(term, Q.add(weights.get(term) ?? 0, factor));
    };
    reach(1, a);
    if (b) reach(-1, b);
    for (let term = waiting.pop(); term; term = waiting.pop()) {
      this.terms.budget.spend(1 + term.args.length);
      if (weights.get(term) !== 0) this.open(weights.get(term)!, term, form, reach);
    }
    return form;
  }

  /** What a true literal says, if it compares numbers. One on integers alone is as tight as rounding makes it. */
  constraint(literal: Literal): Constraint | undefined {
    if (!this.constraints.has(literal)) this.constraints.set(literal, this.read(literal));
    return this.constraints.get(literal);
  }

  /** The least and the greatest value of an unknown that chooses between numerals, however deeply. */
  range(unknown: Term): Range | undefined {
    const { ranges } = this;
    const branches = (term: Term): Form[] =>
      term.op === 'ite' ? term.args.slice(1).map((branch) => this.of(branch)) : [];
    const visit = (term: Term): void => {
      const ends = branches(term).flatMap((form) =>
        [1, -1].map((sign) => extremum(form, sign, (part) => ranges.get(part))),
      );
      const isBounded = ends.length > 0 && ends.every((end) => end !== undefined);
      ranges.set(term, isBounded ? [ends.sort(Q.compare)[0], ends[3]] : undefined);
    };
    const below = (term: Term): Term[] => branches(term).flatMap(({ parts }) => [...parts.keys()]);
    postOrder(unknown, (term) => ranges.has(term), visit, below);
    return ranges.get(unknown);
  }

  /** As `range`, but ite(c, 1, 0) has one value if c or its negation is among these true literals. */
  rangeGiven(unknown: Term, facts: ReadonlySet<Literal>): Range | undefined {
    const [condition, yes, no] = unknown.args;
    if (unknown.op === 'ite' && yes.op === 'number' && no.op === 'number') {
      const literal = this.terms.literal(condition);
      if (facts.has(literal)) return [yes.payload, yes.payload];
      if (facts.has(negate(literal))) return [no.payload, no.payload];
    }
    return this.range(unknown);
  }

  private open(k: Rational, term: Term, form: Form, reach: (factor: Rational, term: Term) => void): void {
    const { args, op } = term;
    const [a, b, c] = args;
    if (term.op === 'number') form.addConstant(Q.mul(k, term.payload));
    else if (op === '+' || op === 'to_real') for (const part of args) reach(k, part);
    else if (op === '/' && b.op === 'number' && b.payload !== 0) reach(Q.div(k, b.payload), a);
    else if (op === '*') {
      const factors: Term[] = [];
      for (const part of args.flatMap((factor) => (isMultiple(factor) ? factor.args : factor))) {
        if (part.op === 'number') k = Q.mul(k, part.payload);
        else factors.push(part);
      }
      if (factors.length === 0) form.addConstant(k);
      else if (factors.length === 1) reach(k, factors[0]);
      else
        form.addPart(
          k,
          this.terms.store.make(
            '*',
            term.sort,
            factors.sort((x, y) => x.id - y.id),
          ),
        );
    } else if (op === 'ite' && b.op === 'number' && c.op === 'number') {
      // ite(c, m, n) = n + (m - n) ite(c, 1, 0)
      const literal = this.terms.literal(a);
      const [yes, no] = isNegated(literal) ? [c.payload, b.payload] : [b.payload, c.payload];
      const isConstant = literal >> 1 === TRUE;
      form.addConstant(Q.mul(k, isConstant ? yes : no));
      if (!isConstant) form.addPart(Q.mul(k, Q.sub(yes, no)), this.terms.indicator(this.terms.atom(literal)));
    } else form.addPart(k, term);
  }

  private read(literal: Literal): Constraint | undefined {
    const { args, op } = this.terms.atom(literal);
    const isFalse = isNegated(literal);
    if (op === '=' && isNumeric(args[0].sort)) return tighten(this.of(args[0], args[1]), isFalse ? '!=' : '=');
    if (op !== '<=' && op !== '<') return undefined;
    return tighten(
      isFalse ? this.of(args[1], args[0]) : this.of(args[0], args[1]),
      (op === '<') === isFalse ? '<=' : '<',
    );
  }
}

const isMultiple = ({ args, op }: Term): boolean => op === '*' && args.length === 2 && args[0].op === 'number';

/** A binary heap of terms. */
class YoungestFirst {
  private readonly heap: Term[] = [];

  push(term: Term): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].id < term.id; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = term;
  }

  pop(): Term | undefined {
    const { heap } = this;
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    const [youngest] = heap;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].id > heap[child].id) child++;
      if (heap[child].id < last.id) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return youngest;
  }
}

/** Integer multiples of integers add up to a multiple of their common divisor, so the constant can be rounded to one. */
function tighten(form: Form, relation: Constraint['relation']): Constraint {
  let divisor: Rational = 0;
  for (const [unknown, k] of form.parts) {
    if (unknown.sort.kind !== 'Int') return { form, relation };
    divisor = Q.commonDivisor(divisor, k);
  }
  if (divisor === 0 || relation === '!=') return { form, relation };
  const steps = Q.div(form.constant, divisor);
  if (relation === '=') return Q.isInteger(steps) ? { form, relation } : { form: new Form(form.budget), relation: '<' };
  form.constant = Q.mul(divisor, relation === '<' ? Q.add(Q.floor(steps), 1) : Q.ceil(steps));
  return { form, relation: '<=' };
}

/** The least value of a form, or with a `sign` of -1 the greatest, if each of its unknowns has a range. */
export function extremum(
  form: Form,
  sign: number,
  rangeOf: (unknown: Term) => Range | undefined,
): Rational | undefined {
  let total = form.constant;
  for (const [unknown, k] of form.parts) {
    const range = rangeOf(unknown);
    if (!range) return undefined;
    total = Q.add(total, Q.mul(k, range[Q.sign(k) === sign ? 0 : 1]));
  }
  return total;
}
