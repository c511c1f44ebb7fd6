import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { GaveUp, incomplete, type Budget } from '../../term/budget.js';
import { byId } from '../../term/rewrite/rewriter.js';
import { bounding, membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Candidate, Member } from '../comprehensions/candidate.js';
import type { Inferences } from '../comprehensions/inferences.js';

/** The work that one check may do, in relevant terms summed over all rounds, and more for each term of the input. */
const WORK = 60_000;
const WORK_PER_TERM = 100;
/** This many atoms of lemmas slow a round as much as one relevant term. */
const ATOMS_PER_TERM = 8;
/** From this round on, a counterexample to the input is followed down, through so many witnesses. */
const PURSUIT = 20;
const PURSUED_DEPTH = 3;
/** After this many rounds the candidate may grow without end, so witnesses are first tried to be older points. */
const PATIENCE = 5;
/** How many older points a witness is first tried to be. */
const REUSED = 16;

interface Effort {
  readonly budget: Budget;
  /** Those in which the rules had their turn. */
  rounds: number;
  workLeft: number;
  /** How many terms there were at first. */
  readonly terms: number;
  /** The suppositions made so far. */
  readonly supposed: Set<Term>;
  /** The inclusions and equations that were false in the first round. */
  readonly claims: ReadonlySet<Term>;
  /** The witnesses that are followed, each with its depth. */
  readonly pursued: Map<Term, number>;
}

/**
 * What the rules for `set.powerset`, `set.big_union` and `set.big_inter` share. Their elements are sets with elements
 * of their own, so a round costs far more than one about relations, and they have a tighter limit.
 */
export class FamilySearch {
  private effort: Effort | undefined;
  private candidate: Candidate | undefined;
  private charged: readonly Node[] | undefined;
  private isShrinking = false;

  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {}

  get isLong(): boolean {
    return this.effort!.rounds > PATIENCE;
  }

  /** Called in every round, even one that ends before the rules have their turn. Throws when the effort is spent. */
  charge({ op }: Term): void {
    const { effort } = this;
    const { budget, relevancy, store } = this.context;
    if (effort?.budget !== budget || relevancy.nodes === this.charged) return;
    this.charged = relevancy.nodes;
    effort.workLeft -= relevancy.nodes.length + (store.size - effort.terms) / ATOMS_PER_TERM;
    if (effort.workLeft < 0 && this.isLong) {
      throw new GaveUp(incomplete(`${op} needs more elements than the search may name`));
    }
  }

  /** Starts the rules' turn. Returns whether they should act in this round. */
  admits(owner: Term, candidate: Candidate): boolean {
    const { budget, relevancy } = this.context;
    if (this.effort?.budget !== budget) {
      const claims = new Set(this.differences(candidate));
      const workLeft = WORK + WORK_PER_TERM * relevancy.nodes.length;
      this.effort = {
        budget,
        rounds: 0,
        workLeft,
        terms: this.context.store.size,
        supposed: new Set(),
        claims,
        pursued: new Map(),
      };
    }
    if (candidate !== this.candidate) {
      this.candidate = candidate;
      this.effort.rounds++;
      if (this.effort.rounds >= PURSUIT) this.nameDifferences(candidate);
      this.isShrinking = this.isLong && this.reuseWitnesses(candidate.pointsOf(owner.sort));
    }
    return !this.isShrinking;
  }

  /**
   * The pursued witnesses that are, or are not, in a set. What is claimed of one gets a witness of its own, even if an
   * old point would serve: else to refute one point could bring the next, and so on without end.
   */
  pursued(set: Node, isInside: boolean, candidate: Candidate): Term[] {
    const { context } = this;
    const roots = new Set(candidate.members(set).map(({ point }) => context.nodeOf(point)!.root));
    return [...this.effort!.pursued].flatMap(([witness, depth]) => {
      const isOpen = depth < PURSUED_DEPTH && context.relevancy.has(witness);
      return isOpen && roots.has(context.nodeOf(witness)!.root) === isInside ? [witness] : [];
    });
  }

  /** Follows a witness for a claim about `subject`, if that is followed. */
  pursue(witness: Term, subject: Term): void {
    const { pursued } = this.effort!;
    if (pursued.has(subject)) pursued.set(witness, pursued.get(subject)! + 1);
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

  /** The false inclusions and equations between sets that are looked into. */
  private differences(candidate: Candidate): Term[] {
    const { context } = this;
    const isRead = (side: Node): boolean => side.term.sort.kind === 'Nested' && candidate.isLookedInto(side);
    return context.relevancy.nodes
      .filter(({ args, term }) => (term.op === '=' || term.op === 'set.subset') && args.every(isRead))
      .flatMap(({ term }) => (context.truth(term) < 0 ? [term] : []));
  }

  /** a = b or (w in a) != (w in b), and a sub b or (w in a and not w in b), for the w of extensionality. */
  private nameDifferences(candidate: Candidate): void {
    const { rewriter } = this.context;
    const { claims, pursued } = this.effort!;
    for (const atom of this.differences(candidate)) {
      const depth = claims.has(atom) ? 0 : atom.op === '=' ? undefined : pursued.get(atom.args[0]);
      if (depth === undefined) continue;
      const witness = rewriter.skolem('witness', atom.args[0].sort, [atom]);
      const [inA, inB] = atom.args.map((side) => membership(rewriter, witness, side));
      const shows = atom.op === '=' ? rewriter.equal(inA, rewriter.not(inB)) : rewriter.and([inA, rewriter.not(inB)]);
      pursued.set(witness, depth + 1);
      this.law('extensionality', atom, [rewriter.not(atom)], shows);
    }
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
