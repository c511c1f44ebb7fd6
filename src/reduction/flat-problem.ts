import { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';

/** The atom `x = {y}`. */
export interface SingletonAtom {
  readonly x: Term;
  readonly y: Term;
}

/**
 * The form φ ∧ ψ that the reduction starts from: φ is Boolean set theory, and ψ is a list of singleton atoms.
 * Its terms are over `(Set U)` and live in a store of their own.
 */
export class FlatProblem {
  readonly store = new TermStore();
  readonly sort = this.store.sorts.set(this.store.sorts.uninterpreted('U'));
  readonly empty = this.store.make('set.empty', this.sort);
  /** The set variables of φ ∧ ψ. */
  readonly variables: Term[] = [];
  /** The conjuncts of φ that say what a new variable stands for. They constrain nothing else. */
  readonly definitions: Term[] = [];
  /** ψ */
  readonly singletons: SingletonAtom[] = [];
  /** The variable for each constant of the input, be it a set or a truth value. */
  readonly constants = new Map<Term, Term>();
  /** The variable whose subsets are the finite sets, if the input asks about them. */
  finite: Term | undefined;
  private readonly tildes = new Map<Term, Term>();

  newVariable(name: string): Term {
    const variable = this.store.constant(name, this.sort);
    this.variables.push(variable);
    this.tildes.set(variable, this.store.constant(`~${name}`, this.sort));
    return variable;
  }

  /** The auxiliary variable ṽ. `x ∈ y` is mimicked by `x̃ ⊊ ỹ`. */
  tilde(variable: Term): Term {
    return this.tildes.get(variable) as Term;
  }

  formula(op: 'not' | 'and' | 'or' | 'ite' | 'set.subset', ...args: Term[]): Term {
    return this.store.make(op, this.store.sorts.bool, args);
  }

  /** One term for both orders of the sides. */
  equal(a: Term, b: Term): Term {
    return a === b ? this.store.true : this.store.make('=', this.store.sorts.bool, a.id < b.id ? [a, b] : [b, a]);
  }
}
