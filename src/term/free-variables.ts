import type { Budget } from './budget.js';
import { isBinder, type Term } from './term.js';
import { postOrder } from './traverse.js';

const NONE: readonly never[] = [];

/** The `bound` variables that occur in a term outside their binders. */
export class FreeVariables {
  private readonly known = new WeakMap<Term, readonly Term[]>();

  of(term: Term, budget?: Pick<Budget, 'spend'>): readonly Term[] {
    if (!term.hasBound) return NONE;
    if (!this.known.has(term)) postOrder(term, this.isDone, (part) => this.visit(part, budget));
    return this.known.get(term)!;
  }

  occursIn(variable: Term, term: Term): boolean {
    return this.of(term).includes(variable);
  }

  private readonly isDone = (term: Term): boolean => !term.hasBound || this.known.has(term);

  private visit(term: Term, budget: Pick<Budget, 'spend'> | undefined): void {
    // Most terms have just the variables of one argument, and share its list.
    let free: readonly Term[] = term.op === 'bound' ? [term] : NONE;
    let union: Set<Term> | undefined;
    for (const part of term.args) {
      const more = this.of(part);
      if (free.length === 0) free = more;
      else if (more !== free) for (const variable of more) (union ??= new Set(free)).add(variable);
    }
    if (isBinder(term)) for (const variable of term.args.slice(0, -1)) (union ??= new Set(free)).delete(variable);
    if (union && (union.size !== free.length || isBinder(term))) free = [...union];
    this.known.set(term, free);
    budget?.spend(term.args.length + free.length);
  }
}
