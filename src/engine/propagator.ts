import type { CoreTheory } from '../sat/core-theory.js';
import { Core } from '../sat/core.js';
import { negate, variableOf, type Literal } from '../sat/literal.js';
import type { TermStore } from '../term/term-store.js';
import { Congruence } from './congruence.js';
import type { Explanation, Watcher } from './context.js';
import type { Node } from './node.js';
import { Recorder } from './recorder.js';
import type { Theory } from './theory.js';
import type { Trail } from './trail.js';

/** Carries assignments and merges from the SAT core to the theories, and their consequences back. */
export class Propagator implements CoreTheory {
  readonly core: Core;
  readonly congruence: Congruence;
  readonly recorder: Recorder | undefined;
  /** The lowest level that the search has been at since the owner last set this. */
  lowestLevel = 0;
  theories: readonly Theory[] = [];
  /** By variable. */
  private readonly watchers: ({ readonly atom: Node; readonly theory: Watcher }[] | undefined)[] = [];
  /** By variable: how a theory last implied it. */
  private readonly reasons = new Map<number, Explanation>();
  /** The decision levels that have a level on `trail`. */
  private readonly levels: number[] = [];
  private readonly tasks: (() => void)[] = [];
  /** How many of them are in force. */
  private done = 0;
  private failed = false;

  constructor(
    store: TermStore,
    private readonly trail: Trail,
    private readonly scope: Trail,
    { seed, records }: { readonly seed?: number | undefined; readonly records?: boolean | undefined },
  ) {
    this.core = new Core({ theory: this, seed, logs: records });
    this.recorder = this.core.log && new Recorder(this.core.log, scope);
    this.congruence = new Congruence(store, this.core, scope);
  }

  watch(atom: Node, theory: Watcher): void {
    const variable = variableOf(atom.literal!);
    this.core.markForTheory(variable);
    while (this.watchers.length <= variable) this.watchers.push(undefined);
    this.scope.append((this.watchers[variable] ??= []), { atom, theory });
    // The core does not report again what is assigned already.
    if (this.core.value(atom.literal!) === 0) return;
    this.maintain(() => {
      if (atom.isTrue || atom.isFalse) theory.assigned(atom, atom.isTrue ? atom.literal! : negate(atom.literal!));
    });
  }

  maintain(task: () => void): void {
    this.scope.append(this.tasks, task);
  }

  propagate(assigned: Int32Array, from: number, to: number, level: number): void {
    const { congruence, levels, tasks, watchers } = this;
    if (level > (levels.at(-1) ?? 0)) {
      levels.push(level);
      this.trail.push();
    }
    this.failed = false;
    // Implying a literal can grow the core's memory and detach `assigned`, so it is read first.
    const batch: Literal[] = [];
    for (let i = from; i < to; i++) if (watchers.at(assigned[i] >> 1)) batch.push(assigned[i] as Literal);
    const merges = this.core.graph.takeMerges();
    for (let i = 0; i < merges.length && !this.failed; i += 2) {
      for (const theory of this.theories)
        theory.merged?.(congruence.nodeAt(merges[i]), congruence.nodeAt(merges[i + 1]));
    }
    if (this.done < tasks.length) this.trail.record(this.rewindTasks, this.done);
    while (this.done < tasks.length && !this.failed) tasks[this.done++]();
    for (let i = 0; i < batch.length && !this.failed; i++) {
      for (const { atom, theory } of watchers[variableOf(batch[i])]!) theory.assigned(atom, batch[i]);
    }
    for (const theory of this.theories) if (!this.failed) theory.propagate?.();
  }

  backtrack(level: number): void {
    const { levels } = this;
    this.lowestLevel = Math.min(this.lowestLevel, level);
    while (levels.length > 0 && levels[levels.length - 1] > level) {
      levels.pop();
      this.trail.pop();
    }
  }

  explain(literal: Literal): readonly Literal[] {
    const explanation = this.reasons.get(variableOf(literal))!;
    this.cite(explanation);
    return explanation.literals();
  }

  /** The literal must not be true. */
  imply(literal: Literal, explanation: Explanation): void {
    if (this.core.value(literal) < 0) return this.conflict(explanation, negate(literal));
    this.reasons.set(variableOf(literal), explanation);
    this.core.imply(literal);
  }

  /** The true literals of the explanation cannot hold together, or not with the `other` one. */
  conflict(explanation: Explanation, other?: Literal): void {
    if (this.failed) return;
    this.failed = true;
    this.cite(explanation);
    this.core.conflict(other === undefined ? explanation.literals() : [other, ...explanation.literals()]);
  }

  private cite(explanation: Explanation): void {
    this.recorder?.cite({ kind: 'inference', rule: explanation.rule, evidence: explanation.evidence?.() });
  }

  private readonly rewindTasks = (done: number): void => void (this.done = done);
}
