import type { Cnf } from '../../bench/cnf.js';
import { Core, type CoreOptions } from '../../src/sat/core.js';
import type { CoreTheory } from '../../src/sat/core-theory.js';
import type { Literal } from '../../src/sat/literal.js';

export const literal = (dimacs: number) => (2 * (Math.abs(dimacs) - 1) + (dimacs < 0 ? 1 : 0)) as Literal;
export const dimacs = (code: number) => ((code >> 1) + 1) * (code & 1 ? -1 : 1);
export const literals = (clause: readonly number[]) => clause.map(literal);

export function load(cnf: Pick<Cnf, 'variables' | 'clauses'>, options?: CoreOptions) {
  const core = new Core(options);
  for (let i = 0; i < cnf.variables; i++) core.newVariable(true);
  for (const clause of cnf.clauses) core.addClause(literals(clause));
  return core;
}

export const satisfies = (core: Core, clauses: readonly number[][]) =>
  clauses.every((clause) => clause.some((l) => core.value(literal(l)) === 1));

/**
 * A theory whose axioms are clauses that the core never sees. It keeps its own copy of the trail, and throws when the
 * core breaks the contract. A `late` one is silent until every variable is assigned, so its conflicts lie at low levels.
 */
export class HiddenClauses implements CoreTheory {
  core!: Core;
  readonly told: { literal: Literal; level: number }[] = [];
  private readonly known = new Set<number>();
  private readonly reasons = new Map<Literal, Literal[]>();

  constructor(
    public clauses: number[][],
    private readonly late = false,
  ) {}

  propagate(trail: Int32Array, from: number, to: number, level: number) {
    if (from !== this.told.length) throw new Error('the batch does not follow the last one');
    for (const code of trail.subarray(from, to)) {
      if (this.known.has(dimacs(code))) throw new Error('reported twice');
      if (this.core.level((code >> 1) as never) !== level) throw new Error('wrong level');
      this.known.add(dimacs(code));
      this.told.push({ literal: code as Literal, level });
    }
    if (this.late && to < this.core.variables) return;
    for (const clause of this.clauses) {
      const open = clause.filter((l) => !this.known.has(-l));
      if (open.length > 1) continue;
      const negated = clause.map((l) => literal(-l));
      if (open.length === 0) {
        this.core.conflict(negated);
        continue;
      }
      const implied = literal(open[0]);
      const reason = negated.filter((l) => l !== (implied ^ 1));
      if (this.core.value(implied) === 0) this.reasons.set(implied, reason);
      if (!this.core.imply(implied)) this.core.conflict(negated);
    }
  }

  backtrack(level: number) {
    this.forget(this.told.findLastIndex((entry) => entry.level <= level) + 1);
  }

  forget(keep: number) {
    for (const entry of this.told.splice(keep)) this.known.delete(dimacs(entry.literal));
  }

  explain(implied: Literal) {
    return this.reasons.get(implied)!;
  }
}

export function loadWithTheory(cnf: Pick<Cnf, 'variables' | 'clauses'>, hidden: number[][], late = false) {
  const theory = new HiddenClauses(hidden, late);
  theory.core = load(cnf, { theory });
  return { theory, core: theory.core };
}
