import type { Goal, Search } from '../../unify/search.js';
import { Compound, deref, listingOf, occurs, SET, Variable, type Term } from '../../unify/term.js';
import { componentsOf, variablesOf } from './components.js';
import { Instances } from './instances.js';
import { Members } from './members.js';
import { differ, either, equate, exclude, waysToBelong } from './membership.js';
import { relate, splitOf } from './operations.js';
import { relationOf } from './relations.js';
import { Store } from './store.js';

export { CONSTRAINTS } from './relations.js';

/** Up to this many elements, trying the cases is cheaper than asking the set solver first. */
const FEW_ELEMENTS = 3;

/** The constraint solver of {log}. A method that returns a boolean is like a `Goal`: it may push goals and choose. */
export class Constraints {
  private readonly store: Store;
  /** Whether a relation has been posted since the kept constraints were last found satisfiable. */
  private isUnchecked = false;

  constructor(private readonly search: Search) {
    this.store = new Store(search, (constraint) => this.solve(constraint));
  }

  unify(a: Term, b: Term): boolean {
    return equate(this.store, a, b);
  }

  /** Its functor and arity are in `CONSTRAINTS`. */
  post(constraint: Compound): boolean {
    if (relationOf(constraint)) this.setUnchecked(true);
    return this.solve(constraint);
  }

  /** Runs the goal when the variable is next bound, even if only to another variable. */
  suspend(variable: Variable, goal: Goal): void {
    if (variable.value) this.search.push(goal);
    else this.store.watch(variable, goal);
  }

  /** To run last before an answer. It lists the cases of sets with known bounds, and fails if the rest has no solution. */
  settle(): boolean {
    for (const entry of this.store.entries()) {
      const split = splitOf(this.store, entry);
      if (!split) continue;
      if ((this.isUnchecked || split.size > FEW_ELEMENTS) && !this.isSatisfiable()) return false;
      this.search.push(() => this.settle());
      return split.goal();
    }
    return this.isSatisfiable();
  }

  /** The constraints that are left, oldest first, without repeats and without a `set` that a relation implies. */
  residue(): Compound[] {
    const kept = this.kept();
    const forms = this.store.unifier.forms();
    const operands = kept.filter(relationOf).flatMap(({ args }) => args);
    const tails = new Set(operands.map((operand) => listingOf(SET, operand).tail));
    const seen = new Set<string>();
    return kept.filter(({ functor, args }) => {
      if (functor === 'set' && tails.has(deref(args[0]))) return false;
      const set = functor === 'nin' ? deref(args[1]) : undefined;
      if (set instanceof Variable && occurs(set, args[0])) return false;
      const ids = args.map(forms.idOf);
      const key = `${functor} ${(functor === 'neq' || functor === 'disj' ? ids.sort() : ids).join()}`;
      return !seen.has(key) && seen.add(key);
    });
  }

  /** Binds the variables of these terms, and of the residue, to one ground instance that satisfies the residue. */
  ground(terms: readonly Term[]): boolean {
    const kept = this.kept();
    const instances = new Instances(kept, terms, this.search.budget);
    const values = new Map<Variable, Term>();
    for (const component of componentsOf(kept)) {
      const instance = instances.solve(component);
      if (!instance) return false;
      for (const [variable, value] of instance) values.set(variable, value);
    }
    for (const variable of variablesOf(new Compound('&', terms)))
      if (!values.has(variable)) values.set(variable, instances.plainValue(variable));
    return [...values].every(([variable, value]) => this.store.unifier.bind(variable, value));
  }

  private solve(constraint: Compound): boolean {
    const { store } = this;
    const [a, b] = constraint.args;
    switch (constraint.functor) {
      case 'neq':
        return differ(store, a, b);
      case 'set':
        return store.requireSet(a);
      case 'nin':
        return exclude(store, a, new Members(b, store.unifier.forms()));
      case 'in': {
        const ways = waysToBelong(store, a, new Members(b, store.unifier.forms()));
        return (ways.length < 2 || !this.isUnchecked || this.isSatisfiable()) && either(this.search, ways);
      }
      default:
        return relate(store, constraint);
    }
  }

  private kept(): Compound[] {
    return this.store.entries().map(({ constraint }) => constraint);
  }

  /** Kept `neq`, `nin` and `set` constraints always have a solution, so only those tied to a relation are looked at. */
  private isSatisfiable(): boolean {
    this.setUnchecked(false);
    const kept = this.kept();
    if (!kept.some(relationOf)) return true;
    return componentsOf(kept)
      .filter((component) => component.some(relationOf))
      .every((component) => new Instances(component, [], this.search.budget).solve(component));
  }

  private setUnchecked(value: boolean): void {
    if (this.isUnchecked === value) return;
    this.isUnchecked = value;
    this.search.record(() => (this.isUnchecked = !value));
  }
}
