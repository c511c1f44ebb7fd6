import { binderOf } from '../checker/axioms/binders.js';
import { isTautology } from '../checker/rules.js';
import { negate, type Clause } from '../checker/terms.js';
import { visibleArguments } from '../engine/clausifier.js';
import type { Evidence } from '../engine/inference.js';
import { Rewriter } from '../term/rewrite/rewriter.js';
import { REWRITES as SOLVER_REWRITES } from '../term/rewrite/rules.js';
import { isNumeric } from '../term/sort.js';
import type { Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import { isWitness } from '../term/witness.js';
import { EXAMPLE } from '../theory/comprehensions/examples.js';
import {
  atDifference,
  byComprehension,
  byExample,
  byInstance,
  byMember,
  byNestedExamples,
  byPreimage,
} from './binder-lemmas.js';
import { proveSizeLaw } from './counting.js';
import { byFarkas, byLinearReasoning } from './farkas.js';
import { Instances, type Image } from './instances.js';
import { byEqualReads, byJoin, byReduction, byStep } from './lambdas.js';
import { listedInclusion } from './listings.js';
import { atomsOf, axiomsOf, neighbourhood } from './neighbourhood.js';
import { byDivision, byExpansion, byKnownOperand } from './non-linear.js';
import { Prover } from './prover.js';
import { byWitnessesAndInstances } from './quantifier-rewrites.js';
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
  ...sharing(general, 'name-member few-members'),
  ...sharing(byTruthTable, 'set.empty set.singleton set.union set.inter set.minus set.ite'),
  ...sharing(byDefinition, 'choose arb pair infinite size-is-natural range-size quotient tester'),
  ...sharing(byDefinition, 'read-own-write read-over-write array-extensionality other-index'),
  ...sharing(linear, 'farkas opposite-bounds bound fixed constant-atom indicator trichotomy partial-sum'),
  ...sharing(bySplit, 'cut integer-equations'),
  ...sharing(proveSizeLaw, 'counting local-size size-of-update'),
  ...sharing(byPigeonhole, 'pigeonhole integer-pigeonhole finite-sort'),
  ...sharing(byCases, 'constructors every-value'),
  ...sharing(byRanges, 'range range-start range-pieces name-integer'),
  ['extensionality', (prover, clause, { terms }) => prover.fromOne(clause, prover.steps.axiom('witness', terms[0]))],
  ['set.subset', byInclusion],
  ['place', atPoint],
  ['foundation', byFoundation],
  ['transitive-closure', byClosureLaw],
  ['universe', byUniverse],
  ['shared-witnesses', bySharedWitnesses],
  ['quantifier-instance', byInstance],
  ['quantifier-witness', byExample],
  ['instance', byMember],
  ['example', byNestedExamples],
  ...sharing(byComprehension, 'set.filter set.map'),
  ['filter', (prover, [literal]) => atDifference(prover, prover.steps.terms.atom(literal))],
  ['preimage', byPreimage],
  ['set-part', (prover, clause, { terms }) => prover.prove(clause, prover.steps.axiom('witness', terms[0]))],
  ['pointwise', (...given) => byReduction(...given) ?? byDefinition(...given)],
  ['equal-arrays', byEqualReads],
  ['path-step', byStep],
  ['path-join', byJoin],
  ['multiply-out', byExpansion],
  ['known-operand', byKnownOperand],
  ['division-law', byDivision],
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
    'constant-filter trivial-map beta',
  ].flatMap((rules) => rules.split(' ')),
);

/** Their proofs may pass a limit, or miss what the lemma's terms were rewritten from. Such a step is trusted, and has not failed. */
const UNCERTAIN: ReadonlySet<string> = new Set(
  'multiply-out known-operand division-law set-part name-member few-members name-integer equal-arrays'.split(' '),
);

/** Likewise, the proofs of these may miss an instance. */
const QUANTIFIER_REWRITES: ReadonlySet<string> = new Set(['bounded-quantifier', 'all', 'some']);
/** The proof of one rewrites instances, which may rewrite an inner quantifier, and so on, this many times. */
const MOST_NESTED = 8;

/** Gives each inference of the solver its steps. */
export class Lemmas {
  private readonly prover: Prover;
  /** By the term that is rewritten. */
  private readonly images = new Map<Term, Image>();
  private rewriter: Rewriter | undefined;
  /** The outermost rule of the latest rewrite. */
  private rule = 'rewrite';
  private depth = 0;

  constructor(
    private readonly steps: Steps,
    searches: Searches,
  ) {
    const instances = new Instances(steps, (term) => this.imageOf(term));
    this.prover = new Prover(steps, instances, searches, (rule, clause, evidence) =>
      this.justify(rule, clause, evidence),
    );
  }

  justify(rule: string, clause: Clause, evidence: Evidence = { terms: [] }): Step {
    if (isTautology(clause)) return TAUTOLOGY;
    const method = METHODS.get(rule);
    const step = method && (method(this.prover, clause, evidence) ?? this.prover.prove(clause));
    return step ?? this.trust(rule, clause, method !== undefined && !UNCERTAIN.has(rule));
  }

  /** `before = after`, where the rewriter made the one of the other in one step. */
  rewrite(before: Term, after: Term): Step {
    this.build(before);
    return this.equate(this.rule, before, after);
  }

  /** One step of the rewriter, on a term whose arguments are rewritten. */
  private imageOf(term: Term): Image {
    if (!this.images.has(term)) {
      const image = this.build(term);
      this.images.set(term, { image, equation: image === term ? TAUTOLOGY : this.equate(this.rule, term, image) });
    }
    return this.images.get(term)!;
  }

  private build(term: Term): Term {
    this.rule = 'rewrite';
    this.rewriter ??= new Rewriter(this.steps.terms.store, SOLVER_REWRITES, (rule) => (this.rule = rule));
    return this.rewriter.build(term, term.args);
  }

  private equate(rule: string, before: Term, after: Term): Step {
    const { terms } = this.steps;
    const clause = [terms.literal(terms.equal(before, after))];
    if (isTautology(clause)) return TAUTOLOGY;
    if (QUANTIFIER_REWRITES.has(rule)) {
      const step = ++this.depth > MOST_NESTED ? undefined : byWitnessesAndInstances(this.prover, before, after);
      this.depth--;
      return step ?? this.trust(rule, clause, false);
    }
    if (!REWRITES.has(rule)) return this.trust(rule, clause, false);
    const isNonLinear = rule === 'product' && before.args.filter(({ op }) => op !== 'number').length > 1;
    const reduced = rule === 'beta' ? byReduction(this.prover, clause, { terms: [] }) : undefined;
    if (!isNonLinear) return reduced ?? this.proveRewrite(clause, before, after) ?? this.trust(rule, clause, true);
    return (
      this.steps.attempt('linear', clause, { numbers: [1] }) ??
      this.steps.attemptWithinLimit('polynomial', clause) ??
      this.trust('non-linear-product', clause, false)
    );
  }

  private proveRewrite(clause: Clause, before: Term, after: Term): Step | undefined {
    const { prover, steps } = this;
    const quick =
      steps.attempt('operands', clause) ??
      (isNumeric(before.sort) ? steps.attempt('linear', clause, { numbers: [1] }) : undefined);
    if (quick) return quick;
    if (binderOf(before)) return atDifference(prover, steps.terms.atom(clause[0]));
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
    return this.steps.make({ trusted: rule, failed }, tidy(clause));
  }
}
