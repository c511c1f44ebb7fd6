/**
 * `head` is a constructor, a literal's text, `number`, `set`, `array`, `table` or `block k`. A block occurs only among
 * the parts of a set, and stands for infinitely many members that nothing else names.
 */
export interface Value {
  readonly id: number;
  readonly head: string;
  readonly parts: readonly Value[];
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Makes each value once, so that equal values are identical objects. */
export class Values {
  private readonly known = new Map<string, Value>();
  readonly false = this.make('false');
  readonly true = this.make('true');

  make(head: string, parts: readonly Value[] = []): Value {
    let key = head;
    for (const part of parts) key += `,${part.id}`;
    return this.known.get(key) ?? this.add(key, head, parts, 0n, 1n);
  }

  bool(truth: boolean): Value {
    return truth ? this.true : this.false;
  }

  number(top: bigint | number, bottom = 1n): Value {
    let [divisor, rest] = [BigInt(top), bottom];
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
    if (divisor < 0n !== bottom < 0n) divisor = -divisor;
    const [numerator, denominator] = [BigInt(top) / divisor, bottom / divisor];
    const key = `${numerator}/${denominator}`;
    return this.known.get(key) ?? this.add(key, 'number', [], numerator, denominator);
  }

  set(members: readonly Value[]): Value {
    return this.make('set', members.length < 2 ? members : [...new Set(members)].sort((a, b) => a.id - b.id));
  }

  infiniteSet(label: string): Value {
    return this.set([this.make(`block ${label}`)]);
  }

  /** An array over Bool is a table of its two cells. Over an infinite sort, it is a default and the exceptions. */
  constantArray(overBool: boolean, fill: Value): Value {
    return overBool ? this.make('table', [fill, fill]) : this.make('array', [fill, this.set([])]);
  }

  select(array: Value, index: Value): Value {
    if (array.head === 'table') return array.parts[index === this.true ? 1 : 0];
    const [fill, cells] = array.parts;
    return cells.parts.find((cell) => cell.parts[0] === index)?.parts[1] ?? fill;
  }

  store(array: Value, index: Value, value: Value): Value {
    const [first, second] = array.parts;
    if (array.head === 'table') return this.make('table', index === this.true ? [first, value] : [value, second]);
    const cells = second.parts.filter((cell) => cell.parts[0] !== index);
    if (value !== first) cells.push(this.make('tuple', [index, value]));
    return this.make('array', [first, this.set(cells)]);
  }

  private add(key: string, head: string, parts: readonly Value[], numerator: bigint, denominator: bigint): Value {
    const value = { id: this.known.size, head, parts, numerator, denominator };
    this.known.set(key, value);
    return value;
  }
}

export const isFiniteSet = (set: Value): boolean => !set.parts.some(({ head }) => head.startsWith('block '));
