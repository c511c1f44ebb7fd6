import type { Term } from '../term/term.js';
import type { Axiom } from './axioms/axiom.js';
import { instance } from './axioms/binders.js';
import { definition } from './axioms/definitions.js';
import {
  antisymmetry,
  cases,
  inclusion,
  pigeonhole,
  transitiveClosure,
  transitivity,
  universe,
} from './axioms/laws.js';
import { witness } from './axioms/witnesses.js';
import type { Kernel, Rule, Step } from './kernel.js';
import { gate, input, resolution } from './rules/boolean.js';
import { congruence } from './rules/congruence.js';
import { acyclicity, foundation } from './rules/foundation.js';
import { linear } from './rules/linear.js';
import { polynomial } from './rules/polynomial.js';
import { binder, operands } from './rules/rearranging.js';
import { FALSE, negate, TRUE, type Clause } from './terms.js';

const RULES = {
  input,
  resolution,
  gate,
  congruence,
  operands,
  binder,
  linear,
  polynomial,
  foundation,
  acyclicity,
} satisfies Record<string, Rule>;

/** Each with the fewest terms that it takes. */
export const AXIOMS = {
  definition: [1, definition],
  witness: [1, witness],
  cases: [1, cases],
  universe: [1, universe],
  antisymmetry: [2, antisymmetry],
  inclusion: [2, inclusion],
  pigeonhole: [1, pigeonhole],
  instance: [2, instance],
  transitivity: [2, transitivity],
  'transitive-closure': [2, transitiveClosure],
} satisfies Record<string, [number, Axiom]>;

export type AxiomName = keyof typeof AXIOMS;
export type RuleName = keyof typeof RULES | AxiomName;

export const RULE_NAMES = [...Object.keys(RULES), ...Object.keys(AXIOMS)] as readonly RuleName[];

const isAxiom = (name: RuleName): name is AxiomName => name in AXIOMS;

/** A clause of at most this length is searched faster than a set is built. */
export const SHORT = 16;

export function isTautology(clause: Clause): boolean {
  if (clause.length <= SHORT) return clause.some((literal) => literal === TRUE || clause.includes(negate(literal)));
  const literals = new Set(clause);
  return literals.has(TRUE) || clause.some((literal) => literals.has(negate(literal)));
}

/** The step's clause has every literal of one of the axiom's. */
function followsByAxiom(kernel: Kernel, name: AxiomName, { clause, terms }: Step): boolean {
  const [least, axiom] = AXIOMS[name];
  const literals = new Set(clause).add(FALSE);
  const isIncluded = (formulas: readonly Term[]): boolean =>
    formulas.every((formula) => literals.has(kernel.terms.literal(formula)));
  return terms.length >= least && axiom(kernel, terms).some(isIncluded);
}

/** A tautology follows by any rule. An axiom may be huge, so it is not built for one. */
export const follows = (kernel: Kernel, name: RuleName, step: Step): boolean =>
  isAxiom(name)
    ? isTautology(step.clause) || followsByAxiom(kernel, name, step)
    : RULES[name](kernel, step) || isTautology(step.clause);
