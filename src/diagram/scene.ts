// What is to be drawn, read out of a model.
import { printSymbol } from '../smtlib/print-atoms.js';
import { nearest } from '../smtlib/typing/suggest.js';
import type { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import { elementSort, isSetSort, type Sort } from '../term/sort.js';
import type { FunctionSymbol } from '../term/term.js';
import type { ValueStore } from '../term/value/value-store.js';
import type { Value } from '../term/value/value.js';
import type { Names } from './labels.js';
import type { Collection } from './regions.js';
import { clip } from './svg.js';

/** What was asked for cannot be drawn. The message is for the user. */
export class DiagramError extends Error {}

/** It holds only values, so it outlives the assertions and declarations that it came from. */
export interface Scene {
  readonly sets: readonly { readonly name: string; readonly value: Collection }[];
  readonly names: Names;
  readonly values: ValueStore;
}

const isCollection = (sort: Sort): boolean =>
  isSetSort(sort) || (sort.kind === 'Array' && sort.element.kind === 'Bool');

export const memberSort = (sort: Sort): Sort => (sort.kind === 'Array' ? sort.index : elementSort(sort));

function choose(declared: readonly FunctionSymbol[], wanted: readonly string[] | undefined): FunctionSymbol[] {
  const sets = declared.filter(({ domain, range }) => domain.length === 0 && isCollection(range));
  if (sets.length === 0) throw new DiagramError('the script declares no set; declare one with declare-const');
  if (!wanted?.length) return sets;
  const names = sets.map(({ name }) => name);
  const show = (name: string): string => clip(printSymbol(name), 64);
  return [...new Set(wanted)].map((name) => {
    if (names.includes(name)) return sets[names.indexOf(name)];
    const guess = nearest(name, names);
    const known = [...names.slice(0, 8).map(show), ...(names.length > 8 ? ['...'] : [])].join(', ');
    const advice = guess === undefined ? `the sets are ${known}` : `did you mean ${show(guess)}?`;
    throw new DiagramError(`${show(name)} is not a declared set; ${advice}`);
  });
}

export function readScene(
  declared: readonly FunctionSymbol[],
  model: Model,
  wanted: readonly string[] | undefined,
  budget: Budget,
): Scene {
  const valueOf = (symbol: FunctionSymbol): Value => model.evaluate(model.store.apply(symbol), budget);
  const chosen = choose(declared, wanted);
  const memberSorts = new Set(chosen.map(({ range }) => memberSort(range)));
  const names = new Map<Value, string[]>();
  for (const symbol of declared) {
    const { domain, range, name } = symbol;
    if (domain.length > 0 || !(memberSorts.has(range) || range.kind === 'Uninterpreted')) continue;
    const value = valueOf(symbol);
    if (!names.has(value)) names.set(value, []);
    names.get(value)!.push(name);
  }
  const sets = chosen.map((symbol) => ({ name: symbol.name, value: valueOf(symbol) as Collection }));
  return { sets, names, values: model.values };
}
