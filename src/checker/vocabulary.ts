import { componentSorts, type Sort } from '../term/sort.js';
import type { FunctionSymbol, Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';

export const keyOf = (name: string, sorts: readonly Sort[]): string => `${sorts.map(({ id }) => id).join()} ${name}`;

/** What the inputs name. They are read in order, and only as far as a question needs. */
export class Vocabulary {
  private readonly sorts = new Map<string, Sort>();
  private readonly symbols = new Map<string, FunctionSymbol>();
  /** In the order of their first occurrence. */
  private readonly variables: Term[] = [];
  private readonly positions = new Map<Term, number>();
  private readonly seen = new Set<Term | Sort>();
  private next = 0;

  constructor(private readonly inputs: readonly Term[]) {}

  /** A declared sort or datatype. */
  sort(name: string, parameters: readonly Sort[]): Sort | undefined {
    const key = keyOf(name, parameters);
    return this.find(() => this.sorts.get(key));
  }

  symbol(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol | undefined {
    const key = keyOf(name, [...domain, range]);
    return this.find(() => this.symbols.get(key));
  }

  /** They are counted from 1. */
  variable(position: number): Term | undefined {
    return this.find(() => this.variables[position - 1]);
  }

  positionOf(variable: Term): number | undefined {
    return this.find(() => this.positions.get(variable));
  }

  has(item: Term | Sort): boolean {
    return this.find(() => this.seen.has(item) || undefined) ?? false;
  }

  private find<T>(look: () => T | undefined): T | undefined {
    const { inputs, seen } = this;
    while (look() === undefined && this.next < inputs.length)
      postOrder(inputs[this.next++], (term) => seen.has(term), this.meet);
    return look();
  }

  private readonly meet = (term: Term): void => {
    const { seen } = this;
    seen.add(term);
    if (term.op === 'bound') this.positions.set(term, this.variables.push(term));
    if (term.op === 'apply')
      this.symbols.set(keyOf(term.payload.name, [...term.payload.domain, term.sort]), term.payload);
    for (const waiting = [term.sort]; waiting.length > 0;) {
      const sort = waiting.pop()!;
      if (seen.has(sort)) continue;
      seen.add(sort);
      for (const part of componentSorts(sort)) waiting.push(part);
      if (sort.kind !== 'Uninterpreted' && (sort.kind !== 'Datatype' || sort.isTuple)) continue;
      for (const part of sort.parameters) waiting.push(part);
      this.sorts.set(keyOf(sort.name, sort.parameters), sort);
    }
  };
}
