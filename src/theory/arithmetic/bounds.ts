import type { Context } from '../../engine/context.js';
import { negate } from '../../sat/literal.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { explainSum } from './lemmas.js';
import type { Simplex } from './simplex.js';
import { Bound, comparePoints, type Atom, type Row, type Variable } from './variable.js';

/** The bounds that add up to another. */
type Reason = () => readonly Bound[];

/** The index of the first atom whose upper bound has at least this value. */
function firstFrom(atoms: readonly Atom[], value: Rational): number {
  let low = 0;
  for (let high = atoms.length; low < high;) {
    const middle = (low + high) >> 1;
    if (Q.compare(atoms[middle].upper.value, value) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The tightest bound on an integer that follows from `value + delta * d`. */
export function roundInward(isUpper: boolean, value: Rational, isStrict: boolean): Rational {
  if (isStrict && Q.isInteger(value)) return Q.add(value, isUpper ? -1 : 1);
  return isUpper ? Q.floor(value) : Q.ceil(value);
}

/** Asserts bounds, and implies the atoms that follow from a bound on their variable or from the bounds in a row. */
export class Bounds {
  private readonly changed: Variable[] = [];

  constructor(
    private readonly context: Context,
    private readonly simplex: Simplex,
  ) {}

  add(atom: Atom): void {
    const { variable } = atom.upper;
    const { atoms } = variable;
    atoms.splice(firstFrom(atoms, atom.upper.value), 0, atom);
    this.context.scope.record(removeAtom, atom);
    if (!variable.lower && !variable.upper) return;
    this.context.maintain(() => {
      for (const bound of [variable.lower, variable.upper]) if (bound) this.decide(atom, bound, () => [bound]);
    });
  }

  /** Returns false after reporting a conflict. */
  assert(bound: Bound): boolean {
    const { variable, isUpper } = bound;
    const old = variable.bound(isUpper);
    if (old && bound.admits(old)) return true;
    const opposite = variable.bound(!isUpper);
    if (opposite && !opposite.admits(bound)) {
      this.context.conflict(explainSum('opposite-bounds', () => [bound, opposite]));
      return false;
    }
    if (variable.atoms.length > 1) this.decideAll(bound, () => [bound]);
    this.simplex.impose(bound);
    if (bound.premise !== undefined) this.changed.push(variable);
    return true;
  }

  forgetChanges(): void {
    this.changed.length = 0;
  }

  propagateRows(): void {
    const rows: Row[] = [];
    const touch = (row: Row): void => {
      if (row.changes < 0 || ++row.changes * this.context.options.cellsPerChange < row.cells.length) return;
      row.changes = -1;
      rows.push(row);
    };
    for (let variable = this.changed.pop(); variable; variable = this.changed.pop()) {
      if (variable.row) touch(variable.row);
      else for (const cell of variable.column) touch(cell.row);
    }
    for (const row of rows) {
      row.changes = 0;
      this.propagateRow(row, true);
      this.propagateRow(row, false);
    }
  }

  /** With a1 x1 + ... + an xn = 0, each ai xi is at least minus the greatest sum of the others; or the reverse. */
  private propagateRow({ basic, cells }: Row, greatest: boolean): void {
    const size = cells.length;
    let unbounded = basic.bound(!greatest) ? -1 : size;
    for (let i = 0; i < size; i++) {
      if (cells[i].variable.bound(Q.sign(cells[i].coefficient) > 0 === greatest)) continue;
      if (unbounded >= 0) return;
      unbounded = i;
    }
    if (unbounded >= 0 && !this.hasOpenAtom(unbounded < size ? cells[unbounded].variable : basic)) return;

    const used: (Bound | undefined)[] = [];
    let total: Rational = 0;
    let strict = 0;
    for (let i = 0; i <= size; i++) {
      const k = i < size ? cells[i].coefficient : -1;
      const bound = (i < size ? cells[i].variable : basic).bound(Q.sign(k) > 0 === greatest);
      used.push(bound);
      if (!bound) continue;
      total = Q.add(total, Q.mul(k, bound.value));
      if (bound.delta !== 0) strict++;
    }
    for (let i = Math.max(unbounded, 0); i <= (unbounded < 0 ? size : unbounded); i++) {
      const variable = i < size ? cells[i].variable : basic;
      if (!this.hasOpenAtom(variable)) continue;
      const k = i < size ? cells[i].coefficient : -1;
      const own = used[i];
      const isUpper = Q.sign(k) > 0 !== greatest;
      const isStrict = strict > (own && own.delta !== 0 ? 1 : 0);
      const value = Q.sub(own?.value ?? 0, Q.div(total, k));
      const bound = variable.isInteger
        ? new Bound(variable, isUpper, roundInward(isUpper, value, isStrict))
        : new Bound(variable, isUpper, value, isStrict ? (isUpper ? -1 : 1) : 0);
      const old = variable.bound(isUpper);
      if (old && bound.admits(old)) continue;
      this.decideAll(bound, () => used.toSpliced(i, 1) as Bound[]);
    }
  }

  /** It may err towards true. */
  private hasOpenAtom({ atoms }: Variable): boolean {
    if (atoms.length > 4) return true;
    for (const atom of atoms) if (this.context.value(atom.upper.premise!) === 0) return true;
    return false;
  }

  /** Visits the atoms between a bound and the one that its variable has now. */
  private decideAll(bound: Bound, reason: Reason): void {
    const { variable, isUpper } = bound;
    const { atoms } = variable;
    const from = isUpper ? bound : variable.lower;
    const to = isUpper ? variable.upper : bound;
    for (let i = from ? firstFrom(atoms, from.value) : 0; i < atoms.length; i++) {
      if (to && Q.compare(atoms[i].upper.value, to.value) > 0) break;
      this.decide(atoms[i], bound, reason);
    }
  }

  private decide(atom: Atom, bound: Bound, reason: Reason): void {
    const { context } = this;
    const same = bound.isUpper ? atom.upper : atom.lower;
    const literal = same.premise!;
    if (context.value(literal) !== 0) return;
    if (!atom.isEquation) {
      if (same.admits(bound)) context.imply(literal, explainSum('bound', reason));
    } else if (!bound.admits(same)) context.imply(negate(literal), explainSum('bound', reason));
    else {
      const opposite = bound.variable.bound(!bound.isUpper);
      if (!opposite || comparePoints(opposite, same) !== 0 || comparePoints(bound, same) !== 0) return;
      context.imply(
        literal,
        explainSum('fixed', () => [...reason(), opposite]),
      );
    }
  }
}

function removeAtom(atom: Atom): void {
  const { atoms } = atom.upper.variable;
  atoms.splice(atoms.indexOf(atom, firstFrom(atoms, atom.upper.value)), 1);
}
