// Lemmas about the operators that take a `lambda` and no set: arrays, and z3's transitive closure.
import { visibleArguments } from '../engine/clausifier.js';
import { negate } from '../checker/terms.js';
import type { Term } from '../term/term.js';
import { atomsOf, axiomsOf, neighbourhood } from './neighbourhood.js';
import type { Prover } from './prover.js';
import type { Method } from './set-lemmas.js';
import { tidy, type Step } from './steps.js';

const readsLambda = ({ args, op }: Term): boolean => op === 'select' && args[0].op === 'array.lambda';

/** A read is the body at its index, and that is what the rewriter makes of it. */
function reduction({ instances, steps }: Prover, read: Term): Step[] {
  const [lambda] = read.args[0].args;
  return [...axiomsOf(steps, read), instances.imageOf(lambda, instances.bodyAt(lambda, [read.args[1]])).equation];
}

export const byReduction: Method = (prover, clause) => {
  const reads = [...neighbourhood(atomsOf(prover.steps, clause), 2, visibleArguments).terms].filter(readsLambda);
  const premises = reads.flatMap((read) => reduction(prover, read));
  return reads.length > 0 ? prover.prove(clause, premises) : undefined;
};

/** The first literal denies that two arrays are equal, and the second says that they agree at all indices. */
export const byEqualReads: Method = (prover, clause) => {
  const { instances, steps } = prover;
  const { terms } = steps;
  const [equation, claim] = atomsOf(steps, clause);
  if (claim?.op !== 'forall') return undefined;
  const example = instances.example(claim);
  const premises = [...example.clauses, instances.imageOf(claim, example.body).equation];
  const opened: Term[] = [];
  let sides = equation.args;
  for (const index of example.values) {
    const { sort } = sides[0];
    if (sort.kind !== 'Array' || sort.index !== index.sort) break;
    sides = sides.map((array) => terms.select(array, index));
    opened.push(...sides);
    premises.push(...sides.filter(readsLambda).flatMap((read) => reduction(prover, read)));
  }
  const agree = [negate(terms.literal(equation)), terms.literal(terms.equal(sides[0], sides[1]))];
  return prover.prove(clause, [...premises, steps.make('congruence', agree, { terms: opened })]);
};

/** The evidence has the atom of the closure. */
export const byStep: Method = (prover, clause, { terms: [atom] }) => {
  const { instances, steps } = prover;
  const [relation, ...ends] = atom.args;
  const step = { body: instances.bodyAt(relation, ends), clauses: axiomsOf(steps, atom) };
  const { clauses } = instances.simplified(relation, step);
  return prover.fromOne(clause, clauses) ?? prover.prove(clause, clauses);
};

/** The evidence has two atoms of the closure, where the end of the first equals the start of the second. */
export const byJoin: Method = ({ steps }, clause, { terms: [first, second] }) =>
  steps.attempt('congruence', tidy(clause), { premises: steps.axiom('transitivity', first, second.args[2]) });
