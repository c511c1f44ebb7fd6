import { isBinder, type Term } from './term.js';
import { postOrder } from './traverse.js';

const NONE: readonly never[] = [];

/** The arguments of a skolem term only name it. */
const isPlainlyClosed = (term: Term): boolean => !term.hasBound || term.op === 'skolem';

/** The `bound` variables that occur in a term outside their binders. */
export class FreeVariables {
  private readonly known = new WeakMap<Term, readonly Term[]>();

  of(term: Term): readonly Term[] {
    if (isPlainlyClosed(term)) return NONE;
    if (!this.known.has(term)) postOrder(term, this.isDone, this.visit);
    return this.known.get(term)!;
  }

  occursIn(variable: Term, term: Term): boolean {
    return this.of(term).includes(variable);
  }

  private readonly isDone = (term: Term): boolean => isPlainlyClosed(term) || this.known.has(term);

  private readonly visit = (term: Term): void => {
    const free = new Set(term.op === 'bound' ? [term] : term.args.flatMap((part) => this.of(part)));
    if (isBinder(term)) for (const variable of term.args.slice(0, -1)) free.delete(variable);
    this.known.set(term, [...free]);
  };
}
