import { visibleArguments } from '../engine/clausifier.js';
import { atomsOf, axiomsOf, neighbourhood } from './neighbourhood.js';
import type { Method } from './set-lemmas.js';
import { tidy } from './steps.js';

export const byExpansion: Method = ({ steps }, clause) => steps.attemptWithinLimit('polynomial', tidy(clause));

/** The first literal denies that an operand is a numeral, and the second equates the term with what it then becomes. */
export const byKnownOperand: Method = (prover, clause) => {
  const { instances, steps } = prover;
  const [premise, conclusion] = atomsOf(steps, clause);
  const [value, operand] = premise.args[0]?.op === 'number' ? premise.args : premise.args.toReversed();
  for (const term of conclusion?.args ?? []) {
    if (!term.args.includes(operand)) continue;
    const known = steps.terms.store.rebuild(
      term,
      term.args.map((part) => (part === operand ? value : part)),
    );
    const premises = [instances.rewrite(known).equation];
    const step = steps.attempt('congruence', tidy(clause), { premises, terms: [term, known] });
    if (step) return step;
  }
  return undefined;
};

/** The definition of each quotient near the top, whose product the solver has rewritten. */
export const byDivision: Method = (prover, clause) => {
  const { instances, steps } = prover;
  const near = [...neighbourhood(atomsOf(steps, clause), 6, visibleArguments).terms];
  const premises = near
    .filter(({ op }) => op === 'div' || op === 'mod' || op === '/')
    .flatMap((term) => [
      ...axiomsOf(steps, term),
      ...(term.op === 'mod' ? [] : [instances.rewrite(steps.terms.make('*', term.sort, term.args[1], term)).equation]),
    ]);
  return prover.prove(clause, premises);
};
