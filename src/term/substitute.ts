import { attributeTerms, withTerms } from './attributes.js';
import type { Budget } from './budget.js';
import type { TermStore } from './term-store.js';
import { isBinder, type Term } from './term.js';

export interface SubstitutionOptions {
  /** Makes each changed term, and may simplify it. */
  readonly build?: (term: Term, args: readonly Term[]) => Term;
  /** Pays for each term that is visited, so it can stop the work by throwing. */
  readonly budget?: Pick<Budget, 'spend'> | undefined;
}

/**
 * Replaces the free occurrences of `bound` variables, all at once. One variable may have several binders, even one
 * inside another, since every call of a definition shares them. A binder is renamed only if it would capture a variable
 * of a value, so the same closed values always give the same term.
 */
export function substitute(
  store: TermStore,
  body: Term,
  variables: readonly Term[],
  values: readonly Term[],
  options: SubstitutionOptions = {},
): Term {
  return new Substitution(store, new Map(variables.map((variable, i) => [variable, values[i]])), options).apply(body);
}

/** What the binders around a term have made of some variables: each is itself again, or has a new name. */
type Rebound = ReadonlyMap<Term, Term>;

const NOTHING_REBOUND: Rebound = new Map();

/** All the occurrences of a term that have the same image. */
interface Occurrence {
  readonly term: Term;
  /** Only of the term's own free variables. */
  readonly rebound: Rebound;
  parts: readonly Occurrence[] | undefined;
  image: Term | undefined;
}

class Substitution {
  /** By term id, followed by what is rebound if anything is. */
  private readonly occurrences = new Map<number | string, Occurrence>();
  private readonly newNames = new Map<Term, Term>();

  constructor(
    private readonly store: TermStore,
    private readonly values: ReadonlyMap<Term, Term>,
    private readonly options: SubstitutionOptions,
  ) {}

  apply(body: Term): Term {
    const root = this.occurrence(body, NOTHING_REBOUND);
    const stack = [root];
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (next.image) continue;
      if (next.parts) {
        next.image = this.assemble(next.term, next.parts);
        continue;
      }
      this.options.budget?.spend(1 + next.term.args.length);
      const parts = (next.parts = this.partsOf(next));
      stack.push(next);
      for (let i = parts.length - 1; i >= 0; i--) if (!parts[i].image) stack.push(parts[i]);
    }
    return root.image!;
  }

  private occurrence(term: Term, around: Rebound): Occurrence {
    if (!term.hasBound) return { term, rebound: around, parts: undefined, image: term };
    if (term.op === 'bound') return { term, rebound: around, parts: undefined, image: this.valueOf(term, around) };
    const own = around.size === 0 ? [] : [...around].filter(([variable]) => this.freeIn(term).includes(variable));
    const pairs = own.map(([variable, image]) => `${variable.id}=${image.id}`).sort();
    const key = own.length === 0 ? term.id : `${term.id} ${pairs.join()}`;
    let found = this.occurrences.get(key);
    if (!found) {
      found = { term, rebound: own.length === 0 ? NOTHING_REBOUND : new Map(own), parts: undefined, image: undefined };
      this.occurrences.set(key, found);
    }
    return found;
  }

  /** None for a binder in which nothing is replaced. The terms of its attributes come last. */
  private partsOf({ term, rebound }: Occurrence): Occurrence[] {
    if (!isBinder(term)) return term.args.map((part) => this.occurrence(part, rebound));
    const replaced = this.freeIn(term).filter((variable) => this.valueOf(variable, rebound) !== variable);
    if (replaced.length === 0) return [];
    const incoming = new Set(replaced.flatMap((variable) => this.freeIn(this.valueOf(variable, rebound))));
    const inside = new Map(rebound);
    for (const variable of term.args.slice(0, -1)) {
      if (incoming.has(variable)) inside.set(variable, this.newName(variable));
      else if (this.values.has(variable)) inside.set(variable, variable);
    }
    const attributes = this.store.attributes.get(term);
    return [...term.args, ...(attributes ? attributeTerms(attributes) : [])].map((part) =>
      this.occurrence(part, inside),
    );
  }

  private assemble(term: Term, parts: readonly Occurrence[]): Term {
    if (parts.every((part) => part.image === part.term)) return term;
    const args = parts.map((part) => part.image!);
    const attributes = isBinder(term) ? this.store.attributes.get(term) : undefined;
    if (attributes) {
      const images = args.splice(term.args.length);
      this.store.annotate(this.store.rebuild(term, args), withTerms(attributes, images));
    }
    return this.options.build ? this.options.build(term, args) : this.store.rebuild(term, args);
  }

  private valueOf(variable: Term, rebound: Rebound): Term {
    return rebound.get(variable) ?? this.values.get(variable) ?? variable;
  }

  private newName(variable: Term): Term {
    let name = this.newNames.get(variable);
    if (!name) this.newNames.set(variable, (name = this.store.copyOf(variable)));
    return name;
  }

  private freeIn(term: Term): readonly Term[] {
    return this.store.free.of(term, this.options.budget);
  }
}
