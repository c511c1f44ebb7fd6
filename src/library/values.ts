// Values reach the user in two steps, through flat rows, because a message between threads cannot be deeply nested.
import { denominator, numerator } from '../term/rational.js';
import { run, type Recursion } from '../term/value/recursion.js';
import { ValueOrder } from '../term/value/value-order.js';
import { finiteSize, type Block, type Value } from '../term/value/value.js';

const MAX_MEMBERS = 1_000_000;

/** `parts` are the positions of earlier rows. */
export type Row =
  | { readonly kind: 'scalar'; readonly value: unknown }
  | { readonly kind: 'tuple'; readonly parts: readonly number[] }
  | { readonly kind: 'set'; readonly parts: readonly number[]; readonly blocks: readonly Block[] };

function refuseHugeSet(value: Value): void {
  if (value.kind !== 'set' || finiteSize(value) <= MAX_MEMBERS) return;
  const problem = `a set has ${finiteSize(value)} members, over the limit of ${MAX_MEMBERS} for listing`;
  throw new RangeError(`${problem}; ask for its size, or for a membership`);
}

function toRow(value: Value, parts: readonly number[]): Row {
  const scalar = (plain: unknown): Row => ({ kind: 'scalar', value: plain });
  switch (value.kind) {
    case 'set':
      return { kind: 'set', parts, blocks: value.blocks };
    case 'data':
      return value.maker.sort.isTuple ? { kind: 'tuple', parts } : scalar(value.maker.name);
    case 'abstract':
      return scalar(`@${value.sort.kind === 'Uninterpreted' ? value.sort.name : ''}_${value.index}`);
    case 'number': {
      const fraction = { numerator: numerator(value.value), denominator: denominator(value.value) };
      return scalar(value.sort.kind === 'Int' ? fraction.numerator : fraction);
    }
    case 'array':
      throw new TypeError('the library has no array sort');
    default:
      return scalar(value.value);
  }
}

/** Gives each value of one model one row. */
export class ValueRows {
  readonly rows: Row[] = [];
  private readonly positions = new Map<Value, number>();
  private readonly order = new ValueOrder(refuseHugeSet);

  /** The position of the value's row. It throws `RangeError` for a set that is too large to list. */
  add(value: Value): number {
    return this.positions.get(value) ?? run(this.addNew(value));
  }

  private *addNew(value: Value): Recursion<number> {
    const parts: number[] = [];
    for (const part of this.order.parts(value)) parts.push(this.positions.get(part) ?? (yield this.addNew(part)));
    const position = this.rows.push(toRow(value, parts)) - 1;
    this.positions.set(value, position);
    return position;
  }
}

/** Makes one JavaScript value for each row, so that `===` and `has` compare the values of a model. */
export class PlainValues {
  private readonly made: unknown[] = [];

  constructor(private readonly rows: readonly Row[]) {}

  at(position: number): unknown {
    while (this.made.length <= position) this.made.push(this.fromRow(this.rows[this.made.length]));
    return this.made[position];
  }

  private fromRow(row: Row): unknown {
    if (row.kind === 'scalar') return row.value;
    const parts = row.parts.map((part) => this.made[part]);
    if (row.kind === 'tuple') return parts;
    if (row.blocks.length === 0) return new Set(parts);
    const infiniteParts = row.blocks.map(({ uncountable, index }) => ({ uncountable, index }));
    return Object.assign(new Set(parts), { infiniteParts });
  }
}
