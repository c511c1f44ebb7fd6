import { GaveUp, type Budget } from '../../term/budget.js';
import { ALWAYS, type Circuit, type Gate, type Signal } from './circuit.js';

/** One gibibyte. */
const MAX_WORDS = 2 ** 28;

/**
 * Completes the places of many points at once, one bit for each. It propagates, makes the circuit's next choice for
 * every open point, and propagates again. It never backtracks: a column that ends both in and out of a row has failed.
 */
export class Matrix {
  readonly words: number;
  private readonly bits: Int32Array;
  private readonly dirty: Uint8Array;
  private readonly queue: number[] = [];

  constructor(
    private readonly circuit: Circuit,
    readonly columns: number,
  ) {
    this.words = (columns + 31) >> 5;
    if (2 * circuit.rows * this.words > MAX_WORDS) {
      throw new GaveUp({ kind: 'memout', detail: `${columns} elements in ${circuit.rows} sets need too much memory` });
    }
    this.bits = new Int32Array(2 * circuit.rows * this.words);
    this.dirty = new Uint8Array(circuit.gates.length);
    this.setAll(ALWAYS);
  }

  set(signal: Signal, column: number): void {
    this.bits[signal * this.words + (column >> 5)] |= 1 << column;
  }

  /** In every column but `except`. */
  setAll(signal: Signal, except = -1): void {
    const base = signal * this.words;
    for (let word = 0; word < this.words; word++) {
      this.bits[base + word] |= this.used(word) & (word === except >> 5 ? ~(1 << except) : -1);
    }
  }

  has(signal: Signal, column: number): boolean {
    return ((this.bits[signal * this.words + (column >> 5)] >> column) & 1) === 1;
  }

  /** Thirty-two columns of a signal. */
  word(signal: Signal, word: number): number {
    return this.bits[signal * this.words + word];
  }

  /** Returns the columns that failed. */
  complete(budget: Budget): number[] {
    const { bits, circuit, dirty, queue, words } = this;
    if (words === 0) return [];
    // A sweep up and one down carry a fact along a whole chain. A queue alone would move it one gate per pass.
    dirty.fill(1);
    for (let position = 0; position < dirty.length; position++) this.fire(circuit.gates[position]);
    for (let position = dirty.length - 1; position >= 0; position--) this.fire(circuit.gates[position]);
    for (let position = 0; position < dirty.length; position++) queue.push(position);
    this.drain(budget);
    for (const signal of circuit.choices) {
      const chosen = signal * words;
      const opposite = (signal ^ 1) * words;
      let open = 0;
      for (let word = 0; word < words; word++) {
        const undecided = this.used(word) & ~(bits[chosen + word] | bits[opposite + word]);
        bits[chosen + word] |= undecided;
        open |= undecided;
      }
      if (open === 0) continue;
      this.touch(signal >> 1);
      this.drain(budget);
    }
    return this.failures();
  }

  private used(word: number): number {
    return word < this.columns >> 5 ? -1 : ~(-1 << this.columns);
  }

  private touch(row: number): void {
    const { dirty } = this;
    for (const position of this.circuit.uses[row]) {
      if (dirty[position]) continue;
      dirty[position] = 1;
      this.queue.push(position);
    }
  }

  private drain(budget: Budget): void {
    const { dirty, queue } = this;
    const { gates } = this.circuit;
    for (let i = 0; i < queue.length; i++) {
      const gate = gates[queue[i]];
      dirty[queue[i]] = 0;
      budget.spend(1 + ((gate.inputs.length * this.words) >> 3));
      this.fire(gate);
    }
    queue.length = 0;
  }

  private fire({ inputs, output }: Gate): void {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) {
      let some = 0;
      let oneOpen = 0;
      let twoOpen = 0;
      for (let i = 0; i < inputs.length; i++) {
        const open = ~bits[(inputs[i] ^ 1) * words + word];
        some |= bits[inputs[i] * words + word];
        twoOpen |= oneOpen & open;
        oneOpen |= open;
      }
      this.add(output, word, some);
      this.add(output ^ 1, word, ~oneOpen);
      const off = bits[(output ^ 1) * words + word] & oneOpen;
      const last = bits[output * words + word] & oneOpen & ~twoOpen & ~some;
      if ((off | last) === 0) continue;
      for (let i = 0; i < inputs.length; i++) {
        this.add(inputs[i], word, last & ~bits[(inputs[i] ^ 1) * words + word]);
        this.add(inputs[i] ^ 1, word, off);
      }
    }
  }

  private add(signal: Signal, word: number, mask: number): void {
    const index = signal * this.words + word;
    if ((mask & ~this.bits[index]) === 0) return;
    this.bits[index] |= mask;
    this.touch(signal >> 1);
  }

  private failures(): number[] {
    const { bits, words } = this;
    const failed: number[] = [];
    for (let word = 0; word < words; word++) {
      let both = 0;
      for (let index = word; index < bits.length; index += 2 * words) both |= bits[index] & bits[index + words];
      for (; both !== 0; both &= both - 1) failed.push(32 * word + lowestBit(both));
    }
    return failed;
  }
}

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);
