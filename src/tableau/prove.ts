import { GaveUp, incomplete, type Budget } from '../term/budget.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import type { Value } from '../term/value/value.js';
import { checkProof } from './checker/check-proof.js';
import type { Abbreviation } from './notation.js';
import { Numbering } from './numbering.js';
import type { Proof } from './proof.js';
import { Search } from './search.js';
import { closedTableau, openBranch } from './transcript.js';

export interface Assignment {
  readonly name: string;
  readonly value: Value;
  /** The value in mathematical notation. */
  readonly text: string;
}

/** A closed tableau, or an open branch with a model of the formulas. */
export interface Tableau extends Proof {
  readonly status: 'sat' | 'unsat';
  readonly abbreviations: readonly Abbreviation[];
  readonly model?: readonly Assignment[];
}

/** The checker has accepted a closed tableau that this gives, and the evaluator a model. Otherwise it throws `GaveUp`. */
export function prove(store: TermStore, formulas: readonly Term[], budget: Budget): Tableau {
  const constants = new Map<Term, string>();
  for (const term of subterms(formulas)) if (term.op === 'apply') constants.set(term, term.payload.name);
  const numbering = new Numbering(constants);
  const { terms, notation } = numbering;
  const { abbreviations } = notation;
  store.push();
  try {
    const search = new Search(store, formulas, budget);
    const result = search.run();
    if (result.status === 'unsat') {
      const root = numbering.number(closedTableau(result.refutation, search.rules.witnesses, budget));
      const fault = checkProof({ terms, root }, formulas);
      if (fault) throw new GaveUp(incomplete(`the proof checker rejected the tableau (${fault}); please report it`));
      return { status: 'unsat', terms, abbreviations, root };
    }
    const valueOf = (term: Term): Value => result.model.evaluate(term, budget);
    if (formulas.some((formula) => valueOf(formula) !== result.model.values.bool(true))) {
      throw new GaveUp(incomplete('the evaluator rejected the candidate model'));
    }
    const root = numbering.number(openBranch(result.branch, search.rules.witnesses));
    const model = [...constants].map(([term, name]) => ({
      name,
      value: valueOf(term),
      text: notation.value(valueOf(term)),
    }));
    return { status: 'sat', terms, abbreviations, root, model };
  } finally {
    store.pop();
  }
}
