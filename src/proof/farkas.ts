import { negate, type Clause, type Literal } from '../checker/terms.js';
import { DEFAULT_OPTIONS } from '../engine/options.js';
import { Trail } from '../engine/trail.js';
import { GaveUp } from '../term/budget.js';
import * as Q from '../term/rational.js';
import type { Rational } from '../term/rational.js';
import type { Term } from '../term/term.js';
import { Simplex } from '../theory/arithmetic/simplex.js';
import { Bound, type Variable } from '../theory/arithmetic/variable.js';
import { includes, tidy, type Step, type Steps } from './steps.js';

/**
 * A weight for each literal, under which their negations add up to a contradiction. The search keeps none: few of its
 * propagations are used, and the checker's forms are not those of its rows.
 */
function findWeights({ kernel: { forms, terms } }: Steps, clause: Clause): Rational[] | undefined {
  const facts = clause.map(negate);
  const given = new Set(facts);
  const simplex = new Simplex(new Trail(), DEFAULT_OPTIONS.freePivots);
  const variables = new Map<Term, Variable>();
  const positions = new Map<Bound, number>();
  const variableOf = (unknown: Term): Variable => {
    if (variables.has(unknown)) return variables.get(unknown)!;
    const variable = simplex.newVariable(false, unknown);
    forms.rangeGiven(unknown, given)?.forEach((end, i) => simplex.impose(new Bound(variable, i === 1, end)));
    variables.set(unknown, variable);
    return variable;
  };
  for (const [position, fact] of facts.entries()) {
    const constraint = forms.constraint(fact);
    if (!constraint) continue;
    const { form, relation } = constraint;
    if (form.parts.size === 0) {
      const sign = Q.sign(form.constant);
      const isFalse = { '<=': sign > 0, '<': sign >= 0, '=': sign !== 0, '!=': sign === 0 }[relation];
      if (isFalse) return facts.map((_, i) => (i === position ? sign || 1 : 0));
    } else if (relation !== '!=') {
      const definition = new Map([...form.parts].map(([unknown, k]) => [variableOf(unknown), k]));
      const slack = simplex.newVariable(false, undefined, definition);
      for (const isUpper of relation === '=' ? [true, false] : [true]) {
        const bound = new Bound(slack, isUpper, Q.neg(form.constant), relation === '<' ? -1 : 0);
        positions.set(bound, position);
        simplex.impose(bound);
      }
    }
  }
  const conflict = simplex.check(terms.budget);
  if (conflict === 'stopped') throw new GaveUp(terms.budget.exhausted()!);
  if (conflict === 'feasible') return undefined;
  const weights = facts.map((): Rational => 0);
  const multipliers = conflict.multipliers();
  conflict.bounds.forEach((bound, i) => {
    if (positions.has(bound)) weights[positions.get(bound)!] = Q.mul(bound.isUpper ? 1 : -1, multipliers[i]);
  });
  return weights;
}

/** The weights under which two constraints cancel one unknown. Most sums are of two, and need no simplex. */
function guessWeights({ kernel: { forms } }: Steps, clause: Clause): Rational[] | undefined {
  const constraints = clause.map((literal) => forms.constraint(negate(literal)));
  const [first, second, third] = constraints.filter((constraint) => constraint && constraint.relation !== '!=');
  if (!first || third) return undefined;
  const [unknown] = first.form.parts.keys();
  const other = second?.form.parts.get(unknown);
  const ratio = other === undefined ? 0 : Q.neg(Q.div(first.form.parts.get(unknown)!, other));
  const sign = first.relation === '=' && Q.sign(ratio) < 0 ? -1 : 1;
  return constraints.map((constraint) =>
    constraint === first ? sign : constraint === second ? Q.mul(sign, ratio) : 0,
  );
}

export function byFarkas(steps: Steps, literals: Clause): Step | undefined {
  const clause = tidy(literals);
  const sum = (numbers: Rational[] | undefined): Step | undefined =>
    numbers && steps.attempt('linear', clause, { numbers });
  return sum(guessWeights(steps, clause)) ?? sum(findWeights(steps, clause));
}

/** From premises that each have at most one literal outside the clause. One equation may be shown by its two halves. */
export function byLinearReasoning(steps: Steps, clause: Clause, premises: readonly Step[] = []): Step | undefined {
  const { forms, terms } = steps.kernel;
  const literals = new Set(clause);
  const facts = premises.map((premise) => premise.clause.filter((literal) => !literals.has(literal)));
  if (facts.some((others) => others.length > 1)) return undefined;
  const all = [...clause, ...facts.flat().map(negate)];
  if (!all.some((literal) => forms.constraint(literal))) return undefined;
  const sum = byFarkas(steps, all);
  if (sum) {
    const weighted = new Set(sum.clause.filter((literal, i) => sum.numbers[i] !== 0 || literals.has(literal)));
    const isUsed = (literal: Literal): boolean => weighted.has(literal);
    const numbers = sum.numbers.filter((_, i) => isUsed(sum.clause[i]));
    const used = premises.filter((_, i) => facts[i].every((fact) => isUsed(negate(fact))));
    return steps.resolve(clause, [...used, steps.make('linear', [...weighted], { numbers })]);
  }
  const equation = clause.findLast((literal) => forms.constraint(negate(literal))?.relation === '!=');
  if (equation === undefined) return undefined;
  const [a, b] = terms.atom(equation).args;
  const [antisymmetry] = steps.axiom('antisymmetry', a, b);
  if (includes(clause, antisymmetry.clause)) return antisymmetry;
  const rest = all.filter((literal) => literal !== equation);
  const halves = [terms.atMost(a, b), terms.atMost(b, a)].map((half) =>
    byFarkas(steps, [terms.literal(half), ...rest]),
  );
  return halves.every((half) => half !== undefined)
    ? steps.resolve(clause, [...premises, ...halves, antisymmetry])
    : undefined;
}
