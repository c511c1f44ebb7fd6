import { binderOf } from '../checker/axioms/binders.js';
import { isNegated, type Clause } from '../checker/terms.js';
import { isConnective, type Term } from '../term/term.js';
import { witnessOf } from '../term/witness.js';
import { PREIMAGE } from '../theory/comprehensions/comprehensions.js';
import { isExistential } from '../theory/comprehensions/examples.js';
import { DIFFERENCE } from '../theory/sets/witnesses.js';
import type { Instance } from './instances.js';
import { atomsOf, neighbourhood } from './neighbourhood.js';
import type { Prover } from './prover.js';
import type { Method } from './set-lemmas.js';
import { subsuming, tidy, type Step } from './steps.js';

/** The solver writes out the body if it is a disjunction. */
function conclude(prover: Prover, clause: Clause, { body, clauses }: Instance): Step | undefined {
  return (
    subsuming(clause, clauses) ??
    prover.steps.attempt('congruence', tidy(clause), { premises: clauses, terms: [body] }) ??
    prover.prove(clause, clauses)
  );
}

export const byInstance: Method = (prover, clause, { terms: [quantifier, ...values] }) => {
  const { instances } = prover;
  return conclude(prover, clause, instances.simplified(quantifier, instances.at(quantifier, values)));
};

export const byExample: Method = (prover, clause, { terms: [quantifier] }) => {
  const { instances } = prover;
  return conclude(prover, clause, instances.simplified(quantifier, instances.example(quantifier)));
};

/** The clauses of the witnesses of the existentials that a formula asserts, and of those that their bodies then do. */
function examplesIn({ instances, steps: { terms } }: Prover, formula: Term): Step[] {
  const clauses: Step[] = [];
  const asserted = new Set([terms.literal(formula)]);
  for (const literal of asserted) {
    const atom = terms.atom(literal);
    const assert = (part: Term): unknown => asserted.add(terms.literal(isNegated(literal) ? terms.not(part) : part));
    terms.budget.spend(4);
    if (atom.hasBound && (atom.op === 'and' || atom.op === 'or')) atom.args.forEach(assert);
    else if (isExistential(terms.formula(literal)) && binderOf(atom)) {
      const example = instances.simplified(atom, instances.example(atom));
      clauses.push(...example.clauses);
      assert(example.body);
    }
  }
  return clauses;
}

/** The first literal denies a claim that something exists. */
export const byNestedExamples: Method = (prover, clause) => {
  const { terms } = prover.steps;
  return prover.prove(clause, examplesIn(prover, terms.not(terms.formula(clause[0]))));
};

/** The first literal denies a claim about all members of a set, and the second that a term is one. */
export const byMember: Method = (prover, clause) => {
  const { instances, steps } = prover;
  const [owner, membership] = atomsOf(steps, clause);
  if (!binderOf(owner) || membership?.op !== 'set.member') return undefined;
  const { body, clauses } = instances.simplified(owner, instances.at(owner, [membership.args[0]]));
  const examples = examplesIn(prover, owner.op === 'set.all' ? body : steps.terms.not(body));
  return conclude(prover, clause, { body, clauses: [...clauses, ...examples] });
};

const isComprehension = (term: Term): boolean => term.sort.kind !== 'Bool' && binderOf(term) !== undefined;

function clausesAt({ instances }: Prover, owner: Term, member: Term): readonly Step[] {
  return instances.simplified(owner, instances.at(owner, [member])).clauses;
}

function preimageOf({ instances, steps }: Prover, map: Term, image: Term): readonly Step[] {
  const witness = witnessOf(steps.terms.store, PREIMAGE, [map, image]);
  const body = instances.bodyAt(map, [witness]);
  return instances.simplified(map, { body, clauses: steps.axiom('witness', witness) }).clauses;
}

/** The first literal denies that a term is a member of a set, and the rest speak of a filter or an image of that set. */
export const byComprehension: Method = (prover, clause) => {
  const atoms = atomsOf(prover.steps, clause);
  const [member, set] = atoms[0].args;
  const near = neighbourhood(atoms, 2, (atom) => (isConnective(atom) ? atom.args : [])).terms;
  const sets = [...near].flatMap(({ args, op }) => (op === 'set.member' ? args[1] : []));
  const owners = new Set(sets.filter((owner) => isComprehension(owner) && owner.args[1] === set));
  return prover.prove(
    clause,
    [...owners].flatMap((owner) => clausesAt(prover, owner, member)),
  );
};

/** The first literal denies that a term is a member of an image. */
export const byPreimage: Method = (prover, clause) => {
  const [image, map] = prover.steps.terms.atom(clause[0]).args;
  return isComprehension(map) ? prover.prove(clause, preimageOf(prover, map, image)) : undefined;
};

/** An equation or an inclusion with a comprehension on one side, at the element where it would fail. */
export function atDifference(prover: Prover, atom: Term): Step | undefined {
  const { steps } = prover;
  const witness = witnessOf(steps.terms.store, DIFFERENCE, [atom]);
  const clauses = atom.args
    .filter(isComprehension)
    .flatMap((owner) => [
      ...(owner.args[1].sort === owner.sort ? clausesAt(prover, owner, witness) : []),
      ...(owner.op === 'set.map' ? preimageOf(prover, owner, witness) : []),
    ]);
  return prover.prove([steps.terms.literal(atom)], [...steps.axiom('witness', witness), ...clauses]);
}
