import { isNegated, negate, type Clause } from '../checker/terms.js';
import { visibleArguments } from '../engine/clausifier.js';
import type { Evidence } from '../engine/inference.js';
import { elementSort, isSetSort } from '../term/sort.js';
import type { Term } from '../term/term.js';
import { witnessOf } from '../term/witness.js';
import { isCompound } from '../theory/sets/expansion.js';
import { DIFFERENCE } from '../theory/sets/witnesses.js';
import { atomsOf, neighbourhood, unionOf } from './neighbourhood.js';
import type { Prover } from './prover.js';
import { leading, tidy, type Step } from './steps.js';

/** Gives nothing if it does not work, and the general method is then tried. */
export type Method = (prover: Prover, clause: Clause, evidence: Evidence) => Step | undefined;

/** The truth table of the youngest set, at its point. */
export const byTruthTable: Method = ({ steps }, clause) => {
  const age = (atom: Term): number => (atom.op === 'set.member' ? atom.args[1].id : -1);
  const output = clause.reduce((a, b) => (age(steps.terms.atom(b)) > age(steps.terms.atom(a)) ? b : a));
  return steps.attempt('gate', tidy(leading(output, clause)));
};

export const byInclusion: Method = (prover, clause, { terms: [point] }) => {
  const axioms = prover.steps.axiom('inclusion', prover.steps.terms.atom(clause[0]), point);
  return prover.fromOne(clause, axioms) ?? prover.prove(clause, axioms);
};

/** Every set operator and inclusion under the clause, at the point. */
export const atPoint: Method = (prover, clause, { terms: [point] }) => {
  const { steps } = prover;
  const { terms } = steps;
  const holdsPoints = ({ sort }: Term): boolean => isSetSort(sort) && elementSort(sort) === point.sort;
  const atoms = atomsOf(steps, clause);
  const sets = neighbourhood(atoms.flatMap(visibleArguments).filter(holdsPoints), Infinity, (set) =>
    isCompound(set) ? set.args.filter(holdsPoints) : [],
  );
  const inclusions = atoms
    .filter(({ args, op }) => op === 'set.subset' && holdsPoints(args[0]))
    .flatMap((atom) => steps.axiom('inclusion', atom, point));
  const memberships = [...sets.terms].flatMap((set) => [
    terms.member(point, set),
    ...(set.op === 'set.singleton' ? [terms.equal(point, set.args[0])] : []),
  ]);
  const withPremises = (premises: readonly Step[]): Step | undefined =>
    prover.byCongruence(clause, premises, 1, memberships);
  const notInItself = (): Step => steps.make('foundation', [negate(terms.literal(terms.member(point, point)))]);
  return (
    withPremises(inclusions) ??
    (point.sort.kind === 'Nested' ? withPremises([...inclusions, notInItself()]) : undefined) ??
    prover.prove(clause, [], Infinity)
  );
};

export const byClosureLaw: Method = (prover, clause) => {
  const { steps } = prover;
  const atoms = atomsOf(steps, clause);
  const reaching = atoms.filter(({ op }) => op === 'set.in_closure');
  if (reaching.length === 0) return undefined;
  const whole = reaching.map(({ args }) => args[1]).reduce((a, b) => (b.id > a.id ? b : a));
  const term = atoms.find(({ op }) => op === 'set.member' || op === 'set.subset') ?? whole;
  return prover.fromOne(clause, steps.axiom('transitive-closure', reaching[0].args[0], term));
};

/** The gate of each range at each integer point, among them the witness of an equation between sets. */
export const byRanges: Method = (prover, clause) => {
  const { steps } = prover;
  const { terms } = steps;
  const atoms = atomsOf(steps, clause);
  const witnesses = atoms
    .filter(({ args, op }) => op === '=' && args[0].sort.kind === 'Set')
    .map((atom) => witnessOf(terms.store, DIFFERENCE, [atom]));
  const points = [
    ...witnesses,
    ...atoms.flatMap(({ args, op }) => (op === 'set.member' && args[0].sort.kind === 'Int' ? args[0] : [])),
  ];
  const ranges = [...neighbourhood(atoms, 3, visibleArguments).terms].filter(({ op }) => op === 'set.range');
  const gates = points.flatMap((point) =>
    ranges.flatMap((range) => {
      const { inputs, output } = steps.kernel.gates.of(terms.member(point, range))!;
      return [[negate(output), ...inputs], ...[...inputs].map((input) => [output, negate(input)])].map((part) =>
        steps.make('gate', part),
      );
    }),
  );
  return prover.prove(clause, [...gates, ...witnesses.flatMap((witness) => steps.axiom('witness', witness))]);
};

/** The evidence has the pigeons, and the holes unless those are all the values of the sort. */
export const byPigeonhole: Method = (prover, clause, { terms: pigeons, elements: holes }) => {
  const { steps } = prover;
  const { terms } = steps;
  const { store } = terms;
  if (pigeons.length < 2) return undefined;
  const distinct = store.make('distinct', store.sorts.bool, pigeons);
  const isDistinct = prover.prove([terms.literal(distinct), ...clause]);
  if (!isDistinct) return undefined;
  if (!holes)
    return steps.attempt('resolution', tidy(clause), {
      premises: [isDistinct, ...steps.axiom('pigeonhole', distinct)],
    });
  const sort = store.sorts.set(pigeons[0].sort);
  const singletons = holes.map((hole) => terms.make('set.singleton', sort, hole));
  const listing = unionOf(store, sort, singletons);
  const inside = pigeons.map((pigeon) => {
    const isAboutOther = (atom: Term): boolean => atom.op === 'set.member' && atom.args[0] !== pigeon;
    const own = clause.filter((literal) => !isNegated(literal) || !isAboutOther(terms.atom(literal)));
    const member = terms.literal(terms.member(pigeon, listing));
    const listed = prover.byCongruence([member, ...own], [], 3);
    if (listed) return listed;
    // An integer between bounds is one of the numerals between them. The other literals would only distract a search.
    const halves = holes.flatMap((hole) => (hole.op === 'number' ? steps.axiom('antisymmetry', pigeon, hole) : []));
    const bounds = clause.filter((literal) => steps.kernel.forms.constraint(literal));
    return prover.prove([member, ...bounds], halves) ?? prover.prove([member, ...clause]);
  });
  if (!inside.every((step) => step !== undefined)) return undefined;
  return steps.attempt('resolution', tidy(clause), {
    premises: [isDistinct, ...inside, ...steps.axiom('pigeonhole', distinct, listing)],
  });
};
