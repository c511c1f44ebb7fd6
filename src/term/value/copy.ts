import type { Budget } from '../budget.js';
import { elementSort } from '../sort.js';
import { run, type Recursion } from './recursion.js';
import type { ValueStore } from './value-store.js';
import type { Entry, Value } from './value.js';

/**
 * Gives a function that makes in this store the values of another.
 * The first value of a finite sort stands for any beyond it, but an array loses its entries there.
 */
export function copier(values: ValueStore, budget: Budget): (value: Value) => Value {
  const copies = new Map<Value, Value>();
  /** Those that are or hold a value beyond its sort. */
  const outside = new Set<Value>();

  function* copyOf(value: Value): Recursion<Value> {
    if (!copies.has(value)) copies.set(value, yield* make(value));
    return copies.get(value)!;
  }

  function* make(value: Value): Recursion<Value> {
    const { sort } = value;
    const parts: Value[] = [];
    budget.spend(4);
    switch (value.kind) {
      case 'bool':
        return values.bool(value.value);
      case 'number':
        return values.number(value.value, sort);
      case 'bits':
        return values.bits(value.value, sort);
      case 'string':
        return values.string(value.value);
      case 'abstract':
        if (value.index >= (values.sizeOf(sort) ?? Infinity)) outside.add(value);
        return values.abstract(sort, outside.has(value) ? 0n : value.index);
      case 'data':
        for (const field of value.fields) parts.push(yield copyOf(field));
        if (value.fields.some((field) => outside.has(field))) outside.add(value);
        return values.data(value.maker, parts);
      case 'set': {
        // The numbering of a compound sort depends on the sizes of its parts.
        const keepsRuns = !['Datatype', 'Set', 'Array'].includes(elementSort(sort).kind);
        for (const member of keepsRuns ? value.members : value.numbering.finiteMembers(value)) {
          parts.push(yield copyOf(member));
        }
        if (value.members.some((member) => outside.has(member))) outside.add(value);
        return values.set(sort, parts, keepsRuns ? value.runs : [], value.blocks);
      }
      case 'array': {
        const entries: Entry[] = [];
        for (const [index, element] of value.entries) {
          const entry: Entry = [yield copyOf(index), yield copyOf(element)];
          if (!outside.has(index)) entries.push(entry);
        }
        return values.array(sort, yield copyOf(value.fallback), entries);
      }
    }
  }

  return (value) => copies.get(value) ?? run(copyOf(value));
}
