import { GaveUp, incomplete } from '../budget.js';
import { SIZE_CAP, type SizeOf } from '../sort-size.js';
import type { Constructor, DatatypeSort, Sort } from '../sort.js';
import { lastWhere } from './value.js';

/** Which indices of a datatype go to which constructor. */
interface Layout {
  /** The constructors with finitely many values come first, each with consecutive indices from its start. */
  readonly finite: Constructor[];
  readonly starts: bigint[];
  readonly finiteTotal: bigint;
  /** The others take turns. The first of them needs no value of the datatype itself for its own first value. */
  readonly infinite: Constructor[];
  readonly positions: Map<Constructor, number>;
}

/** Codes a constructor and an index for each of its fields as one index, and back. No part exceeds the whole. */
export class ConstructorLayout {
  private readonly layouts = new Map<Sort, Layout>();
  /** For each datatype, a constructor whose first value needs only datatypes that were entered here before it. */
  private readonly bases = new Map<Sort, Constructor>();

  constructor(private readonly sizeOf: SizeOf) {}

  decode(sort: DatatypeSort, index: bigint): { maker: Constructor; parts: bigint[] } {
    const { finite, starts, finiteTotal, infinite } = this.layout(sort);
    if (index < finiteTotal) {
      const position = lastWhere(starts.length, (i) => starts[i] <= index);
      return { maker: finite[position], parts: split(this.sizeOf, finite[position], index - starts[position]) };
    }
    const turns = BigInt(infinite.length);
    const maker = infinite[Number((index - finiteTotal) % turns)];
    return { maker, parts: split(this.sizeOf, maker, (index - finiteTotal) / turns) };
  }

  encode(maker: Constructor, parts: readonly bigint[]): bigint {
    const { finite, starts, finiteTotal, infinite, positions } = this.layout(maker.sort);
    const position = positions.get(maker) ?? 0;
    const code = join(this.sizeOf, maker, parts);
    if (finite[position] === maker) return starts[position] + code;
    return finiteTotal + code * BigInt(infinite.length) + BigInt(position);
  }

  private layout(sort: DatatypeSort): Layout {
    const known = this.layouts.get(sort);
    if (known) return known;
    const base = this.base(sort);
    const finite: Constructor[] = [];
    const infinite: Constructor[] = [];
    const starts: bigint[] = [];
    let finiteTotal = 0n;
    for (const maker of sort.constructors) {
      const size = constructorSize(this.sizeOf, maker);
      if (size !== undefined) {
        finite.push(maker);
        starts.push(finiteTotal);
        finiteTotal += size;
      } else if (maker === base) infinite.unshift(maker);
      else infinite.push(maker);
    }
    const positions = new Map<Constructor, number>();
    for (const group of [finite, infinite]) group.forEach((maker, position) => positions.set(maker, position));
    const layout = { finite, starts, finiteTotal, infinite, positions };
    this.layouts.set(sort, layout);
    return layout;
  }

  private base(sort: DatatypeSort): Constructor {
    const open = new Set(this.bases.has(sort) ? [] : [sort]);
    for (const { constructors } of open) {
      for (const needed of constructors.flatMap(neededDatatypes)) if (!this.bases.has(needed)) open.add(needed);
    }
    const usable = (maker: Constructor): boolean => neededDatatypes(maker).every((needed) => this.bases.has(needed));
    for (let before = Infinity; open.size < before;) {
      before = open.size;
      for (const datatype of [...open].reverse()) {
        const maker = datatype.constructors.find(usable);
        if (!maker) continue;
        this.bases.set(datatype, maker);
        open.delete(datatype);
      }
    }
    const base = this.bases.get(sort);
    if (!base) throw new GaveUp(incomplete(`the datatype ${sort.name} has no finite value`));
    return base;
  }
}

/** A set can be empty, so it needs nothing; an array needs an element. */
function neededDatatypes(maker: Constructor): DatatypeSort[] {
  return maker.fields.flatMap(({ sort }) => {
    while (sort.kind === 'Array') sort = sort.element;
    return sort.kind === 'Datatype' ? [sort] : [];
  });
}

function constructorSize(sizeOf: SizeOf, maker: Constructor): bigint | undefined {
  let product = 1n;
  for (const field of maker.fields) {
    const size = sizeOf(field.sort);
    if (size === undefined) return undefined;
    if (product < SIZE_CAP) product *= size;
  }
  return product;
}

/** Finite fields are the low digits of a mixed radix. The bits of what is left are dealt to the infinite fields. */
function split(sizeOf: SizeOf, maker: Constructor, code: bigint): bigint[] {
  const unbounded: number[] = [];
  const parts = maker.fields.map((field) => {
    const size = sizeOf(field.sort);
    if (size === undefined) unbounded.push(field.index);
    const digit = code % (size ?? 1n);
    code /= size ?? 1n;
    return digit;
  });
  for (let bit = 0; code > 0n; bit++, code >>= 1n) {
    parts[unbounded[bit % unbounded.length]] |= (code & 1n) << BigInt(Math.floor(bit / unbounded.length));
  }
  return parts;
}

/** The inverse of `split`. A result past the cap is only known to be past it. */
function join(sizeOf: SizeOf, maker: Constructor, parts: readonly bigint[]): bigint {
  const unbounded = parts.filter((_, i) => sizeOf(maker.fields[i].sort) === undefined);
  let code = 0n;
  for (let i = 0; i < unbounded.length; i++) {
    for (let rest = unbounded[i], bit = i; rest > 0n; rest >>= 1n, bit += unbounded.length) {
      code |= (rest & 1n) << BigInt(bit);
      if (code >= SIZE_CAP) return SIZE_CAP;
    }
  }
  for (let i = parts.length - 1; i >= 0 && code < SIZE_CAP; i--) {
    const size = sizeOf(maker.fields[i].sort);
    if (size !== undefined) code = code * size + parts[i];
  }
  return code;
}
