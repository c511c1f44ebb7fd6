import { GaveUp, incomplete, type Budget, type Reason } from '../budget.js';
import type { Term } from '../term.js';
import type { ValueStore } from '../value/value-store.js';
import type { Value } from '../value/value.js';

/** The evaluator cannot tell. A result that is a value holds whatever the unknown parts below it are. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly reason: Reason;
}

export type Result = Value | Unknown;

export const unknown = (detail: string): Unknown => ({ kind: 'unknown', reason: incomplete(detail) });

/** Makes the term being evaluated unknown. */
export function cannotEvaluate(operator: string, where: string): never {
  throw new GaveUp(incomplete(`cannot evaluate ${operator} ${where}`));
}

/** The values of some bound variables, and of the terms with bound variables that were evaluated under them. */
export class Scope {
  readonly results = new Map<Term, Result>();

  constructor(
    readonly parent?: Scope,
    variables: readonly Term[] = [],
    values: readonly Result[] = [],
  ) {
    variables.forEach((variable, i) => this.results.set(variable, values[i]));
  }
}

/** A rule yields each term whose result it needs, so that the evaluator's stack stays on the heap. */
export type Steps<R = Result> = Generator<readonly [Term, Scope], R, Result>;

export interface EvaluationContext {
  readonly values: ValueStore;
  readonly budget: Budget;
}

/** Narrows a value to the kind that its sort implies. */
export function as<K extends Value['kind']>(kind: K, value: Value): Extract<Value, { kind: K }> {
  if (value.kind !== kind) throw new TypeError(`ill-sorted term: expected a ${kind} value, found a ${value.kind}`);
  return value as Extract<Value, { kind: K }>;
}

export function* only(term: Term, scope: Scope): Steps {
  return yield [term, scope];
}

/** The values of the terms, or the first result that is unknown. */
export function* all(terms: readonly Term[], scope: Scope): Steps<Value[] | Unknown> {
  const args: Value[] = [];
  for (let i = 0; i < terms.length; i++) {
    const arg = yield [terms[i], scope];
    if (arg.kind === 'unknown') return arg;
    args.push(arg);
  }
  return args;
}

export function lookUp(variable: Term, innermost: Scope): Result {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const value = scope.results.get(variable);
    if (value) return value;
  }
  return unknown('cannot evaluate a variable outside its binder');
}
