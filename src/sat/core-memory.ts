import type { CoreExports } from './core-module.js';
import type { Var } from './literal.js';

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

/** What `stackAddress` in wasm/index.ts knows, in order. Each is a word for its address and one for its size. */
const STACKS = ['inbox', 'failed', 'nodes', 'chain', 'merges', 'log', 'units'] as const;
type StackName = (typeof STACKS)[number];

const NONE: readonly never[] = [];

/** Typed views of an instance's memory, so that reading needs no call into it. */
export class CoreMemory {
  values!: Int8Array;
  trail!: Int32Array;
  words!: Int32Array;
  /** Where in `words` the records of the nodes begin. */
  nodes = 0;
  private records!: Int32Array;
  private counters!: Float64Array;
  /** Where in `words` each is. */
  private readonly stacks: Readonly<Record<StackName, number>>;

  constructor(private readonly wasm: CoreExports) {
    const places = STACKS.map((name, i) => [name, wasm.stackAddress(i) >>> 2]);
    this.stacks = Object.fromEntries(places) as Record<StackName, number>;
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
    this.nodes = this.words[this.stacks.nodes] >>> 2;
    this.counters = new Float64Array(buffer, wasm.statisticsAddress(), COUNTERS.length);
  }

  level(variable: Var): number {
    return this.records[RECORD_WORDS * variable + LEVEL];
  }

  position(variable: Var): number {
    return this.records[RECORD_WORDS * variable + POSITION];
  }

  /** Fills the inbox. Memory may grow, which detaches every view taken before. */
  send(items: readonly number[]): void {
    const start = this.wasm.openInbox(items.length) >>> 2;
    const { words } = this;
    for (let i = 0; i < items.length; i++) words[start + i] = items[i];
  }

  /** A copy of a stack: one with a name, or the one at this place in `words`. */
  read<T extends number>(stack: StackName | number): readonly T[] {
    const { words } = this;
    const place = typeof stack === 'number' ? stack : this.stacks[stack];
    return words[place + 1] === 0 ? NONE : this.slice(words[place] >>> 2, words[place + 1]);
  }

  /** Where in `words` the items of a stack begin. */
  start(stack: StackName): number {
    return this.words[this.stacks[stack]] >>> 2;
  }

  slice<T extends number>(start: number, size: number): T[] {
    const { words } = this;
    const items: T[] = [];
    for (let i = 0; i < size; i++) items.push(words[start + i] as T);
    return items;
  }

  /** Also empties it. */
  take<T extends number>(stack: StackName): readonly T[] {
    const items = this.read<T>(stack);
    this.words[this.stacks[stack] + 1] = 0;
    return items;
  }

  get conflicts(): number {
    return this.counters[0];
  }

  statistics(): [string, number][] {
    return COUNTERS.map((name, index) => [name, this.counters[index]]);
  }
}
