import { visibleArguments } from '../../../engine/clausifier.js';
import type { Context } from '../../../engine/context.js';
import { atMost, sum } from '../../../term/rewrite/arithmetic.js';
import { cardinality, isFinite } from '../../../term/rewrite/sets.js';
import type { Sort } from '../../../term/sort.js';
import type { Term } from '../../../term/term.js';
import { witnessOf } from '../../../term/witness.js';
import { DIFFERENCE } from '../witnesses.js';
import { isUpdate, weighing } from './size-lemmas.js';

/** That two sets are disjoint says nothing of the size of either. */
function speaksOfSizes({ op, args }: Term): boolean {
  if (op !== '=') return op === 'set.subset' || op === 'set.card';
  return !(args.some((side) => side.op === 'set.empty') && args.some((side) => side.op === 'set.inter'));
}

/**
 * What one operator or atom says of the sizes of its arguments. A law from column generation spans many of them, so it
 * holds for just one choice of branches; arithmetic can combine these for any. They make no size relevant, so they add no
 * counted set.
 */
export class LocalLaws {
  constructor(private readonly context: Context) {}

  /** For the relevant comparisons and sizes of sets of this sort, and every term below them. */
  add(sort: Sort): void {
    const { context } = this;
    const stack = context.relevancy.nodes.map(({ term }) => term).filter(speaksOfSizes);
    for (let term = stack.pop(); term; term = stack.pop()) {
      context.budget.spend();
      if (term.args.at(-1)?.sort !== sort || !context.isFirst('local-size', term)) continue;
      if (term.op === '=' || term.op === 'set.subset') this.compare(term);
      else if (term.sort === sort && !isUpdate(context, term)) this.bound(term);
      for (const argument of visibleArguments(term)) if (argument.sort === sort) stack.push(argument);
    }
  }

  /** |a| <= |a + b| <= |a| + |b|, |a * b| <= |a|, and |a| - |b| <= |a - b| <= |a|. */
  private bound(set: Term): void {
    const { args, op } = set;
    if (op === 'set.union') {
      for (const part of args) this.law([], [part], [set]);
      this.law([], [set], args);
    } else if (op === 'set.inter') for (const part of args) this.law([], [set], [part]);
    else if (op === 'set.minus') {
      this.law([], [set], [args[0]]);
      this.law([], [args[0]], [set, args[1]]);
    }
  }

  /** A subset is no larger than its superset, and is all of it if it is as large. */
  private compare(atom: Term): void {
    const { context } = this;
    const { rewriter, store } = context;
    const [a, b] = atom.args;
    this.law([atom], [a], [b]);
    if (atom.op === '=') this.law([atom], [b], [a]);
    const fills = (premises: Term[], part: Term, whole: Term, same: Term | undefined): void => {
      if (!same || context.truth(same) === 0) return;
      const conditions = [...premises, isFinite(rewriter, whole), this.noLarger([whole], [part])];
      context.lemma('local-size', conditions, [same], {
        evidence: () => ({ ...weighing(store, [part], [whole]), elements: [witnessOf(store, DIFFERENCE, [same])] }),
      });
    };
    if (atom.op === 'set.subset') {
      fills([atom], a, b, rewriter.findEquation(a, b));
      fills([atom], a, b, store.find('set.subset', atom.sort, [b, a]));
    } else if (a.op === 'set.empty') fills([], a, b, atom);
    else if (b.op === 'set.empty') fills([], b, a, atom);
  }

  private law(premises: readonly Term[], smaller: readonly Term[], larger: readonly Term[]): void {
    const { rewriter, store } = this.context;
    const finite = larger.map((set) => isFinite(rewriter, set));
    this.context.lemma('local-size', [...premises, ...finite], [this.noLarger(smaller, larger)], {
      evidence: () => weighing(store, smaller, larger),
    });
  }

  private noLarger(smaller: readonly Term[], larger: readonly Term[]): Term {
    const { rewriter } = this.context;
    const [left, right] = [smaller, larger].map((sets) =>
      sum(
        rewriter,
        sets.map((set) => cardinality(rewriter, set)),
      ),
    );
    return atMost(rewriter, left, right);
  }
}
