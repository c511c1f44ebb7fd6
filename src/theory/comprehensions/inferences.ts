import type { Context } from '../../engine/theory.js';
import { GaveUp, incomplete, type Budget } from '../../term/budget.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { BoundWitnesses } from '../sets/bound-witnesses.js';
import type { Candidate } from './candidate.js';
import type { Generations } from './generations.js';

/** A valid formula "if every premise, then the conclusion", about one application of an operator. */
export interface Inference {
  readonly rule: string;
  readonly owner: Term;
  /** It is relevant while these and the owner are. */
  readonly points: readonly Term[];
  readonly premises: readonly Term[];
  /** Any other terms that the conclusion depends on. */
  readonly about?: readonly Term[];
  /** How many generations later than its terms it takes its turn. */
  readonly delay?: number;
  /** A term that its late elements may all be equal to, if no older element will do. */
  readonly spare?: (sort: Sort) => Term;
  /** Called at most once for the same values of the other fields. */
  conclude(): Term;
}

/** From this generation on, an element may be one of an endless line. */
const LATE = 2;
const LAST_GENERATION = 64;
/** The inferences that one check may make about late elements, and in all. */
const LATE_EFFORT = 4000;
const EFFORT = 200_000;
const PER_ROUND = 5000;
/** How many older elements a late one is first tried to be. */
const REUSED = 12;
/** After this many rounds with late elements, the early ones are tried to be older elements too. */
const PATIENCE = 8;
/** The work that one check may do once it has late elements, in terms summed over all rounds. */
const LATE_WORK = 400_000;

/** What one check has spent. */
interface Effort {
  readonly budget: Budget | undefined;
  all: number;
  late: number;
  hasLate: boolean;
  lateRounds: number;
  lateWork: number;
  /** How many terms there were before the first inference. They are not charged. */
  readonly terms: number;
  /** The new elements that have not been tried to be older ones. */
  readonly untried: [Term, Inference][];
}

const effortOf = (budget: Budget | undefined, terms: number): Effort => ({
  budget,
  all: 0,
  late: 0,
  hasLate: false,
  lateRounds: 0,
  lateWork: 0,
  terms,
  untried: [],
});

/** Makes each inference once, those that bring no new element first, and only so many of them. */
export class Inferences {
  private readonly made = new Set<string>();
  private readonly forget = (key: string): void => void this.made.delete(key);
  private postponed: Inference[] = [];
  private inRound = 0;
  private readonly witnesses: BoundWitnesses;
  /** Each check has its own budget. */
  private effort = effortOf(undefined, 0);

  constructor(
    private readonly context: Context,
    private readonly generations: Generations,
  ) {
    this.witnesses = new BoundWitnesses(context.scope);
  }

  startRound(): void {
    const { budget } = this.context;
    this.postponed = [];
    this.inRound = 0;
    if (this.effort.budget !== budget) this.effort = effortOf(budget, this.context.nodes().length);
  }

  /** Called in every round, even one that ends before the rules have their turn. Throws when the work is spent. */
  charge(owner: Term): void {
    const { context, effort } = this;
    if (effort.budget !== context.budget || !effort.hasLate) return;
    effort.lateRounds++;
    effort.lateWork += context.nodes().length - effort.terms;
    if (effort.lateWork > LATE_WORK) throw new GaveUp(incomplete(excess(owner)));
  }

  /** Whether further inferences will have to be found again in the next round. */
  get isRoundFull(): boolean {
    return this.inRound >= PER_ROUND;
  }

  isNew(inference: Inference): boolean {
    return !this.made.has(keyOf(inference));
  }

  /** For an inference that brings no new element. */
  add(inference: Inference): void {
    if (!this.isRoundFull && this.isNew(inference)) this.make(inference);
  }

  /** For one that may. It waits for a round with nothing else to do, and for those about older elements. */
  postpone(inference: Inference): void {
    if (this.isNew(inference)) this.postponed.push(inference);
  }

  /** Makes the search try a formula first. It stays irrelevant. */
  prefer(formula: Term): void {
    const { context } = this;
    if (formula.op !== 'true' && formula.op !== 'false') context.split('prefer', formula, context.store.false);
  }

  giveUp(owner: Term): void {
    this.context.doubt(excess(owner));
  }

  /** Makes the postponed inferences of the oldest generation. */
  release(candidate: Candidate): void {
    const { effort } = this;
    const isLong = effort.lateRounds > PATIENCE;
    if (isLong && this.postponed.length > 0 && this.shrink(candidate)) return;
    const turns = this.postponed.map((inference) => this.generationOf(inference) + (inference.delay ?? 0));
    const now = turns.reduce((a, b) => Math.min(a, b), Infinity);
    const born: [Term, Inference][] = [];
    for (const inference of this.postponed.filter((_, i) => turns[i] === now)) {
      if (this.isRoundFull || !this.isNew(inference)) continue;
      for (const term of this.make(inference)) born.push([term, inference]);
    }
    for (const [term, inference] of born) {
      const isLate = this.generations.of(term) >= LATE;
      effort.hasLate ||= isLate;
      if (isLong || isLate) this.reuse(term, inference, candidate);
      else effort.untried.push([term, inference]);
    }
  }

  /** Tries to do without the elements that are there, and then without the claims that ask for more. */
  private shrink(candidate: Candidate): boolean {
    const { context } = this;
    const { rewriter } = context;
    for (const [term, inference] of this.effort.untried.splice(0)) this.reuse(term, inference, candidate);
    if (context.hasLemmas) return true;
    for (const { premises } of this.postponed) {
      if (premises.length > 0) context.supposeOnce('avoid', rewriter.not(rewriter.and(premises)));
    }
    return context.hasLemmas;
  }

  private generationOf({ about = [], owner, premises }: Inference): number {
    return this.generations.latest([owner, ...premises, ...about]);
  }

  /** Returns the new elements. */
  private make(inference: Inference): Term[] {
    const { context, effort } = this;
    const { owner, points, premises, rule } = inference;
    const generation = this.generationOf(inference);
    const isLate = generation >= LATE;
    if (effort.all >= EFFORT || generation >= LAST_GENERATION || (isLate && effort.late >= LATE_EFFORT)) {
      this.giveUp(owner);
      return [];
    }
    context.budget.spend(32);
    const conclusion = inference.conclude();
    const born = this.generations.stamp(conclusion, generation + 1);
    const key = keyOf(inference);
    this.made.add(key);
    context.scope.record(this.forget, key);
    this.inRound++;
    effort.all++;
    if (isLate) effort.late += 1 + 8 * born.length;
    for (const part of conclusion.op === 'and' ? conclusion.args : [conclusion]) {
      if (this.witnesses.areMeasuredIn(part)) continue;
      const conclusions = part.op === 'or' ? part.args : [part];
      context.lemma(rule, premises, conclusions, context.store.false);
      context.relevancy.attachToAll([owner, ...points], { premises, conclusions });
    }
    return born;
  }

  /** Small models are found by trying an element that is there before a new one. */
  private reuse(term: Term, { owner, spare }: Inference, candidate: Candidate): void {
    if (term.op !== 'skolem' && term.op !== 'apply') return;
    const { rewriter } = this.context;
    const all = candidate.elements(term.sort);
    const elements = all.includes(term) ? all.slice(0, all.indexOf(term)) : all;
    const near = term.args.filter((part) => part.sort === term.sort && elements.includes(part));
    const olds = [...near, ...elements].slice(0, REUSED);
    // Late owners may come without end, and each would bring a spare.
    if (spare && this.generations.of(owner) < LATE) olds.push(spare(term.sort));
    const reuse = rewriter.or(olds.map((old) => rewriter.equation(term, old)));
    this.context.suppose('reuse', reuse);
  }
}

const excess = ({ op }: Term): string => `${op} needs more elements than the search may name`;

function keyOf({ about = [], owner, points, premises, rule }: Inference): string {
  const ids = (terms: readonly Term[]): string => terms.map(({ id }) => id).join();
  return `${rule} ${owner.id} ${ids(points)} ${ids(premises)} ${ids(about)}`;
}
