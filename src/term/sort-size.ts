import type { Sort } from './sort.js';
import { run, type Recursion } from './value/recursion.js';

export const SIZE_CAP_BITS = 4096;

/** The size reported for a finite sort with at least this many values. */
export const SIZE_CAP = 1n << BigInt(SIZE_CAP_BITS);

type Size = bigint | undefined;

/** Only a memo of a pure function, freed with its sorts: solvers cannot observe one another through it. */
const memo = new WeakMap<Sort, Size>();

const capped = (size: bigint): bigint => (size < SIZE_CAP ? size : SIZE_CAP);

/**
 * How many values a sort has, up to `SIZE_CAP`; `undefined` if infinitely many, as for every uninterpreted sort.
 * A datatype must have all its constructors by now.
 */
export function sortSize(sort: Sort): Size {
  if (sort.kind === 'Bool') return 2n;
  if (sort.kind === 'Int' || sort.kind === 'Nested' || sort.kind === 'Uninterpreted') return undefined;
  return memo.has(sort) ? memo.get(sort) : run(sizeOf(sort, memo));
}

export type SizeOf = typeof sortSize;

/** `sortSize`, for a model in which some uninterpreted sorts have only so many values. */
export function sizesWith(finite: ReadonlyMap<Sort, bigint>): SizeOf {
  if (finite.size === 0) return sortSize;
  const known = new WeakMap<Sort, Size>(finite);
  return (sort) => (known.has(sort) ? known.get(sort) : run(sizeOf(sort, known)));
}

function* sizeOf(sort: Sort, sizes: WeakMap<Sort, Size>): Recursion<Size> {
  if (sizes.has(sort)) return sizes.get(sort);
  // A sort that is met again while it is being counted is recursive, and so infinite.
  sizes.set(sort, undefined);
  const size = yield count(sort, sizes);
  sizes.set(sort, size);
  return size;
}

function* count(sort: Sort, sizes: WeakMap<Sort, Size>): Recursion<Size> {
  switch (sort.kind) {
    case 'Bool':
      return 2n;
    case 'BitVec':
      return power(2n, BigInt(sort.width));
    case 'Set':
      return power(2n, yield sizeOf(sort.element, sizes));
    case 'Array': {
      const element = yield sizeOf(sort.element, sizes);
      return element === undefined || element === 1n ? element : power(element, yield sizeOf(sort.index, sizes));
    }
    case 'Datatype': {
      let sum = 0n;
      for (const { fields } of sort.constructors) {
        let product = 1n;
        for (const field of fields) {
          const size = yield sizeOf(field.sort, sizes);
          if (size === undefined) return undefined;
          product = capped(product * size);
        }
        sum = capped(sum + product);
      }
      return sum;
    }
    default:
      return undefined;
  }
}

/** The base is at least 2, so the loop reaches the cap soon. */
function power(base: bigint, exponent: Size): Size {
  if (exponent === undefined) return undefined;
  let result = 1n;
  for (let i = 0n; i < exponent && result < SIZE_CAP; i++) result *= base;
  return capped(result);
}
