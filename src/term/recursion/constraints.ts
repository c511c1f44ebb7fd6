// Refutes Boolean combinations of linear inequalities over the integers, by cases and Fourier and Motzkin's elimination.
// It is for the few small facts of a termination argument, and it may fail to refute what is false.
import type { Budget } from '../budget.js';

/** Coefficients by the names of the unknowns. The constant has the empty name. */
export type Sum = ReadonlyMap<string, bigint>;

export type Constraint =
  | { readonly kind: 'nonnegative'; readonly sum: Sum }
  | { readonly kind: 'all' | 'some'; readonly parts: readonly Constraint[] };

const MOST_CASES = 200;
const MOST_ROWS = 400;

export const constant = (value: bigint | number): Sum => new Map([['', BigInt(value)]]);
export const unknownNamed = (name: string): Sum => new Map([[name, 1n]]);
export const scaled = (factor: bigint, sum: Sum): Sum => new Map([...sum].map(([name, k]) => [name, factor * k]));

export function total(sums: readonly Sum[]): Sum {
  const result = new Map<string, bigint>();
  for (const sum of sums) for (const [name, k] of sum) result.set(name, (result.get(name) ?? 0n) + k);
  return new Map([...result].filter(([, k]) => k !== 0n));
}

/** Its value, if it has no unknown. */
export const valueOf = (sum: Sum): bigint | undefined =>
  [...sum.keys()].every((name) => name === '') ? (sum.get('') ?? 0n) : undefined;

export const all = (...parts: Constraint[]): Constraint => ({ kind: 'all', parts });
export const some = (...parts: Constraint[]): Constraint => ({ kind: 'some', parts });
export const atMost = (a: Sum, b: Sum): Constraint => ({ kind: 'nonnegative', sum: total([b, scaled(-1n, a)]) });
export const below = (a: Sum, b: Sum): Constraint => atMost(total([a, constant(1)]), b);
export const equal = (a: Sum, b: Sum): Constraint => all(atMost(a, b), atMost(b, a));
export const different = (a: Sum, b: Sum): Constraint => some(below(a, b), below(b, a));

export function isRefuted(root: Constraint, budget: Budget): boolean {
  const cases: { rows: Sum[]; pending: Constraint[] }[] = [{ rows: [], pending: [root] }];
  for (let count = 0; cases.length > 0; count++) {
    if (count > MOST_CASES) return false;
    const { pending, rows } = cases.pop()!;
    const choices: (readonly Constraint[])[] = [];
    const open = new Set(pending);
    for (const constraint of open) {
      budget.spend(4);
      if (constraint.kind === 'nonnegative') rows.push(constraint.sum);
      else if (constraint.kind === 'some') choices.push(constraint.parts);
      else for (const part of constraint.parts) open.add(part);
    }
    if (isInfeasible(rows, budget)) continue;
    if (choices.length === 0 || rows.length > MOST_ROWS) return false;
    const [first, ...rest] = choices;
    for (const part of first) cases.push({ rows: [...rows], pending: [part, ...rest.map((parts) => some(...parts))] });
  }
  return true;
}

function isInfeasible(given: readonly Sum[], budget: Budget): boolean {
  for (let rows = given.map(tightened); rows.length <= MOST_ROWS;) {
    budget.spend(16 * rows.length);
    if (rows.some((row) => (valueOf(row) ?? 0n) < 0n)) return true;
    const name = cheapestUnknown(rows);
    if (name === undefined) return false;
    const [lower, upper] = [1n, -1n].map((sign) => rows.filter((row) => sign * (row.get(name) ?? 0n) > 0n));
    const combined = lower.flatMap((low) =>
      upper.map((high) => tightened(total([scaled(-high.get(name)!, low), scaled(low.get(name)!, high)]))),
    );
    rows = [...rows.filter((row) => !row.has(name)), ...combined];
  }
  return false;
}

function cheapestUnknown(rows: readonly Sum[]): string | undefined {
  const bounds = new Map<string, [number, number]>();
  for (const row of rows) {
    for (const [name, k] of row) {
      if (name === '') continue;
      if (!bounds.has(name)) bounds.set(name, [0, 0]);
      bounds.get(name)![k > 0n ? 0 : 1]++;
    }
  }
  return [...bounds].sort(([, a], [, b]) => a[0] * a[1] - b[0] * b[1]).at(0)?.[0];
}

/** Divides by the common factor of the coefficients, and rounds the constant down. */
function tightened(row: Sum): Sum {
  let factor = 0n;
  for (const [name, k] of row) {
    for (let rest = name === '' ? 0n : k < 0n ? -k : k; rest > 0n;) [factor, rest] = [rest, factor % rest];
  }
  if (factor <= 1n) return row;
  return new Map([...row].map(([name, k]) => [name, k / factor - (k % factor < 0n ? 1n : 0n)]));
}
