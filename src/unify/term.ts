// The terms of unification and {log}. They have no sorts, and a variable is bound in place.
import { GaveUp, type Budget } from '../term/budget.js';

export class Variable {
  /** Only `Search.bind` sets it, so that backtracking can clear it. */
  value: Term | undefined = undefined;

  /** A fresh variable has no name. */
  constructor(readonly name?: string) {}
}

/** An application. A constant has no arguments, and an integer is a constant whose functor is a bigint. */
export class Compound {
  /** Whether it was built without variables. One whose variables are all bound does not count. */
  readonly isGround: boolean;

  constructor(
    readonly functor: string | bigint,
    readonly args: readonly Term[] = NO_ARGUMENTS,
  ) {
    let isGround = true;
    for (let i = 0; i < args.length && isGround; i++) {
      const argument = args[i];
      isGround = argument instanceof Compound && argument.isGround;
    }
    this.isGround = isGround;
  }
}

export type Term = Variable | Compound;

const NO_ARGUMENTS: readonly Term[] = [];

/** A kind of collection: `cons(element, rest)` adds to it. No name that a user can write has a space at its start. */
export interface Aggregate {
  readonly cons: string;
  readonly empty: Compound;
  readonly open: string;
  readonly close: string;
}

const aggregate = (open: string, close: string): Aggregate => ({
  cons: ` ${open}|${close}`,
  empty: new Compound(` ${open}${close}`),
  open,
  close,
});

export const SET = aggregate('{', '}');
export const LIST = aggregate('[', ']');
export const BAG = aggregate('bag{', '}');
export const COMPACT = aggregate('compact[', ']');
export const AGGREGATES: readonly Aggregate[] = [SET, LIST, BAG, COMPACT];

export function deref(term: Term): Term {
  while (term instanceof Variable && term.value) term = term.value;
  return term;
}

/** A collection, written out. The tail is an unbound variable, or a term of another kind: the kernel. */
export interface Listing {
  readonly elements: readonly Term[];
  readonly tail: Term;
}

export function listingOf({ cons }: Aggregate, term: Term): Listing {
  const elements: Term[] = [];
  let tail = deref(term);
  for (; tail instanceof Compound && tail.functor === cons; tail = deref(tail.args[1])) elements.push(tail.args[0]);
  return { elements, tail };
}

export function collection({ cons }: Aggregate, elements: readonly Term[], tail: Term): Term {
  return elements.reduceRight((rest, element) => new Compound(cons, [element, rest]), tail);
}

/** The operands of a nest of one associative operator, dereferenced. */
export function operandsOf(functor: string | bigint, term: Term, budget: Budget): Term[] {
  const operands: Term[] = [];
  const stack = [term];
  while (stack.length > 0) {
    budget.spend();
    const part = deref(stack.pop()!);
    if (part instanceof Variable || part.functor !== functor || part.args.length < 2) operands.push(part);
    else for (let i = part.args.length - 1; i >= 0; i--) stack.push(part.args[i]);
    if (operands.length > MOST_OPERANDS)
      throw new GaveUp({ kind: 'memout', detail: `a term has over ${MOST_OPERANDS} operands` });
  }
  return operands;
}

const MOST_OPERANDS = 10_000_000;

/** Calls `found` on the unbound variables of a term, from the left and perhaps more than once, until it says true. */
export function someVariable(term: Term, found: (variable: Variable) => boolean): boolean {
  const stack = [term];
  // Bindings share subterms, so a walk without this could take exponential time.
  let seen: Set<Term> | undefined;
  for (let steps = 0; stack.length > 0; steps++) {
    const part = deref(stack.pop()!);
    if (part instanceof Variable) {
      if (found(part)) return true;
    } else if (!part.isGround && !seen?.has(part)) {
      if (steps > SMALL_TERM) (seen ??= new Set()).add(part);
      for (let i = part.args.length - 1; i >= 0; i--) stack.push(part.args[i]);
    }
  }
  return false;
}

const SMALL_TERM = 32;

export const occurs = (variable: Variable, term: Term): boolean => someVariable(term, (other) => other === variable);

/**
 * Computes a value for a term from those of its parts, each once. `done` holds the results, by dereferenced term.
 * `partsOf` may give other parts than the arguments, such as all the elements of a set.
 */
export function fold<T>(
  term: Term,
  done: Map<Term, T>,
  combine: (term: Term, parts: T[]) => T,
  partsOf: (term: Compound) => readonly Term[] = ({ args }) => args,
): T {
  const root = deref(term);
  const stack = [root];
  const opened: (readonly Term[] | undefined)[] = [undefined];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const parts = opened[opened.length - 1];
    if (parts || done.has(top)) {
      stack.pop();
      opened.pop();
      if (parts)
        done.set(
          top,
          combine(
            top,
            parts.map((part) => done.get(part)!),
          ),
        );
      continue;
    }
    const below = top instanceof Variable ? NO_ARGUMENTS : partsOf(top).map(deref);
    opened[opened.length - 1] = below;
    for (let i = below.length - 1; i >= 0; i--) {
      stack.push(below[i]);
      opened.push(undefined);
    }
  }
  return done.get(root)!;
}

/** Copies of the terms that later bindings and backtracking leave alone. `replace` is asked once for each variable. */
export function copy(terms: readonly Term[], replace: (variable: Variable) => Term): Term[] {
  const done = new Map<Term, Term>();
  const combine = (term: Term, args: Term[]): Term =>
    term instanceof Variable ? replace(term) : term.isGround ? term : new Compound(term.functor, args);
  return terms.map((term) => fold(term, done, combine, ({ args, isGround }) => (isGround ? NO_ARGUMENTS : args)));
}
