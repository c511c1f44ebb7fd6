import type { CoreExports } from './core-module.js';
import type { Literal, Variable } from './literal.js';

// The layout of a record in wasm/variables.ts, in words.
const RECORD_WORDS = 8;
const LEVEL = 0;
const POSITION = 1;

/** The fields of wasm/statistics.ts, in order. */
const COUNTERS = [
  'conflicts',
  'decisions',
  'propagations',
  'restarts',
  'reductions',
  'rephasings',
  'theory-conflicts',
  'theory-propagations',
  'explanations',
];

/** Typed views of an instance's memory, so that reading needs no call into it. */
export class CoreMemory {
  values!: Int8Array;
  trail!: Int32Array;
  private records!: Int32Array;
  private words!: Int32Array;
  private counters!: Float64Array;

  constructor(private readonly wasm: CoreExports) {
    this.refresh();
  }

  refresh(): void {
    const { wasm } = this;
    const { buffer } = wasm.memory;
    const capacity = wasm.variableCapacity();
    this.values = new Int8Array(buffer, wasm.valuesAddress() >>> 0, 2 * capacity);
    this.trail = new Int32Array(buffer, wasm.trailAddress() >>> 0, capacity);
    this.records = new Int32Array(buffer, wasm.recordsAddress() >>> 0, RECORD_WORDS * capacity);
    this.words = new Int32Array(buffer);
    this.counters = new Float64Array(buffer, wasm.statisticsAddress(), COUNTERS.length);
  }

  level(variable: Variable): number {
    return this.records[RECORD_WORDS * variable + LEVEL];
  }

  position(variable: Variable): number {
    return this.records[RECORD_WORDS * variable + POSITION];
  }

  /** Fills the inbox. Memory may grow, which detaches every view taken before. */
  send(literals: readonly Literal[]): void {
    const start = this.wasm.openInbox(literals.length) >>> 2;
    const { words } = this;
    for (let i = 0; i < literals.length; i++) words[start + i] = literals[i];
  }

  get conflicts(): number {
    return this.counters[0];
  }

  statistics(): [string, number][] {
    return COUNTERS.map((name, index) => [name, this.counters[index]]);
  }
}
