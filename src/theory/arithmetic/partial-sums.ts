import type { Context } from '../../engine/context.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Term } from '../../term/term.js';
import { exceeds } from './lemmas.js';
import { addMultiple, content, formOf, scaled, type BoundSum, type Form, type Variable } from './variable.js';

const REMEMBERED_SUMS = 100_000;

/** `form >= limit`, or `>` if it is strict, because of the premises. */
interface Sum {
  readonly form: Form;
  limit: Rational;
  isStrict: boolean;
  premises: Term[];
}

/**
 * A conflict is a sum of bounds in which every term cancels. Over a chain of n choices there are 2^n such sums, and
 * clauses on the formula's own atoms must list them all. But they share a few partial sums, such as "the counter is within
 * its limit after step i". Those that keep coming back become atoms, each with a lemma that derives it from the last.
 */
export class PartialSums {
  private conflicts = 0;
  private readonly meetings = new Map<string, number>();
  private readonly ranks = new WeakMap<Variable, number>();

  constructor(private readonly context: Context) {}

  /** Sees a conflict of `Simplex.check`, while its row is as it was. */
  observe(conflict: BoundSum): void {
    const { context } = this;
    if (++this.conflicts <= context.options.quietConflicts) return;
    if (conflict.bounds.length >= context.options.partialSumBounds) this.eliminate(summands(context, conflict));
    if (context.hasLemmas) context.interrupt();
  }

  /** Cancels the terms one at a time. The order is the same for every conflict, so that partial sums recur. */
  private eliminate(sums: readonly Sum[]): void {
    const holders = new Map<Variable, Set<Sum>>();
    for (const sum of sums) {
      for (const variable of sum.form.keys())
        (holders.get(variable) ?? holders.set(variable, new Set()).get(variable)!).add(sum);
    }
    const order = [...holders.keys()].sort((a, b) => this.rank(a) - this.rank(b) || a.id - b.id);
    for (const variable of order) {
      const [total, ...others] = [...holders.get(variable)!]
        .filter(({ form }) => form.has(variable))
        .sort((a, b) => b.form.size - a.form.size);
      if (others.length === 0) continue;
      for (const other of others) {
        addMultiple(total.form, 1, other.form);
        total.limit = Q.add(total.limit, other.limit);
        total.isStrict ||= other.isStrict;
        for (const premise of other.premises) total.premises.push(premise);
        for (const part of other.form.keys()) holders.get(part)!.add(total);
        other.form.clear();
      }
      if (total.premises.length > 1 && total.form.size > 0 && total.form.size <= this.context.options.partialSumTerms)
        this.meet(total);
    }
  }

  /** A term that many constraints share, such as a limit, is cancelled last. */
  private rank(variable: Variable): number {
    if (!this.ranks.has(variable)) this.ranks.set(variable, variable.uses);
    return this.ranks.get(variable)!;
  }

  private meet(sum: Sum): void {
    const { context, meetings } = this;
    const { rewriter } = context;
    const parts = [...sum.form].sort((a, b) => a[0].id - b[0].id);
    // The atom has a positive first coefficient, so that opposite sums share it.
    const isNegated = Q.sign(parts[0][1]) < 0;
    const divisor = Q.mul(isNegated ? -1 : 1, content(sum.form));
    const form: Form = new Map(parts.map(([variable, k]) => [variable, Q.div(k, divisor)]));
    let limit = Q.div(sum.limit, divisor);
    let isStrict = sum.isStrict !== isNegated;
    if (parts.every(([variable]) => variable.isInteger)) {
      limit = isStrict ? Q.add(Q.floor(limit), 1) : Q.ceil(limit);
      isStrict = false;
    }
    const key = `${[...form].map(([{ term }, k]) => `${term!.id} ${Q.toText(k)}`).join()} ${isStrict} ${Q.toText(limit)}`;
    const count = (meetings.get(key) ?? 0) + 1;
    if (meetings.size >= REMEMBERED_SUMS) meetings.clear();
    meetings.set(key, count);
    if (count < context.options.partialSumMeetings) return;
    const atom = exceeds(context, form, limit, isStrict);
    const conclusion = isNegated ? rewriter.not(atom) : atom;
    const clause = rewriter.or([conclusion, ...sum.premises.map((premise) => rewriter.not(premise))]);
    if (clause.op !== 'true' && context.isFirst('partial-sum', clause))
      context.lemma('partial-sum', sum.premises, [conclusion]);
    sum.premises = [conclusion];
  }
}

function summands(context: Context, conflict: BoundSum): Sum[] {
  const multipliers = conflict.multipliers();
  return conflict.bounds.map(({ variable, isUpper, value, delta, premise }, i) => {
    const factor = Q.mul(isUpper ? -1 : 1, multipliers[i]);
    const form = scaled(factor, formOf(variable));
    const premises = premise !== undefined ? [context.formulaOf(premise)] : [];
    return { form, limit: Q.mul(factor, value), isStrict: delta !== 0, premises };
  });
}
