import { GaveUp, incomplete } from '../budget.js';
import { integer, isInteger, numerator, type Rational } from '../rational.js';
import { SIZE_CAP, SIZE_CAP_BITS, type SizeOf } from '../sort-size.js';
import { elementSort, isNumeric, type ArraySort, type Constructor, type Sort } from '../sort.js';
import { ConstructorLayout } from './constructor-layout.js';
import { run, type Recursion } from './recursion.js';
import { select, type ArrayValue, type Entry, type Value } from './value.js';

type Code = bigint | undefined;

/** What decoding builds values with. The canonical form of an array calls back for the values of its index sort. */
export interface ValueMaker {
  readonly sizeOf: SizeOf;
  bool(value: boolean): Value;
  number(value: Rational, sort: Sort): Value;
  bits(number: bigint, sort: Sort): Value;
  string(value: string): Value;
  abstract(sort: Sort, index: bigint): Value;
  data(maker: Constructor, fields: readonly Value[]): Value;
  array(sort: Sort, fallback: Value, entries: readonly Entry[]): Value;
  set(sort: Sort, members: readonly Value[]): Value;
}

const MAX_DIGITS = BigInt(SIZE_CAP_BITS);
const LETTERS = 26n;
const LETTER_A = 97;

/**
 * Numbers the values of each sort by natural numbers below `SIZE_CAP`, its codes. Every code below the size of the sort
 * has a value, and `encode` is the exact inverse of `decode`: runs are canonical only because of that.
 * An index is a code, except that the index of an integer is the integer.
 */
export class Enumeration {
  private readonly layout: ConstructorLayout;
  private readonly decoded = new Map<Sort, Map<bigint, Value>>();
  private readonly codes = new Map<Value, Code>();

  constructor(private readonly values: ValueMaker) {
    this.layout = new ConstructorLayout(values.sizeOf);
  }

  nth(sort: Sort, index: bigint): Value {
    if (isNumeric(sort)) return this.values.number(integer(index), sort);
    checkIndex(this.values, sort, index);
    if (sort.kind === 'Uninterpreted') return this.values.abstract(sort, index);
    return this.decoded.get(sort)?.get(index) ?? run(this.valueAt(sort, index));
  }

  indexOf(value: Value): bigint | undefined {
    if (value.kind === 'number') return isInteger(value.value) ? numerator(value.value) : undefined;
    return this.codes.get(value) ?? run(this.codeOf(value));
  }

  private *valueAt(sort: Sort, code: bigint): Recursion<Value> {
    let table = this.decoded.get(sort);
    if (!table) this.decoded.set(sort, (table = new Map<bigint, Value>()));
    const value = table.get(code) ?? (yield* this.decode(sort, code));
    table.set(code, value);
    return value;
  }

  private *codeOf(value: Value): Recursion<Code> {
    if (!this.codes.has(value)) {
      const code = yield* this.encode(value);
      this.codes.set(value, code !== undefined && code < SIZE_CAP ? code : undefined);
    }
    return this.codes.get(value);
  }

  private *decode(sort: Sort, code: bigint): Recursion<Value> {
    const { values } = this;
    switch (sort.kind) {
      case 'Bool':
        return values.bool(code === 1n);
      case 'Int':
      case 'Real':
        return values.number(integer(code % 2n === 1n ? (code + 1n) / 2n : -code / 2n), sort);
      case 'BitVec':
        return values.bits(code, sort);
      case 'Uninterpreted':
        return values.abstract(sort, code);
      case 'String':
        return values.string(wordAt(code));
      case 'Set':
      case 'Nested': {
        // Ackermann's coding: bit i says whether the value with code i is a member.
        const members: Value[] = [];
        for (let bit = 0n; code > 0n; bit++, code >>= 1n) {
          if (code & 1n) members.push(yield this.valueAt(elementSort(sort), bit));
        }
        return values.set(sort, members);
      }
      case 'Datatype': {
        const { maker, parts } = this.layout.decode(sort, code);
        const fields: Value[] = [];
        for (const field of maker.fields) fields.push(yield this.valueAt(field.sort, parts[field.index]));
        return values.data(maker, fields);
      }
      case 'Array':
        return yield* this.decodeArray(sort, code);
      case 'RegLan':
      case 'Function':
        throw new GaveUp(incomplete(`models have no values of the sort ${sort.kind}`));
    }
  }

  private *encode(value: Value): Recursion<Code> {
    switch (value.kind) {
      case 'bool':
        return value.value ? 1n : 0n;
      case 'number': {
        if (!isInteger(value.value)) return undefined;
        const n = numerator(value.value);
        return n > 0n ? 2n * n - 1n : -2n * n;
      }
      case 'bits':
        return value.value;
      case 'abstract':
        return value.index;
      case 'string':
        return codeOfWord(value.value);
      case 'set': {
        if (value.runs.length > 0 || value.blocks.length > 0) return undefined;
        let code = 0n;
        for (const member of value.members) {
          const bit = yield this.codeOf(member);
          if (bit === undefined || bit >= MAX_DIGITS) return undefined;
          code |= 1n << bit;
        }
        return code;
      }
      case 'data': {
        const parts: bigint[] = [];
        for (const field of value.fields) {
          const part = yield this.codeOf(field);
          if (part === undefined) return undefined;
          parts.push(part);
        }
        return this.layout.encode(value.maker, parts);
      }
      case 'array':
        return yield* this.encodeArray(value);
    }
  }

  /** Digit i is the element at the index with code i. With infinitely many elements, constant arrays are enough. */
  private *decodeArray(sort: ArraySort, code: bigint): Recursion<Value> {
    const base = this.values.sizeOf(sort.element);
    if (base === undefined) return this.values.array(sort, yield this.valueAt(sort.element, code), []);
    const entries: Entry[] = [];
    for (let place = 0n; code > 0n; place++, code /= base) {
      entries.push([yield this.valueAt(sort.index, place), yield this.valueAt(sort.element, code % base)]);
    }
    return this.values.array(sort, yield this.valueAt(sort.element, 0n), entries);
  }

  private *encodeArray(array: ArrayValue): Recursion<Code> {
    const base = this.values.sizeOf(array.sort.element);
    const fallback = yield this.codeOf(array.fallback);
    if (base === undefined) return array.entries.length === 0 ? fallback : undefined;
    let indices = array.entries.map(([index]) => index);
    if (fallback !== 0n) {
      // The fallback is the most frequent element, so at least half of all the digits are not zero.
      const size = this.values.sizeOf(array.sort.index);
      if (size === undefined || size > 2n * MAX_DIGITS) return undefined;
      indices = Array.from({ length: Number(size) }, (_, i) => this.nth(array.sort.index, BigInt(i)));
    }
    const baseBits = BigInt(base.toString(2).length - 1);
    let code = 0n;
    for (const index of indices) {
      const digit = yield this.codeOf(select(array, index));
      if (digit === 0n) continue;
      const place = yield this.codeOf(index);
      if (digit === undefined || place === undefined || place * baseBits >= MAX_DIGITS) return undefined;
      code += digit * base ** place;
    }
    return code;
  }
}

/** Throws unless the sort has a value with this index. */
export function checkIndex({ sizeOf }: ValueMaker, sort: Sort, index: bigint): void {
  if (isNumeric(sort)) return;
  if (index >= SIZE_CAP) throw new GaveUp(incomplete(`a model needs over 2^${SIZE_CAP_BITS} values of one sort`));
  if (index < 0n || index >= (sizeOf(sort) ?? SIZE_CAP)) throw new RangeError(`the sort has no value ${index}`);
}

/** "", "a" to "z", "aa" and so on. */
function wordAt(code: bigint): string {
  let word = '';
  for (; code > 0n; code = (code - 1n) / LETTERS) {
    word = String.fromCharCode(LETTER_A + Number((code - 1n) % LETTERS)) + word;
  }
  return word;
}

function codeOfWord(word: string): Code {
  if (word.length > SIZE_CAP_BITS || !/^[a-z]*$/.test(word)) return undefined;
  let code = 0n;
  for (let i = 0; i < word.length; i++) code = code * LETTERS + BigInt(word.charCodeAt(i) - LETTER_A + 1);
  return code;
}
