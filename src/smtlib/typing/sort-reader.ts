import type { Budget } from '../../term/budget.js';
import type { Sort, SortStore } from '../../term/sort.js';
import { isWord, type Atom, type Expression, type List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Dialect } from './dialect.js';
import { describeCount, describeName, malformed } from './messages.js';
import { lacking } from './missing-features.js';
import { checkedWidth, itemsOf, numeralOf } from './shapes.js';
import type { SortFamilies } from './sort-families.js';
import type { SymbolTable } from './symbol-table.js';
import { unknownName } from './unknown-name.js';

interface SortOperator {
  readonly min: number;
  readonly max: number;
  readonly build: (sorts: SortStore, parts: readonly Sort[], dialect: Dialect, families: SortFamilies) => Sort;
}

const plain = (build: (sorts: SortStore) => Sort): SortOperator => ({ min: 0, max: 0, build });

function setSort(sorts: SortStore, parts: readonly Sort[], dialect: Dialect): Sort {
  if (parts.length === 0) return sorts.nested;
  dialect.usedSetSort = true;
  return dialect.reading === 'sets-as-arrays' ? sorts.array(parts[0], sorts.bool) : sorts.set(parts[0]);
}

function finiteSetSort(sorts: SortStore, [element]: readonly Sort[], dialect: Dialect): Sort {
  dialect.usedFiniteSetSort = true;
  return sorts.set(element);
}

const arraySort = (sorts: SortStore, [index, element]: readonly Sort[], { reading }: Dialect): Sort =>
  reading === 'arrays-as-sets' && element === sorts.bool ? sorts.set(index) : sorts.array(index, element);

export const BUILT_IN_SORTS: ReadonlyMap<string, SortOperator> = new Map<string, SortOperator>([
  ['Bool', plain((sorts) => sorts.bool)],
  ['Int', plain((sorts) => sorts.int)],
  ['Real', plain((sorts) => sorts.real)],
  ['String', plain((sorts) => sorts.string)],
  ['RegLan', plain((sorts) => sorts.regLan)],
  ['RegEx', { min: 1, max: 1, build: (sorts) => sorts.regLan }],
  ['RoundingMode', { min: 0, max: 0, build: (_sorts, _parts, _dialect, families) => families.roundingMode }],
  ['UnitTuple', plain((sorts) => sorts.tuple([]))],
  ['Set', { min: 0, max: 1, build: setSort }],
  ['FiniteSet', { min: 1, max: 1, build: finiteSetSort }],
  ['Array', { min: 2, max: 2, build: arraySort }],
  ['Tuple', { min: 0, max: Infinity, build: (sorts, parts) => sorts.tuple(parts) }],
  ['Relation', { min: 1, max: Infinity, build: (sorts, parts) => sorts.set(sorts.tuple(parts)) }],
]);

/** Names that stand for sorts inside one declaration. */
export type LocalSorts = ReadonlyMap<string, Sort>;

export class SortReader {
  /** The limits on reading, if there are any. */
  budget: Budget | undefined;

  constructor(
    private readonly sorts: SortStore,
    private readonly symbols: SymbolTable,
    private readonly families: SortFamilies,
    private readonly dialect: Dialect,
  ) {}

  read(root: Expression, locals?: LocalSorts): Sort {
    const open: { readonly list: List; readonly head: Atom; readonly parts: Sort[] }[] = [];
    for (let next = root; ;) {
      let sort: Sort | undefined;
      if (next.kind === 'symbol') sort = locals?.get(next.text) ?? this.apply(next, []);
      else if (next.kind !== 'list' || next.items[0]?.kind !== 'symbol')
        throw malformed(next, 'a sort', 'one like Int or (Set Int)');
      else if (isWord(next.items[0], '_')) sort = this.indexed(next);
      else open.push({ list: next, head: next.items[0], parts: [] });
      for (;;) {
        if (sort && open.length === 0) return sort;
        const { list, head, parts } = open[open.length - 1];
        if (sort) parts.push(sort);
        if (parts.length + 1 < list.items.length) {
          next = list.items[parts.length + 1];
          break;
        }
        open.pop();
        sort = this.apply(head, parts);
      }
    }
  }

  private indexed(list: List): Sort {
    const [, name, width] = itemsOf(list, '(_ BitVec WIDTH)', 2);
    if (name.kind !== 'symbol') throw malformed(name, 'a name', '(_ BitVec WIDTH)');
    if (name.text !== 'BitVec')
      throw unknownName(name, 'sort', name.text, ['BitVec'], 'the only indexed sort is (_ BitVec WIDTH)');
    itemsOf(list, '(_ BitVec WIDTH)', 3, 3);
    return this.sorts.bitVec(checkedWidth(width, numeralOf(width, 1)));
  }

  private apply(name: Atom, parts: readonly Sort[]): Sort {
    this.budget?.spend(16);
    const own = this.symbols.sorts.get(name.text);
    if (own) {
      checkArity(name, own.parameters.length, own.parameters.length, parts.length);
      return this.families.substitute(name, own.body, own.parameters, parts);
    }
    const builtIn = this.symbols.isRefused('sort', name.text) ? undefined : BUILT_IN_SORTS.get(name.text);
    if (!builtIn) {
      const advice = name.text === 'BitVec' ? 'write (_ BitVec WIDTH)' : 'declare it with declare-sort';
      throw unknownName(name, 'sort', name.text, this.symbols.suggestions(this.names()), advice);
    }
    if (name.text === 'Array' && parts.length > 2) throw lacking(name, 'this sort', 'arrays with several indices');
    checkArity(name, builtIn.min, builtIn.max, parts.length);
    return builtIn.build(this.sorts, parts, this.dialect, this.families);
  }

  private *names(): Iterable<string> {
    yield* this.symbols.sorts.keys();
    yield* BUILT_IN_SORTS.keys();
  }
}

function checkArity(name: Atom, min: number, max: number, found: number): void {
  if (found >= min && found <= max) return;
  const shown = describeName(name.text);
  const form =
    max === 0 ? shown : `(${shown} ${min > 3 ? 'SORT ...' : Array(Math.max(min, 1)).fill('SORT').join(' ')})`;
  throw new ScriptError(
    name,
    `the sort ${shown} expects ${describeCount(min, max, 'argument')}, found ${found}; write ${form}`,
  );
}
