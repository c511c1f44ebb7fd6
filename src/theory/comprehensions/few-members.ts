import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { atMost } from '../../term/rewrite/arithmetic.js';
import { construct, fieldOf } from '../../term/rewrite/datatypes.js';
import { listing, subset } from '../../term/rewrite/sets.js';
import { recursiveFamily } from '../../term/sort-family.js';
import { sortSize } from '../../term/sort-size.js';
import { elementSort, isNumeric, type Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import type { Candidate, Member } from './candidate.js';
import type { Generations } from './generations.js';
import { spareOf } from './spare.js';

const FEWEST_SLOTS = 2;
const TURNS_PER_SLOT = 4;
/** The most slots that a set may start with, and grow to. Refuting a number of them takes time exponential in it. */
const MOST_SLOTS = 16;
const MOST_GROWN_SLOTS = 6;
const MOST_ROUNDS = 400;

/** The supposition that every member of a set is one of some slots, which are arbitrary values. */
interface Bound {
  readonly slots: readonly Term[];
  readonly inclusion: Term;
  readonly supposition: Term;
}

/**
 * Where each member of one set calls for a member of another, instances at the members never end. This supposes that
 * each declared set has few, so that instances at its slots are enough. A set whose bound is refuted gets more slots.
 */
export class FewMembers {
  private bounds = new Map<Term, Bound>();
  /** The sets whose bounds were refuted, with their next sizes. They go without for some turns after each refutation. */
  private resting = new Map<Term, number>();
  /** How many members counting has given a set, before they had names. */
  private readonly counts = new Map<Term, number>();
  private turns = 0;
  private phase: 'waiting' | 'growing' | 'over' = 'waiting';
  private rounds = 0;
  private readonly memberships: Node[] = [];

  constructor(
    private readonly context: Context,
    private readonly generations: Generations,
  ) {}

  /** While it is, it sets its own limits, and other guesses would only be in its way. */
  get isGrowing(): boolean {
    return this.phase === 'growing';
  }

  startCheck(): void {
    this.bounds = new Map();
    this.resting = new Map();
    this.counts.clear();
    this.phase = 'waiting';
    this.rounds = 0;
  }

  register(node: Node): void {
    if (node.term.op === 'set.member' && isBoundable(node.term.args[1])) {
      this.context.scope.append(this.memberships, node);
    }
  }

  /** The terms at which to instantiate a claim about all members of a set. */
  membersOf(set: Node, candidate: Candidate): readonly Pick<Member, 'name' | 'point'>[] {
    const slots = this.bounds.get(set.term)?.slots;
    return slots?.map((slot) => ({ name: slot, point: slot })) ?? candidate.members(set);
  }

  /** Notes a set with anonymous members. If they are more than slots could hold, other guesses have a better chance. */
  count(set: Node, candidate: Candidate): void {
    if (this.phase !== 'waiting') return;
    const size = Number(candidate.size(set));
    if (size > MOST_GROWN_SLOTS) this.phase = 'over';
    else this.counts.set(set.term, size);
  }

  /** Whether it is yet to start, and a quantifier ranges over a set that it can bound. */
  canStart(quantified: readonly Node[]): boolean {
    return this.phase === 'waiting' && quantified.some(({ term }) => isBoundable(term));
  }

  /** Bounds the declared sets under these. */
  start(read: readonly Node[], candidate: Candidate): void {
    const { context, generations } = this;
    this.phase = 'growing';
    for (const term of subterms(read.map((set) => set.term))) {
      const set = isBoundable(term) && context.relevancy.has(term) ? context.nodeOf(term) : undefined;
      if (!set || !candidate.isLookedInto(set)) continue;
      const given = candidate.members(set).filter(({ name }) => generations.of(name) === 0).length;
      this.suppose(term, Math.max(FEWEST_SLOTS, given + Number(candidate.anonymous(set)), this.counts.get(term) ?? 0));
    }
  }

  /** After each round of instances. */
  countTurn(): void {
    this.turns--;
  }

  /** Gives more slots to the sets whose bounds are refuted, and puts each new member in a slot. */
  enforce(): void {
    const { bounds, context } = this;
    if (this.isGrowing && ++this.rounds > MOST_ROUNDS) this.phase = 'over';
    for (const [set, { slots, supposition }] of [...bounds]) {
      if (context.truth(supposition) > 0) continue;
      const size = slots.length;
      bounds.delete(set);
      if (size >= MOST_GROWN_SLOTS) this.phase = 'over';
      else this.resting.set(set, size + (size >> 1));
      // The bounds may not be to blame, and then instances at the real members refute the problem.
      this.turns = size * TURNS_PER_SLOT;
    }
    for (const [set, size] of this.turns > 0 ? [] : this.resting) {
      this.resting.delete(set);
      this.suppose(set, size);
    }
    for (const { term } of bounds.size > 0 ? this.memberships : []) {
      const [element, set] = term.args;
      const bound = bounds.get(set);
      if (!bound || bound.slots.includes(element)) continue;
      const { inclusion, slots } = bound;
      if (!context.isFirst(`slots-${slots.length}`, term)) continue;
      const cases = slots.map((slot) => this.fills(element, slot));
      context.lemma('few-members', [inclusion, term], cases, { triggers: [inclusion, term] });
    }
  }

  /** Field by field, so that arithmetic learns of the equations at once. */
  private fills(element: Term, slot: Term): Term {
    const { rewriter } = this.context;
    if (slot.op !== 'dt.make') return rewriter.equal(element, slot);
    const { args, payload } = slot;
    return rewriter.and(payload.fields.map((field, i) => rewriter.equal(fieldOf(rewriter, field, element), args[i])));
  }

  private suppose(set: Term, size: number): void {
    const { context } = this;
    const { rewriter } = context;
    const slotAt = (i: number): Term => this.slot(set, elementSort(set.sort), i);
    const keyOf = (slot: Term): Term | undefined => [slot, ...slot.args].find((part) => isKey(slot, part));
    if (size > MOST_SLOTS) return void (this.phase = 'over');
    const slots = Array.from({ length: size }, (_, i) => slotAt(i));
    const inclusion = subset(rewriter, set, listing(rewriter, set.sort, slots));
    // The slots are interchangeable, so they may as well ascend.
    const keys = slots.flatMap((slot) => keyOf(slot) ?? []);
    const isStrict = slots[0].op !== 'dt.make' || slots[0].args.length === 1;
    const ascends = (a: Term, b: Term): Term =>
      isStrict ? rewriter.not(atMost(rewriter, b, a)) : atMost(rewriter, a, b);
    const supposition = rewriter.and([inclusion, ...keys.slice(1).map((key, i) => ascends(keys[i], key))]);
    this.bounds.set(set, { slots, inclusion, supposition });
    // The newest bound is the last to be dropped, so the sets of a refutation grow in turn.
    context.suppose('few-members', supposition, { isFirm: true });
    // The theories must see it while it holds, and never its negation.
    context.lemma('few-members', [supposition], [supposition], { triggers: [set] });
  }

  /** A record has a slot for each field, so that selectors simplify. */
  private slot(set: Term, sort: Sort, position: number): Term {
    const { rewriter, store } = this.context;
    const spare = (part: Sort, field: number): Term =>
      spareOf(rewriter, store.number((set.id * MOST_SLOTS + position) * 1024 + field), part);
    if (sort.kind !== 'Datatype' || sort.constructors.length > 1 || recursiveFamily(sort)) return spare(sort, 0);
    const [maker] = sort.constructors;
    const fields = maker.fields.map((field) => spare(field.sort, field.index));
    return construct(rewriter, maker, fields);
  }
}

const isKey = (slot: Term, part: Term): boolean => isNumeric(part.sort) && (part === slot || slot.op === 'dt.make');

const isBoundable = ({ args, op, sort }: Term): boolean =>
  op === 'apply' && args.length === 0 && sort.kind === 'Set' && sortSize(sort) === undefined;
