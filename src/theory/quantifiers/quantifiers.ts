import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import type { Theory } from '../../engine/theory.js';
import type { Model } from '../../term/model.js';
import { isQuantifier } from '../../term/term.js';
import type { Examples } from '../comprehensions/examples.js';
import { EMatching } from './e-matching.js';
import { addImpliedReads } from './implied-reads.js';
import { Instantiation } from './instantiation.js';
import { ModelSearch } from './model-search.js';
import { Solving } from './solving.js';
import { Unfolding } from './unfolding.js';
import { universalOf, type Universal } from './universal.js';

/** For `isModelDue`: the number of formulas that halves the head start, and a low guess at the cost of checking one. */
const FEW_FORMULAS = 8;
const STEPS_PER_FORMULA = 3000;

/** Quantifiers that no set bounds. It asks each source of instances in its turn, cheapest first. */
export class Quantifiers implements Theory {
  private readonly quantifiers: { readonly node: Node; readonly universal: Universal }[] = [];
  private readonly instantiation: Instantiation;
  private readonly matching: EMatching;
  private readonly models: ModelSearch;
  private readonly solving: Solving;
  private readonly unfolding: Unfolding;
  /** Those that hold in this round. */
  private universals: Universal[] = [];
  /** Since E-matching last went deeper: the rounds in which it had nothing to add. */
  private idleRounds = 0;
  /** The steps of this check's budget that went into the search for a model. */
  private modelSteps = 0;

  constructor(
    private readonly context: Context,
    examples: Examples,
  ) {
    this.instantiation = new Instantiation(context, examples);
    this.matching = new EMatching(context, this.instantiation);
    this.models = new ModelSearch(context, this.instantiation);
    this.solving = new Solving(context, this.instantiation);
    this.unfolding = new Unfolding(context, this.instantiation);
  }

  startCheck(): void {
    this.idleRounds = this.modelSteps = 0;
    this.matching.startCheck();
    this.models.startCheck();
    this.unfolding.startCheck();
  }

  statistics(): Iterable<readonly [string, number]> {
    return this.instantiation.busiest();
  }

  register(node: Node): void {
    const { rewriter, scope } = this.context;
    if (isQuantifier(node.term)) scope.append(this.quantifiers, { node, universal: universalOf(rewriter, node.term) });
  }

  checkQuantifiers(): void {
    const { context } = this;
    this.universals = [];
    for (const { node, universal } of this.quantifiers) {
      if (!context.relevancy.has(node.term)) continue;
      if (node.isTrue === (node.term.op === 'forall')) this.universals.push(universal);
      else this.instantiation.openExistentials(context.rewriter.not(universal.claim));
    }
    if (context.hasLemmas) return;
    this.universals = this.unfolding.separate(this.universals);
    const others = this.models.expand(this.universals.filter((universal) => this.solving.needsMatching(universal)));
    if (context.hasLemmas) return;
    this.matching.match(others);
    this.unfolding.addEarly();
    if (others.length > 0) addImpliedReads(context, 'down');
    if (!context.hasLemmas && ++this.idleRounds > context.options.idleRounds) this.deepen();
  }

  review(model: Model, builder: ModelBuilder): void {
    const { context } = this;
    const universals = [...this.universals, ...this.unfolding.complete(model, builder)];
    if (context.hasLemmas || universals.length === 0) return;
    const open = this.solving.refine(universals, builder);
    if (context.hasLemmas) return;
    if ((context.matchesOnly || !this.isModelDue(open.length)) && this.deepen()) return;
    const before = context.budget.spent;
    this.searchModel(open, builder);
    this.modelSteps += context.budget.spent - before;
  }

  private searchModel(universals: readonly Universal[], builder: ModelBuilder): void {
    const { context, models } = this;
    if (models.complete(universals, builder) || context.matchesOnly) return;
    if (!context.hasLemmas) this.solving.refineWithAllElements(builder);
    if (!context.hasLemmas) models.refine();
    if (!context.hasLemmas && !this.deepen()) models.enumerate();
  }

  /**
   * While patterns still match, the search for a model gets a share of the work, after a head start. The more formulas
   * there are, the less likely a model is to be found, and the more a try costs.
   */
  private isModelDue(formulas: number): boolean {
    const { budget, options } = this.context;
    const headStart = options.modelHeadStart / (1 + (formulas / FEW_FORMULAS) ** 3);
    const share = (budget.spent - this.modelSteps) / options.stepsPerModelStep;
    return this.modelSteps + STEPS_PER_FORMULA * formulas <= headStart + share;
  }

  private deepen(): boolean {
    this.idleRounds = 0;
    addImpliedReads(this.context, 'up');
    return this.matching.deepen() || this.context.hasLemmas;
  }
}
