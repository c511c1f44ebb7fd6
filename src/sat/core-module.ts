import { GaveUp } from '../term/budget.js';
import { coreBytes } from './core-bytes.js';
import type { Literal, NodeId, Var } from './literal.js';

/** What wasm/host.ts imports. */
export type Host = {
  moved(): void;
  outOfMemory(): never;
  theoryPropagate(from: number, to: number, level: number): boolean;
  theoryBacktrack(level: number): void;
  theoryExplain(literal: Literal): void;
  traceCongruence(literal: number): void;
};

/** What wasm/index.ts exports. Addresses come back as signed integers. */
export interface CoreExports {
  readonly memory: WebAssembly.Memory;
  configure(hasTheory: boolean, seed: number, pages: number): void;
  newVariable(forTheory: boolean): Var;
  markForTheory(variable: Var): void;
  openInbox(size: number): number;
  addClause(): void;
  setPhase(literal: Literal): void;
  bump(variable: Var): void;
  startSearch(): void;
  resumeSearch(): void;
  search(this: void): number;
  interrupt(): void;
  imply(literal: Literal): void;
  backtrack(level: number): void;
  propagateRoot(this: void): number;
  push(): void;
  pop(): void;
  addNode(symbol: number, meaning: number, literal: number): NodeId;
  joinTruth(node: NodeId): void;
  reportMerges(node: NodeId): void;
  mergeNodes(a: NodeId, b: NodeId, p: NodeId, q: NodeId): void;
  areApart(a: NodeId, b: NodeId): number;
  explainPair(a: NodeId, b: NodeId): void;
  traceInferences(): void;
  startLogging(): void;
  cite(note: number): void;
  refutationEntry(): number;
  stackAddress(which: number): number;
  originalClauses(): number;
  learntClauses(): number;
  variableCapacity(): number;
  valuesAddress(): number;
  recordsAddress(): number;
  trailAddress(): number;
  statisticsAddress(): number;
}

export const memout = (): GaveUp => new GaveUp({ kind: 'memout', detail: 'the SAT core ran out of memory' });

/** For a module that cannot even start, which is nearly always for want of address space. */
export const noRoomForMemory = (): GaveUp =>
  new GaveUp({
    kind: 'memout',
    detail:
      'there is no room for a WebAssembly memory; raise ulimit -v, ' +
      'or use Node 20.15, 22.2 or later with --disable-wasm-trap-handler',
  });

/** The code is compiled on first use and shared. It is immutable: each instance has its own memory. */
export class CoreModule {
  private static compiled: WebAssembly.Module | undefined;

  static instantiate(host: Host): CoreExports {
    CoreModule.compiled ??= new WebAssembly.Module(coreBytes());
    try {
      return new WebAssembly.Instance(CoreModule.compiled, { host }).exports as unknown as CoreExports;
    } catch (error) {
      throw error instanceof RangeError ? noRoomForMemory() : error;
    }
  }
}
