import type { CoreTheory } from '../sat/core-theory.js';
import type { Core } from '../sat/core.js';
import { variableOf, type Literal } from '../sat/literal.js';
import type { Congruence, CongruenceListener } from './congruence.js';
import type { Node } from './node.js';
import type { Theory } from './theory.js';
import type { Trail } from './trail.js';

/** Carries assignments from the SAT core to congruence closure and the theories, and their consequences back. */
export class Propagator implements CoreTheory, CongruenceListener {
  private core!: Core;
  private congruence!: Congruence;
  private atoms: readonly (Node | undefined)[] = [];
  private propagating: readonly Theory[] = [];
  private merging: readonly Theory[] = [];
  /** By variable. */
  private readonly watchers: (Theory | undefined)[] = [];
  /** By variable: how a theory implied it. Congruence closure explains the rest. */
  private readonly reasons: ((() => readonly Literal[]) | undefined)[] = [];
  /** The decision levels that have a level on `trail`. */
  private readonly levels: number[] = [];
  /** Outside the core's search, we are at level 0, and consequences become clauses. */
  private searching = false;
  private failed = false;

  constructor(private readonly trail: Trail) {}

  connect(core: Core, congruence: Congruence, atoms: readonly (Node | undefined)[], theories: readonly Theory[]): void {
    this.core = core;
    this.congruence = congruence;
    this.atoms = atoms;
    this.propagating = theories.filter((theory) => theory.propagate !== undefined);
    this.merging = theories.filter((theory) => theory.merged !== undefined);
  }

  watch(atom: Node, theory: Theory | undefined): void {
    const variable = variableOf(atom.literal!);
    while (this.watchers.length <= variable) {
      this.watchers.push(undefined);
      this.reasons.push(undefined);
    }
    this.watchers[variable] = theory;
    this.reasons[variable] = undefined;
  }

  propagate(assigned: Int32Array, from: number, to: number, level: number): void {
    const { atoms, congruence, levels } = this;
    if (level > (levels.length > 0 ? levels[levels.length - 1] : 0)) {
      levels.push(level);
      this.trail.push();
    }
    this.searching = true;
    this.failed = false;
    // Implying a literal can grow the core's memory and detach `assigned`, so it is read first.
    const batch: Literal[] = [];
    for (let i = from; i < to; i++) if (atoms[assigned[i] >> 1]) batch.push(assigned[i] as Literal);
    for (let i = 0; i < batch.length && !this.failed; i++) {
      const literal = batch[i];
      const node = atoms[literal >> 1]!;
      congruence.assign(node, literal);
      if (congruence.close() && !this.failed) this.watchers[literal >> 1]?.assigned!(node, literal);
    }
    for (const theory of this.propagating) if (!this.failed) theory.propagate!();
    congruence.close();
    this.searching = false;
  }

  backtrack(level: number): void {
    const { levels } = this;
    while (levels.length > 0 && levels[levels.length - 1] > level) {
      levels.pop();
      this.trail.pop();
    }
  }

  explain(literal: Literal): readonly Literal[] {
    const reason = this.reasons[literal >> 1];
    if (reason) return reason();
    const node = this.atoms[literal >> 1]!;
    return this.congruence.explain(node, node.root);
  }

  /** If the literal is false, its negation is on its way to congruence closure, which then finds the conflict. */
  decided(literal: Literal): void {
    this.imply(literal, undefined);
  }

  imply(literal: Literal, reason: (() => readonly Literal[]) | undefined): boolean {
    const value = this.core.value(literal);
    if (value !== 0) return value > 0;
    if (!this.searching) this.core.addClause([literal]);
    else if (!this.failed) {
      this.reasons[literal >> 1] = reason;
      this.core.imply(literal);
    }
    return true;
  }

  conflict(literals: readonly Literal[]): void {
    this.failed = true;
    if (this.searching) this.core.conflict(literals);
    else this.core.addClause([]);
  }

  merged(root: Node, absorbed: Node): void {
    for (const theory of this.merging) theory.merged!(root, absorbed);
  }

  interrupt(): void {
    if (this.searching) this.core.interrupt();
  }
}
