import type { Attributes } from './attributes.js';
import { FreeVariables } from './free-variables.js';
import type { Op } from './operators.js';
import { checked, denominator, numerator, type Rational } from './rational.js';
import { SortStore, type Sort } from './sort.js';
import type { FunctionSymbol, IndexedOp, Indices, Payloads, PlainOp, Term, TermId } from './term.js';
import { withStandIns } from './text.js';
import { mixBigint } from './value/hash.js';

type Payload = Payloads[keyof Payloads] | undefined;

const NONE: readonly never[] = [];

function hashText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

function hashPayload(payload: Payload): number {
  if (payload === undefined) return 0;
  if (typeof payload === 'bigint') return mixBigint(0, payload);
  if (typeof payload === 'object') {
    if ('id' in payload) return payload.id;
    return 'name' in payload
      ? hashText(payload.name)
      : mixBigint(mixBigint(0, numerator(payload)), denominator(payload));
  }
  return typeof payload === 'number' && payload === (payload | 0) ? payload : hashText(String(payload));
}

function hashOf(op: Op, sort: Sort, args: readonly Term[], payload: Payload): number {
  let hash = (op.charCodeAt(op.length - 1) << 8) + (op.length << 16) + sort.id + Math.imul(hashPayload(payload), 7919);
  for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + args[i].id;
  hash = Math.imul(hash ^ (hash >>> 15), 0x297a2d39);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function samePayload(a: Payload, b: Payload): boolean {
  if (a === b) return true;
  return (
    typeof a === 'object' && typeof b === 'object' && 'num' in a && 'num' in b && a.num === b.num && a.den === b.den
  );
}

/** Different literals are taken for different values, so each value must have one payload. */
function normalPayload(op: Op, sort: Sort, payload: Payload): Payload {
  if (typeof payload === 'number') return checked(payload);
  if (typeof payload === 'bigint' && sort.kind === 'BitVec') return BigInt.asUintN(sort.width, payload);
  return typeof payload === 'string' && op === 'string' ? withStandIns(payload) : payload;
}

/**
 * Makes each term once. It neither checks sorts nor simplifies.
 * `pop` forgets every term made since the matching `push`; whoever holds one must drop it too.
 */
export class TermStore {
  readonly sorts = new SortStore();
  readonly free = new FreeVariables();
  /** By quantifier. */
  readonly attributes = new WeakMap<Term, Attributes>();
  private readonly terms: Term[] = [];
  /** A chained hash table over term ids. Each chain runs from new to old, so a pop only unlinks heads. */
  private buckets = new Int32Array(1024).fill(-1);
  private readonly next: number[] = [];
  private readonly hashes: number[] = [];
  private readonly marks: number[] = [];
  private kept = 0;
  private nextSymbol = 0;
  private readonly indices = new Map<string, Indices>();

  readonly true = this.make('true', this.sorts.bool);
  readonly false = this.make('false', this.sorts.bool);

  get size(): number {
    return this.terms.length;
  }

  at(id: number): Term {
    return this.terms[id];
  }

  /** The store takes `args` over: do not change the array afterwards. */
  make(op: PlainOp, sort: Sort, args: readonly Term[] = NONE): Term {
    return this.intern(op, sort, args, undefined);
  }

  makeWith<O extends keyof Payloads>(op: O, payload: Payloads[O], sort: Sort, args: readonly Term[] = NONE): Term {
    return this.intern(op, sort, args, normalPayload(op, sort, payload));
  }

  /** The term that `make` would give, if it exists already. */
  find(op: PlainOp, sort: Sort, args: readonly Term[]): Term | undefined {
    return this.lookUp(hashOf(op, sort, args, undefined), op, sort, args, undefined);
  }

  /** The same operator on other arguments of the same sorts. */
  rebuild(term: Term, args: readonly Term[]): Term {
    return this.intern(term.op, term.sort, args, term.payload);
  }

  /** An older quantifier keeps what it has: it may outlast the terms of these attributes. */
  annotate(quantifier: Term, attributes: Attributes): void {
    if (!this.attributes.has(quantifier)) this.attributes.set(quantifier, attributes);
  }

  /** A new symbol on every call, whatever its name. */
  declare(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    return { id: this.nextSymbol++, name, domain, range };
  }

  apply(symbol: FunctionSymbol, args: readonly Term[] = NONE): Term {
    return this.intern('apply', symbol.range, args, symbol);
  }

  /** A new declared constant. */
  constant(name: string, sort: Sort): Term {
    return this.apply(this.declare(name, NONE, sort));
  }

  /** A new variable for a binder or a definition. */
  variable(name: string, sort: Sort): Term {
    return this.intern('bound', sort, NONE, this.declare(name, NONE, sort));
  }

  /** A new variable with the name and sort of another. */
  copyOf({ op, payload, sort }: Term): Term {
    return this.variable(op === 'bound' ? payload.name : 'x', sort);
  }

  indexed(op: IndexedOp, numerals: readonly number[], sort: Sort, args: readonly Term[]): Term {
    const key = numerals.join();
    let indices = this.indices.get(key);
    if (!indices) this.indices.set(key, (indices = { id: this.indices.size, numerals }));
    return this.intern(op, sort, args, indices);
  }

  number(value: Rational, sort: Sort = this.sorts.int): Term {
    return this.intern('number', sort, NONE, checked(value));
  }

  push(): void {
    this.marks.push(this.terms.length);
  }

  pop(): void {
    this.truncate(this.marks.pop() ?? this.terms.length);
  }

  /** Forgets the terms made since the store had this size, as `pop` does. */
  truncate(earlierSize: number): void {
    const size = Math.max(earlierSize, this.kept);
    const mask = this.buckets.length - 1;
    for (let id = this.terms.length - 1; id >= size; id--) this.buckets[this.hashes[id] & mask] = this.next[id];
    this.terms.length = this.next.length = this.hashes.length = size;
  }

  /** Makes every existing term outlive all pops, as a global definition needs. */
  keep(): void {
    this.kept = this.terms.length;
  }

  private lookUp(hash: number, op: Op, sort: Sort, args: readonly Term[], payload: Payload): Term | undefined {
    search: for (let id = this.buckets[hash & (this.buckets.length - 1)]; id >= 0; id = this.next[id]) {
      if (this.hashes[id] !== hash) continue;
      const term = this.terms[id];
      if (term.op !== op || term.sort !== sort || term.args.length !== args.length) continue;
      for (let i = 0; i < args.length; i++) if (term.args[i] !== args[i]) continue search;
      if (samePayload(term.payload, payload)) return term;
    }
    return undefined;
  }

  private intern(op: Op, sort: Sort, args: readonly Term[], payload: Payload): Term {
    const hash = hashOf(op, sort, args, payload);
    const known = this.lookUp(hash, op, sort, args, payload);
    if (known) return known;
    let hasBound = op === 'bound';
    if (op !== 'witness') for (let i = 0; i < args.length; i++) hasBound ||= args[i].hasBound;
    const bucket = hash & (this.buckets.length - 1);
    const term = { id: this.terms.length as TermId, op, sort, args, payload, hasBound } as Term;
    this.terms.push(term);
    this.hashes.push(hash);
    this.next.push(this.buckets[bucket]);
    this.buckets[bucket] = term.id;
    if (this.terms.length > this.buckets.length) this.grow();
    return term;
  }

  private grow(): void {
    this.buckets = new Int32Array(this.buckets.length * 4).fill(-1);
    for (let id = 0; id < this.terms.length; id++) {
      const bucket = this.hashes[id] & (this.buckets.length - 1);
      this.next[id] = this.buckets[bucket];
      this.buckets[bucket] = id;
    }
  }
}
