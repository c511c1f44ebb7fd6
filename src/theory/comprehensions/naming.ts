import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Context } from '../../engine/theory.js';
import { atMost, sum } from '../../term/rewrite/arithmetic.js';
import { membership, singleton, subset, union } from '../../term/rewrite/sets.js';
import { elementSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from './candidate.js';
import type { Inferences } from './inferences.js';

/** The most members that are named in one set, in one too large to name them all, and in a range. */
const NAMED = 64;
const SAMPLED = 2;
const NAMED_IN_RANGE = 2000;

/** Counting fills sets with anonymous members. An operator that looks at each member needs terms for them. */
export class Naming {
  /** By set: the terms that its next witness must differ from. */
  private readonly listings: TermMap<Term[]>;

  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {
    this.listings = new TermMap(context.scope);
  }

  nameMembers(owner: Term, set: Node, candidate: Candidate): void {
    const ranges = candidate
      .sets(set.term.sort)
      .flatMap((other) => (candidate.anonymous(other) > 0n ? this.rangesIn(other) : []));
    const isNamed = ranges.map((range) => this.nameIntegers(owner, range, candidate.size(range)));
    if (!isNamed.includes(true)) this.nameWitnesses(owner, set, candidate);
  }

  private rangesIn(set: Node): Node[] {
    const { nodes } = this.context.relevancy;
    return nodes.filter(({ root, term }) => root === set.root && term.op === 'set.range');
  }

  /** a + i <= b -> a + i in [a, b], for each i below the size. */
  private nameIntegers(owner: Term, { term: range }: Node, size: bigint): boolean {
    const { rewriter, store } = this.context;
    const [from, to] = range.args;
    if (size > (from.op === 'number' && to.op === 'number' ? NAMED_IN_RANGE : NAMED)) return false;
    let isNew = false;
    for (let i = 0; i < size; i++) {
      const element = sum(rewriter, [from, store.number(i)]);
      const premises = [atMost(rewriter, element, to)];
      const conclude = (): Term => membership(rewriter, element, range);
      const inference = { rule: 'name-integer', owner, points: [range], premises, about: [element], conclude };
      isNew ||= this.inferences.isNew(inference);
      this.inferences.postpone(inference);
    }
    return isNew;
  }

  /** s sub {p1, ..., pn}, or else a new w is in s and is no pi. The list only grows, so the witnesses all differ. */
  private nameWitnesses(owner: Term, node: Node, candidate: Candidate): void {
    const { inferences, listings } = this;
    const { rewriter, scope } = this.context;
    const set = node.term;
    const listed = listings.get(set) ?? listings.set(set, []);
    const witnesses = listed.filter(
      (term) => term.op === 'skolem' && term.payload === 'member' && term.args[0] === set,
    ).length;
    const missing = candidate.anonymous(node);
    const count = Math.min(Number(missing), (missing > NAMED ? SAMPLED : NAMED) - witnesses);
    if (count <= 0) return inferences.giveUp(owner);

    const next = (): Term => {
      const { store } = rewriter;
      const witness = rewriter.skolem('member', elementSort(set.sort), [set, store.number(listed.length)]);
      const singletons = listed.map((term) => singleton(rewriter, set.sort, term));
      const isComplete = subset(rewriter, set, union(rewriter, set.sort, singletons));
      const isOther = listed.map((term) => rewriter.not(rewriter.equation(witness, term)));
      scope.append(listed, witness);
      inferences.prefer(isComplete);
      return rewriter.or([isComplete, rewriter.and([membership(rewriter, witness, set), ...isOther])]);
    };
    const conclude = (): Term => {
      const known = new Set(listed);
      for (const { name } of candidate.members(node)) if (!known.has(name)) scope.append(listed, name);
      return rewriter.and(Array.from({ length: count }, next));
    };
    const about = [rewriter.store.number(listed.length)];
    inferences.postpone({ rule: 'name-member', owner: set, points: [], premises: [], about, conclude });
  }
}
