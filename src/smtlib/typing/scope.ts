import type { Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import type { Atom } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Definition } from './definition.js';
import { describeName } from './messages.js';
import type { Family } from './sort-families.js';

/** What a script's own name for a term means. Constructors and fields are those of the family's generic sort. */
export type Binding = { readonly domain: readonly Sort[]; readonly range: Sort } & (
  | { readonly kind: 'declared' | 'recursive'; readonly symbol: FunctionSymbol; readonly constant: Term | undefined }
  | { readonly kind: 'defined'; readonly definition: Definition }
  | { readonly kind: 'named'; readonly term: Term }
  | { readonly kind: 'constructor'; readonly family: Family; readonly variant: number }
  | { readonly kind: 'field'; readonly family: Family; readonly variant: number; readonly field: number }
);

/** A sort, written with placeholders if it takes parameters. */
export interface SortBinding {
  readonly parameters: readonly Sort[];
  readonly body: Sort;
}

interface Entry {
  readonly name: string;
  /** Absent for a sort. */
  readonly binding: Binding | undefined;
  readonly global: boolean;
}

/** Every logic has these, so no script may declare them. */
const CORE_NAME = /^(?:true|false|not|and|or|xor|=>|=|distinct|ite)$/;

const sameSignature = (a: Binding, b: Binding): boolean =>
  a.range === b.range && a.domain.length === b.domain.length && a.domain.every((sort, i) => sort === b.domain[i]);

/** The names that a script has declared, by assertion level. */
export class Scope {
  /** Whether new names outlive `pop`. */
  global = false;
  readonly sorts = new Map<string, SortBinding>();
  /** More than one binding is an overloaded name. */
  readonly functions = new Map<string, Binding[]>();
  private readonly trail: Entry[] = [];
  private readonly marks: number[] = [];

  addSort(name: Atom, binding: SortBinding): void {
    if (name.text === 'Bool' || this.sorts.has(name.text)) {
      throw new ScriptError(name, `the sort ${describeName(name.text)} already exists; choose another name`);
    }
    this.sorts.set(name.text, binding);
    this.trail.push({ name: name.text, binding: undefined, global: this.global });
  }

  add(name: Atom, binding: Binding): void {
    if (CORE_NAME.test(name.text)) throw new ScriptError(name, `${name.text} is built in; choose another name`);
    const others = this.functions.get(name.text);
    if (others?.some((other) => binding.kind === 'named' || other.kind === 'named' || sameSignature(binding, other))) {
      throw new ScriptError(name, `${describeName(name.text)} is already declared; choose another name`);
    }
    if (others) others.push(binding);
    else this.functions.set(name.text, [binding]);
    this.trail.push({ name: name.text, binding, global: this.global });
  }

  /** Oldest first. */
  *bindings(): Iterable<readonly [string, Binding]> {
    for (const { name, binding } of this.trail) if (binding) yield [name, binding];
  }

  push(): void {
    this.marks.push(this.trail.length);
  }

  pop(): void {
    for (const entry of this.trail.splice(this.marks.pop() ?? this.trail.length)) {
      if (entry.global) this.trail.push(entry);
      else this.remove(entry);
    }
  }

  transaction<T>(action: () => T): T {
    const size = this.trail.length;
    try {
      return action();
    } catch (error) {
      for (const entry of this.trail.splice(size)) this.remove(entry);
      throw error;
    }
  }

  private remove({ name, binding }: Entry): void {
    if (!binding) return void this.sorts.delete(name);
    const rest = this.functions.get(name)?.filter((other) => other !== binding) ?? [];
    if (rest.length > 0) this.functions.set(name, rest);
    else this.functions.delete(name);
  }
}
