import { negate, type Clause } from '../checker/terms.js';
import { Engine } from '../engine/engine.js';
import type { Evidence } from '../engine/inference.js';
import { DEFAULT_OPTIONS, type Options } from '../engine/options.js';
import type { Source } from '../engine/recorder.js';
import { assembleTheories } from '../solver/theories.js';
import { Budget, incomplete, isIncomplete } from '../term/budget.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { Abstraction } from './abstraction.js';
import { Resolvents } from './resolvents.js';
import type { Step, Steps } from './steps.js';

/** Without the techniques whose lemmas would need a search of their own. */
const PLAIN: Options = {
  ...DEFAULT_OPTIONS,
  summaries: false,
  closureAtoms: false,
  listingPigeonhole: false,
  intervalPigeonhole: false,
  indicatorOrder: false,
  pairwiseDistinct: Infinity,
  // Below its range, this switches it off, and the search branches. That is slow on very large coefficients.
  branchNodes: 0,
};

/** A lemma of one search may need another, and so on, this many times. */
const MOST_NESTED = 3;
/** How often one search may look at its budget, which it does once a round and every few milliseconds. */
const MOST_POLLS = 5000;

export type Justify = (rule: string, clause: Clause, evidence: Evidence | undefined) => Step;

/** Proves a shortcut of the solver with the solver itself, from the rules that the checker knows. */
export class Searches {
  /** By depth of nesting. They hold nothing between searches. */
  private readonly engines: Engine[] = [];
  private depth = 0;

  constructor(private readonly store: TermStore) {}

  /** Looks into only the terms that are `near`. */
  prove(
    steps: Steps,
    clause: Clause,
    premises: readonly Step[],
    near: ReadonlySet<Term>,
    justify: Justify,
  ): Step | undefined {
    if (this.depth === MOST_NESTED) return undefined;
    const engine = (this.engines[this.depth] ??= new Engine(this.store, assembleTheories, {
      options: PLAIN,
      records: true,
    }));
    const { terms } = steps;
    const abstraction = new Abstraction(this.store, near);
    const formulasOf = (literals: Clause): Term[] => literals.map((literal) => abstraction.of(terms.formula(literal)));
    const meaning = (term: Term): Term => abstraction.original(term);
    const given = new Map<Evidence | undefined, Step>();
    const stepFor = (source: Source, lemma: Clause): Step => {
      if (source.kind === 'assertion') throw new Error('nothing is asserted in the proof of a lemma');
      const { evidence, rule } = source;
      return given.get(evidence) ?? justify(rule, lemma, evidence && mapEvidence(evidence, meaning));
    };
    engine.push(terms.budget);
    this.depth++;
    try {
      for (const premise of premises) {
        const evidence = { terms: [] };
        given.set(evidence, premise);
        engine.lemma('premise', [], formulasOf(premise.clause), { owner: this.store.true, evidence: () => evidence });
      }
      if (!refutes(engine, formulasOf(clause.map(negate)), terms.budget)) return undefined;
      const run = { recorder: engine.recorder!, congruence: engine.congruence, meaning, justify: stepFor };
      return new Resolvents(steps, run).refutation();
    } finally {
      this.depth--;
      engine.pop();
    }
  }
}

function refutes(engine: Engine, assumptions: readonly Term[], outer: Budget): boolean {
  let polls = 0;
  const budget = new Budget(
    Infinity,
    () => outer.exhausted() ?? (++polls > MOST_POLLS ? incomplete('too hard') : undefined),
  );
  try {
    return engine.check(assumptions, budget).status === 'unsat';
  } catch (error) {
    if (isIncomplete(error)) return false;
    throw error;
  }
}

const mapEvidence = (evidence: Evidence, meaning: (term: Term) => Term): Evidence => ({
  ...evidence,
  terms: evidence.terms.map(meaning),
  elements: evidence.elements?.map(meaning),
  conditions: evidence.conditions?.map(meaning),
});
