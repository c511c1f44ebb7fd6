import { TermMap } from '../../engine/term-map.js';
import type { Context } from '../../engine/theory.js';
import { membership } from '../../term/rewrite/sets.js';
import { isBinder, type Term } from '../../term/term.js';
import type { Ranked, RankLaws } from './ranks-laws.js';

/** How many tops may be named in sets that are themselves witnesses, as the members of an ordinal are. */
const DEEP_TOPS = 256;

/** With only these on `Set`, a formula that has a model has one in which every rank is finite. */
const FINITARY: readonly string[] = [
  ...['apply', 'foreign', '=', 'distinct', 'ite', 'select', 'store', 'dt.make', 'dt.field'],
  ...['set.empty', 'set.singleton', 'set.union', 'set.inter', 'set.minus', 'set.member', 'set.subset'],
  ...['set.choose', 'set.arb', 'set.pair', 'set.first', 'set.second', 'set.rank_lt', 'set.rank_le'],
];

function isFinitary(term: Term): boolean {
  if (isBinder(term)) return false;
  if (term.op === 'skolem') return term.payload !== 'finite' && term.payload !== 'countable';
  return FINITARY.includes(term.op) || [term, ...term.args].every(({ sort }) => sort.kind !== 'Nested');
}

/**
 * A set of finite rank r > 0 has a top: a member of rank r - 1. A set of limit rank has none, so the law rests on the
 * supposition that ranks are finite. Its failure is a refutation only if every term is finitary.
 */
export class Tops {
  private readonly topped: TermMap<boolean>;
  private readonly deep: Term[] = [];
  /** By witness. */
  private readonly reached: TermMap<boolean>;

  constructor(
    private readonly context: Context,
    private readonly laws: RankLaws,
  ) {
    this.topped = new TermMap(context.scope);
    this.reached = new TermMap(context.scope);
  }

  /** Every member has a lower rank than its set by now. */
  check(sets: readonly Ranked[]): void {
    const { context } = this;
    const lacking = sets.filter((set) => set.members && set.rank > (highestMember(set)?.rank ?? -1) + 1);
    if (lacking.length === 0) return;
    const finite = context.rewriter.skolem('finite-ranks', context.store.sorts.bool);
    context.supposeOnce('finite-ranks', finite, () => context.nodes().every(({ term }) => isFinitary(term)));
    for (const set of lacking) this.nameTop(set, finite);
    if (context.hasLemmas) return;
    if (context.truth(finite) > 0) return context.doubt('set.rank_lt and set.rank_le need more sets than may be named');
    for (const set of lacking) this.approachLimit(set, sets);
    context.doubt('set.rank_lt and set.rank_le may need a set of infinite rank');
  }

  /** rank(x) > 0 -> t in x, for a new t; and if ranks are finite, rank(t) + 1 = rank(x). */
  private nameTop(set: Ranked, finite: Term): void {
    const { context, laws } = this;
    const { name } = set;
    if (this.topped.has(name)) return;
    if (name.op === 'skolem') {
      // The top of an ordinal needs a top in turn. The descent is short if no gap is left that can be closed.
      const highest = highestMember(set);
      if (context.supposeOnce('no-gap', highest ? laws.below(name, highest.name, -1) : laws.atMost(name, 0))) return;
      if (this.deep.length >= DEEP_TOPS) return;
      context.scope.append(this.deep, name);
      context.supposeOnce('no-higher', laws.atMost(name, set.rank));
    }
    this.topped.set(name, true);
    const top = context.rewriter.skolem('top', name.sort, [name]);
    const isPositive = laws.atLeast(name, 1);
    this.addMember('rank-top', isPositive, top, name);
    laws.add('rank-top', [finite, isPositive], [laws.below(name, top, -1)]);
  }

  /** What holds at a limit too: rank(y) < rank(x) -> w in x and rank(y) <= rank(w), for a new w. */
  private approachLimit(set: Ranked, sets: readonly Ranked[]): void {
    const { context, laws } = this;
    if (set.name.op === 'skolem') return;
    let lower: Ranked | undefined;
    context.budget.spend(sets.length);
    for (const other of sets) {
      if (other.name.op === 'skolem' || other.rank >= set.rank) continue;
      if (other.rank > ((lower ?? highestMember(set))?.rank ?? -1)) lower = other;
    }
    if (!lower) return;
    const witness = context.rewriter.skolem('as-high', set.name.sort, [set.name, lower.name]);
    if (this.reached.has(witness)) return;
    this.reached.set(witness, true);
    const isHigher = laws.below(lower.name, set.name, 1);
    this.addMember('rank-limit', isHigher, witness, set.name);
    laws.add('rank-limit', [isHigher], [laws.below(lower.name, witness, 0)]);
  }

  private addMember(rule: string, condition: Term, witness: Term, set: Term): void {
    const { context, laws } = this;
    const inside = membership(context.rewriter, witness, set);
    const clause = { premises: [condition], conclusions: [inside] };
    laws.add(rule, clause.premises, clause.conclusions);
    context.relevancy.attachToAll([set], clause);
    laws.add('rank-member', [inside], [laws.below(witness, set, 1)]);
  }
}

const highestMember = ({ members = [] }: Ranked): Ranked | undefined =>
  members.reduce<Ranked | undefined>((best, member) => (best && best.rank >= member.rank ? best : member), undefined);
