import { GaveUp, incomplete } from '../budget.js';
import { checked, compare, isInteger, type Rational } from '../rational.js';
import { sizesWith, type SizeOf } from '../sort-size.js';
import { elementSort, isSetSort, type Constructor, type Sort, type SortStore } from '../sort.js';
import { checkIndex, Enumeration, type ValueMaker } from './enumeration.js';
import { mix, mixBigint } from './hash.js';
import { mergeRuns, Span } from './runs.js';
import { compareBlocks, EXPLICIT_LIMIT, finiteSize, type Numbering } from './value.js';
import type { ArrayValue, Block, BoolValue, DataValue, Entry, NumberValue, Run, SetValue, Value } from './value.js';

const NONE: readonly never[] = [];

function mixValues(hash: number, parts: readonly Value[]): number {
  for (let i = 0; i < parts.length; i++) hash = mix(hash, parts[i].id);
  return hash;
}

function sameValues(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const sameLists = <T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean): boolean =>
  a.length === b.length && a.every((x, i) => same(x, b[i]));

/** An ill-sorted value is a fault in the caller, and could make the evaluator accept what is not a model. */
function demand(condition: boolean, what: string): asserts condition {
  if (!condition) throw new TypeError(`ill-sorted ${what} value`);
}

/** A copy, sorted by id and without repeats. */
function sortedMembers(members: readonly Value[], sort: Sort): Value[] {
  let ascending = true;
  for (let i = 0, last = -1; i < members.length; i++) {
    const member = members[i];
    demand(member.sort === sort, 'set');
    if (member.id <= last) ascending = false;
    last = member.id;
  }
  if (ascending) return members.slice();
  const sorted = members.slice().sort((a, b) => a.id - b.id);
  return sorted.filter((member, i) => i === 0 || member !== sorted[i - 1]);
}

/** Makes each value once, in the canonical form that value.ts describes. Arguments may come in any order and repeat. */
export class ValueStore implements ValueMaker, Numbering {
  /** A chained hash table: the newest value with each hash, and by id the one before it. */
  private readonly heads = new Map<number, Value>();
  private readonly next: (Value | undefined)[] = [undefined, undefined];
  private readonly false: BoolValue;
  private readonly true: BoolValue;
  private lazyEnumeration: Enumeration | undefined;

  /** How many values a sort has here. */
  readonly sizeOf: SizeOf;

  /** A declared sort in `finiteSorts` has only the abstract values below its number. Any other has them all. */
  constructor(
    readonly sorts: SortStore,
    readonly finiteSorts: ReadonlyMap<Sort, bigint> = new Map(),
  ) {
    this.sizeOf = sizesWith(finiteSorts);
    this.false = { kind: 'bool', id: 0, sort: sorts.bool, value: false };
    this.true = { kind: 'bool', id: 1, sort: sorts.bool, value: true };
  }

  bool(value: boolean): BoolValue {
    return value ? this.true : this.false;
  }

  number(value: Rational, sort: Sort = this.sorts.int): NumberValue {
    demand(sort.kind === 'Real' || (sort.kind === 'Int' && isInteger(value)), 'number');
    const hash =
      typeof value === 'number'
        ? mix(value | 0, value / 2 ** 32)
        : mixBigint(mixBigint(0, BigInt(value.num)), BigInt(value.den));
    const made: NumberValue = { kind: 'number', id: this.next.length, sort, value: checked(value) };
    return this.intern(made, hash, (old) => compare(old.value, value) === 0);
  }

  /** Takes the number modulo 2 to the width. */
  bits(number: bigint, sort: Sort): Value {
    demand(sort.kind === 'BitVec', 'bit-vector');
    const value = BigInt.asUintN(sort.width, number);
    const made = { kind: 'bits', id: this.next.length, sort, value } as const;
    return this.intern(made, mixBigint(0, value), (old) => old.value === value);
  }

  string(value: string): Value {
    let hash = value.length;
    for (let i = 0; i < value.length; i++) hash = mix(hash, value.charCodeAt(i));
    const made = { kind: 'string', id: this.next.length, sort: this.sorts.string, value } as const;
    return this.intern(made, hash, (old) => old.value === value);
  }

  abstract(sort: Sort, index: bigint): Value {
    demand(sort.kind === 'Uninterpreted' && index >= 0n, 'abstract');
    if (index >= (this.finiteSorts.get(sort) ?? Infinity)) {
      throw new GaveUp(incomplete(`the model has too few values of the sort ${sort.name} for its abstract values`));
    }
    const made = { kind: 'abstract', id: this.next.length, sort, index } as const;
    return this.intern(made, mixBigint(0, index), (old) => old.index === index);
  }

  data(maker: Constructor, fields: readonly Value[]): DataValue {
    demand(
      fields.length === maker.fields.length && fields.every((f, i) => f.sort === maker.fields[i].sort),
      'datatype',
    );
    const made: DataValue = { kind: 'data', id: this.next.length, sort: maker.sort, maker, fields: fields.slice() };
    return this.intern(
      made,
      mixValues(maker.id, fields),
      (old) => old.maker === maker && sameValues(old.fields, fields),
    );
  }

  /** Of two entries with one index, the later wins. */
  array(sort: Sort, fallback: Value, entries: readonly Entry[]): ArrayValue {
    demand(sort.kind === 'Array' && fallback.sort === sort.element, 'array');
    demand(
      entries.every(([index, element]) => index.sort === sort.index && element.sort === sort.element),
      'array',
    );
    const sorted = entries.slice().sort((a, b) => a[0].id - b[0].id);
    let kept = sorted.filter((entry, i) => entry[1] !== fallback && entry[0] !== sorted[i + 1]?.[0]);
    const size = kept.length > 0 ? this.sizeOf(sort.index) : undefined;
    if (size !== undefined && size <= 2 * kept.length) {
      const given = new Map(kept);
      const indices = Array.from({ length: Number(size) }, (_, i) => this.nth(sort.index, BigInt(i)));
      const all = indices.sort((a, b) => a.id - b.id).map((index): Entry => [index, given.get(index) ?? fallback]);
      fallback = mostFrequent(all);
      kept = all.filter(([, element]) => element !== fallback);
    }
    const made: ArrayValue = { kind: 'array', id: this.next.length, sort, fallback, entries: kept };
    const same = (old: ArrayValue): boolean => old.fallback === fallback && sameLists(old.entries, kept, sameValues);
    return this.intern(made, kept.reduce(mixValues, fallback.id), same);
  }

  set(sort: Sort, members: readonly Value[], runs: readonly Run[] = NONE, blocks: readonly Block[] = NONE): SetValue {
    demand(isSetSort(sort) && (blocks.length === 0 || sort.kind === 'Nested'), 'set');
    const element = elementSort(sort);
    members = sortedMembers(members, element);
    if (runs.length > 0 || members.length > EXPLICIT_LIMIT) {
      ({ members, runs } = this.byIndex(members, runs));
      if (runs.length > 0) {
        checkIndex(this, element, runs[0].from);
        checkIndex(this, element, runs[runs.length - 1].from + runs[runs.length - 1].count - 1n);
      }
      if (runs.length <= EXPLICIT_LIMIT && finiteSize({ members, runs }) <= EXPLICIT_LIMIT) {
        members = sortedMembers([...this.listed(sort, { members, runs })], element);
        runs = NONE;
      }
    }
    if (blocks.length > 0) {
      const sorted = blocks.slice().sort(compareBlocks);
      blocks = sorted.filter((block, i) => i === 0 || compareBlocks(block, sorted[i - 1]) !== 0);
    }
    return this.canonicalSet(sort, members, runs, blocks);
  }

  /** As `set`, without its copy and checks, for well-sorted members that strictly ascend by id. It keeps the array. */
  ascendingSet(sort: Sort, members: readonly Value[]): SetValue {
    return members.length > EXPLICIT_LIMIT ? this.set(sort, members) : this.canonicalSet(sort, members, NONE, NONE);
  }

  /** The same members, with each one that has an index moved into the runs. */
  byIndex(members: readonly Value[], runs: readonly Run[]): Pick<SetValue, 'members' | 'runs'> {
    const all = runs.slice();
    const unindexed: Value[] = [];
    for (const member of members) {
      const from = this.indexOf(member);
      if (from === undefined) unindexed.push(member);
      else all.push({ from, count: 1n });
    }
    return { members: unindexed, runs: mergeRuns(all) };
  }

  finiteMembers(set: SetValue): Iterable<Value> {
    return set.runs.length === 0 ? set.members : this.listed(set.sort, set);
  }

  default(sort: Sort): Value {
    return isSetSort(sort) ? this.set(sort, NONE) : this.nth(sort, 0n);
  }

  /**
   * An injective enumeration of a sort from 0, small values first, that reaches every value of a finite sort.
   * For Int and Real the index is the integer itself.
   */
  nth(sort: Sort, index: bigint): Value {
    return this.enumeration.nth(sort, index);
  }

  /** The inverse of `nth`, for the values that it reaches. */
  indexOf(value: Value): bigint | undefined {
    return this.enumeration.indexOf(value);
  }

  private get enumeration(): Enumeration {
    return (this.lazyEnumeration ??= new Enumeration(this));
  }

  private *listed(sort: Sort, { members, runs }: Pick<SetValue, 'members' | 'runs'>): Iterable<Value> {
    yield* members;
    for (const { from, count } of runs) for (let i = 0n; i < count; i++) yield this.nth(elementSort(sort), from + i);
  }

  private canonicalSet(
    sort: Sort,
    members: readonly Value[],
    runs: readonly Run[],
    blocks: readonly Block[],
  ): SetValue {
    let hash = mixValues(members.length, members);
    for (const run of runs) hash = mix(hash, Span.of(run).hash);
    for (const block of blocks) hash = mixBigint(hash + 1, block.index);
    const same = (old: SetValue): boolean =>
      sameValues(old.members, members) &&
      sameLists(old.runs, runs, (a, b) => a.from === b.from && a.count === b.count) &&
      sameLists(old.blocks, blocks, (a, b) => compareBlocks(a, b) === 0);
    const made: SetValue = { kind: 'set', id: this.next.length, sort, members, runs, blocks, numbering: this };
    return this.intern(made, hash, same);
  }

  /** The values of one sort have one kind, so `same` sees only values of the kind of `made`. */
  private intern<V extends Value>(made: V, contentHash: number, same: (old: V) => boolean): V {
    const hash = mix(contentHash, made.sort.id) & 0x3fffffff;
    const head = this.heads.get(hash);
    for (let old = head; old; old = this.next[old.id]) if (old.sort === made.sort && same(old as V)) return old as V;
    this.next.push(head);
    this.heads.set(hash, made);
    return made;
  }
}

/** The entries list a whole array in one fixed order, so a tie is always broken the same way. */
function mostFrequent(entries: readonly Entry[]): Value {
  const counts = new Map<Value, number>();
  let best = entries[0][1];
  for (const [, element] of entries) {
    const count = (counts.get(element) ?? 0) + 1;
    if (count > (counts.get(best) ?? 0)) best = element;
    counts.set(element, count);
  }
  return best;
}
