// Values are well-founded: no set, datatype value or array holds itself, however deeply.
import type { Term } from '../../term/term.js';
import type { Rule } from '../kernel.js';
import { isNegated, negate } from '../terms.js';

/**
 * Of finitely many terms, one has none of them as a member, and one is a member of none. Each literal denies the
 * memberships of one of the terms, or a disjunction of them. A cycle is the case with no disjunction.
 */
export const foundation: Rule = ({ terms }, { clause }) => {
  const groups = clause.map((literal) => terms.atom(literal)).map((atom) => (atom.op === 'or' ? atom.args : [atom]));
  if (groups.length === 0 || !clause.every(isNegated)) return false;
  if (!groups.every((group) => group.every(({ op }) => op === 'set.member'))) return false;
  return [0, 1].some((side) => {
    const owners = new Set(groups.map(([first]) => first.args[side]));
    return groups.every((group) =>
      group.every(({ args }) => args[side] === group[0].args[side] && owners.has(args[1 - side])),
    );
  });
};

/** With the clause false, each of the terms is a part of the next or equals it, round in a cycle, and one is a part. */
export const acyclicity: Rule = ({ terms }, { clause, terms: cycle }) => {
  const facts = new Set(clause.map(negate));
  const isPart = (part: Term, whole: Term): boolean => {
    const membership = terms.store.find('set.member', terms.store.sorts.bool, [part, whole]);
    return (
      (whole.op === 'dt.make' && whole.args.includes(part)) ||
      (part.op === 'select' && part.args[0] === whole) ||
      (membership !== undefined && facts.has(terms.literal(membership)))
    );
  };
  const isEqual = (a: Term, b: Term): boolean =>
    a === b || (a.sort === b.sort && facts.has(terms.literal(terms.equal(a, b))));
  const links = cycle.map((term, i): [Term, Term] => [cycle.at(i - 1)!, term]);
  return links.some((link) => isPart(...link)) && links.every((link) => isPart(...link) || isEqual(...link));
};
