// Laws on sizes. Each follows from the witness of an excess: no value, but for some named ones, adds to a weighted sum.
import { countedIn, isNew } from '../checker/axioms/excess.js';
import { negate, type Clause, type Literal } from '../checker/terms.js';
import type { Evidence } from '../engine/inference.js';
import { neg } from '../term/rational.js';
import { Rewriter } from '../term/rewrite/rewriter.js';
import { REWRITES } from '../term/rewrite/rules.js';
import { elementSort, type Sort } from '../term/sort.js';
import { isCompound } from '../theory/sets/expansion.js';
import type { Term } from '../term/term.js';
import { sequentialCounter } from './counter.js';
import type { Prover } from './prover.js';
import { TAUTOLOGY, type Step } from './steps.js';

const EXCESS = { name: 'excess' };
/** Reaches the operands of the sets in a sum of indicators. */
const DEPTH = 8;

const allFound = (steps: readonly (Step | undefined)[]): steps is readonly Step[] => !steps.includes(undefined);

/** The weighted sum is at most what the elements give, unless one of the other literals holds. */
function bound(
  prover: Prover,
  others: Clause,
  { terms: sizes, weights, elements = [] }: Evidence,
  sort: Sort,
  bases: ReadonlySet<Term>,
): Step | undefined {
  const { steps } = prover;
  const { terms } = steps;
  const total = terms.sum(sizes.map((size, i) => terms.times(weights![i], size)));
  const witness = terms.store.makeWith('witness', EXCESS, sort, [total, ...elements, terms.store.number(0)]);
  const axioms = steps.axiom('witness', witness);
  if (axioms.length === 0) return undefined;
  const [claim, ...conditions] = axioms[0].clause.slice(0, -1);
  const finite = conditions
    .filter((literal) => !others.includes(literal))
    .map((literal) => prover.prove([negate(literal), ...others]));
  const denials = axioms.map(({ clause }) => negate(clause[clause.length - 1]));
  const counter = sequentialCounter(steps, terms.atom(denials[0]));
  const noPlace = prover.prove(
    [...others, ...denials],
    counter?.clauses,
    bases.size > 0 ? Infinity : DEPTH,
    counter?.atoms ?? bases,
  );
  const premises = [...finite, ...axioms, noPlace];
  return allFound(premises) ? steps.resolve([claim, ...others], premises) : undefined;
}

/** The lemma's indicator for an element in a set is the checker's. The lemma leaves out the cases that cannot be. */
function sameIndicators(
  prover: Prover,
  others: Clause,
  { terms: sizes, elements = [], conditions = [] }: Evidence,
): (Step | undefined)[] {
  const { steps } = prover;
  const { terms } = steps;
  const rewriter = new Rewriter(terms.store, REWRITES);
  return conditions.flatMap((condition, i) => {
    const novelty = isNew(terms, elements, i);
    const first = prover.equivalence(novelty, condition, others);
    return sizes.map(({ args: [set] }) => {
      const theirs = countedIn(terms, novelty, elements[i], set);
      const ours = set ? rewriter.and([condition, terms.member(elements[i], set)]) : condition;
      if (!first || terms.literal(theirs) === terms.literal(ours)) return first && TAUTOLOGY;
      const indicators = [terms.indicator(theirs), terms.indicator(ours)];
      const same = prover.equivalence(theirs, ours, others, [first]);
      const equation: Literal = terms.literal(terms.equal(indicators[0], indicators[1]));
      return same && prover.byCongruence([equation, ...others], [same], 1, indicators);
    });
  });
}

/** The last literal is the law, and the evidence has its sizes, their weights and the named elements. */
export function proveSizeLaw(prover: Prover, clause: Clause, evidence: Evidence): Step | undefined {
  const { steps } = prover;
  const { elements, terms: sizes, weights } = evidence;
  const definitions = sizes
    .filter(({ args: [set] }) => set?.op === 'set.empty' || set?.op === 'set.singleton')
    .flatMap((size) => steps.axiom('definition', size));
  if (!weights) return prover.prove(clause, definitions);
  const others = clause.slice(0, -1);
  const sort = evidence.sort ?? elementSort(sizes[0].args[0].sort);
  const law = steps.terms.atom(clause[clause.length - 1]);
  const isEquation = law.op === '=' && law.args[0].sort.kind === 'Int';
  // An equation gives the size of an update, and holds whatever set is updated.
  const bases = new Set(isEquation ? sizes[1].args.filter(isCompound) : []);
  const hiding = (hidden: ReadonlySet<Term>): Step | undefined => {
    const bounds = (isEquation ? [weights, weights.map(neg)] : [weights]).map((signed) =>
      bound(prover, others, { terms: sizes, weights: signed, elements }, sort, hidden),
    );
    const premises = [...bounds, ...sameIndicators(prover, others, evidence), ...definitions];
    return allFound(premises) ? prover.prove(clause, premises, hidden.size > 0 ? Infinity : DEPTH, hidden) : undefined;
  };
  // The rewriter may have looked into that set.
  return hiding(bases) ?? (bases.size > 0 ? hiding(new Set()) : undefined);
}
