import type { Core } from '../sat/core.js';
import { negate, variableOf, type Literal } from '../sat/literal.js';
import { Budget, GaveUp } from '../term/budget.js';
import type { Model } from '../term/model.js';
import { Rewriter } from '../term/rewrite/rewriter.js';
import { REWRITES } from '../term/rewrite/rules.js';
import type { Sort } from '../term/sort.js';
import type { TermStore } from '../term/term-store.js';
import type { FunctionSymbol, Term } from '../term/term.js';
import type { Verdict } from './backend.js';
import { Check, Effort } from './check.js';
import { clauseOf, Clausifier, isSkeleton } from './clausifier.js';
import type { Congruence } from './congruence.js';
import type { Context, Explanation, LemmaDetails, Watcher } from './context.js';
import type { Clause, Tracer } from './inference.js';
import { ModelBuilder } from './model-builder.js';
import type { Node } from './node.js';
import { DEFAULT_OPTIONS, type Options } from './options.js';
import { Propagator } from './propagator.js';
import type { Recorder, Source } from './recorder.js';
import { Relevancy } from './relevancy.js';
import { TermMap } from './term-map.js';
import { PHASES, type Theory, type TheoryGroup } from './theory.js';
import { Tracing } from './tracing.js';
import { Trail } from './trail.js';

export interface EngineSettings {
  readonly seed?: number | undefined;
  readonly options?: Options | undefined;
  readonly tracer?: Tracer | undefined;
  /** Whether to keep what a certificate is written from. */
  readonly records?: boolean | undefined;
  readonly matchesOnly?: boolean | undefined;
}

/** A clause that waits to be added. A split is the clause "if the formula, then the formula". */
interface Pending extends Clause, LemmaDetails {
  readonly isSplit?: true;
  readonly source?: Source | undefined;
}

/** The DPLL(T) loop: search until the assignment is complete, let the theories add lemmas, and search on. */
export class Engine implements Context {
  readonly trail = new Trail();
  readonly scope = new Trail();
  readonly options: Options;
  readonly matchesOnly: boolean;
  readonly rewriter: Rewriter;
  readonly congruence: Congruence;
  readonly recorder: Recorder | undefined;
  readonly relevancy = new Relevancy(this, this.scope);
  /** The last model that was built, even if a theory has refused it. */
  lastModel: Model | undefined;
  private readonly core: Core;
  private readonly propagator: Propagator;
  private readonly clausifier: Clausifier;
  private readonly tracing: Tracing | undefined;
  private readonly groups: readonly { readonly source: TheoryGroup; theories?: readonly Theory[] }[];
  private current = new Check(new Budget());
  private readonly pending: Pending[] = [];
  private added = 0;
  private readonly seen = new Map<string, TermMap<true>>();
  /** A predicate for each sort, about which nothing is asserted. */
  private readonly mentions = new Map<Sort, FunctionSymbol>();
  private readonly counts = new Map<string, number>();

  constructor(
    readonly store: TermStore,
    assemble: (context: Context) => readonly TheoryGroup[],
    { matchesOnly = false, options = DEFAULT_OPTIONS, records, seed, tracer }: EngineSettings = {},
  ) {
    this.options = options;
    this.matchesOnly = matchesOnly;
    this.propagator = new Propagator(store, this.trail, this.scope, { records, seed });
    this.core = this.propagator.core;
    this.congruence = this.propagator.congruence;
    this.recorder = this.propagator.recorder;
    this.clausifier = new Clausifier(
      this.core,
      this.congruence,
      this.scope,
      (node) => this.register(node),
      this.recorder,
    );
    this.tracing = tracer && new Tracing(this, this.core, tracer);
    this.rewriter = new Rewriter(store, REWRITES, this.tracing?.rewrite);
    this.groups = assemble(this).map((source) => ({ source }));
  }

  assert(formula: Term): void {
    const { inlinedCases, inlining } = this.options;
    const { conclusions, premises } = clauseOf(formula, inlining ? inlinedCases : 0);
    const source = this.recorder && ({ kind: 'assertion', formula } as const);
    this.pending.push({ premises, conclusions, owner: this.store.true, source });
  }

  /** Reports an inference that is made outside the search. */
  trace(rule: string, premises: readonly Term[], conclusions: readonly Term[]): void {
    this.count(rule);
    this.tracing?.tracer({ rule, premises, conclusions });
  }

  push(budget: Budget): void {
    this.begin(budget);
    this.addPending();
    this.core.propagateRoot();
    this.addPending();
    this.core.push();
    this.trail.push();
    this.scope.push();
  }

  pop(): void {
    this.core.pop();
    this.trail.pop();
    this.scope.pop();
    this.pending.length = this.added = 0;
  }

  /** Throws `GaveUp` when the budget ends, and stays usable. */
  check(assumptions: readonly Term[], budget: Budget): Verdict {
    const { clausifier, core } = this;
    const check = this.begin(budget);
    for (const theory of this.propagator.theories) theory.startCheck?.();
    const assumed = assumptions.map((formula) => clausifier.literal(formula));
    // Both truth values can be members of sets, and what is inferred of a member is relevant only while the member is.
    const roots = [this.store.true, this.store.false, ...assumptions];
    for (;;) {
      const result = this.search(assumed);
      if (result === 'unsat') {
        const failed = new Set(core.failed());
        if (!check.retract((formula) => failed.has(clausifier.literal(formula)))) {
          return { status: 'unsat', core: assumptions.filter((_, i) => failed.delete(assumed[i])) };
        }
      } else if (result === 'sat' && !this.hasLemmas) {
        const model = this.round(roots);
        if (model) return { status: 'sat', model, doubt: check.doubt };
      }
      const reason = budget.exhausted();
      if (reason) throw new GaveUp(reason);
    }
  }

  statistics(): ReadonlyMap<string, number> {
    const others = this.propagator.theories.flatMap((theory) => [...(theory.statistics?.() ?? [])]);
    return new Map([...this.core.statistics(), ...this.counts, ...others]);
  }

  get variables(): number {
    return this.core.variables;
  }

  get budget(): Budget {
    return this.current.budget;
  }

  get effort(): Effort {
    return this.current.effort!;
  }

  get hasLemmas(): boolean {
    return this.pending.length > 0;
  }

  nodeOf(term: Term): Node | undefined {
    return this.clausifier.nodes.get(term);
  }

  value(literal: Literal): number {
    return this.core.value(literal);
  }

  truth(formula: Term): number {
    const literal = this.clausifier.literals.get(formula);
    return literal === undefined ? 0 : this.core.value(literal);
  }

  level(formula: Term): number {
    return this.core.level(variableOf(this.clausifier.literals.get(formula)!));
  }

  formulaOf(literal: Literal): Term {
    const atom = this.clausifier.atoms[variableOf(literal)]!;
    return literal === atom.literal ? atom.term : this.rewriter.not(atom.term);
  }

  isFixed(literal: Literal): boolean {
    return this.core.level(variableOf(literal)) === 0;
  }

  watch(atom: Node, theory: Watcher): void {
    this.propagator.watch(atom, theory);
  }

  maintain(task: () => void): void {
    this.propagator.maintain(task);
  }

  isFirst(purpose: string, term: Term): boolean {
    const seen = this.scope.obtain(this.seen, purpose, () => new TermMap<true>(this.scope));
    return !seen.has(term) && seen.set(term, true);
  }

  lemma(rule: string, premises: readonly Term[], conclusions: readonly Term[], details?: LemmaDetails): void {
    this.count(rule);
    const evidence = (this.tracing ?? this.recorder) && details?.evidence?.();
    this.tracing?.tracer({ rule, premises, conclusions, evidence });
    const source = this.recorder && ({ kind: 'inference', rule, evidence } as const);
    this.pending.push({ premises, conclusions, owner: details?.owner, triggers: details?.triggers, source });
  }

  split(rule: string, formula: Term, owner?: Term): void {
    this.count(rule);
    this.pending.push({ premises: [formula], conclusions: [formula], owner, isSplit: true });
  }

  mention(term: Term, owner: Term): void {
    const { mentions, scope, store } = this;
    const symbol = scope.obtain(mentions, term.sort, () => store.declare('mentioned', [term.sort], store.sorts.bool));
    this.split('mention', store.apply(symbol, [term]), owner);
  }

  suppose(rule: string, formula: Term, details?: { readonly isFirm: boolean }): boolean {
    const isNew = this.current.suppose(formula, details?.isFirm ?? false);
    if (isNew) this.split(rule, formula);
    return isNew;
  }

  interrupt(): void {
    this.core.interrupt();
  }

  imply(literal: Literal, explanation: Explanation): void {
    if (this.core.value(literal) > 0) return;
    this.tracing?.implication(literal, explanation);
    this.propagator.imply(literal, explanation);
  }

  merge(rule: string, a: Node, b: Node, reason: readonly [Node, Node]): void {
    this.tracing?.merge(rule, a, b, reason);
    this.core.graph.merge(a.id, b.id, [reason[0].id, reason[1].id]);
  }

  conflict(explanation: Explanation): void {
    this.count(explanation.rule);
    this.tracing?.implication(undefined, explanation);
    this.propagator.conflict(explanation);
  }

  doubt(detail: string): void {
    this.current.doubt ??= detail;
  }

  count(statistic: string, amount = 1): void {
    this.counts.set(statistic, (this.counts.get(statistic) ?? 0) + amount);
  }

  private begin(budget: Budget): Check {
    this.core.backtrackToRoot();
    this.relevancy.clear();
    this.clausifier.budget = budget;
    return (this.current = new Check(budget));
  }

  private register(node: Node): void {
    if (isSkeleton(node.term)) return;
    for (const group of this.groups) {
      if (group.theories || !group.source.isNeededFor(node.term)) continue;
      group.theories = group.source.load();
      this.propagator.theories = this.groups.flatMap(({ theories }) => theories ?? []);
    }
    for (const theory of this.propagator.theories) theory.register?.(node);
  }

  /** Adds what is pending, and searches on from where the search stands if it can. */
  private search(assumed: readonly Literal[]): 'sat' | 'unsat' | 'stopped' {
    const { core, current } = this;
    const stop = (): boolean => current.budget.exhausted() !== undefined;
    if (!current.mustRestart && this.mayResume()) {
      this.addPending();
      return core.resume(stop);
    }
    core.backtrackToRoot();
    this.addPending();
    current.mustRestart = false;
    return core.solve([...assumed, ...current.suppositions.map((formula) => this.clausifier.literal(formula))], stop);
  }

  /** Late terms are attached again after each backtrack, so many are worth a restart. A false split needs one. */
  private mayResume(): boolean {
    const { options, pending } = this;
    if (!options.resume || pending.length * options.variablesPerLemma > this.core.variables) return false;
    return !pending.some(({ isSplit, premises }) => isSplit && this.truth(premises[0]) < 0);
  }

  /** Registering their terms may add more. If the budget ends, the rest wait for the next check. */
  private addPending(): void {
    const { clausifier, core, pending, relevancy } = this;
    for (; this.added < pending.length; this.added++) {
      const { conclusions, isSplit, owner, premises, source, triggers } = pending[this.added];
      const clause: Literal[] = [];
      for (const premise of premises) clause.push(negate(clausifier.literal(premise)));
      for (const conclusion of conclusions) clause.push(clausifier.literal(conclusion));
      if (isSplit) {
        core.setPhase(clause[1]);
        core.bump(variableOf(clause[1]));
      } else {
        if (source) this.recorder!.cite(source);
        core.addClause(clause);
      }
      if (owner) relevancy.attach({ premises, conclusions, owner });
      else if (triggers) relevancy.attach({ premises, conclusions, triggers });
    }
    pending.length = this.added = 0;
  }

  /** Gives a model, unless a theory adds a lemma. */
  private round(roots: readonly Term[]): Model | undefined {
    const { current, propagator, relevancy } = this;
    const { theories } = propagator;
    this.count('final-checks');
    current.doubt = undefined;
    if (!this.options.keepRelevancy) relevancy.clear();
    relevancy.update(roots, propagator.lowestLevel);
    propagator.lowestLevel = Infinity;
    current.effort ??= new Effort(this.options, () => ({
      relevant: relevancy.nodes.length,
      all: this.clausifier.nodes.size,
    }));
    for (const phase of PHASES) {
      for (const theory of theories) {
        theory[phase]?.();
        if (this.hasLemmas) return undefined;
      }
    }
    const builder = new ModelBuilder(this, theories);
    builder.build();
    if (!this.hasLemmas) this.lastModel = builder.model;
    for (const theory of theories) if (!this.hasLemmas) theory.review?.(builder.model, builder);
    return this.hasLemmas ? undefined : builder.model;
  }
}
