import type { Context } from '../../../engine/context.js';
import type { Evidence } from '../../../engine/inference.js';
import { atMost, indicator, scale, sum } from '../../../term/rewrite/arithmetic.js';
import type { Rewriter } from '../../../term/rewrite/rewriter.js';
import { cardinality, isFinite, listed, member, union } from '../../../term/rewrite/sets.js';
import type { TermStore } from '../../../term/term-store.js';
import type { Term } from '../../../term/term.js';

/** `base` with some elements added (`sign` 1) or removed (-1). */
interface Update {
  readonly base: Term;
  readonly elements: readonly Term[];
  readonly sign: number;
}

function updateOf({ options, rewriter }: Context, set: Term): Update | undefined {
  if (set.op === 'set.minus') {
    const elements = listed(set.args[1]);
    return elements && elements.length <= options.shortUpdate ? { base: set.args[0], elements, sign: -1 } : undefined;
  }
  if (set.op !== 'set.union') return undefined;
  const elements = set.args.filter((part) => part.op === 'set.singleton').map((part) => part.args[0]);
  if (elements.length === 0 || elements.length > options.shortUpdate) return undefined;
  const others = set.args.filter((part) => part.op !== 'set.singleton');
  return { base: union(rewriter, set.sort, others), elements, sign: 1 };
}

export const isUpdate = (context: Context, set: Term): boolean => updateOf(context, set) !== undefined;

/** |s + {x}| - |s| = [x not in s], and |s - {x}| - |s| = -[x in s]; each only under `condition`. */
function changes(rewriter: Rewriter, { base, elements, sign }: Update, condition: Term): Term[] {
  return elements.map((element, i) => {
    const inside = member(rewriter, element, base);
    const isFirst = elements.slice(0, i).map((earlier) => rewriter.not(rewriter.equal(earlier, element)));
    const counts = rewriter.and([condition, sign > 0 ? rewriter.not(inside) : inside, ...isFirst]);
    return scale(rewriter, sign, indicator(rewriter, counts));
  });
}

/** The sizes of some sets, less those of others. */
export const weighing = (store: TermStore, added: readonly Term[], taken: readonly Term[]): Evidence => ({
  terms: [...added, ...taken].map((set) => store.make('set.card', store.sorts.int, [set])),
  weights: [...added.map(() => 1), ...taken.map(() => -1)],
});

/** The size of a finite set in terms of the sizes of its parts, if it has such a form, and the updates that it is read from. */
function derivedSize(context: Context, set: Term): { size: Term; updates: Update[] } | undefined {
  const { rewriter } = context;
  if (set.op !== 'ite') {
    const update = updateOf(context, set);
    return (
      update && {
        size: sum(rewriter, [cardinality(rewriter, update.base), ...changes(rewriter, update, rewriter.bool(true))]),
        updates: [update],
      }
    );
  }
  // Branches that update one base share its size, so that n such steps do not take 2^n cases.
  const [condition, ...branches] = set.args;
  const [yeses, noes] = branches.map((branch): (Update | undefined)[] => [
    { base: branch, elements: [], sign: 1 },
    updateOf(context, branch),
  ]);
  for (const yes of yeses) {
    const no = noes.find((update) => update && update.base === yes?.base);
    if (!yes || !no) continue;
    const steps = [...changes(rewriter, yes, condition), ...changes(rewriter, no, rewriter.not(condition))];
    return { size: sum(rewriter, [cardinality(rewriter, yes.base), ...steps]), updates: [yes, no] };
  }
  return {
    size: rewriter.ite(condition, cardinality(rewriter, branches[0]), cardinality(rewriter, branches[1])),
    updates: [],
  };
}

/** Adds the lemmas of a new `set.card` term. Returns whether they fix its value. */
export function addSizeLemmas(context: Context, size: Term): boolean {
  const { rewriter, store } = context;
  // The size of an infinite set is any natural number.
  const finite = isFinite(rewriter, size.args[0]);
  if (finite !== store.true) context.split('finite-or-not', finite, size);
  context.lemma('size-is-natural', [], [atMost(rewriter, store.number(0), size)]);
  const derived = derivedSize(context, size.args[0]);
  if (!derived) return false;
  const { updates } = derived;
  const evidence = (): Evidence =>
    updates.length === 0
      ? { terms: weighing(store, size.args[0].args.slice(1), []).terms }
      : { ...weighing(store, size.args, [updates[0].base]), elements: updates.flatMap(({ elements }) => elements) };
  context.lemma('size-of-update', [finite], [rewriter.equation(size, derived.size)], { owner: size, evidence });
  return true;
}
