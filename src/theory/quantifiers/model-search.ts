import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import { TermMap } from '../../engine/term-map.js';
import type { Budget } from '../../term/budget.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { boundedByPatterns } from '../comprehensions/patterns.js';
import { Allowance } from './allowance.js';
import { ArrayDefaults } from './array-defaults.js';
import { Axiom } from './axiom.js';
import { Candidate } from './candidate.js';
import { Covers } from './covers.js';
import { fairTuples } from './enumeration.js';
import { Expansion } from './expansion.js';
import type { Instantiation } from './instantiation.js';
import { ModelCheck, orElse, type CheckSettings, type Counterexample } from './model-check.js';
import { SmallModels } from './small-models.js';
import type { Universal } from './universal.js';

/** The effort of one check, in steps of the evaluator, and what a round costs for each relevant term and instance. */
const STEPS = 8_000_000;
const STEPS_PER_TERM = 40;
const STEPS_PER_INSTANCE = 400;
/** With more formulas than this a model is unlikely. E-matching goes first, and a round has fewer steps. */
const MANY_AXIOMS = 48;
const STEPS_AMONG_MANY = 400_000;
/** The most rounds with instances at terms that instances of instances have made, unless their sort is finite. */
const BREEDING_ROUNDS = 24;
/** The most rounds with instances at values that no term has (for integers, four times as many), and with instances that nothing calls for. */
const INVENTING_ROUNDS = 4;
const ENUMERATING_ROUNDS = 4;
/** The most rounds in which a set gets a name for one more of its members. */
const NAMING_ROUNDS = 64;
/** Rounds before the search for small models starts, and before E-matching gets every other turn. */
const PATIENCE = 2;
const OWN_ROUNDS = 8;
/** The most counterexamples to one formula in a round, at first and at last. */
const BATCH = 64;
const LARGEST_BATCH = 2048;

/** What one check has used up. */
class Progress {
  steps = STEPS;
  rounds = 0;
  batch = BATCH;
  /** The terms with lower ids are those of the input. */
  inputSize: number | undefined;
  breedings = 0;
  namings = 0;
  inventions = 0;
  enumerations = 0;
  hasManyAxioms: boolean | undefined;
}

/** One candidate, and what has been done with it. */
interface Round {
  readonly axioms: readonly Axiom[];
  readonly builder: ModelBuilder;
  check?: ModelCheck | undefined;
  clashes?: readonly Term[];
  isRefined?: boolean;
}

/** Looks for a model of the universal formulas, and for the instances that a candidate breaks. */
export class ModelSearch {
  private readonly axioms: TermMap<Axiom>;
  private readonly parameters = new Map<string, Term>();
  private readonly expansion: Expansion;
  private readonly arrayDefaults: ArrayDefaults;
  private readonly covers: Covers;
  private readonly smallModels: SmallModels;
  private progress = new Progress();
  private round: Round | undefined;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.axioms = new TermMap(context.scope);
    this.expansion = new Expansion(context, instantiation);
    this.arrayDefaults = new ArrayDefaults(context);
    this.covers = new Covers(context, instantiation);
    this.smallModels = new SmallModels(context, instantiation);
  }

  startCheck(): void {
    this.progress = new Progress();
    this.round = undefined;
    this.parameters.clear();
    this.expansion.startCheck();
    this.smallModels.startCheck();
    this.arrayDefaults.startCheck();
  }

  /** Instantiates those that have few instances in all. Returns the others, which need E-matching. */
  expand(universals: readonly Universal[]): readonly Universal[] {
    this.progress.hasManyAxioms ??= universals.length > MANY_AXIOMS;
    this.progress.inputSize ??= this.context.store.size;
    this.smallModels.enforce();
    const quantifiers = universals.map(({ quantifier }) => quantifier);
    const bounded = new Set(boundedByPatterns(this.context, quantifiers));
    return universals.filter((universal) => !bounded.has(universal.quantifier) && !this.expansion.expand(universal));
  }

  /** Completes a candidate, and gives it to the builder. Returns whether every formula holds in it. It may add lemmas. */
  complete(universals: readonly Universal[], builder: ModelBuilder): boolean {
    const { progress } = this;
    const quantifiers = universals.map(({ quantifier }) => quantifier);
    const isBounded = boundedByPatterns(this.context, quantifiers).length === universals.length;
    if (isBounded && !universals.some((universal) => this.axiomOf(universal).declaredSorts.size > 0)) return true;
    const round = (this.round = { axioms: universals.map((universal) => this.axiomOf(universal)), builder });
    progress.rounds++;
    const isDue = !progress.hasManyAxioms || Number.isInteger(Math.log2(progress.rounds));
    return isDue && this.checkModel(round);
  }

  /** After `complete` has failed: adds instances or suppositions that lead to a better candidate, if it knows any. */
  refine(): void {
    const { hasManyAxioms, rounds } = this.progress;
    if (!hasManyAxioms && (rounds <= OWN_ROUNDS || rounds % 2 === 0)) this.improve(this.round!);
  }

  /** The last resort, in a round in which nothing else has added a lemma. */
  enumerate(): void {
    const { context, progress } = this;
    const round = this.round!;
    if (!round.check && this.checkModel(round)) return;
    if (!context.hasLemmas) this.improve(round);
    const { check } = round;
    if (context.hasLemmas) return;
    context.doubt('no model was found for a forall, and no instance refutes it');
    if (!check || progress.enumerations++ >= ENUMERATING_ROUNDS) return;
    const { candidate, open } = check;
    const most = Math.ceil(2 ** (1 + progress.enumerations) / Math.ceil(open.size / 4));
    this.spend((budget) => {
      for (const { universal } of open) {
        const domains = universal.variables.map(({ sort }) =>
          candidate.domain(sort).flatMap((value) => candidate.termFor(value) ?? []),
        );
        let added = 0;
        for (const terms of fairTuples(domains, budget)) {
          budget.spend(STEPS_PER_INSTANCE);
          if (this.instantiation.add(universal, terms, { source: 'enumeration' }) && ++added >= most) break;
        }
      }
    });
  }

  /** Declared sorts are finite at first. They stay infinite if that leads nowhere. */
  private checkModel(round: Round): boolean {
    const { context, instantiation, progress } = this;
    const { axioms, builder } = round;
    const settings = this.settings();
    const naming = { generations: instantiation.generations, standIn: this.smallModels.standIn };
    const { steps } = progress;
    const attempt = (finite: ReadonlySet<Sort>, budget: Budget): ModelCheck | undefined => {
      const candidate = new Candidate(context, builder, naming, axioms, finite, budget);
      round.clashes ??= candidate.clashes;
      if (candidate.clashes.length > 0) return undefined;
      const check = new ModelCheck(context, candidate, axioms, settings);
      round.check ??= check;
      check.run(budget);
      return check;
    };
    const last = this.spend((budget) => {
      budget.spend(STEPS_PER_TERM * context.relevancy.nodes.length);
      for (const axiom of axioms) this.covers.check(axiom, builder, budget);
      if (context.hasLemmas) return undefined;
      const sorts = declaredSorts(axioms);
      const finite = sorts.size > 0 ? orElse(undefined, () => attempt(sorts, budget)) : undefined;
      if (finite && (finite.open.size === 0 || finite.named.length + finite.invented.length > 0)) return finite;
      if (finite && finite.unwritten > 0 && this.smallModels.isBounding) return finite;
      return attempt(new Set(), budget);
    });
    // Instances at the terms of the input cost no effort: they end, and decide formulas that make no new terms.
    if (!progress.hasManyAxioms && round.check?.named.some(settings.isGiven)) progress.steps = steps;
    // The evaluator may confirm an assertion though it cannot confirm the rewritten form.
    if (last?.named.length === 0) last.candidate.adopt();
    return last?.open.size === 0;
  }

  private improve(round: Round): void {
    const { context, progress, smallModels } = this;
    const { axioms, check, isRefined } = round;
    if (!check || isRefined) return;
    round.isRefined = true;
    const { candidate, invented, named, unnamed } = check;
    for (const equation of progress.hasManyAxioms ? [] : round.clashes!) {
      if (!context.relevancy.has(equation)) context.split('same-value', equation, context.store.true);
    }
    const isLong = progress.rounds > PATIENCE;
    const lacksNames = [...unnamed].some(({ kind }) => kind === 'abstract');
    smallModels.boundSorts(declaredSorts(axioms), lacksNames || progress.rounds > 2 * OWN_ROUNDS);
    if (smallModels.isBounding) candidate.openHolders();
    if (context.hasLemmas) return;
    const isSettled = ({ terms }: Counterexample): boolean =>
      !isLong || !terms.map((term) => smallModels.reuse(term, candidate)).includes(true);
    const isEndless = (term: Term): boolean => candidate.model.values.sizeOf(term.sort) === undefined;
    const isBred = (term: Term): boolean =>
      (isEndless(term) || smallModels.isExhausted) && this.instantiation.generations.of(term) > 1;
    const breeds = ({ terms }: Counterexample): boolean => terms.some(isBred);
    const useful =
      named.some(breeds) && progress.breedings++ >= BREEDING_ROUNDS ? named.filter((c) => !breeds(c)) : named;
    this.add(useful.filter(isSettled));
    // Another style may be getting somewhere, and new values would only give it more to do.
    const isBusy = context.hasLemmas && progress.rounds < OWN_ROUNDS * 4;
    // Members with no name make a finite sort large, and no instance reaches them.
    const needsNames = isBusy ? lacksNames : unnamed.size > 0;
    if (needsNames && progress.namings++ < NAMING_ROUNDS) candidate.nameMembers(unnamed, smallModels.elementsOf);
    if (isBusy) return;
    // The first such instance may be all that was missing.
    for (const { axiom } of progress.inventions > 0 && !progress.hasManyAxioms ? invented : []) {
      for (const array of axiom.arrays) this.arrayDefaults.suppose(array);
    }
    const sorts = invented.flatMap(({ terms }) => terms.filter(isEndless).map(({ sort }) => sort.kind));
    const limit = sorts.every((kind) => kind === 'Int') ? INVENTING_ROUNDS * 4 : INVENTING_ROUNDS;
    if (sorts.length === 0 || progress.inventions++ < limit) this.add(invented);
  }

  private add(counterexamples: readonly Counterexample[]): void {
    const { progress } = this;
    if (counterexamples.length >= progress.batch) progress.batch = Math.min(4 * progress.batch, LARGEST_BATCH);
    for (const { axiom, terms } of counterexamples) {
      if (terms.some(({ id }) => id >= progress.inputSize!)) progress.steps -= STEPS_PER_INSTANCE;
      this.instantiation.add(axiom.universal, terms, { source: 'model' });
    }
  }

  /** Runs a task on what is left of the effort. */
  private spend<R>(task: (budget: Budget) => R): R | undefined {
    const { context, progress } = this;
    if (progress.steps <= 0) return undefined;
    const steps = Math.min(progress.steps, progress.hasManyAxioms ? STEPS_AMONG_MANY : STEPS);
    const allowance = new Allowance(context.budget, steps);
    const result = allowance.run(task);
    progress.steps -= (steps - allowance.left) * (progress.hasManyAxioms ? 4 : 1);
    return result;
  }

  private settings(): CheckSettings {
    const { context, instantiation, parameters, progress } = this;
    const keyOf = (terms: readonly Term[]): string => terms.map(({ id }) => id).join();
    const inForce = new Map<Axiom, Set<string>>();
    return {
      batch: progress.hasManyAxioms ? 2 : progress.batch,
      isGiven: ({ terms }) => terms.every(({ id }) => id < progress.inputSize!),
      isThorough: progress.rounds === 1 || progress.rounds % (4 * OWN_ROUNDS) === 0,
      isNew({ axiom, terms }) {
        if (!inForce.has(axiom)) inForce.set(axiom, new Set(instantiation.inForce(axiom.universal).map(keyOf)));
        return !inForce.get(axiom)!.has(keyOf(terms));
      },
      parameterAt(position, sort) {
        const key = `${position} ${sort.id}`;
        if (!parameters.has(key)) parameters.set(key, context.store.variable(`arg_${position + 1}`, sort));
        return parameters.get(key)!;
      },
    };
  }

  private axiomOf(universal: Universal): Axiom {
    const { axioms, context } = this;
    return axioms.get(universal.quantifier) ?? axioms.set(universal.quantifier, new Axiom(context, universal));
  }
}

const declaredSorts = (axioms: readonly Axiom[]): Set<Sort> =>
  new Set(axioms.flatMap((axiom) => [...axiom.declaredSorts]));
