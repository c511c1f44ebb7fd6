import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import type { Term } from '../../term/term.js';
import type { Instantiation } from './instantiation.js';
import { Matcher, type Listener } from './matcher.js';
import { Preview } from './preview.js';
import type { TermIndex } from './term-index.js';
import { closedParts, loosened, Triggers, type Trigger } from './triggers.js';
import type { Universal } from './universal.js';

/** No instance by matching has a later generation, or comes of instances whose `:weight`s add up to more. */
const LAST_GENERATION = 100;

export interface Match {
  readonly matcher: QuantifierMatcher;
  readonly values: readonly Term[];
  readonly triggers: readonly Term[];
  /** Those of the instance's new terms. */
  readonly generation: number;
  readonly weight: number | undefined;
  readonly cost: number;
  readonly hasNewTerms: boolean;
}

/** What the quantifiers share during one pass over the terms. */
export interface Pass {
  /** The greatest cost of a match. */
  readonly level: number;
  readonly matches: Match[];
  /** No match that was left out for its cost is cheaper. */
  next: number;
}

/** The triggers of one quantifier, and what its matches cost. */
export class QuantifierMatcher implements Listener {
  /** The last round in which it was matched against all that was new. */
  round = 0;
  /** In this check. */
  instances = 0;
  /** The terms without variables that its triggers need the search to have. */
  readonly groundTerms: readonly Term[];
  /** One for each term of each trigger, which it starts from. */
  private readonly matchers: readonly Matcher[];
  private readonly reserve: readonly Matcher[];
  private readonly weight: number;
  /** The generations that an instance adds. Were it the weight, a weight of 25 would give every loop 25 turns first. */
  private readonly step: number;
  private preview: Preview | undefined;
  private pass!: Pass;
  /** What a match costs in this pass beyond the generation of the matched terms. */
  private surcharge = 0;
  private room = 0;
  /** The classes of the values of the instances that are in force, or found in this pass. */
  private known: Set<string> | undefined;

  constructor(
    private readonly context: Context,
    private readonly index: TermIndex,
    private readonly instantiation: Instantiation,
    readonly universal: Universal,
  ) {
    const { budget, store } = context;
    const finder = new Triggers(store, budget, universal);
    const given = finder.given();
    const { first, reserve } = given.length > 0 ? { first: given, reserve: [] } : finder.inferred();
    const compile = (trigger: Trigger): Matcher[] =>
      trigger.map(
        (head, i) => new Matcher(context, index, universal.variables, [head, ...trigger.toSpliced(i, 1)], this),
      );
    this.matchers = first.flatMap(compile);
    this.reserve = [...reserve, ...first.flatMap((trigger) => loosened(store, trigger))].flatMap(compile);
    this.groundTerms = closedParts(store, first.flat());
    this.weight = Math.min(store.attributes.get(universal.quantifier)?.weight ?? 1, LAST_GENERATION);
    this.step = Math.max(1, Math.ceil(Math.cbrt(this.weight)));
  }

  /** Returns false if it had more matches than one round takes. */
  match(pass: Pass, isExhaustive: boolean): boolean {
    const { matchesPerRound, reserveCost, shareCost } = this.context.options;
    this.pass = pass;
    this.known = undefined;
    this.room = matchesPerRound;
    this.surcharge = this.step + Math.floor(shareCost * Math.sqrt(this.instances));
    for (const matcher of this.matchers) matcher.run(isExhaustive);
    this.surcharge += reserveCost;
    for (const matcher of this.reserve) matcher.run(isExhaustive);
    return this.room > 0;
  }

  admits({ term }: Node): boolean {
    const generation = this.instantiation.generations.of(term);
    return this.room > 0 && generation < LAST_GENERATION && this.affords(generation + this.surcharge);
  }

  /** An instance that is true already is not needed now. One that is false costs nothing. */
  onMatch(values: readonly Term[], tops: readonly Node[], inner: readonly Node[]): void {
    const { generations, weights } = this.instantiation;
    const preview = (this.preview ??= new Preview(this.context, this.index, this.universal));
    const { hasNewTerms, truth } = preview.of(values);
    if (truth > 0) return;
    const triggers = tops.map(({ term }) => term);
    const parents = [this.universal.quantifier, ...triggers, ...inner.map(({ term }) => term)];
    const latest = generations.latest(parents);
    const weight = this.weight > 1 ? weights.latest(parents) + this.weight : undefined;
    if (Math.max(latest + 1, weight ?? 0) > LAST_GENERATION) return;
    const cost = truth < 0 ? 0 : latest + this.surcharge;
    if (!this.affords(cost) || !this.isNew(values)) return;
    this.room--;
    const generation = latest + this.step;
    this.pass.matches.push({ matcher: this, values, triggers, generation, weight, cost, hasNewTerms });
  }

  private affords(cost: number): boolean {
    const { pass } = this;
    if (cost > pass.level) pass.next = Math.min(pass.next, cost);
    return cost <= pass.level;
  }

  /** Whether no instance in force has equal values. */
  private isNew(values: readonly Term[]): boolean {
    const keyOf = (terms: readonly Term[]): string =>
      terms.map((term) => this.context.nodeOf(term)?.root.id ?? `t${term.id}`).join();
    const known = (this.known ??= new Set(this.instantiation.inForce(this.universal).map(keyOf)));
    return known.size < known.add(keyOf(values)).size;
  }
}
