import { printSort, printTerm } from '../printer.js';
import { Budget } from '../../term/budget.js';
import type { Term } from '../../term/term.js';
import { flatten } from '../../reduction/flatten.js';
import { xi, type Claim } from '../../reduction/xi.js';

/** The lines of a script over `(Set U)` that is satisfiable exactly when the formulas are. */
export function* printReduction(input: readonly Term[]): Generator<string, void> {
  const { problem, formulas } = flatten(input, new Budget());
  const { variables, singletons } = problem;
  const booleans = [...problem.constants.values()].filter(({ sort }) => sort.kind === 'Bool');
  yield '(set-logic QF_UFFS)';
  yield '(declare-sort U 0)';
  for (const variable of [...booleans, ...variables, ...variables.map((v) => problem.tilde(v))]) {
    yield `(declare-const ${nameOf(variable)} ${printSort(variable.sort)})`;
  }
  for (const { x, y } of singletons) yield `; ${nameOf(x)} stands for {${nameOf(y)}}`;
  for (const formula of [...problem.definitions, ...formulas]) yield `(assert ${printTerm(formula)})`;
  yield '; what the singletons imply';
  for (const { when, then } of xi(problem)) {
    yield `(assert ${when ? `(=> ${printClaim(when)} ${printClaim(then)})` : printClaim(then)})`;
  }
  yield '(check-sat)';
}

/** Flattening only makes names that need no quotes. */
const nameOf = (variable: Term): string => (variable.op === 'apply' ? variable.payload.name : printTerm(variable));

/** Ξ can have millions of conjuncts, so they are printed without being made into terms. */
function printClaim([left, relation, right]: Claim): string {
  const sides = `${nameOf(left)} ${nameOf(right)}`;
  switch (relation) {
    case '=':
      return `(= ${sides})`;
    case '⊆':
      return `(set.subset ${sides})`;
    case '⊈':
      return `(not (set.subset ${sides}))`;
    case '⊊':
      return `(and (set.subset ${sides}) (not (= ${sides})))`;
    case 'meets':
      return `(not (= (set.inter ${sides}) (as set.empty (Set U))))`;
  }
}
