import type { Trail } from '../../engine/trail.js';
import { GaveUp, type Budget } from '../../term/budget.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Term } from '../../term/term.js';
import { addRow, dropRow, pivot } from './tableau.js';
import {
  comparePoints,
  Variable,
  type Bound,
  type BoundSum,
  type Cell,
  type Form,
  type Point,
  type Row,
} from './variable.js';

/** Cells written between two looks at the budget. */
const WORK_PER_POLL = 2000;

/**
 * The simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)". The values always satisfy the
 * rows, and the bounds of the variables that are not basic. Backtracking only loosens bounds.
 */
export class Simplex {
  readonly variables: Variable[] = [];
  pivots = 0;
  /** Holds every basic variable that is out of bounds. */
  private readonly queue: Variable[] = [];
  private work = 0;

  /** After `freePivots` in one check, beyond one for each variable, Bland's rule ensures the end. */
  constructor(
    readonly trail: Trail,
    readonly freePivots: number,
  ) {}

  newVariable(isInteger: boolean, term: Term | undefined, definition?: Form): Variable {
    const variable = new Variable(this.variables.length, isInteger, term, definition);
    this.variables.push(variable);
    return variable;
  }

  /** Removes the youngest variable. A term is by then in no row, since the slack variables that use it are younger. */
  removeVariable(): void {
    const variable = this.variables.pop()!;
    let leaving: Variable | undefined;
    if (variable.column.length > 0) {
      const cell = variable.column.reduce((a, b) => (b.row.cells.length < a.row.cells.length ? b : a));
      leaving = cell.row.basic;
      pivot(cell);
    }
    if (variable.row) dropRow(variable.row);
    const violated = leaving?.violated;
    if (violated) this.moveTo(violated.variable, violated);
  }

  wake(slack: Variable): void {
    if (!slack.isDormant) return;
    slack.isDormant = false;
    addRow(slack);
    evaluate(slack);
  }

  /** Sets a bound that the opposite one admits, until the trail's level is popped. */
  impose(bound: Bound): void {
    const { variable, isUpper } = bound;
    this.wake(variable);
    const old = variable.bound(isUpper);
    if (old) this.trail.record(install, old);
    else this.trail.record(remove, bound);
    install(bound);
    if (bound.admits(variable)) return;
    if (variable.row) this.enqueue(variable);
    else this.moveTo(variable, bound);
  }

  /** Brings every value within its bounds, or gives bounds that cannot hold together. It never throws. */
  check(budget: Budget): BoundSum | 'feasible' | 'stopped' {
    for (let free = this.freePivots + this.variables.length; ; free--) {
      const bound = this.oldestViolation();
      if (!bound) return 'feasible';
      if (this.work > WORK_PER_POLL) {
        if (budget.exhausted()) return 'stopped';
        this.work = 0;
      }
      const row = bound.variable.row!;
      if (free > 0 && this.slide(row, bound)) continue;
      const cell = entering(row, bound, free <= 0);
      if (!cell) return infeasibility(row, bound);
      this.repair(cell, bound);
      this.work += pivot(cell) + this.queue.length;
      this.pivots++;
      this.enqueue(row.basic);
    }
  }

  /** As `check`, but throws when the budget ends. */
  solve(budget: Budget): readonly Bound[] | undefined {
    const result = this.check(budget);
    if (result === 'stopped') throw new GaveUp(budget.exhausted()!);
    return result === 'feasible' ? undefined : result.bounds;
  }

  /** Adds to the value of a variable that is not basic. */
  shift(variable: Variable, value: Rational, delta: Rational): void {
    variable.value = Q.add(variable.value, value);
    variable.delta = Q.add(variable.delta, delta);
    for (const { row, coefficient } of variable.column) {
      const { basic } = row;
      basic.value = Q.add(basic.value, Q.mul(coefficient, value));
      if (delta !== 0) basic.delta = Q.add(basic.delta, Q.mul(coefficient, delta));
      this.enqueue(basic);
    }
  }

  /** Gives terms new values, which must satisfy every bound. */
  load(values: Iterable<readonly [Variable, Point]>): void {
    for (const [variable, { value, delta }] of values) {
      variable.value = value;
      variable.delta = delta;
    }
    for (const variable of this.variables) if (variable.definition && !variable.isDormant) evaluate(variable);
  }

  /** Replaces the infinitesimal by the greatest power of 1/2 that keeps a feasible assignment so. */
  resolveInfinitesimal(): void {
    let size: Rational = 1;
    const keepOrdered = (low: Point | undefined, high: Point | undefined): void => {
      if (!low || !high || Q.compare(low.delta, high.delta) <= 0) return;
      const limit = Q.div(Q.sub(high.value, low.value), Q.sub(low.delta, high.delta));
      while (Q.compare(size, limit) > 0) size = Q.div(size, 2);
    };
    for (const variable of this.variables) {
      keepOrdered(variable.lower, variable);
      keepOrdered(variable, variable.upper);
    }
    for (const variable of this.variables) {
      if (variable.delta === 0) continue;
      variable.value = Q.add(variable.value, Q.mul(variable.delta, size));
      variable.delta = 0;
    }
  }

  private moveTo(variable: Variable, target: Point): void {
    this.shift(variable, Q.sub(target.value, variable.value), Q.sub(target.delta, variable.delta));
  }

  /** Moves the variable of a cell until the basic variable of its row meets the bound. */
  private repair({ variable, coefficient }: Cell, bound: Bound): void {
    const { value, delta } = bound.variable;
    this.shift(variable, Q.div(Q.sub(bound.value, value), coefficient), Q.div(Q.sub(bound.delta, delta), coefficient));
  }

  /**
   * Moves bounded variables that are in this row alone to their bounds, which needs no pivot: a sum of n indicators
   * then reaches its target in O(n). Returns whether that was enough.
   */
  private slide(row: Row, bound: Bound): boolean {
    const { basic } = row;
    for (const cell of row.cells) {
      const { variable, coefficient } = cell;
      const end = variable.column.length === 1 ? obstacle(cell, bound) : undefined;
      if (!end || end.delta !== 0 || variable.delta !== 0) continue;
      const value = Q.add(basic.value, Q.mul(coefficient, Q.sub(end.value, variable.value)));
      const order = comparePoints({ value, delta: basic.delta }, bound);
      if (bound.isUpper ? order < 0 : order > 0) continue;
      this.moveTo(variable, end);
      if (order === 0) return true;
    }
    return false;
  }

  private enqueue(variable: Variable): void {
    if (variable.isQueued || !variable.violated) return;
    variable.isQueued = true;
    this.queue.push(variable);
  }

  private oldestViolation(): Bound | undefined {
    const { queue } = this;
    for (;;) {
      if (queue.length === 0) return undefined;
      let best = 0;
      for (let i = 1; i < queue.length; i++) if (queue[i].id < queue[best].id) best = i;
      const variable = queue[best];
      const bound = variable.row && variable.violated;
      if (bound) return bound;
      let size = 0;
      for (const other of queue) if ((other.isQueued = !!other.row && !!other.violated)) queue[size++] = other;
      while (queue.length > size) queue.pop();
    }
  }
}

function install(bound: Bound): void {
  if (bound.isUpper) bound.variable.upper = bound;
  else bound.variable.lower = bound;
}

function remove(bound: Bound): void {
  if (bound.isUpper) bound.variable.upper = undefined;
  else bound.variable.lower = undefined;
}

function evaluate(slack: Variable): void {
  slack.value = slack.delta = 0;
  for (const [{ value, delta }, k] of slack.definition!) {
    slack.value = Q.add(slack.value, Q.mul(k, value));
    slack.delta = Q.add(slack.delta, Q.mul(k, delta));
  }
}

/** The bound that the variable of a cell moves towards, when it takes the basic variable towards `violated`. */
const obstacle = (cell: Cell, violated: Bound): Bound | undefined =>
  cell.variable.bound(Q.sign(cell.coefficient) > 0 !== violated.isUpper);

/** Every variable of the row is at the bound that keeps the basic one from `violated`. */
function infeasibility({ cells }: Row, violated: Bound): BoundSum {
  const bounds = [violated, ...cells.map((cell) => obstacle(cell, violated)!)];
  return { bounds, multipliers: () => [1, ...cells.map(({ coefficient }) => Q.abs(coefficient))] };
}

/** Of the variables with room to move, the oldest under Bland's rule, and otherwise one in the fewest rows. */
function entering(row: Row, violated: Bound, bland: boolean): Cell | undefined {
  let best: Cell | undefined;
  let least = Infinity;
  for (const cell of row.cells) {
    const { variable, coefficient } = cell;
    const end = obstacle(cell, violated);
    if (end && comparePoints(variable, end) === 0) continue;
    // A unit coefficient keeps integers integral.
    const penalty = (coefficient === 1 || coefficient === -1 ? 0 : 2) + (end ? 1 : 0);
    const cost = bland ? variable.id : 2 * variable.column.length + penalty;
    if (cost >= least) continue;
    best = cell;
    least = cost;
  }
  return best;
}
