import { GaveUp, type Budget } from '../term/budget.js';
import { Compound, deref, fold, someVariable, Variable, type Term } from '../unify/term.js';
import { signature } from './clause.js';
import { ProgramError, type Place } from './source.js';

export const COMPARISONS: ReadonlyMap<string, (a: bigint, b: bigint) => boolean> = new Map([
  ['<', (a: bigint, b: bigint) => a < b],
  ['=<', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
  ['=:=', (a, b) => a === b],
  ['=\\=', (a, b) => a !== b],
]);

/** It has the sign of the divisor. */
const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

const UNARY: ReadonlyMap<string | bigint, (a: bigint) => bigint> = new Map([
  ['-', (a: bigint) => -a],
  ['abs', (a) => (a < 0n ? -a : a)],
]);

const BINARY: ReadonlyMap<string | bigint, (a: bigint, b: bigint) => bigint> = new Map([
  ['+', (a: bigint, b: bigint) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['div', (a, b) => (a - modulo(a, b)) / b],
  ['mod', modulo],
  ['min', (a, b) => (a < b ? a : b)],
  ['max', (a, b) => (a > b ? a : b)],
]);

const SMALL = 1n << 1024n;
/** One operation cannot be interrupted, so it must stay short. */
const MOST_BITS = 1 << 24;

function apply({ functor }: Compound, args: readonly bigint[], at: Place, budget: Budget): bigint {
  if (typeof functor === 'bigint') return functor;
  if ((functor === 'div' || functor === 'mod') && args[1] === 0n) throw new ProgramError(at, 'this divides by zero');
  const value =
    args.length === 1
      ? UNARY.get(functor)?.(args[0])
      : args.length === 2
        ? BINARY.get(functor)?.(args[0], args[1])
        : undefined;
  if (value === undefined) {
    const what = functor.startsWith(' ') ? 'a collection' : args.length > 0 ? signature(functor, args.length) : functor;
    throw new ProgramError(at, `${what} is not an integer; use integers with +, -, *, div, mod, abs, min and max`);
  }
  const bits = value < SMALL && -value < SMALL ? 0 : 4 * value.toString(16).length;
  if (bits > MOST_BITS) throw new GaveUp({ kind: 'memout', detail: `an integer has over ${MOST_BITS} bits` });
  budget.spend(1 + (bits >> 6));
  return value;
}

function integerOf(term: Term): bigint | undefined {
  const value = deref(term);
  return value instanceof Compound && typeof value.functor === 'bigint' ? value.functor : undefined;
}

export function firstVariable(terms: readonly Term[]): Variable | undefined {
  let first: Variable | undefined;
  for (const term of terms) {
    if (term instanceof Compound && term.isGround) continue;
    if (someVariable(term, (variable) => Boolean((first = variable)))) break;
  }
  return first;
}

/** The value of a term that has no unbound variable. */
export function evaluate(term: Term, at: Place, budget: Budget): bigint {
  const root = deref(term) as Compound;
  if (typeof root.functor === 'bigint') return root.functor;
  const args = root.args.map(integerOf);
  if (args.every((value) => value !== undefined)) return apply(root, args, at, budget);
  return fold<bigint>(
    root,
    new Map(),
    (part, values) => apply(part as Compound, values, at, budget),
    ({ args, functor }) => (UNARY.has(functor) || BINARY.has(functor) ? args : args.map(() => ZERO)),
  );
}

/** Stands for the arguments of what is no operation, so that the error names that and not something inside it. */
const ZERO = new Compound(0n);
