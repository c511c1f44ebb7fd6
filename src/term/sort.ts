/** Sorts are interned by a `SortStore`, so `===` compares them. */
export type Sort = PlainSort | BitVecSort | SetSort | ArraySort | UninterpretedSort | DatatypeSort | FunctionSort;

interface Interned {
  readonly id: number;
}

/** `Nested` is the sort that scripts write as a bare `Set`. */
export interface PlainSort extends Interned {
  readonly kind: 'Bool' | 'Int' | 'Real' | 'String' | 'RegLan' | 'Nested';
}

export interface BitVecSort extends Interned {
  readonly kind: 'BitVec';
  readonly width: number;
}

export interface SetSort extends Interned {
  readonly kind: 'Set';
  readonly element: Sort;
}

export interface ArraySort extends Interned {
  readonly kind: 'Array';
  readonly index: Sort;
  readonly element: Sort;
}

/** Has as many values as a model wants. */
export interface UninterpretedSort extends Interned {
  readonly kind: 'Uninterpreted';
  readonly name: string;
  readonly parameters: readonly Sort[];
}

/** A tuple, or one instance of a declared datatype. */
export interface DatatypeSort extends Interned {
  readonly kind: 'Datatype';
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly isTuple: boolean;
  /** Empty only between `SortStore.datatype` and `SortStore.addConstructor`, so that fields can be recursive. */
  readonly constructors: Constructor[];
}

/** The sort of a lambda. No constant has it. */
export interface FunctionSort extends Interned {
  readonly kind: 'Function';
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

export interface Constructor extends Interned {
  readonly name: string;
  readonly sort: DatatypeSort;
  /** Its position among the sort's constructors. */
  readonly index: number;
  readonly fields: readonly Field[];
}

export interface Field extends Interned {
  readonly name: string;
  readonly sort: Sort;
  readonly owner: Constructor;
  readonly index: number;
}

export const isSetSort = (sort: Sort): boolean => sort.kind === 'Set' || sort.kind === 'Nested';
export const isNumeric = (sort: Sort): boolean => sort.kind === 'Int' || sort.kind === 'Real';

/** The sort of the members of a set of either kind. */
export const elementSort = (sort: Sort): Sort => (sort.kind === 'Set' ? sort.element : sort);

/** The sorts that the values of a sort are directly built from. */
export function componentSorts(sort: Sort): readonly Sort[] {
  if (isSetSort(sort)) return [elementSort(sort)];
  if (sort.kind === 'Array') return [sort.index, sort.element];
  if (sort.kind !== 'Datatype') return [];
  return sort.constructors.flatMap((constructor) => constructor.fields.map((field) => field.sort));
}

export class SortStore {
  private nextId = 0;
  /** Compound sorts hang on their newest part, so they are freed with a popped declaration. */
  private readonly compounds = new WeakMap<Sort, Map<string, Sort>>();

  readonly bool = this.plain('Bool');
  readonly int = this.plain('Int');
  readonly real = this.plain('Real');
  readonly string = this.plain('String');
  readonly regLan = this.plain('RegLan');
  readonly nested = this.plain('Nested');

  bitVec(width: number): BitVecSort {
    return this.intern(`BitVec${width}`, [], (id) => ({ id, kind: 'BitVec', width }));
  }

  set(element: Sort): SetSort {
    return this.intern('Set', [element], (id) => ({ id, kind: 'Set', element }));
  }

  array(index: Sort, element: Sort): ArraySort {
    return this.intern('Array', [index, element], (id) => ({ id, kind: 'Array', index, element }));
  }

  function(domain: readonly Sort[], range: Sort): FunctionSort {
    return this.intern('Function', [...domain, range], (id) => ({ id, kind: 'Function', domain, range }));
  }

  tuple(parameters: readonly Sort[]): DatatypeSort {
    return this.intern('Tuple', parameters, (id) => {
      const sort: DatatypeSort = { id, kind: 'Datatype', name: 'Tuple', parameters, isTuple: true, constructors: [] };
      const fields = parameters.map((part, index) => ({ name: `(_ tuple.select ${index})`, sort: part }));
      this.addConstructor(sort, 'tuple', fields);
      return sort;
    });
  }

  /** A new sort on every call: the caller remembers the instances of a parametric declaration. */
  uninterpreted(name: string, parameters: readonly Sort[] = []): UninterpretedSort {
    return { id: this.nextId++, kind: 'Uninterpreted', name, parameters };
  }

  /** A new sort on every call, with no constructors yet. */
  datatype(name: string, parameters: readonly Sort[] = []): DatatypeSort {
    return { id: this.nextId++, kind: 'Datatype', name, parameters, isTuple: false, constructors: [] };
  }

  addConstructor(sort: DatatypeSort, name: string, parts: readonly { name: string; sort: Sort }[]): Constructor {
    const fields: Field[] = [];
    const owner: Constructor = { id: this.nextId++, name, sort, index: sort.constructors.length, fields };
    parts.forEach((part, index) => fields.push({ id: this.nextId++, name: part.name, sort: part.sort, owner, index }));
    sort.constructors.push(owner);
    return owner;
  }

  private plain(kind: PlainSort['kind']): PlainSort {
    return { id: this.nextId++, kind };
  }

  private intern<S extends Sort>(name: string, parts: readonly Sort[], create: (id: number) => S): S {
    let key = name;
    let newest: Sort = this.bool;
    for (const part of parts) {
      key += ` ${part.id}`;
      if (part.id > newest.id) newest = part;
    }
    let table = this.compounds.get(newest);
    if (!table) this.compounds.set(newest, (table = new Map<string, Sort>()));
    let sort = table.get(key);
    if (!sort) table.set(key, (sort = create(this.nextId++)));
    return sort as S;
  }
}
