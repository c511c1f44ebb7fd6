import type { Op } from '../../term/operators.js';
import { isBinder, type Term } from '../../term/term.js';
import type { Kernel, Rule } from '../kernel.js';
import { isNegated, type Clause, type Literal } from '../terms.js';

/** The operators that are associative, commutative and idempotent, each with its neutral element if it has one. */
const NEUTRAL: Partial<Record<Op, Op | 'none'>> = {
  and: 'true',
  or: 'false',
  'set.union': 'set.empty',
  'set.inter': 'none',
};

export function sidesOf({ terms }: Kernel, [literal]: Clause): readonly Term[] | undefined {
  const atom = literal === undefined || isNegated(literal) ? undefined : terms.atom(literal);
  return atom?.op === '=' ? atom.args : undefined;
}

/** Whether opening a nest of one operator, down to these operands and no further, gives just them. */
function hasOperands({ terms }: Kernel, nest: Term, operands: readonly Term[]): boolean {
  const isNeutral = ({ op }: Term): boolean => op === NEUTRAL[nest.op];
  const wanted = new Set(operands);
  const reached = new Set(nest.args);
  for (const part of reached) {
    terms.budget.spend();
    if (wanted.has(part) || isNeutral(part)) continue;
    if (part.op !== nest.op) return false;
    for (const inner of part.args) reached.add(inner);
  }
  return operands.every((part) => reached.has(part) || isNeutral(part));
}

/** The first literal equates a nest with the same operator on its operands, in any order, or with its only operand. */
export const operands: Rule = (kernel, { clause }) => {
  const sides = sidesOf(kernel, clause);
  const regroups = (nest: Term, other: Term): boolean =>
    nest.op in NEUTRAL &&
    ((other.op === nest.op && hasOperands(kernel, nest, other.args)) || hasOperands(kernel, nest, [other]));
  return sides !== undefined && (regroups(sides[1], sides[0]) || regroups(sides[0], sides[1]));
};

/**
 * The first literal equates two binders of the same variables, and the premise equates their bodies, at all values. Its
 * other literals are the clause's too, and do not depend on those variables. Nor does any witness, which would change
 * with them in the premise and not under the binder.
 */
export const binder: Rule = (kernel, { clause, premises: [premise] }) => {
  const { terms } = kernel;
  const [a, b] = sidesOf(kernel, clause) ?? [];
  if (!a || !premise || !isBinder(a) || a.op !== b.op || a.args.length !== b.args.length) return false;
  const last = a.args.length - 1;
  const variables = new Set(a.args.slice(0, last));
  const avoids = (others: readonly Term[]): boolean => others.every((other) => !variables.has(other));
  const bodies = terms.literal(terms.equal(a.args[last], b.args[last]));
  const literals = new Set(clause);
  const isAside = (literal: Literal): boolean =>
    literals.has(literal) &&
    avoids(terms.store.free.of(terms.atom(literal), terms)) &&
    avoids(terms.hiddenVariables(terms.atom(literal)));
  return (
    a.args.every((part, i) => i === last || part === b.args[i]) &&
    [a, b].every((side) => avoids(terms.hiddenVariables(side))) &&
    premise.every((literal) => literal === bodies || isAside(literal))
  );
};
