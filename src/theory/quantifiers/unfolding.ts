// Suter, Koksal and Kuncak, "Satisfiability Modulo Recursive Programs": the search supposes that the calls which have
// not been unfolded are not reached. A call is unfolded once a refutation has used that supposition.
import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Attributes } from '../../term/attributes.js';
import type { Model } from '../../term/model.js';
import { Calls } from '../../term/recursion/calls.js';
import { solvability, type Solvability } from '../../term/recursion/solvability.js';
import { instantiate } from '../../term/rewrite/binders.js';
import type { FunctionSymbol, Term, TermOf } from '../../term/term.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { computed } from './computed-calls.js';
import type { Instantiation } from './instantiation.js';
import type { Universal } from './universal.js';

/** Calls of an earlier generation are unfolded with no supposition, before the other theories have looked. */
const EARLY_GENERATIONS = 2;
/** In one check: of calls that may not be reached, and of those that surely are, as in fact(300). */
const MOST_GUARDED = 200;
const MOST_CERTAIN = 1000;
const FIRST_BURST = 16;

type Call = TermOf<'apply'>;
type Definition = NonNullable<Attributes['definition']>;

interface Recursion {
  readonly universal: Universal;
  readonly definition: Definition;
}

/** Of a call that an unfolding made. */
interface Origin {
  /** It is reached only if this holds. */
  readonly guard: Term;
  /** Whether it is reached whenever its caller is. */
  readonly isCertain: boolean;
  readonly generation: number;
}

/** The instances of the axioms of `define-fun-rec`, and the part of a model that satisfies those axioms. */
export class Unfolding {
  /** Those that hold in this round. */
  private readonly recursions = new Map<FunctionSymbol, Recursion>();
  /** By axiom. */
  private readonly verdicts: TermMap<Solvability>;
  private readonly origins: TermMap<Origin>;
  private readonly unfolded: TermMap<true>;
  private guarded = 0;
  private certain = 0;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.verdicts = new TermMap(context.scope);
    this.origins = new TermMap(context.scope);
    this.unfolded = new TermMap(context.scope);
  }

  startCheck(): void {
    this.guarded = this.certain = 0;
  }

  /** Starts a round. Returns all but the definitions that surely have a solution, which need nothing but unfolding. */
  separate(universals: Universal[]): Universal[] {
    const { context, recursions } = this;
    recursions.clear();
    for (const universal of universals) {
      const definition = context.store.attributes.get(universal.quantifier)?.definition;
      if (definition) recursions.set(definition.symbol, { universal, definition });
    }
    if (recursions.size === 0) return universals;
    const solvable = [...recursions.values()].filter((recursion) => this.verdictOn(recursion) !== 'doubtful');
    const taken = new Set(solvable.map(({ universal }) => universal));
    return universals.filter((universal) => !taken.has(universal));
  }

  addEarly(): void {
    for (const call of this.frontier()) {
      const isCertain = this.origins.get(call)?.isCertain;
      if (isCertain ? this.certain < MOST_CERTAIN : this.generationOf(call) < EARLY_GENERATIONS) this.unfold(call);
    }
  }

  /** Goes deeper, or else gives the functions their definitions. Returns the axioms that it has to leave to others. */
  complete(model: Model, builder: ModelBuilder): Universal[] {
    const { context, recursions } = this;
    const open = new Set<FunctionSymbol>();
    for (const call of this.frontier()) {
      if (this.verdictOn(recursions.get(call.payload)!) === 'doubtful') continue;
      const { guard = context.store.true, isCertain } = this.origins.get(call) ?? {};
      const isAvoided = context.rewriter.not(guard);
      if (guard.op !== 'true' && context.suppose('shallow-call', isAvoided, { isFirm: true })) continue;
      if (isCertain ? this.certain < MOST_CERTAIN : this.guarded++ < MOST_GUARDED) this.unfold(call);
      else open.add(call.payload);
    }
    if (context.hasLemmas) return [];
    const left: Universal[] = [];
    for (const [symbol, recursion] of recursions) {
      const verdict = this.verdictOn(recursion);
      if (open.has(symbol)) context.doubt(`unfolding the definition of ${symbol.name} did not end`);
      if (verdict === 'doubtful') context.doubt(`cannot show that the definition of ${symbol.name} has a solution`);
      else if (verdict === 'endless' && open.size > 0) left.push(recursion.universal);
      else {
        // Where calls may go round in a circle, only the table says which solution is meant.
        if (verdict === 'terminating') model.forget(symbol);
        model.define(symbol, recursion.definition.parameters, recursion.definition.body);
      }
    }
    if (open.size === 0) this.correct(model, builder);
    return left;
  }

  /**
   * Unfolding does not fix the value of a call if the search cannot decide the body, as with x * f(x - 1). If the
   * candidate's value is wrong, the call at the values of the arguments is unfolded, in which those operators fold.
   */
  private correct(model: Model, builder: ModelBuilder): void {
    const { context } = this;
    const { budget, rewriter, store } = context;
    const written = new ValueTerms(store, budget);
    for (const node of this.calls()) {
      const call = node.term as Call;
      const values = node.args.map((argument) => builder.valueOf(argument));
      if (!model.definition(call.payload) || !values.every((value) => value !== undefined)) continue;
      const args = values.map((value, i) => ('value' in value ? written.of(value) : call.args[i]));
      const ground = store.apply(call.payload, args) as Call;
      if (ground === call) continue;
      const { body, parameters } = model.definition(call.payload)!;
      const right = model.evaluateAt(body, new Map(parameters.map((name, i) => [name, values[i]])), budget);
      if (!right || right === builder.valueOf(node)) continue;
      const equation = rewriter.equation(call, ground);
      if (this.guarded++ >= MOST_GUARDED || !context.isFirst('call-at-values', equation)) continue;
      const premises = args.map((value, i) => rewriter.equation(call.args[i], value));
      context.lemma('call-at-values', premises, [equation], { triggers: [call] });
      context.split('call-at-values', rewriter.and(premises), call);
      this.unfold(ground);
    }
  }

  private readonly definitionOf = (symbol: FunctionSymbol): Definition | undefined =>
    this.recursions.get(symbol)?.definition;

  private verdictOn({ definition, universal }: Recursion): Solvability {
    const { context, recursions, verdicts } = this;
    if (!verdicts.has(universal.quantifier)) {
      const { symbols, verdict } = solvability(context.store, definition.symbol, this.definitionOf, context.budget);
      for (const symbol of symbols) verdicts.set(recursions.get(symbol)!.universal.quantifier, verdict);
    }
    return verdicts.get(universal.quantifier)!;
  }

  private calls(): Node[] {
    const { context, recursions } = this;
    if (recursions.size === 0) return [];
    return context.relevancy.nodes.filter(({ term }) => term.op === 'apply' && recursions.has(term.payload));
  }

  /** The relevant calls that have not been unfolded, one for each list of classes of arguments that none has. */
  private frontier(): Call[] {
    const { context, unfolded } = this;
    const calls = this.calls();
    context.budget.spend(4 * calls.length);
    const keyOf = ({ args, term }: Node): string =>
      `${(term as Call).payload.id} ${args.map(({ root }) => root.id).join()}`;
    const seen = new Set(calls.filter(({ term }) => unfolded.has(term)).map(keyOf));
    return calls.filter((node) => seen.size < seen.add(keyOf(node)).size).map(({ term }) => term as Call);
  }

  private generationOf(call: Call): number {
    return this.origins.get(call)?.generation ?? this.instantiation.generations.of(call);
  }

  /** Goes on with the calls that are sure to be reached, at most doubling their number, since they may never end. */
  private unfold(first: Call): void {
    if (!this.origins.has(first) && !this.unfolded.has(first) && this.compute(first)) return;
    const calls = new Set([first]);
    const limit = Math.min(MOST_CERTAIN, FIRST_BURST + 2 * this.certain);
    for (const call of calls) {
      if (this.unfolded.has(call)) continue;
      if (this.origins.get(call)?.isCertain && this.certain++ >= limit && call !== first) return;
      for (const inner of this.addInstance(call)) if (this.origins.get(inner)!.isCertain) calls.add(inner);
    }
  }

  /** The definitions give f(values) = value. */
  private compute(call: Call): boolean {
    const { context, recursions } = this;
    const mayBeEndless = this.verdictOn(recursions.get(call.payload)!) !== 'terminating';
    const found = computed(context.store, call, this.definitionOf, mayBeEndless, context.budget);
    if (!found) return false;
    const axioms = found.symbols.map((symbol) => recursions.get(symbol)!.universal.claim);
    context.lemma('computed-call', axioms, [context.rewriter.equal(call, found.value)], { triggers: [call] });
    return this.unfolded.set(call, true);
  }

  /** Returns the calls in it. */
  private addInstance(call: Call): Call[] {
    const { context, origins, recursions } = this;
    const { budget, rewriter, store } = context;
    const { universal } = recursions.get(call.payload)!;
    const formula = instantiate(rewriter, universal.quantifier, call.args, budget);
    const calls = new Calls(store, (symbol) => recursions.has(symbol), budget);
    const isClosed = (term: Term): boolean => store.free.of(term, budget).length === 0;
    const sites = (calls.sitesIn(formula, call) ?? []).filter((site) => isClosed(site.call));
    const isCertain = sites.every(({ conditions }) => conditions.length === 0);
    const generation = this.generationOf(call) + (isCertain && sites.length > 0 ? 0 : 1);
    const ways = new Map<Call, Term[]>();
    for (const site of sites) {
      const conditions = site.conditions.filter(([condition]) => isClosed(condition));
      // Of the operands that settle a connective, relevancy takes one that is relevant already: let it not be the call.
      for (const [condition] of conditions) {
        if (!calls.occurIn(condition)) context.split('call-guard', condition, call);
      }
      const way = rewriter.and(conditions.map(([condition, truth]) => (truth ? condition : rewriter.not(condition))));
      ways.set(site.call, [...(ways.get(site.call) ?? []), way]);
    }
    for (const [inner, conditions] of ways) {
      const own = rewriter.or(conditions);
      const guard = rewriter.and([origins.get(call)?.guard ?? store.true, own]);
      if (!origins.has(inner)) {
        const isOld = context.nodeOf(inner) !== undefined;
        origins.set(inner, { guard: isOld ? store.true : guard, isCertain: own.op === 'true', generation });
      }
    }
    this.unfolded.set(call, true);
    this.instantiation.add(universal, call.args, { source: 'unfolding', triggers: [call], generation });
    return [...ways.keys()];
  }
}
