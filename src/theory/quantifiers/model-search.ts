import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import { TermMap } from '../../engine/term-map.js';
import { GaveUp } from '../../term/budget.js';
import type { Model } from '../../term/model.js';
import type { Term } from '../../term/term.js';
import { clausesOf } from './clauses.js';
import type { Instantiation } from './instantiation.js';
import { Laws } from './laws.js';
import { Lemmas } from './lemmas.js';
import { checkOrder } from './orders.js';
import { Profiles } from './profile.js';
import { recognise, type Property } from './properties.js';
import { Totals } from './totals.js';
import type { Universal } from './universal.js';

/** Looks for a model of the universal formulas, and for the instances that a candidate breaks. */
export class ModelSearch {
  private readonly readings: TermMap<readonly Property[]>;
  private readonly lemmas: Lemmas;

  constructor(
    private readonly context: Context,
    readonly instantiation: Instantiation,
  ) {
    this.readings = new TermMap(context.scope);
    this.lemmas = new Lemmas(context);
  }

  startCheck(): void {}

  /** Instantiates those that have few instances in all. Returns the others, which need E-matching. */
  expand(universals: readonly Universal[]): readonly Universal[] {
    return universals;
  }

  /** Completes a candidate. Returns whether every formula holds in it. It may add lemmas. */
  complete(universals: readonly Universal[], model: Model, builder: ModelBuilder): boolean {
    const { context, lemmas } = this;
    const properties = universals.flatMap(({ claim }) => this.read(claim));
    const profiles = new Profiles(properties, context.relevancy.nodes, builder);
    const laws = new Laws(context, { values: model.values, budget: context.budget }, profiles, lemmas);
    for (const profile of profiles.all()) {
      laws.check(profile);
      checkOrder(context, profile, lemmas);
    }
    if (context.hasLemmas) return false;
    const totals = new Totals(context, model, profiles);
    for (const symbol of new Set(properties.flatMap(({ symbol, partner = symbol }) => [symbol, partner]))) {
      totals.define(profiles.of(symbol));
    }
    return universals.every(({ claim }) => this.holds(model, claim));
  }

  /** After `complete` has failed: adds instances or suppositions that lead to a better candidate, if it knows any. */
  refine(): void {}

  /** The last resort, in a round in which nothing else has added a lemma. */
  enumerate(): void {}

  private read(axiom: Term): readonly Property[] {
    const { context, readings } = this;
    const read = (): Property[] => clausesOf(context, axiom).flatMap((clause) => recognise(context.rewriter, clause));
    return readings.get(axiom) ?? readings.set(axiom, read());
  }

  private holds(model: Model, axiom: Term): boolean {
    try {
      return model.evaluate(axiom, this.context.budget) === model.values.bool(true);
    } catch (error) {
      if (error instanceof GaveUp && error.reason.kind === 'incomplete') return false;
      throw error;
    }
  }
}
