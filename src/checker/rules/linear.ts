import * as Q from '../../term/rational.js';
import type { Term } from '../../term/term.js';
import type { Rule } from '../kernel.js';
import { extremum, Form } from '../linear-forms.js';
import { negate } from '../terms.js';

function leftSide(formula: Term): Term {
  while (formula.op === 'not') formula = formula.args[0];
  return formula.args[0];
}

/**
 * Farkas's lemma. The negations of the literals, each times its weight, add up to "a form is at most 0", or "below 0",
 * and the ranges of the unknowns that are left rule that out. A disequation counts only if its sides have one form.
 */
export const linear: Rule = ({ forms, terms }, { clause, numbers, written }) => {
  const facts = clause.map(negate);
  const total = new Form(terms.budget);
  let isStrict = false;
  for (const [i, weight] of numbers.entries()) {
    if (weight === 0) continue;
    const constraint = i < facts.length ? forms.constraint(facts[i]) : undefined;
    if (!constraint) return false;
    const { form, relation } = constraint;
    if (relation === '!=') return form.parts.size === 0 && form.constant === 0;
    if (relation !== '=' && Q.sign(weight) < 0) return false;
    const isSwapped = relation === '=' && written && leftSide(written[i]) !== terms.atom(clause[i]).args[0];
    total.add(isSwapped ? Q.neg(weight) : weight, form);
    isStrict ||= relation === '<';
  }
  const given = new Set(facts);
  const least = extremum(total, 1, (unknown) => forms.rangeGiven(unknown, given));
  return least !== undefined && Q.sign(least) >= (isStrict ? 0 : 1);
};
