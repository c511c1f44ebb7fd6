import type { Rule } from '../kernel.js';
import { FALSE, negate, TRUE, type Literal } from '../terms.js';

/** The clause holds one of the inputs, which are counted from 1. */
export const input: Rule = ({ inputs, terms }, { clause, numbers: [position] }) => {
  const formula = typeof position === 'number' && position > 0 ? inputs.at(position - 1) : undefined;
  return formula !== undefined && [FALSE, ...clause].includes(terms.literal(formula));
};

/** With the clause false, each premise in turn has at most one literal that is not false, until one has none. */
export const resolution: Rule = ({ terms }, { clause, premises }) => {
  const falsified = new Set(clause).add(FALSE);
  for (const premise of premises) {
    terms.budget.spend(1 + (premise.length >> 2));
    let open: Literal | undefined;
    for (const literal of premise) {
      if (literal === open || falsified.has(literal)) continue;
      if (open !== undefined) return false;
      open = literal;
    }
    if (open === undefined) return true;
    falsified.add(negate(open));
  }
  return false;
};

/** With the clause false, the gate of its first literal gives that literal the other value. */
export const gate: Rule = ({ gates, terms }, { clause }) => {
  const found = clause.length > 0 ? gates.of(terms.atom(clause[0])) : undefined;
  if (!found) return false;
  const falsified = new Set(clause).add(FALSE);
  const isDenied = clause[0] === found.output;
  if (found.kind === 'or') {
    if (isDenied) return found.inputs.has(TRUE) || clause.some((literal) => found.inputs.has(negate(literal)));
    return found.inputs.size <= falsified.size && [...found.inputs].every((literal) => falsified.has(literal));
  }
  const [condition, yes, no] = found.inputs;
  const disagrees = (branch: Literal): boolean => falsified.has(isDenied ? negate(branch) : branch);
  return (falsified.has(condition) || disagrees(yes)) && (falsified.has(negate(condition)) || disagrees(no));
};
