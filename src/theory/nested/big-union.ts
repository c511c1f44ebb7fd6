import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { emptySet, inter, isWithin, membership, subset } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from '../comprehensions/candidate.js';
import type { Inference, Inferences } from '../comprehensions/inferences.js';
import type { Rules } from '../comprehensions/saturation.js';
import type { FamilySearch } from './family-search.js';

/** `set.big_union`, written Un. */
export class BigUnion implements Rules {
  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
    private readonly search: FamilySearch,
  ) {}

  adopt({ op }: Term): boolean {
    return op === 'set.big_union';
  }

  reads(node: Node): readonly Node[] {
    this.search.charge(node.term);
    return [node.args[0], node];
  }

  /** y in x -> y sub Un(x), and z in Un(x) -> z in w and w in x, for a new w. */
  check(node: Node, candidate: Candidate): void {
    const { search } = this;
    const { budget, rewriter } = this.context;
    const owner = node.term;
    if (!search.admits(owner, candidate)) return;
    search.forMembers('big-union-up', owner, node.args[0], candidate, (set) => subset(rewriter, set, owner));
    const covered = new Set(candidate.members(node.args[0]).flatMap((set) => search.membersOf(set, candidate) ?? []));
    for (const element of candidate.members(node)) {
      budget.spend();
      if (!covered.has(element)) this.inferences.postpone(this.holderOf(owner, element.name, element.point));
    }
    for (const witness of search.pursued(node, true, candidate)) {
      this.inferences.add(this.holderOf(owner, witness, witness));
    }
    for (const size of ['finite', 'countable'] as const) if (search.asksIf(size)) this.bound(owner, size);
    if (search.isLong) this.nameExtremes(owner);
  }

  private holderOf(owner: Term, element: Term, point: Term): Inference {
    const { rewriter } = this.context;
    const [family] = owner.args;
    const holder = rewriter.skolem('holder', owner.sort, [family, element]);
    this.search.pursue(holder, element);
    const conclude = (): Term =>
      rewriter.and([membership(rewriter, element, holder), membership(rewriter, holder, family)]);
    const premises = [membership(rewriter, element, owner)];
    return { rule: 'big-union-down', owner, points: [point], premises, conclude };
  }

  /** A finite union of finite sets is finite, and likewise countable. A finite set has finitely many subsets. */
  private bound(owner: Term, size: 'finite' | 'countable'): void {
    const { rewriter } = this.context;
    const [family] = owner.args;
    const isSmall = (set: Term): Term => isWithin(rewriter, set, size);
    const large = rewriter.skolem(`not-${size}`, owner.sort, [family]);
    const hasLarge = rewriter.and([membership(rewriter, large, family), rewriter.not(isSmall(large))]);
    this.search.law(`${size}-union`, owner, [isSmall(family), rewriter.not(isSmall(owner))], hasLarge);
    if (size === 'finite') this.search.law('finite-family', owner, [isSmall(owner)], isSmall(family));
  }

  /**
   * These end an endless line of witnesses. A family that is not empty has a member that is disjoint from it and, if it
   * is finite, a member that is in no other.
   */
  private nameExtremes(owner: Term): void {
    const { rewriter } = this.context;
    const { sort } = owner;
    const [family] = owner.args;
    const empty = emptySet(rewriter, sort);
    const name = (rule: string, conditions: Term[], claim: (member: Term) => Term): void => {
      const extreme = rewriter.skolem(rule, sort, [family]);
      const isThere = rewriter.and([membership(rewriter, extreme, family), claim(extreme)]);
      this.search.law(rule, owner, [...conditions, rewriter.not(rewriter.equal(family, empty))], isThere);
    };
    name('lowest-member', [], (lowest) => rewriter.equal(inter(rewriter, [lowest, family]), empty));
    if (!this.search.asksIf('finite')) return;
    name('topmost-member', [isWithin(rewriter, family, 'finite')], (top) =>
      rewriter.not(membership(rewriter, top, owner)),
    );
  }
}
