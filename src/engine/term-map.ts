import type { Term } from '../term/term.js';
import type { Trail } from './trail.js';

/** A table by term. Term ids are reused after a pop, so each entry goes with the level of `trail` that made it. */
export class TermMap<T> {
  size = 0;
  private readonly entries: (T | undefined)[] = [];
  private readonly forget = (id: number): void => {
    this.entries[id] = undefined;
    this.size--;
  };

  constructor(private readonly trail: Trail) {}

  get(term: Term): T | undefined {
    return term.id < this.entries.length ? this.entries[term.id] : undefined;
  }

  has(term: Term): boolean {
    return this.get(term) !== undefined;
  }

  /** A pop removes an entry with the level that first set it, and does not restore an overwritten value. */
  set(term: Term, value: T): T {
    if (this.entries.length <= term.id) this.grow(term.id + 1);
    if (this.entries[term.id] === undefined) {
      this.trail.record(this.forget, term.id);
      this.size++;
    }
    return (this.entries[term.id] = value);
  }

  /** Apart from `set`: a long first run of the loop would leave V8 with code for it that bails out on every call. */
  private grow(length: number): void {
    const { entries } = this;
    while (entries.length < length) entries.push(undefined);
  }
}
