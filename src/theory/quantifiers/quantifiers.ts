import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import type { Theory } from '../../engine/theory.js';
import type { Model } from '../../term/model.js';
import type { Examples } from '../comprehensions/examples.js';
import { EMatching } from './e-matching.js';
import { addImpliedReads } from './implied-reads.js';
import { Instantiation } from './instantiation.js';
import { ModelSearch } from './model-search.js';
import { isQuantifier, universalOf, type Universal } from './universal.js';

/** Quantifiers that no set bounds. It asks each source of instances in its turn, cheapest first. */
export class Quantifiers implements Theory {
  private readonly quantifiers: { readonly node: Node; readonly universal: Universal }[] = [];
  private readonly instantiation: Instantiation;
  private readonly matching: EMatching;
  private readonly models: ModelSearch;
  /** Those that hold in this round. */
  private universals: Universal[] = [];
  /** Since E-matching last went deeper: the rounds in which it had nothing to add. */
  private idleRounds = 0;

  constructor(
    private readonly context: Context,
    private readonly examples: Examples,
  ) {
    this.instantiation = new Instantiation(context, examples);
    this.matching = new EMatching(context, this.instantiation);
    this.models = new ModelSearch(context, this.instantiation);
  }

  startCheck(): void {
    this.idleRounds = 0;
    this.matching.startCheck();
    this.models.startCheck();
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
    const others = this.models.expand(this.universals);
    if (context.hasLemmas) return;
    this.matching.match(others);
    if (others.length > 0) addImpliedReads(context, 'down');
    if (!context.hasLemmas && ++this.idleRounds > context.options.idleRounds) this.deepen();
  }

  review(model: Model, builder: ModelBuilder): void {
    const { context, models, universals } = this;
    this.examples.suggest(builder);
    if (universals.length === 0 || (context.matchesOnly && this.deepen())) return;
    if (models.complete(universals, model, builder) || context.matchesOnly) return;
    if (!context.hasLemmas) models.refine();
    if (!context.hasLemmas && !this.deepen()) models.enumerate();
  }

  private deepen(): boolean {
    this.idleRounds = 0;
    if (this.context.options.up) addImpliedReads(this.context, 'up');
    return this.matching.deepen() || this.context.hasLemmas;
  }
}
