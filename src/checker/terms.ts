import type { Budget } from '../term/budget.js';
import type { Rational } from '../term/rational.js';
import type { Sort } from '../term/sort.js';
import type { TermStore } from '../term/term-store.js';
import { isLiteralValue, type PlainOp, type Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';
import { demand, Invalid } from './invalid.js';
import { isWellSorted } from './signatures.js';

/** Twice the id of an atom, plus one if it is negated. Any formula but a negation may be an atom. */
export type Literal = number & { readonly brand: 'AtomLiteral' };

/** A disjunction. */
export type Clause = readonly Literal[];

/** `true` is the first term of every store. */
export const TRUE = 0 as Literal;
export const FALSE = 1 as Literal;

export const negate = (literal: Literal): Literal => (literal ^ 1) as Literal;
export const isNegated = (literal: Literal): boolean => (literal & 1) === 1;

/** A short line can ask for a huge formula. None may make the checker build or search more terms and arguments. */
const MOST_WORK = 4_000_000;

/** Makes well-sorted terms, and their literals. It simplifies nothing. */
export class Terms {
  private allowance = Infinity;
  private readonly hidden = new Map<Term, readonly Term[]>();

  constructor(
    readonly store: TermStore,
    readonly budget: Budget,
  ) {}

  /** Renews the allowance of work. */
  startLine(): void {
    this.allowance = MOST_WORK;
  }

  endLine(): void {
    this.allowance = Infinity;
  }

  /** Pays from the allowance and the budget. */
  spend(steps: number): void {
    this.budget.spend(steps);
    if ((this.allowance -= steps) < 0) throw new Invalid(`it needs more than ${MOST_WORK} terms and arguments`);
  }

  hasFreeVariable(term: Term): boolean {
    return this.store.free.of(term, this).length > 0;
  }

  /** The free variables of the terms that the witnesses in a term are about, however deep those witnesses lie. */
  hiddenVariables(root: Term): readonly Term[] {
    const { hidden, store } = this;
    const visit = (term: Term): void => {
      const own = term.op === 'witness' ? term.args.flatMap((part) => store.free.of(part, this)) : [];
      const all = [...own, ...term.args.flatMap((part) => hidden.get(part)!)];
      this.budget.spend(term.args.length + all.length);
      hidden.set(term, [...new Set(all)]);
    };
    postOrder(root, (term) => hidden.has(term), visit);
    return hidden.get(root)!;
  }

  /** These are one literal: a = b and b = a; distinct(a, b) and not a = b; a = a and true; 0 = 1 and false. */
  literal(formula: Term): Literal {
    let sign = 0;
    for (; formula.op === 'not'; sign ^= 1) {
      this.spend(1);
      formula = formula.args[0];
    }
    const { args, op } = formula;
    if (op === 'false') return (FALSE ^ sign) as Literal;
    if (op !== '=' && (op !== 'distinct' || args.length > 2)) return (2 * formula.id + sign) as Literal;
    if (op === 'distinct') sign ^= 1;
    const [a, b] = args;
    if (a === b || (isLiteralValue(a) && isLiteralValue(b))) return ((a === b ? TRUE : FALSE) ^ sign) as Literal;
    const atom = op === '=' && a.id < b.id ? formula : this.store.make('=', formula.sort, a.id < b.id ? args : [b, a]);
    return (2 * atom.id + sign) as Literal;
  }

  clause(formulas: readonly Term[]): Clause {
    return formulas.map((formula) => this.literal(formula));
  }

  atom(literal: Literal): Term {
    return this.store.at(literal >> 1);
  }

  formula(literal: Literal): Term {
    return isNegated(literal) ? this.not(this.atom(literal)) : this.atom(literal);
  }

  checked(term: Term): Term {
    this.spend(1 + term.args.length);
    if (!isWellSorted(term)) throw new Invalid(`${term.op} has the wrong arguments or the wrong sort`);
    return term;
  }

  make(op: PlainOp, sort: Sort, ...args: Term[]): Term {
    return this.checked(this.store.make(op, sort, args));
  }

  predicate(op: PlainOp, ...args: Term[]): Term {
    return this.make(op, this.store.sorts.bool, ...args);
  }

  not(formula: Term): Term {
    return this.predicate('not', formula);
  }

  /** Of any number of formulas. */
  junction(op: 'and' | 'or', formulas: readonly Term[]): Term {
    const { store } = this;
    if (formulas.length > 1) return this.checked(store.make(op, store.sorts.bool, formulas));
    return formulas[0] ?? (op === 'and' ? store.true : store.false);
  }

  equal(a: Term, b: Term): Term {
    return this.predicate('=', a, b);
  }

  member(element: Term, set: Term): Term {
    return this.predicate('set.member', element, set);
  }

  isEmpty(set: Term): Term {
    return this.equal(set, this.make('set.empty', set.sort));
  }

  select(array: Term, index: Term): Term {
    demand(array.sort.kind === 'Array', 'select needs an array');
    return this.make('select', array.sort.element, array, index);
  }

  atMost(a: Term, b: Term): Term {
    return this.predicate('<=', a, b);
  }

  /** Of any number of integers. */
  sum(summands: readonly Term[]): Term {
    const { store } = this;
    return summands.length > 1
      ? this.checked(store.make('+', store.sorts.int, summands))
      : (summands[0] ?? store.number(0));
  }

  times(factor: Rational, term: Term): Term {
    return this.make('*', term.sort, this.checked(this.store.number(factor, term.sort)), term);
  }

  /** ite(formula, 1, 0) */
  indicator(formula: Term): Term {
    const { store } = this;
    return this.make('ite', store.sorts.int, formula, store.number(1), store.number(0));
  }
}

/** The elements of the empty set, a singleton, or a union of singletons. */
export function listedIn(set: Term): Term[] {
  const parts = set.op === 'set.empty' ? [] : set.op === 'set.union' ? set.args : [set];
  demand(
    parts.every(({ op }) => op === 'set.singleton'),
    'a set is not a listing',
  );
  return parts.map(({ args }) => args[0]);
}
