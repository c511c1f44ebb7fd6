import type { Budget } from '../term/budget.js';
import {
  BAG,
  COMPACT,
  Compound,
  deref,
  fold,
  listingOf,
  operandsOf,
  SET,
  Variable,
  type Aggregate,
  type Term,
} from './term.js';

const collectionKind = ({ functor }: Compound): Aggregate | undefined =>
  functor === SET.cons ? SET : functor === BAG.cons ? BAG : functor === COMPACT.cons ? COMPACT : undefined;

/** Drops from `parts`, whose last is the tail, the order and the repeats that this kind of collection ignores. */
function normalise(kind: Aggregate, parts: number[]): number[] {
  const tail = parts.pop()!;
  if (kind !== COMPACT) parts.sort((a, b) => a - b);
  return [...(kind === BAG ? parts : parts.filter((id, i) => id !== parts[i - 1])), tail];
}

/** Numbers terms, alike exactly if they are equal as sets, bags and compact lists. It is stale once a variable is bound. */
export class NormalForms {
  private readonly ids = new Map<Term, number>();
  private readonly functors = new Map<string | bigint, number>();
  private readonly applications = new Map<string, number>();
  /** By number. */
  private readonly grounds: boolean[] = [];

  constructor(
    private readonly budget: Budget,
    /** The functors that are associative and commutative. */
    private readonly acSymbols: readonly (string | bigint)[] = [],
  ) {}

  readonly idOf = (term: Term): number => {
    const value = deref(term);
    this.budget.spend();
    if (value instanceof Compound && value.args.length === 0) return this.functorId(value.functor);
    return this.ids.get(value) ?? fold(value, this.ids, this.combine, this.partsOf);
  };

  /** Whether the term with this number has no unbound variable. */
  isGround(id: number): boolean {
    return this.grounds[id];
  }

  equal(a: Term, b: Term): boolean {
    return this.idOf(a) === this.idOf(b);
  }

  /** The first of each group of equal terms, by number. */
  distinct(terms: readonly Term[]): Map<number, Term> {
    const firsts = new Map<number, Term>();
    for (const term of terms) {
      const id = this.idOf(term);
      if (!firsts.has(id)) firsts.set(id, term);
    }
    return firsts;
  }

  private functorId(functor: string | bigint): number {
    let id = this.functors.get(functor);
    if (id === undefined) this.functors.set(functor, (id = this.grounds.push(true) - 1));
    return id;
  }

  private readonly partsOf = (term: Compound): readonly Term[] => {
    if (term.args.length > 1 && this.acSymbols.includes(term.functor))
      return operandsOf(term.functor, term, this.budget);
    const kind = collectionKind(term);
    if (!kind) return term.args;
    const { elements, tail } = listingOf(kind, term);
    return [...elements, tail];
  };

  private readonly combine = (term: Term, parts: number[]): number => {
    this.budget.spend(2 + parts.length);
    if (term instanceof Variable) return this.grounds.push(false) - 1;
    const head = this.functorId(term.functor);
    if (parts.length === 0) return head;
    const kind = collectionKind(term);
    if (kind) parts = normalise(kind, parts);
    else if (this.acSymbols.includes(term.functor)) parts.sort((a, b) => a - b);
    const key = `${head} ${parts.join()}`;
    let id = this.applications.get(key);
    if (id === undefined)
      this.applications.set(key, (id = this.grounds.push(parts.every((part) => this.grounds[part])) - 1));
    return id;
  };
}
