import { isTautology } from '../checker/rules.js';
import { negate, type Clause } from '../checker/terms.js';
import { visibleArguments } from '../engine/clausifier.js';
import type { Evidence } from '../engine/inference.js';
import { isNumeric } from '../term/sort.js';
import type { Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import { isWitness } from '../term/witness.js';
import { EXAMPLE } from '../theory/comprehensions/examples.js';
import { proveSizeLaw } from './counting.js';
import { byFarkas, byLinearReasoning } from './farkas.js';
import { listedInclusion } from './listings.js';
import { atomsOf, axiomsOf, neighbourhood } from './neighbourhood.js';
import { Prover } from './prover.js';
import type { Searches } from './searches.js';
import { atPoint, byClosureLaw, byInclusion, byPigeonhole, byRanges, byTruthTable, type Method } from './set-lemmas.js';
import { subsuming, TAUTOLOGY, tidy, type Step, type Steps } from './steps.js';

const general: Method = () => undefined;

const linear: Method = ({ steps }, clause) => byLinearReasoning(steps, clause);

/** Word for word an axiom about a term near the top. */
const byDefinition: Method = ({ steps }, clause) =>
  subsuming(
    clause,
    [...neighbourhood(atomsOf(steps, clause), 3, visibleArguments).terms].flatMap((term) => axiomsOf(steps, term)),
  );

/** Each side of the split in the evidence is refuted by a sum. */
const bySplit: Method = ({ steps }, clause, { terms: [atom] }) => {
  const literal = steps.terms.literal(atom);
  const sides = [literal, negate(literal)].map((side) => byFarkas(steps, [side, ...clause]));
  return sides.every((side) => side !== undefined) ? steps.resolve(clause, sides) : undefined;
};

const byCases: Method = (prover, clause, { terms: [term] }) => {
  const { steps } = prover;
  const cases = steps.axiom('cases', term);
  const missing = cases.flatMap((step) => step.clause).filter((literal) => !clause.includes(literal));
  return prover.prove(clause, [...atomsOf(steps, missing).flatMap((tester) => axiomsOf(steps, tester)), ...cases]);
};

const byFoundation: Method = (prover, clause, evidence) =>
  prover.steps.attempt('foundation', tidy(clause)) ?? byClosureLaw(prover, clause, evidence);

const byUniverse: Method = (prover, clause) => {
  const { steps } = prover;
  const parts = neighbourhood(atomsOf(steps, clause), Infinity, ({ args, op }) => (op === 'and' ? args : []));
  const bounded = [...parts.terms].filter(({ args, op }) => op === 'set.subset' && args[1].op === 'set.universe');
  const axioms = bounded.flatMap(({ args }) => steps.axiom('universe', args[0]));
  return subsuming(clause, axioms) ?? prover.prove(clause, axioms);
};

/** The evidence has the claim that there are witnesses, and terms that are such. The solver's own are then such too. */
const bySharedWitnesses: Method = (prover, clause, { terms: [claim, ...examples] }) => {
  const { steps } = prover;
  const [denial, image] = clause;
  const [introduction] = steps.axiom('instance', claim, ...examples);
  const witness = [...subterms(atomsOf(steps, [image]))].find(
    (term) => isWitness(term, EXAMPLE) && term.args[0] === claim,
  );
  if (!introduction || !witness) return undefined;
  const [elimination] = steps.axiom('witness', witness);
  const exists = prover.prove([denial, negate(introduction.clause[1])], [], Infinity);
  const same = prover.prove([negate(elimination.clause[1]), image]);
  return exists && same && steps.resolve(clause, [exists, introduction, elimination, same]);
};

const sharing = (method: Method, rules: string): [string, Method][] => rules.split(' ').map((rule) => [rule, method]);

/** The rules of the solver that are checked. Any other is trusted. */
const METHODS: ReadonlyMap<string, Method> = new Map([
  ...sharing(general, 'ite leibniz constructor-clash common-equation indicator-order branch-and-bound every-index'),
  ...sharing(byTruthTable, 'set.empty set.singleton set.union set.inter set.minus set.ite'),
  ...sharing(byDefinition, 'choose arb pair infinite size-is-natural range-size quotient tester'),
  ...sharing(byDefinition, 'read-own-write read-over-write pointwise array-extensionality other-index'),
  ...sharing(linear, 'farkas opposite-bounds bound fixed constant-atom indicator trichotomy partial-sum'),
  ...sharing(bySplit, 'cut integer-equations'),
  ...sharing(proveSizeLaw, 'counting local-size size-of-update'),
  ...sharing(byPigeonhole, 'pigeonhole integer-pigeonhole finite-sort'),
  ...sharing(byCases, 'constructors every-value'),
  ...sharing(byRanges, 'range range-start range-pieces'),
  ['extensionality', (prover, clause, { terms }) => prover.fromOne(clause, prover.steps.axiom('witness', terms[0]))],
  ['set.subset', byInclusion],
  ['place', atPoint],
  ['foundation', byFoundation],
  ['transitive-closure', byClosureLaw],
  ['universe', byUniverse],
  ['shared-witnesses', bySharedWitnesses],
  ['acyclicity', ({ steps }, clause, { terms }) => steps.attempt('acyclicity', tidy(clause), { terms })],
  [
    'not-distinct',
    ({ steps }, clause, { terms }) =>
      subsuming(
        clause,
        terms.flatMap((atom) => steps.axiom('definition', atom)),
      ),
  ],
]);

/** The rewrites that are checked. */
const REWRITES: ReadonlySet<string> = new Set(
  [
    'negation conjunction disjunction ite equation too-many-distinct distinct read selector tester',
    'union intersection difference membership inclusion size choice is-singleton finite countable',
    'sum product comparison division quotient remainder absolute-value floor is-integer',
  ].flatMap((rules) => rules.split(' ')),
);

/** Gives each inference of the solver its steps. */
export class Lemmas {
  private readonly prover: Prover;
  /** Whether the rewrite in hand has a free variable. No witness may depend on one, so its proof may fail. */
  private isOpen = false;

  constructor(
    private readonly steps: Steps,
    searches: Searches,
  ) {
    this.prover = new Prover(steps, searches, (rule, clause, evidence) => this.justify(rule, clause, evidence));
  }

  justify(rule: string, clause: Clause, evidence: Evidence = { terms: [] }): Step {
    if (isTautology(clause)) return TAUTOLOGY;
    const method = METHODS.get(rule);
    const step = method && (method(this.prover, clause, evidence) ?? this.prover.prove(clause));
    return step ?? this.trust(rule, clause, method !== undefined);
  }

  /** `before = after` */
  rewrite(rule: string, before: Term, after: Term): Step {
    const { terms } = this.steps;
    const clause = [terms.literal(terms.equal(before, after))];
    if (isTautology(clause)) return TAUTOLOGY;
    if (!REWRITES.has(rule)) return this.trust(rule, clause, false);
    this.isOpen = terms.store.free.of(before).length > 0;
    const step = this.proveRewrite(clause, before, after);
    const isNonLinear = rule === 'product' && before.args.filter(({ op }) => op !== 'number').length > 1;
    const proof = step ?? this.trust(isNonLinear ? 'non-linear-product' : rule, clause, !isNonLinear);
    this.isOpen = false;
    return proof;
  }

  private proveRewrite(clause: Clause, before: Term, after: Term): Step | undefined {
    const { prover, steps } = this;
    const quick =
      steps.attempt('operands', clause) ??
      (isNumeric(before.sort) ? steps.attempt('linear', clause, { numbers: [1] }) : undefined);
    if (quick) return quick;
    if (before.sort.kind !== 'Bool') return prover.prove(clause);
    const directions = listedInclusion(steps, before, after);
    if (directions) return prover.bothWays(before, after, directions);
    const [a, b] = before.args;
    // The rewriter knows these two facts by itself.
    const known = [
      ...(before.op === 'set.member' && a === b
        ? [steps.make('foundation', [negate(steps.terms.literal(before))])]
        : []),
      ...steps.axiom('pigeonhole', before),
    ];
    const isComparison = before.op === '<=' || before.op === '<';
    return (
      (isComparison ? undefined : prover.byCongruence(clause, known, 2)) ?? prover.equivalence(before, after, [], known)
    );
  }

  private trust(rule: string, clause: Clause, failed: boolean): Step {
    return this.steps.make(
      this.isOpen ? { trusted: 'rewrite-under-binder', failed: false } : { trusted: rule, failed },
      tidy(clause),
    );
  }
}
