import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import type { Budget } from '../../term/budget.js';
import { byId } from '../../term/rewrite/rewriter.js';
import { bounding, membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Candidate, Member } from '../comprehensions/candidate.js';
import type { Inferences } from '../comprehensions/inferences.js';

/** The work that one check may do, in relevant terms summed over the rounds. A large input still gets a few rounds. */
const WORK = 25_000;
const LEAST_ROUNDS = 16;
/** After this many rounds, laws that bring an element to every model are worth their cost. */
const PATIENCE = 12;
/** How many older points a witness is first tried to be. */
const REUSED = 16;

interface Effort {
  readonly budget: Budget;
  rounds: number;
  work: number;
  /** The suppositions made so far. */
  readonly supposed: Set<Term>;
}

/**
 * What the rules for `set.powerset`, `set.big_union` and `set.big_inter` share. Their elements are sets with elements
 * of their own, so a round costs far more than one about relations, and they have a tighter limit.
 */
export class FamilySearch {
  private effort: Effort | undefined;
  private candidate: Candidate | undefined;
  private isShrinking = false;

  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {}

  private get isSpent(): boolean {
    return this.effort!.rounds > LEAST_ROUNDS && this.effort!.work > WORK;
  }

  get isLong(): boolean {
    return this.effort!.rounds > PATIENCE;
  }

  /** Whether the rules may go on in this round. If not, the evaluator has the last word. */
  admits(owner: Term, candidate: Candidate): boolean {
    const { budget, relevancy } = this.context;
    if (this.effort?.budget !== budget) this.effort = { budget, rounds: 0, work: 0, supposed: new Set() };
    if (candidate !== this.candidate) {
      this.candidate = candidate;
      this.effort.rounds++;
      this.effort.work += relevancy.nodes.length;
      this.isShrinking = this.isLong && !this.isSpent && this.reuseWitnesses(candidate.pointsOf(owner.sort));
    }
    if (this.isSpent) this.inferences.giveUp(owner);
    return !this.isSpent && !this.isShrinking;
  }

  /** The named members of a member, or `undefined` if nothing looks into it. */
  membersOf({ point }: Member, candidate: Candidate): readonly Member[] | undefined {
    const node = this.context.nodeOf(point)!;
    return candidate.isLookedInto(node) ? candidate.members(node) : undefined;
  }

  /** For each member y of the set: y in set -> `claim(y)`, where the claim brings no new element. */
  forMembers(rule: string, owner: Term, set: Node, candidate: Candidate, claim: (member: Term) => Term): void {
    for (const { name, point } of candidate.members(set)) {
      const premises = [membership(this.context.rewriter, name, set.term)];
      this.inferences.add({ rule, owner, points: [point], premises, conclude: () => claim(name) });
    }
  }

  /** A law about one application. A false condition must be shown false, so it is a case and not a premise. */
  law(rule: string, owner: Term, conditions: readonly Term[], claim: Term): void {
    const { rewriter } = this.context;
    const law = rewriter.or([...conditions.map((condition) => rewriter.not(condition)), claim]);
    this.inferences.add({ rule, owner, points: [], premises: [], about: [law], conclude: () => law });
  }

  /** Whether the formula speaks of this size. */
  asksIf(size: 'finite' | 'countable'): boolean {
    const { relevancy, rewriter } = this.context;
    return relevancy.has(bounding(rewriter, size));
  }

  /** A witness that tells two sets apart may be a set that needs telling apart, and so on. Try an older point first. */
  private reuseWitnesses(points: readonly Member[]): boolean {
    const { rewriter } = this.context;
    const { supposed } = this.effort!;
    const before = supposed.size;
    const names = points.map(({ name }) => name).sort(byId);
    names.forEach((name, i) => {
      if (name.op !== 'skolem' || supposed.has(name)) return;
      supposed.add(name);
      const older = names.slice(0, Math.min(i, REUSED));
      this.context.suppose('reuse', rewriter.or(older.map((old) => rewriter.equation(name, old))));
    });
    return supposed.size > before;
  }

  /** Makes the search assume a formula until it fails, once in a check. Returns whether that is new. */
  suppose(rule: string, formula: Term): boolean {
    const { supposed } = this.effort!;
    if (supposed.has(formula)) return false;
    supposed.add(formula);
    this.context.suppose(rule, formula);
    return true;
  }
}
