import { ClauseLog } from './clause-log.js';
import { CoreMemory } from './core-memory.js';
import { type CoreExports, CoreModule, memout } from './core-module.js';
import type { CoreTheory } from './core-theory.js';
import { EGraph } from './e-graph.js';
import { type Literal, type NodeId, type Var, variableOf } from './literal.js';

export interface CoreOptions {
  readonly theory?: CoreTheory;
  /** Any seed but 0 shuffles the initial order of decisions, which is otherwise oldest variable first. */
  readonly seed?: number;
  /** In bytes. The default is all that WebAssembly can address. */
  readonly memoryLimit?: number;
  /** Whether to log every clause, for certificates. */
  readonly logs?: boolean | undefined;
}

/** Congruence closure has implied a literal, or found a conflict. `chain` has both ends of each merge that it used. */
type CongruenceTracer = (literal: Literal | undefined, premises: readonly Literal[], chain: readonly NodeId[]) => void;

/** The outcomes of wasm/search.ts, in order. */
const OUTCOMES = ['sat', 'unsat', 'stopped', 'paused'] as const;

const PAGE_BYTES = 65536;
const MOST_PAGES = 65535;

/**
 * A CDCL solver with theory hooks: the typed face of wasm/.
 *
 * When memory runs out, or a theory throws, the search is abandoned half way and the core is broken for good. Whatever
 * adds or solves then throws the same error again, while `backtrackToRoot`, `push` and `pop` leave the module alone.
 */
export class Core {
  /** It takes part in the search only if there is a theory. */
  readonly graph: EGraph;
  readonly log: ClauseLog | undefined;
  private readonly wasm: CoreExports;
  private readonly memory: CoreMemory;
  private count = 0;
  /** The number of variables at each open `push`. */
  private readonly frames: number[] = [];
  /** Held back until the theory returns, since sending it could detach the trail that the theory is reading. */
  private pendingConflict: readonly Literal[] | undefined;
  private propagating = false;
  private tracer: CongruenceTracer | undefined;
  private broken: Error | undefined;

  constructor({ theory, seed = 0, memoryLimit = Infinity, logs }: CoreOptions = {}) {
    this.wasm = CoreModule.instantiate({
      moved: () => this.memory.refresh(),
      outOfMemory: () => this.abandon(memout()),
      theoryPropagate: (from, to, level) => this.report(theory, from, to, level),
      theoryBacktrack: (level) => theory?.backtrack(level),
      theoryExplain: (literal) => this.sendExplanation(literal, theory?.explain(literal) ?? []),
      traceCongruence: (literal) =>
        this.tracer!(
          literal < 0 ? undefined : (literal as Literal),
          this.memory.read('inbox'),
          this.memory.read('chain'),
        ),
    });
    this.memory = new CoreMemory(this.wasm);
    this.graph = new EGraph(this.wasm, this.memory);
    this.log = logs ? new ClauseLog(this.wasm, this.memory) : undefined;
    this.wasm.configure(theory !== undefined, seed, Math.min(Math.floor(memoryLimit / PAGE_BYTES), MOST_PAGES));
  }

  get variables(): number {
    return this.count;
  }

  /** Leaves the trail as it is. */
  newVariable(forTheory: boolean): Var {
    this.checkUsable();
    const variable = this.wasm.newVariable(forTheory);
    this.count++;
    return variable;
  }

  /** An assignment that the variable already has is not reported again. `pop` does not undo the mark. */
  markForTheory(variable: Var): void {
    this.checkVariable(variable);
    this.wasm.markForTheory(variable);
  }

  /** At level 0, units are propagated at once. Above it the trail stays as it is, until the search goes on. */
  addClause(literals: readonly Literal[]): void {
    this.send(literals);
    this.wasm.addClause();
  }

  /** The literal to decide for its variable, until propagation assigns it otherwise. The default is the negative. */
  setPhase(literal: Literal): void {
    this.checkVariable(variableOf(literal));
    this.wasm.setPhase(literal);
  }

  /** Has the variable decided earlier, as if it had been in a conflict. */
  bump(variable: Var): void {
    this.checkVariable(variable);
    this.wasm.bump(variable);
  }

  /** Starts from level 0, and leaves the trail in place. `stop` is polled at intervals of work that span calls. */
  solve(assumptions: readonly Literal[], stop?: () => boolean): 'sat' | 'unsat' | 'stopped' {
    this.send(assumptions);
    this.wasm.startSearch();
    return this.search(stop);
  }

  /** Goes on from the trail that the last search left, under the same assumptions. That must not have been `unsat`. */
  resume(stop?: () => boolean): 'sat' | 'unsat' | 'stopped' {
    this.checkUsable();
    this.wasm.resumeSearch();
    return this.search(stop);
  }

  traceCongruence(tracer: CongruenceTracer): void {
    this.tracer = tracer;
    this.wasm.traceInferences();
  }

  /** From a theory callback: this solve gives `stopped` before its next decision, unless it finds `unsat` first. */
  interrupt(): void {
    this.wasm.interrupt();
  }

  backtrackToRoot(): void {
    if (!this.broken) this.wasm.backtrack(0);
  }

  /** Unit and theory propagation at level 0. False when the clauses are unsatisfiable. */
  propagateRoot(): boolean {
    this.checkUsable();
    return this.guarded(this.wasm.propagateRoot) !== 0;
  }

  /** True, unassigned or false. */
  value(literal: Literal): 1 | 0 | -1 {
    return this.memory.values[literal] as 1 | 0 | -1;
  }

  /** The decision level of an assigned variable. */
  level(variable: Var): number {
    return this.memory.level(variable);
  }

  /** The assumptions that the last `unsat` used. None when the clauses alone are unsatisfiable. */
  failed(): Literal[] {
    return [...this.memory.read<Literal>('failed')];
  }

  /** From `propagate`: assigns a literal, to be explained on demand. False, with no effect, if it is false. */
  imply(literal: Literal): boolean {
    this.checkPropagating();
    this.checkVariable(variableOf(literal));
    const value = this.value(literal);
    if (value === 0) this.wasm.imply(literal);
    return value >= 0;
  }

  /** From `propagate`: these true literals cannot all hold. The first call in a batch wins. */
  conflict(trueLiterals: readonly Literal[]): void {
    this.checkPropagating();
    if (this.pendingConflict) return;
    for (const literal of trueLiterals) this.checkTrue(literal);
    this.pendingConflict = trueLiterals.slice();
  }

  push(): void {
    if (!this.broken) this.wasm.push();
    this.frames.push(this.count);
  }

  /**
   * Removes every variable, clause and level-0 assignment since the matching `push`, without telling the theory. What
   * had not reached the theory by that `push` is reported again.
   */
  pop(): void {
    const count = this.frames.pop();
    if (count === undefined) throw new Error('pop without a matching push');
    if (!this.broken) this.wasm.pop();
    this.count = count;
  }

  get conflicts(): number {
    return this.memory.conflicts;
  }

  statistics(): ReadonlyMap<string, number> {
    return new Map([
      ['variables', this.count],
      ['clauses', this.wasm.originalClauses()],
      ['learnt-clauses', this.wasm.learntClauses()],
      ...this.memory.statistics(),
      ['memory-bytes', this.wasm.memory.buffer.byteLength],
    ]);
  }

  private search(stop: (() => boolean) | undefined): 'sat' | 'unsat' | 'stopped' {
    for (;;) {
      const outcome = OUTCOMES[this.guarded(this.wasm.search)];
      if (outcome !== 'paused') return outcome;
      if (stop?.()) return 'stopped';
    }
  }

  private send(literals: readonly Literal[]): void {
    this.checkUsable();
    for (let i = 0; i < literals.length; i++) this.checkVariable(variableOf(literals[i]));
    this.memory.send(literals);
  }

  private report(theory: CoreTheory | undefined, from: number, to: number, level: number): boolean {
    this.propagating = true;
    theory?.propagate(this.memory.trail, from, to, level);
    this.propagating = false;
    if (!this.pendingConflict) return false;
    this.memory.send(this.pendingConflict);
    this.pendingConflict = undefined;
    return true;
  }

  /** A reason that is not on the trail before its consequence could lead to a wrong answer, so it is refused. */
  private sendExplanation(implied: Literal, reasons: readonly Literal[]): void {
    const position = this.memory.position(variableOf(implied));
    for (let i = 0; i < reasons.length; i++) {
      this.checkTrue(reasons[i]);
      if (this.memory.position(variableOf(reasons[i])) >= position) {
        throw new Error(`literal ${reasons[i]} explains literal ${implied} but does not precede it`);
      }
    }
    this.memory.send(reasons);
  }

  private guarded(run: () => number): number {
    try {
      return run();
    } catch (error) {
      return this.abandon(error instanceof Error ? error : new Error(String(error)));
    }
  }

  private abandon(error: Error): never {
    this.broken = error;
    this.propagating = false;
    throw error;
  }

  private checkUsable(): void {
    if (this.broken) throw this.broken;
    if (this.propagating) throw new Error('a theory cannot change the problem during propagation');
  }

  private checkPropagating(): void {
    if (!this.propagating) throw new Error('a theory can imply or refute only during propagation');
  }

  private checkVariable(variable: Var): void {
    if (!(variable >= 0 && variable < this.count)) throw new Error(`the SAT core has no variable ${variable}`);
  }

  private checkTrue(literal: Literal): void {
    if (this.value(literal) !== 1)
      throw new Error(`the theory gave literal ${literal} as a reason, but it is not true`);
  }
}
