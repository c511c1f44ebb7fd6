import { sortSize } from '../sort-size.js';
import { isNumeric } from '../sort.js';
import type { TermOf } from '../term.js';
import { ARITHMETIC_REWRITES, numericChoice, numericEquation } from './arithmetic.js';
import { beta, select } from './arrays.js';
import { COMPREHENSION_REWRITES } from './comprehensions.js';
import { datatypeEquation, fieldOf, isMadeBy } from './datatypes.js';
import { FAMILY_REWRITES } from './families.js';
import { rewriteQuantifier } from './quantifiers.js';
import { RELATION_REWRITES } from './relations.js';
import { rewrite, type Rewrites } from './rewriter.js';
import { SET_REWRITES, setEquation } from './sets.js';

export const REWRITES: Rewrites = {
  operators: [
    rewrite('negation', ['not'], (rewriter, [formula]) => rewriter.not(formula)),
    rewrite('conjunction', ['and'], (rewriter, formulas) => rewriter.and(formulas)),
    rewrite('disjunction', ['or'], (rewriter, formulas) => rewriter.or(formulas)),
    rewrite('ite', ['ite'], (rewriter, [condition, yes, no]) => rewriter.ite(condition, yes, no)),
    rewrite('equation', ['='], (rewriter, [a, b]) => rewriter.equal(a, b)),
    // This is no part of `Rewriter.distinct`, since lemmas use such an atom to make two of the terms equal.
    rewrite('too-many-distinct', ['distinct'], ({ store }, terms) =>
      terms.length > (sortSize(terms[0].sort) ?? Infinity) ? store.false : undefined,
    ),
    rewrite('distinct', ['distinct'], (rewriter, terms) => rewriter.distinct(terms)),
    // The axiom of a recursive definition stays whole, since it is unfolded at the arguments of calls.
    rewrite('bounded-quantifier', ['forall', 'exists'], (rewriter, args, term) => {
      const { store } = rewriter;
      return store.attributes.get(store.rebuild(term, args))?.definition
        ? undefined
        : rewriteQuantifier(rewriter, args, term);
    }),
    rewrite('beta', ['select'], beta),
    rewrite('read', ['select'], (rewriter, [array, index]) => select(rewriter, array, index)),
    rewrite('selector', ['dt.field', 'dt.kept'], (rewriter, [whole], term) =>
      fieldOf(rewriter, (term as TermOf<'dt.field'>).payload, whole),
    ),
    rewrite('tester', ['dt.is'], (rewriter, [whole], term) =>
      isMadeBy(rewriter, (term as TermOf<'dt.is'>).payload, whole),
    ),
    ...FAMILY_REWRITES,
    ...SET_REWRITES,
    ...RELATION_REWRITES,
    ...COMPREHENSION_REWRITES,
    ...ARITHMETIC_REWRITES,
  ],

  equation(rewriter, a, b) {
    if (isNumeric(a.sort)) return numericEquation(rewriter, a, b);
    return a.sort.kind === 'Datatype' ? datatypeEquation(rewriter, a, b) : setEquation(rewriter, a, b);
  },

  ite: numericChoice,
};
