import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import { TermMap } from '../../engine/term-map.js';
import { unlessIncomplete, type Formula } from '../../term/eliminate/formula.js';
import { ZERO } from '../../term/eliminate/linear.js';
import { basesOf } from '../../term/eliminate/meaning.js';
import { solve } from '../../term/eliminate/solve.js';
import { translate, type Problem } from '../../term/eliminate/translation.js';
import type { World } from '../../term/eliminate/world.js';
import { Scope, unknown, type Result } from '../../term/evaluate/step.js';
import type { Model } from '../../term/model.js';
import { emptySet, listing, union } from '../../term/rewrite/sets.js';
import { sortSize } from '../../term/sort-size.js';
import { elementSort, isNumeric, isSetSort, type Sort } from '../../term/sort.js';
import { isQuantifier, type Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import { ValueStore } from '../../term/value/value-store.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { finiteSize, type SetValue } from '../../term/value/value.js';
import type { Instantiation } from './instantiation.js';
import { hasOutsiders, isFixed } from './parts.js';
import { SolutionTerms } from './solution-terms.js';
import type { Universal } from './universal.js';

/** All the values of a sort with at most so many are listed. */
const MAX_LISTED = 256n;

/** Declared sorts are infinite, and nothing is known of the sizes of infinite sets. */
const OPEN = { sizeOf: sortSize, infiniteSizes: () => [] };

/** `stuck`: it may be false, but there is no new instance. `open`: it is not for this method. */
type Outcome = 'holds' | 'added' | 'stuck' | 'open';

/**
 * Finds instances by solving for variables of arithmetic and for sets. A formula has finitely many such instances,
 * whatever the candidates are, so this decides it.
 */
export class Solving {
  /** By quantifier. It stops being so when a limit is passed. */
  private readonly decided: TermMap<{ is: boolean }>;
  /** By quantifier: the one in whose instance it arose. */
  private readonly parents: TermMap<Term>;
  /** The formulas of this round that have sets over sorts which may be finite. */
  private pending: { readonly universal: Universal; readonly sorts: readonly Sort[] }[] = [];

  private turns = 0;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.parents = new TermMap(context.scope);
    this.decided = new TermMap(context.scope);
  }

  /** E-matching would only add terms without end to a formula that this decides, unless the script asks for it. */
  needsMatching(universal: Universal): boolean {
    return !!this.context.store.attributes.get(universal.quantifier)?.patterns.length || !this.decides(universal);
  }

  private decides(universal: Universal): boolean {
    const { decided } = this;
    return (
      decided.get(universal.quantifier) ?? decided.set(universal.quantifier, { is: this.isInFragment(universal) })
    ).is;
  }

  /**
   * Adds instances that the candidate falsifies, for the formulas that it decides. Returns the formulas that a model
   * must be checked against: those that arose in its own instances follow from the others, and there are none if it
   * has found that they all hold.
   */
  refine(universals: readonly Universal[], builder: ModelBuilder): readonly Universal[] {
    const { context, parents } = this;
    this.pending = [];
    // If a formula is false though it has the right instance, then one that arose in that instance is to blame.
    const stuck = new Set<Term>();
    const skipped: Universal[] = [];
    let isModel = true;
    for (const universal of universals) {
      const parent = parents.get(universal.quantifier);
      if (parent && !stuck.has(parent)) {
        skipped.push(universal);
        continue;
      }
      const outcome = this.refute(universal, builder);
      if (outcome === 'stuck') stuck.add(universal.quantifier);
      isModel &&= outcome === 'holds';
    }
    if (isModel) return [];
    // Several instances may share a formula, so it may have been skipped for the wrong parent.
    if (stuck.size > 0 && !context.hasLemmas) for (const universal of skipped) this.refute(universal, builder);
    return universals.filter(({ quantifier }) => !parents.get(quantifier));
  }

  private refute(universal: Universal, builder: ModelBuilder): Outcome {
    if (!this.decides(universal)) return 'open';
    const outcome = unlessIncomplete(() => {
      const problem = this.problemIn(builder, universal);
      const outcome = this.addInstance(universal, problem);
      const sorts = [...problem.items.diagrams.keys()].filter((sort) => !hasOutsiders(sort));
      if (outcome === 'added' || sorts.length === 0) return outcome;
      this.pending.push({ universal, sorts });
      return outcome === 'holds' && !solve(problem, this.context.budget) ? 'holds' : 'stuck';
    });
    if (!outcome) this.decided.get(universal.quantifier)!.is = false;
    return outcome ?? 'open';
  }

  /**
   * After `refine`, if the candidate gives no model. Over a sort that may be finite, a counterexample may need elements
   * that the formula does not mention, or that there be no more of them.
   */
  refineWithAllElements(builder: ModelBuilder): void {
    // Each such instance names more elements, without end. So the search for small models gets every other turn.
    if (this.pending.length === 0 || this.turns++ % 2 === 1) return;
    for (const { sorts, universal } of this.pending) {
      const otherSets = new Map<Sort, { term: Term; value: SetValue }>();
      const sizes = new Map<Sort, bigint>();
      for (const sort of sorts) {
        const term = this.named(sort, builder.model);
        const value = term && this.valueOf(term, builder);
        if (!term || value?.kind !== 'set') continue;
        otherSets.set(sort, { term, value });
        if (!isFixed(sort)) sizes.set(elementSort(sort), finiteSize(value) || 1n);
      }
      const refutes = (sizeOf: World['sizeOf']): boolean =>
        unlessIncomplete(() =>
          this.addInstance(universal, this.problemIn(builder, universal, { otherSets, sizeOf })),
        ) === 'added';
      if (otherSets.size > 0 && !refutes(sortSize) && sizes.size > 0)
        refutes((sort) => sizes.get(sort) ?? sortSize(sort));
    }
  }

  private problemIn(builder: ModelBuilder, universal: Universal, changes?: Partial<World>): Problem {
    const world = { budget: this.context.budget, values: builder.model.values, ...OPEN, ...changes };
    return problemOf(universal, world, (term) => this.valueOf(term, builder));
  }

  private addInstance(universal: Universal, problem: Problem): Outcome {
    const { budget, store } = this.context;
    const solutions = solve(problem, budget, withoutOutsiders(problem));
    if (!solutions) return 'holds';
    const terms = new SolutionTerms(this.context, problem, solutions);
    const values = problem.unknowns.map((item) => terms.of(item));
    const oldSize = store.size;
    if (!this.instantiation.add(universal, values, { source: 'solving' })) return 'stuck';
    for (let id = oldSize; id < store.size; id++) {
      if (isQuantifier(store.at(id))) this.parents.set(store.at(id), universal.quantifier);
    }
    return 'added';
  }

  /** Whether it does more than compare its variables, and can be translated. That hardly depends on the values. */
  private isInFragment(universal: Universal): boolean {
    const { budget, store } = this.context;
    let hasUnknown = false;
    const pending = new Set([universal.quantifier]);
    for (const term of pending) {
      budget.spend();
      if (term.op === 'apply' && store.free.of(term).length > 0) return false;
      hasUnknown ||= isSetSort(term.sort) || isNumeric(term.sort) || (term.op === 'bound' && term.sort.kind === 'Bool');
      for (const part of term.args) if (part.hasBound) pending.add(part);
    }
    if (!hasUnknown) return false;
    const values = new ValueStore(store.sorts);
    const valueOf = (term: Term): Result =>
      term.op === 'number' ? values.number(term.payload, term.sort) : values.default(term.sort);
    return unlessIncomplete(() => problemOf(universal, { budget, values, ...OPEN }, valueOf)) !== undefined;
  }

  /** A set for all the elements that terms can name, if the sort may have no others. */
  private named(sort: Sort, model: Model): Term | undefined {
    const { budget, relevancy, rewriter, store } = this.context;
    const element = elementSort(sort);
    if (isFixed(sort)) {
      const size = sortSize(element);
      if (size === undefined || size > MAX_LISTED) return undefined;
      const terms = new ValueTerms(store, budget);
      const all = Array.from({ length: Number(size) }, (_, i) => terms.of(model.values.nth(element, BigInt(i))));
      return listing(rewriter, sort, all);
    }
    const ofSort = (wanted: Sort): Term[] =>
      relevancy.nodes.map(({ term }) => term).filter((term) => term.sort === wanted);
    const sets = ofSort(sort).filter(({ op }) => op !== 'set.union' && op !== 'set.inter' && op !== 'set.minus');
    const elements = ofSort(element);
    // No sort is empty.
    if (elements.length === 0) elements.push(store.make('set.choose', element, [emptySet(rewriter, sort)]));
    return union(rewriter, sort, [...sets, listing(rewriter, sort, elements)]);
  }

  /** Of a closed term, whose witnesses have values only in the builder. */
  private valueOf(term: Term, builder: ModelBuilder): Result {
    const { model } = builder;
    const { context } = this;
    const { budget, store } = context;
    const terms = new ValueTerms(store, budget);
    const images = new Map<Term, Term>();
    const below = (part: Term): readonly Term[] => (part.op === 'witness' ? [] : part.args);
    const visit = (part: Term): void => {
      const node = part.op === 'witness' ? context.nodeOf(part) : undefined;
      const image =
        part.op === 'witness'
          ? terms.of((node && builder.valueOf(node)) ?? model.values.default(part.sort))
          : store.rebuild(
              part,
              part.args.map((argument) => images.get(argument)!),
            );
      images.set(part, image);
    };
    const value = unlessIncomplete(() => {
      postOrder(term, (part) => images.has(part), visit, below);
      return model.evaluate(images.get(term)!, budget);
    });
    return value ?? unknown('cannot evaluate a part of a quantifier');
  }
}

function problemOf({ body, variables }: Universal, world: World, valueOf: (term: Term) => Result): Problem {
  const steps = translate(world, variables, body, false, new Scope());
  let step = steps.next();
  while (!step.done) step = steps.next(valueOf(step.value[0]));
  return step.value;
}

/** The formula of a problem, for sets that take no element which another model may lack. */
function withoutOutsiders({ formula, formulas, items, unknowns }: Problem): Formula {
  const splits = [...basesOf(unknowns)].flatMap((set) => (hasOutsiders(set.sort) ? [] : (items.splits.get(set) ?? [])));
  const outside = splits.filter(({ whole }) => whole.inside.size === 0);
  return formulas.and([formula, ...outside.map(({ part }) => formulas.compare(part.count!, '<=', ZERO))]);
}
