import type { Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import type { Scheme } from '../polymorphism/scheme.js';
import type { Atom } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Label } from './attributes.js';
import type { Macro } from './macro.js';
import { describeName } from './messages.js';
import type { Family } from './sort-families.js';

/** What a script's own name for a term means. Constructors and fields are those of the family's generic sort. */
export type Binding = { readonly domain: readonly Sort[]; readonly range: Sort } & (
  | { readonly kind: 'declared' | 'recursive'; readonly symbol: FunctionSymbol; readonly constant: Term | undefined }
  | { readonly kind: 'defined'; readonly macro: Macro }
  | { readonly kind: 'named'; readonly term: Term }
  | { readonly kind: 'polymorphic'; readonly scheme: Scheme }
  | { readonly kind: 'constructor'; readonly family: Family; readonly variant: number }
  | { readonly kind: 'field'; readonly family: Family; readonly variant: number; readonly field: number }
);

/** A sort, written with placeholders if it takes parameters. */
export interface SortBinding {
  readonly parameters: readonly Sort[];
  readonly body: Sort;
}

export type Namespace = 'sort' | 'function';

/** Whether a declaration of the name was refused. It still hides a built-in name, which would mean something else. */
export type IsRefused = (namespace: Namespace, name: string) => boolean;

type Entry = { readonly global: boolean } & (
  | { readonly kind: 'sort'; readonly name: string }
  | { readonly kind: 'function'; readonly name: string; readonly binding: Binding }
  | { readonly kind: 'label'; readonly label: Label }
);

/** How many names one script may compare with its unknown ones, so that many errors do not take quadratic time. */
const SUGGESTION_EFFORT = 200_000;

/** Every logic has these, so no script may declare them. */
const CORE_NAME = /^(?:true|false|not|and|or|xor|=>|=|distinct|ite)$/;

const sameSignature = (a: Binding, b: Binding): boolean =>
  a.range === b.range && a.domain.length === b.domain.length && a.domain.every((sort, i) => sort === b.domain[i]);

/** A model defines a selector again, to give it values on the other constructors. */
const completes = (binding: Binding, other: Binding): boolean =>
  binding.kind === 'defined' && other.kind === 'field' && binding.macro.completedField?.index === other.field;

/** The names that a script has declared, by assertion level. */
export class SymbolTable {
  /** Whether new names outlive `pop`. */
  global = false;
  readonly sorts = new Map<string, SortBinding>();
  /** More than one binding is an overloaded name. */
  readonly functions = new Map<string, Binding[]>();
  private readonly trail: Entry[] = [];
  private readonly marks: number[] = [];
  private comparisons = 0;

  constructor(readonly isRefused: IsRefused = () => false) {}

  addSort(name: Atom, binding: SortBinding): void {
    if (name.text === 'Bool' || this.sorts.has(name.text)) {
      throw new ScriptError(name, `the sort ${describeName(name.text)} already exists; choose another name`);
    }
    this.sorts.set(name.text, binding);
    this.trail.push({ kind: 'sort', name: name.text, global: this.global });
  }

  add(name: Atom, binding: Binding): void {
    if (CORE_NAME.test(name.text)) throw new ScriptError(name, `${name.text} is built in; choose another name`);
    const others = this.functions.get(name.text);
    const clashes = (other: Binding): boolean =>
      binding.kind === 'named' ||
      other.kind === 'named' ||
      (sameSignature(binding, other) && !completes(binding, other));
    if (others?.some(clashes)) {
      throw new ScriptError(name, `${describeName(name.text)} is already declared; choose another name`);
    }
    if (others) others.push(binding);
    else this.functions.set(name.text, [binding]);
    this.trail.push({ kind: 'function', name: name.text, binding, global: this.global });
  }

  addLabel(label: Label): void {
    this.trail.push({ kind: 'label', label, global: false });
  }

  labels(): Label[] {
    return this.trail.flatMap((entry) => (entry.kind === 'label' ? [entry.label] : []));
  }

  /** As many of the names as may still be compared with an unknown one. */
  *suggestions(names: Iterable<string>): Iterable<string> {
    for (const name of names) {
      if (++this.comparisons > SUGGESTION_EFFORT) return;
      yield name;
    }
  }

  /** Oldest first. */
  *bindings(): Iterable<readonly [string, Binding]> {
    for (const entry of this.trail) if (entry.kind === 'function') yield [entry.name, entry.binding];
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

  private remove(entry: Entry): void {
    if (entry.kind === 'sort') this.sorts.delete(entry.name);
    if (entry.kind !== 'function') return;
    const { name, binding } = entry;
    const rest = this.functions.get(name)?.filter((other) => other !== binding) ?? [];
    if (rest.length > 0) this.functions.set(name, rest);
    else this.functions.delete(name);
  }
}
