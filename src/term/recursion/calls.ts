import type { Budget } from '../budget.js';
import type { TermStore } from '../term-store.js';
import { isBinder, type FunctionSymbol, type Term, type TermOf } from '../term.js';
import { postOrder } from '../traverse.js';

/** Paths through a term can be exponentially many. */
const MOST_STEPS = 20_000;

/** A formula and a truth value. */
export type Condition = readonly [formula: Term, truth: boolean];

/** One occurrence of a call. The value of the term around it depends on it only if the conditions are met. */
export interface CallSite {
  readonly call: TermOf<'apply'>;
  readonly conditions: readonly Condition[];
}

/** Finds the applications of some functions. */
export class Calls {
  private readonly known = new Map<Term, boolean>();

  constructor(
    private readonly store: TermStore,
    private readonly isCalled: (symbol: FunctionSymbol) => boolean,
    private readonly budget: Budget,
  ) {}

  isCall(term: Term): term is TermOf<'apply'> {
    return term.op === 'apply' && this.isCalled(term.payload);
  }

  readonly occurIn = (root: Term): boolean => {
    const { known } = this;
    const below = (term: Term): readonly Term[] => (term.op === 'witness' ? [] : term.args);
    const visit = (term: Term): void => {
      this.budget.spend();
      known.set(term, this.isCall(term) || below(term).some((part) => known.get(part)));
    };
    postOrder(root, (term) => known.has(term), visit, below);
    return known.get(root)!;
  };

  /** All but `head` and those inside it; `undefined` if there are too many. */
  sitesIn(root: Term, head?: Term): CallSite[] | undefined {
    const sites: CallSite[] = [];
    const pending: [Term, readonly Condition[]][] = [[root, []]];
    let steps = 0;
    for (const [term, conditions] of pending) {
      if (term === head) continue;
      this.budget.spend(1 + conditions.length);
      if ((steps += 1 + (conditions.length >> 4)) > MOST_STEPS) return undefined;
      if (this.isCall(term)) sites.push({ call: term, conditions });
      const inner = this.inside(term, conditions);
      term.args.forEach((part, i) => {
        if (!this.occurIn(part)) return;
        pending.push([part, term.op === 'ite' && i > 0 ? [...inner, [term.args[0], i === 1]] : inner]);
      });
    }
    return sites;
  }

  /** An operand of `and` matters only if those without a call are true. Two calls must not excuse each other. */
  private inside(term: Term, conditions: readonly Condition[]): readonly Condition[] {
    const { args, op } = term;
    if (isBinder(term)) {
      const variables = args.slice(0, -1);
      return conditions.filter(([formula]) => !this.store.free.of(formula).some((free) => variables.includes(free)));
    }
    if (op !== 'and' && op !== 'or') return conditions;
    return [...conditions, ...args.flatMap((part): Condition[] => (this.occurIn(part) ? [] : [[part, op === 'and']]))];
  }
}
