import { GaveUp, incomplete, type Budget } from '../budget.js';
import type { TermStore } from '../term-store.js';
import type { Term } from '../term.js';
import { finiteSize, type Value } from './value.js';

const MAX_MEMBERS = 10_000;

/** Writes values as closed terms. */
export class ValueTerms {
  private readonly terms = new Map<Value, Term>();

  /** `nameOf` may give a term for a value, in place of the one that spells it out. */
  constructor(
    private readonly store: TermStore,
    private readonly budget: Budget,
    private readonly nameOf?: (value: Value) => Term | undefined,
  ) {}

  /** Throws `GaveUp` for a set that is too large to list. */
  of(root: Value): Term {
    const { terms } = this;
    const stack = [root];
    for (let value = stack.pop(); value; value = stack.pop()) {
      const known = terms.get(value) ?? this.nameOf?.(value);
      if (known) terms.set(value, known);
      if (known) continue;
      const parts = partsOf(value);
      this.budget.spend(1 + parts.length);
      const missing = parts.filter((part) => !terms.has(part));
      if (missing.length > 0) for (const next of [value, ...missing]) stack.push(next);
      else {
        const args = parts.map((part) => terms.get(part)!);
        terms.set(value, this.make(value, args));
      }
    }
    return terms.get(root)!;
  }

  private make(value: Value, parts: readonly Term[]): Term {
    const { store } = this;
    const { sort } = value;
    switch (value.kind) {
      case 'bool':
        return value.value ? store.true : store.false;
      case 'number':
        return store.number(value.value, sort);
      case 'bits':
        return store.makeWith('bits', value.value, sort);
      case 'string':
        return store.makeWith('string', value.value, sort);
      case 'abstract':
        return store.makeWith('abstract', value.index, sort);
      case 'data':
        return store.makeWith('dt.make', value.maker, sort, parts);
      case 'set': {
        const pieces = parts.map((member) => store.make('set.singleton', sort, [member]));
        for (const { uncountable, index } of value.blocks) {
          pieces.push(store.makeWith(uncountable ? 'set.uncountable' : 'set.infinite', index, sort));
        }
        if (pieces.length === 0) return store.make('set.empty', sort);
        return pieces.reduceRight((rest, piece) => store.make('set.union', sort, [piece, rest]));
      }
      case 'array': {
        let array = store.make('array.const', sort, [parts[0]]);
        for (let i = 1; i < parts.length; i += 2) array = store.make('store', sort, [array, parts[i], parts[i + 1]]);
        return array;
      }
    }
  }
}

/** Throws `GaveUp` for a set that is too large to list. */
export function partsOf(value: Value): readonly Value[] {
  if (value.kind === 'data') return value.fields;
  if (value.kind === 'array') return [value.fallback, ...value.entries.flat()];
  if (value.kind !== 'set') return [];
  if (finiteSize(value) <= MAX_MEMBERS) return [...value.numbering.finiteMembers(value)];
  throw new GaveUp(incomplete(`cannot define a function by a set of over ${MAX_MEMBERS} members`));
}
