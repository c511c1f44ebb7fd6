import type { Context } from '../../engine/context.js';
import type { Evidence } from '../../engine/inference.js';
import type { Node } from '../../engine/node.js';
import { byId } from '../../term/rewrite/rewriter.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import { definitionOf } from '../../term/witness.js';
import type { Candidate } from './candidate.js';
import type { FewMembers } from './few-members.js';
import type { Generations } from './generations.js';
import { spareOf } from './spare.js';

/** A valid formula "if every premise, then the conclusion", about one application of an operator. */
export interface Instance {
  readonly rule: string;
  readonly owner: Term;
  /** It is relevant while these and the owner are. */
  readonly points: readonly Term[];
  readonly premises: readonly Term[];
  /** Any other terms that the conclusion depends on. */
  readonly about?: readonly Term[];
  /** How many generations later than its terms it takes its turn. */
  readonly delay?: number;
  /** Whether its late elements may all be one spare element, if no older one will do. */
  readonly hasSpare?: boolean;
  /** Called at most once for the same values of the other fields. */
  conclude(): Term;
  /** For the instance of a quantifier at `about`: what its conclusion will say once its existentials have witnesses. */
  opened?(conclusion: Term): Term;
}

/** One check makes no instance of this generation, and no more than so many in all. */
const LAST_GENERATION = 64;
const MOST_INSTANCES = 200_000;

/** What one check has made. */
interface Progress {
  instances: number;
  generation: number;
  hasLateElements: boolean;
  /** The new elements that have not been tried to be older ones. */
  readonly untried: [Term, Instance][];
  readonly tried: Set<Term>;
}

const noProgress = (): Progress => ({
  instances: 0,
  generation: 0,
  hasLateElements: false,
  untried: [],
  tried: new Set(),
});

/** Makes each instance once, those that bring no new element first, and only so many of them. */
export class Instances {
  private readonly keys = new Map<string, true>();
  private postponed: Instance[] = [];
  private inRound = 0;
  private progress = noProgress();

  constructor(
    private readonly context: Context,
    private readonly generations: Generations,
    readonly fewMembers: FewMembers,
  ) {}

  startCheck(): void {
    this.progress = noProgress();
  }

  startRound(): void {
    this.postponed = [];
    this.inRound = 0;
  }

  /** Whether this check has made an element that may be one of an endless line. */
  get hasLateElements(): boolean {
    return this.progress.hasLateElements;
  }

  /** How many instances this check has made, and the generation of the latest. */
  get made(): { readonly count: number; readonly generation: number } {
    return { count: this.progress.instances, generation: this.progress.generation };
  }

  /** Whether further instances will have to be found again in the next round. */
  get isRoundFull(): boolean {
    return this.inRound >= this.context.options.instancesPerRound;
  }

  isNew(instance: Instance): boolean {
    return !this.keys.has(keyOf(instance));
  }

  /** For an instance that brings no new element. */
  add(instance: Instance): void {
    if (!this.isRoundFull && this.isNew(instance)) this.make(instance);
  }

  /** For each member y of the set: y in set -> `claim(y)`, where the claim brings no new element. */
  forMembers(rule: string, owner: Term, set: Node, candidate: Candidate, claim: (member: Term) => Term): void {
    for (const { name, point } of candidate.members(set)) {
      const premises = [membership(this.context.rewriter, name, set.term)];
      this.add({ rule, owner, points: [point], premises, conclude: () => claim(name) });
    }
  }

  /** A law about one application. A false condition must be shown false, so it is a case and not a premise. */
  law(rule: string, owner: Term, conditions: readonly Term[], claim: Term): void {
    const { rewriter } = this.context;
    const law = rewriter.or([...conditions.map((condition) => rewriter.not(condition)), claim]);
    this.add({ rule, owner, points: [], premises: [], about: [law], conclude: () => law });
  }

  /** For an instance that may bring a new element. It waits for an idle round, and for those about older elements. */
  postpone(instance: Instance): void {
    if (this.isNew(instance)) this.postponed.push(instance);
  }

  /** Makes the search try a formula first. It stays irrelevant. */
  prefer(formula: Term): void {
    const { context } = this;
    if (formula.op !== 'true' && formula.op !== 'false') context.split('prefer', formula);
  }

  giveUp(owner: Term): void {
    this.context.doubt(excess(owner));
  }

  /**
   * Makes the postponed instances of the oldest generation. If it `mayGuess`, or they bring more new elements than a
   * `crowd`, it tries to do with fewer.
   */
  release(candidate: Candidate, mayGuess: boolean, crowd: number): void {
    const { context, progress } = this;
    const isLong = context.effort.isLong && mayGuess;
    if (isLong && this.postponed.length > 0 && this.shrink(candidate)) return;
    const turns = this.postponed.map((instance) => this.generationOf(instance) + (instance.delay ?? 0));
    const now = turns.reduce((a, b) => Math.min(a, b), Infinity);
    const born: [Term, Instance][] = [];
    for (const instance of this.postponed.filter((_, i) => turns[i] === now)) {
      if (this.isRoundFull || !this.isNew(instance)) continue;
      for (const term of this.make(instance)) born.push([term, instance]);
    }
    for (const [term, instance] of born) {
      const isLate = this.generations.of(term) >= context.options.lateGeneration;
      progress.hasLateElements ||= isLate;
      if (isLong || (isLate && (mayGuess || born.length > crowd))) this.reuse(term, instance, candidate);
      else progress.untried.push([term, instance]);
    }
  }

  /** A witness that tells two sets apart may be a set that needs telling apart, and so on. Try an older one first. */
  reuseWitnesses(candidate: Candidate): void {
    const names = candidate.pointsOf(this.context.store.sorts.nested).map(({ name }) => name);
    for (const name of names.sort(byId)) if (name.op === 'witness') this.reuse(name, undefined, candidate);
  }

  /** Tries to do without the elements that are there, and then without the claims that ask for more. */
  private shrink(candidate: Candidate): boolean {
    const { context } = this;
    const { rewriter } = context;
    for (const [term, instance] of this.progress.untried.splice(0)) this.reuse(term, instance, candidate);
    if (context.hasLemmas) return true;
    for (const { premises } of this.postponed) {
      if (premises.length > 0) context.suppose('avoid', rewriter.not(rewriter.and(premises)));
    }
    return context.hasLemmas;
  }

  private generationOf({ about = [], owner, premises }: Instance): number {
    return this.generations.latest([owner, ...premises, ...about]);
  }

  /** Returns the new elements. */
  private make(instance: Instance): Term[] {
    const { context, progress } = this;
    const { owner, points, premises, rule } = instance;
    const generation = this.generationOf(instance);
    if (progress.instances >= MOST_INSTANCES || generation >= LAST_GENERATION) {
      this.giveUp(owner);
      return [];
    }
    context.budget.spend(32);
    const conclusion = instance.conclude();
    const born = this.generations.stamp(instance.opened?.(conclusion) ?? conclusion, generation + 1);
    context.scope.obtain(this.keys, keyOf(instance), () => true);
    this.inRound++;
    progress.instances++;
    progress.generation = Math.max(progress.generation, generation);
    const evidence = (): Evidence => ({ terms: instance.opened ? [owner, ...instance.about!] : points });
    const details = { triggers: [owner, ...points], evidence };
    for (const part of conclusion.op === 'and' && !instance.opened ? conclusion.args : [conclusion]) {
      context.lemma(rule, premises, part.op === 'or' ? part.args : [part], details);
    }
    return born;
  }

  /** Small models are found by trying an element that is there before a new one. */
  private reuse(term: Term, origin: Instance | undefined, candidate: Candidate): void {
    if ((term.op !== 'witness' && term.op !== 'apply') || this.progress.tried.has(term)) return;
    this.progress.tried.add(term);
    const { context } = this;
    const { rewriter } = context;
    const all = candidate.elements(term.sort);
    const elements = all.includes(term) ? all.slice(0, all.indexOf(term)) : all;
    const near = (term.op === 'witness' ? definitionOf(term).about : term.args).filter(
      (part) => part.sort === term.sort && elements.includes(part),
    );
    const olds = [...near, ...elements].slice(0, context.options.reusedElements);
    // Late owners may come without end, and each would bring a spare.
    if (origin?.hasSpare && this.generations.of(origin.owner) < context.options.lateGeneration) {
      olds.push(spareOf(rewriter, origin.owner, term.sort));
    }
    context.suppose('reuse', rewriter.or(olds.map((old) => rewriter.equation(term, old))));
  }
}

export const excess = ({ op }: Term): string => `${op} needs more elements than the search may name`;

function keyOf({ about = [], owner, points, premises, rule }: Instance): string {
  const ids = (terms: readonly Term[]): string => terms.map(({ id }) => id).join();
  return `${rule} ${owner.id} ${ids(points)} ${ids(premises)} ${ids(about)}`;
}
