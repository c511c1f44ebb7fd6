import type { Budget } from '../budget.js';
import { elementSort } from '../sort.js';
import { run, type Recursion } from './recursion.js';
import type { ValueStore } from './value-store.js';
import type { Entry, Value } from './value.js';

/** Gives a function that makes in this store the values of another. The first of a finite sort stands for any beyond it. */
export function copier(values: ValueStore, budget: Budget): (value: Value) => Value {
  const copies = new Map<Value, Value>();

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
        return values.abstract(sort, value.index < (values.sizeOf(sort) ?? Infinity) ? value.index : 0n);
      case 'data':
        for (const field of value.fields) parts.push(yield copyOf(field));
        return values.data(value.maker, parts);
      case 'set': {
        // The numbering of a compound sort depends on the sizes of its parts.
        const keepsRuns = !['Datatype', 'Set', 'Array'].includes(elementSort(sort).kind);
        for (const member of keepsRuns ? value.members : value.numbering.finiteMembers(value)) {
          parts.push(yield copyOf(member));
        }
        return values.set(sort, parts, keepsRuns ? value.runs : [], value.blocks);
      }
      case 'array': {
        const entries: Entry[] = [];
        for (const [index, element] of value.entries) entries.push([yield copyOf(index), yield copyOf(element)]);
        return values.array(sort, yield copyOf(value.fallback), entries);
      }
    }
  }

  return (value) => copies.get(value) ?? run(copyOf(value));
}
