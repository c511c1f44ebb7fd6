import type { Term } from '../../term/term.js';

/** The names that `let`, `match`, binders and parameters give, innermost first. */
export class Locals {
  readonly terms = new Map<string, Term>();
  private readonly names: string[] = [];
  private readonly shadowed: (Term | undefined)[] = [];

  /** A mark for `unwind`. */
  get size(): number {
    return this.names.length;
  }

  bind(name: string, term: Term): void {
    this.names.push(name);
    this.shadowed.push(this.terms.get(name));
    this.terms.set(name, term);
  }

  unwind(size: number): void {
    while (this.names.length > size) {
      const name = this.names.pop() as string;
      const outer = this.shadowed.pop();
      if (outer) this.terms.set(name, outer);
      else this.terms.delete(name);
    }
  }
}
