import { GaveUp, incomplete, isIncomplete } from '../budget.js';
import * as Q from '../rational.js';
import { compare, type Constraint, type Relation } from './constraint.js';
import type { Linear, Variable } from './linear.js';

/** The search recurses on the depth of a formula. */
const MAX_DEPTH = 1000;

type Shape =
  | { readonly kind: 'atom'; readonly constraint: Constraint }
  | { readonly kind: 'not'; readonly operand: Formula }
  | { readonly kind: 'and'; readonly operands: readonly Formula[] }
  | { readonly kind: 'exists'; readonly variable: Variable; readonly body: Formula };

/** A formula of linear arithmetic. They are hash-consed, so `===` compares them. */
export type Formula = Shape & {
  readonly id: number;
  /** The innermost first. */
  readonly free: readonly Variable[];
  readonly depth: number;
  readonly hasQuantifier: boolean;
};

/** Leaves the fragment, or passes a limit on size. */
export function cannotDecide(what: string): never {
  throw new GaveUp(incomplete(`cannot decide a quantifier with ${what}`));
}

export function unlessIncomplete<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (isIncomplete(error)) return undefined;
    throw error;
  }
}

const rankOf = ({ free }: Formula): number => free.at(0)?.rank ?? -Infinity;

/** A reason that mentions only outer variables rules out more, and one without a quantifier is found sooner. */
const byUse = (a: Formula, b: Formula): number =>
  Number(a.hasQuantifier) - Number(b.hasQuantifier) || rankOf(a) - rankOf(b) || a.depth - b.depth || a.id - b.id;

const conjuncts = (formula: Formula): readonly Formula[] => (formula.kind === 'and' ? formula.operands : [formula]);

/** Makes formulas, with each quantifier as far in as it goes cheaply. */
export class Formulas {
  private readonly made = new Map<string, Formula>();
  readonly true: Formula;
  readonly false: Formula;

  constructor(private readonly spend: (steps: number) => void) {
    this.true = this.intern('true', { kind: 'and', operands: [] }, []);
    this.false = this.not(this.true);
  }

  constant(value: boolean): Formula {
    return value ? this.true : this.false;
  }

  compare(a: Linear, relation: Relation, b: Linear): Formula {
    const constraint = compare(a.minus(b), relation);
    if (typeof constraint === 'boolean') return this.constant(constraint);
    const { sum } = constraint;
    if (Q.sign(sum.leading) < 0) return this.not(this.compare(b, relation === '<' ? '<=' : '<', a));
    const key = `${sum.key}${constraint.relation}${Q.toText(sum.constant)}`;
    const free = sum.summands.map(([variable]) => variable);
    return this.intern(key, { kind: 'atom', constraint }, [], free);
  }

  not(operand: Formula): Formula {
    return operand.kind === 'not'
      ? operand.operand
      : this.intern(`!${operand.id}`, { kind: 'not', operand }, [operand]);
  }

  and(formulas: readonly Formula[]): Formula {
    const parts = new Set(formulas.flatMap(conjuncts));
    for (const part of parts) {
      if (part === this.false || (part.kind === 'not' && parts.has(part.operand))) return this.false;
    }
    const operands = [...parts].sort(byUse);
    if (operands.length <= 1) return operands[0] ?? this.true;
    return this.intern(`&${operands.map(({ id }) => id).join()}`, { kind: 'and', operands }, operands);
  }

  or(formulas: readonly Formula[]): Formula {
    return this.not(this.and(formulas.map((formula) => this.not(formula))));
  }

  ite(condition: Formula, yes: Formula, no: Formula): Formula {
    return yes === no ? yes : this.or([this.and([condition, yes]), this.and([this.not(condition), no])]);
  }

  iff(a: Formula, b: Formula): Formula {
    return this.ite(a, b, this.not(b));
  }

  /** The variables ascend in rank, and none that is free in the body is further in. */
  exists(variables: readonly Variable[], body: Formula): Formula {
    return variables.reduceRight((inner, variable) => this.bind(variable, inner), body);
  }

  private bind(variable: Variable, formula: Formula): Formula {
    if (formula.free[0] !== variable) return formula;
    const outside = conjuncts(formula).filter(({ free }) => free[0] !== variable);
    const body = this.and(conjuncts(formula).filter(({ free }) => free[0] === variable));
    const key = `?${body.id}`;
    const bound =
      body.kind === 'not' && body.operand.kind === 'and'
        ? (this.made.get(key) ?? this.or(body.operand.operands.map((part) => this.bind(variable, this.not(part)))))
        : this.intern(key, { kind: 'exists', variable, body }, [body], body.free.slice(1));
    this.made.set(key, bound);
    return this.and([...outside, bound]);
  }

  private intern(key: string, shape: Shape, parts: readonly Formula[], free?: readonly Variable[]): Formula {
    this.spend(1 + parts.length);
    const known = this.made.get(key);
    if (known) return known;
    free ??=
      parts.length === 1 ? parts[0].free : [...new Set(parts.flatMap((p) => p.free))].sort((a, b) => b.rank - a.rank);
    const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0);
    if (depth > MAX_DEPTH) cannotDecide(`formulas nested over ${MAX_DEPTH} deep`);
    const hasQuantifier = shape.kind === 'exists' || parts.some((part) => part.hasQuantifier);
    const formula = { ...shape, id: this.made.size, free, depth, hasQuantifier };
    this.made.set(key, formula);
    return formula;
  }
}
