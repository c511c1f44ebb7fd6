import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { GaveUp, incomplete, isIncomplete, type Budget } from '../../term/budget.js';
import type { TableRow } from '../../term/evaluate/interpretation.js';
import { has } from '../../term/evaluate/set-algebra.js';
import { groupBy } from '../../term/grouping.js';
import type { Model } from '../../term/model.js';
import { construct, fieldOf } from '../../term/rewrite/datatypes.js';
import { listing, member, membership, subset } from '../../term/rewrite/sets.js';
import { reachedSorts } from '../../term/sort-family.js';
import { elementSort, isSetSort, type Constructor, type Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import { partsOf, ValueTerms } from '../../term/value/value-term.js';
import type { Value } from '../../term/value/value.js';
import { witnessOf } from '../../term/witness.js';
import type { Generations } from '../comprehensions/generations.js';
import { spareOf } from '../comprehensions/spare.js';
import { FURTHER_MEMBER } from '../sets/witnesses.js';
import type { Axiom } from './axiom.js';

/** A declared sort with more values than this stays infinite. */
const LARGEST_SORT = 4096n;
/** Every value of a sort with at most this many is worth trying, whether a term has it or not. */
const SMALL_SORT = 64n;

export interface Naming {
  readonly generations: Generations;
  /** The term to name a node's value by, which may not be relevant, or none if the value is better spelt out. */
  readonly standIn: (node: Node) => Term | undefined;
}

/** A copy of the model of one round, to be completed, with a term for each value that it can name. */
export class Candidate {
  readonly model: Model;
  /** Equations between terms that must differ, and did only outside the finite sorts. With any, it is no model. */
  readonly clashes: readonly Term[];
  private readonly copy: (value: Value) => Value;
  /** The oldest term for each value, oldest first. */
  private readonly names = new Map<Value, Term>();
  /** The terms whose values have a field of a finite declared sort that only a selector names. */
  private readonly holders = new Map<Term, Constructor>();
  /** The oldest term for each set, even if it is no good as a name. */
  private readonly sets = new Map<Value, Term>();
  private readonly named: Map<Sort, Value[]>;
  private readonly tables = new Map<FunctionSymbol, readonly TableRow[]>();
  private readonly unwritable = new Set<Value>();
  private readonly terms: ValueTerms;

  /** The `finite` sorts get only the values that are in use. */
  constructor(
    private readonly context: Context,
    private readonly builder: ModelBuilder,
    { generations, standIn }: Naming,
    axioms: readonly Axiom[],
    finite: ReadonlySet<Sort>,
    budget: Budget,
  ) {
    const constants = new Set(axioms.flatMap((axiom) => axiom.constants));
    const sizes = sizesOf(finite, builder, constants, budget);
    ({ model: this.model, copy: this.copy } = builder.model.within(sizes, budget));
    const { model, names } = this;
    this.clashes = sizes.size > 0 ? builder.clashes(this.copy) : [];
    const nodes = context.relevancy.nodes.filter(({ term }) => term.sort.kind !== 'Bool');
    budget.spend(8 * nodes.length);
    for (const node of nodes.sort((a, b) => generations.of(a.term) - generations.of(b.term) || a.term.id - b.term.id)) {
      const value = builder.valueOf(node);
      if (value?.kind === 'set' && !this.sets.has(this.copy(value))) this.sets.set(this.copy(value), node.term);
      const name = value && !names.has(this.copy(value)) ? standIn(node) : undefined;
      if (name) names.set(this.copy(value!), name);
    }
    for (const [value, name] of names) {
      if (value.kind !== 'data') continue;
      for (const field of value.maker.fields) {
        const part = value.fields[field.index];
        if (names.has(part)) continue;
        names.set(part, fieldOf(context.rewriter, field, name));
        if (sizes.has(part.sort)) this.holders.set(name, value.maker);
      }
    }
    for (const term of constants) {
      const node = context.relevancy.has(term) ? context.nodeOf(term) : undefined;
      const known = node && builder.valueOf(node);
      if (term.op === 'witness') model.setWitness(term, known ? this.copy(known) : model.values.default(term.sort));
      else names.set(model.evaluate(term, budget), term);
    }
    this.named = groupBy(names.keys(), ({ sort }) => sort);
    for (const axiom of axioms) for (const symbol of axiom.symbols) this.tables.set(symbol, model.table(symbol));
    this.terms = new ValueTerms(context.store, context.budget, (value) => this.nameOf(value));
  }

  /** Makes this the model of the round. */
  adopt(): void {
    this.builder.replace(this.model, this.copy);
  }

  /** What the search has said of a function of the axioms. */
  rows(symbol: FunctionSymbol): readonly TableRow[] {
    return this.tables.get(symbol)!;
  }

  /** The values of a sort to try first, oldest first. There is always one. */
  domain(sort: Sort): readonly Value[] {
    const { values } = this.model;
    const named = this.named.get(sort) ?? [];
    const size = isSetSort(sort) || sort.kind === 'Array' ? undefined : values.sizeOf(sort);
    if (size === undefined || size > SMALL_SORT) return named.length > 0 ? named : [values.default(sort)];
    const all = Array.from({ length: Number(size) }, (_, i) => values.nth(sort, BigInt(i)));
    return [...new Set([...named, ...all])];
  }

  /** A term with this value. It has no abstract value that the input lacks, since the sort may have none to match. */
  termFor(value: Value): Term | undefined {
    if (this.unwritable.has(value)) return undefined;
    try {
      return this.terms.of(value);
    } catch (error) {
      if (!isIncomplete(error)) throw error;
      this.unwritable.add(value);
      return undefined;
    }
  }

  /** Makes the search see the fields that hold values of their own, since a bound on a sort reaches only terms. */
  openHolders(): void {
    const { context } = this;
    const { rewriter } = context;
    for (const [term, maker] of this.holders) {
      const fields = maker.fields.map((field) => fieldOf(rewriter, field, term));
      const equation = rewriter.equation(term, construct(rewriter, maker, fields));
      if (context.relevancy.has(term) && context.isFirst('holder', equation)) context.split('holder', equation, term);
    }
  }

  /** The value and its parts, as far as no term has them. */
  unnamedIn(value: Value): Value[] {
    const parts = new Set([value]);
    for (const part of parts)
      if (!this.names.has(part) && part.kind === 'data') part.fields.forEach((field) => parts.add(field));
    return [...parts].filter((part) => !this.names.has(part));
  }

  /**
   * s sub {p1, ..., pn}, or else a new w is in s and is no pi. It is for each set that has one of these values, or one
   * that cannot be written. An instance at a literal would not last: the next candidate would pick another member.
   */
  nameMembers(unnamed: ReadonlySet<Value>, elementsOf: (sort: Sort) => readonly Term[] | undefined): void {
    const { context } = this;
    const { budget, rewriter, store } = context;
    const algebra = { budget, values: this.model.values };
    for (const [value, set] of unnamed.size > 0 ? this.sets : []) {
      if (value.kind !== 'set' || value.sort.kind !== 'Set') continue;
      const sort = elementSort(value.sort);
      const isMember = (part: Value): boolean => part.sort === sort && has(algebra, value, part);
      budget.spend(unnamed.size + value.members.length);
      if (![...unnamed].some(isMember) && value.members.every((part) => this.termFor(part))) continue;
      const named =
        elementsOf(sort) ?? (this.named.get(sort) ?? []).filter(isMember).map((part) => this.names.get(part)!);
      const known = listing(rewriter, set.sort, named);
      const witness = witnessOf(store, FURTHER_MEMBER, [set, known]);
      if (!context.isFirst('name-member', witness)) continue;
      const isComplete = subset(rewriter, set, known);
      const isFurther = [membership(rewriter, witness, set), rewriter.not(member(rewriter, witness, known))];
      context.lemma('name-member', [], [isComplete, rewriter.and(isFurther)], { triggers: [set] });
      context.split('prefer', isComplete);
    }
  }

  private nameOf(value: Value): Term | undefined {
    const { rewriter, store } = this.context;
    const name = this.names.get(value);
    if (name ?? value.kind !== 'abstract') return name;
    if (value.kind === 'abstract' && value.index === 0n && !this.named.has(value.sort)) {
      return spareOf(rewriter, store.true, value.sort);
    }
    throw new GaveUp(incomplete('no term names a value of a declared sort'));
  }
}

/** How many values each of the sorts needs, to hold those of the model and of the constants. */
function sizesOf(
  sorts: ReadonlySet<Sort>,
  builder: ModelBuilder,
  constants: Iterable<Term>,
  budget: Budget,
): Map<Sort, bigint> {
  const sizes = new Map([...sorts].map((sort) => [sort, 1n]));
  const include = (sort: Sort, index: bigint): void => {
    if (index >= (sizes.get(sort) ?? Infinity)) sizes.set(sort, index + 1n);
  };
  for (const term of constants) if (term.op === 'abstract') include(term.sort, term.payload);
  const matters = new Map<Sort, boolean>();
  const values = new Set(sorts.size > 0 ? builder.values() : []);
  for (const value of values) {
    budget.spend(2);
    const { sort } = value;
    const isBuiltFromThem = matters.get(sort) ?? [...reachedSorts(sort)].some((part) => sorts.has(part));
    matters.set(sort, isBuiltFromThem);
    if (value.kind === 'abstract') include(sort, value.index);
    // What an array holds and no class has is there only to make it differ from other arrays.
    else if (isBuiltFromThem && value.kind !== 'array') for (const part of partsOf(value)) values.add(part);
  }
  return new Map([...sizes].filter(([, size]) => size <= LARGEST_SORT));
}
