import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import type { Cell, Row, Variable } from './variable.js';

// The sparse rows and columns of the simplex. Nothing here looks at values or bounds.

function link(cell: Cell): void {
  cell.position = cell.variable.column.push(cell) - 1;
}

function unlink(cell: Cell): void {
  const { column } = cell.variable;
  const last = column.pop()!;
  if (last === cell) return;
  column[cell.position] = last;
  last.position = cell.position;
}

function open(row: Row): void {
  for (const cell of row.cells) cell.variable.scratch = cell;
}

/** The row must be open. */
function accumulate(row: Row, variable: Variable, coefficient: Rational): void {
  const known = variable.scratch;
  if (known) known.coefficient = Q.add(known.coefficient, coefficient);
  else {
    const cell: Cell = { row, variable, coefficient, position: 0 };
    link(cell);
    row.cells.push((variable.scratch = cell));
  }
}

function close({ cells }: Row): void {
  let size = 0;
  for (const cell of cells) {
    cell.variable.scratch = undefined;
    if (cell.coefficient === 0) unlink(cell);
    else cells[size++] = cell;
  }
  while (cells.length > size) cells.pop();
}

/** Makes a slack variable basic, in a row that says its definition. */
export function addRow(slack: Variable): void {
  const row: Row = (slack.row = { basic: slack, cells: [], changes: 0 });
  for (const [variable, k] of slack.definition!) {
    if (!variable.row) accumulate(row, variable, k);
    else for (const cell of variable.row.cells) accumulate(row, cell.variable, Q.mul(k, cell.coefficient));
  }
  close(row);
}

export function dropRow(row: Row): void {
  for (const cell of row.cells) unlink(cell);
  row.cells.length = 0;
  row.basic.row = undefined;
}

/** Exchanges the variable of a cell with the basic variable of its row. Returns the number of cells written. */
export function pivot(at: Cell): number {
  const { row, variable: entering } = at;
  const leaving = row.basic;
  const factor = Q.div(-1, at.coefficient);
  unlink(at);
  at.variable = leaving;
  at.coefficient = -1;
  link(at);
  if (factor !== 1) for (const cell of row.cells) cell.coefficient = Q.mul(cell.coefficient, factor);
  leaving.row = undefined;
  entering.row = row;
  row.basic = entering;

  const { column } = entering;
  const work = (column.length + 1) * row.cells.length;
  while (column.length > 0) {
    const use = column[column.length - 1];
    const { row: other, coefficient } = use;
    use.coefficient = 0;
    open(other);
    for (const cell of row.cells) accumulate(other, cell.variable, Q.mul(coefficient, cell.coefficient));
    close(other);
  }
  return work;
}
