import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { groupBy } from '../../term/grouping.js';
import { reachedSorts } from '../../term/sort-family.js';
import { sortSize } from '../../term/sort-size.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { spareOf } from '../comprehensions/spare.js';
import type { Candidate } from './candidate.js';
import type { Instantiation } from './instantiation.js';
import { universalOf } from './universal.js';

/** How many values a sort may get beyond those that the input names. Refuting a size takes time exponential in this. */
const FURTHER_VALUES = 5;
/** The rounds in which the sorts may grow unchecked. */
const GROWTHS = 2;
const OLDER_VALUES = 64;

/** The supposition that each of some sorts has at most `size` values. */
interface Bound {
  readonly size: number;
  readonly supposition: Term;
  /** By sort: forall x. x = d1 or ... or x = dn, and the d's. */
  readonly listings: ReadonlyMap<Sort, { readonly quantifier: Term; readonly elements: readonly Term[] }>;
}

/** Instances make new terms, which call for new instances. These guesses end that, by making the new terms old values. */
export class SmallModels {
  private bound: Bound | undefined;
  private largest = 0;
  /** The most values of one sort that the input names, and how many all had in the last round. */
  private given: number | undefined;
  private count = 0;
  private growths = 0;
  /** The id of the first term that was made under a bound. */
  private firstYoung = 0;
  private readonly tried = new Set<Term>();

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {}

  get isBounding(): boolean {
    return this.bound !== undefined;
  }

  /** Whether every size that it tries has been refuted. */
  get isExhausted(): boolean {
    return this.largest > 0 && !this.bound;
  }

  startCheck(): void {
    this.bound = undefined;
    this.given = undefined;
    this.largest = this.count = this.growths = 0;
    this.tried.clear();
  }

  /** Notes how many values the declared sorts have. If they keep growing, or the search is stuck, it starts to try the sizes 1, 2, ... */
  boundSorts(sorts: ReadonlySet<Sort>, isStuck: boolean): void {
    if (this.largest > 0 || sorts.size === 0) return;
    const { generations } = this.instantiation;
    const classes = [...this.classesOf(sorts).values()];
    const count = classes.reduce((sum, { length }) => sum + length, 0);
    const given = classes.map((nodes) => nodes.filter(({ term }) => generations.of(term) <= 1).length);
    this.given ??= given.reduce((a, b) => Math.max(a, b), 0);
    if (count > this.count || isStuck) this.growths++;
    this.count = count;
    if (this.growths <= GROWTHS) return;
    this.largest = this.given + FURTHER_VALUES;
    this.firstYoung = this.context.store.size;
    this.suppose(sorts, 1);
  }

  /** Makes the classes fit the bound, or moves on to the next once it is refuted. */
  enforce(): void {
    const { bound, context } = this;
    if (!bound) return;
    const sorts = new Set(bound.listings.keys());
    if (context.truth(bound.supposition) <= 0) return this.suppose(sorts, bound.size + 1 + (bound.size >> 3));
    for (const [sort, nodes] of this.classesOf(sorts)) {
      if (nodes.length <= bound.size && !nodes.some(({ term }) => this.isYoung(term))) continue;
      const { elements, quantifier } = bound.listings.get(sort)!;
      const universal = universalOf(context.rewriter, quantifier);
      const listed = new Set(elements.map((element) => context.nodeOf(element)?.root));
      for (const { root, term } of nodes) {
        if (!listed.has(root)) this.instantiation.add(universal, [term], { source: 'size-bound' });
      }
    }
  }

  /**
   * The term to name a node's value by, or none if it is better spelt out. The search can escape an instance at a young
   * term by giving its value to a younger one, but not an instance at the d's.
   */
  readonly standIn = ({ root, term }: Node): Term | undefined => {
    const { bound, context } = this;
    if (!bound || !this.isYoung(term)) return term;
    const listing = bound.listings.get(term.sort);
    if (listing) return listing.elements.find((element) => context.nodeOf(element)?.root === root) ?? term;
    return [...reachedSorts(term.sort)].some((sort) => bound.listings.has(sort)) ? undefined : term;
  };

  /** The d's, which have every value of a sort while its size is bounded. */
  readonly elementsOf = (sort: Sort): readonly Term[] | undefined => this.bound?.listings.get(sort)?.elements;

  /** Supposes that a term made by an instance has an older value. Returns whether that is a new supposition. */
  reuse(term: Term, candidate: Candidate): boolean {
    const { context } = this;
    const { generations } = this.instantiation;
    const { op, sort } = term;
    const isFree = op === 'apply' || op === 'witness' || op === 'select';
    if (!isFree || generations.of(term) === 0 || sortSize(sort) !== undefined) return false;
    if (this.bound?.listings.has(sort) === true || !this.isFirstTry(term)) return false;
    const names = candidate.domain(sort).flatMap((value) => candidate.termFor(value) ?? []);
    const older = names.slice(0, Math.min(Math.max(names.indexOf(term), 0), OLDER_VALUES));
    const cases = older.map((other) => context.rewriter.equation(term, other));
    return cases.length > 0 && context.suppose('reuse', context.rewriter.or(cases));
  }

  private isYoung({ id }: Term): boolean {
    return id >= this.firstYoung;
  }

  private isFirstTry(term: Term): boolean {
    return this.tried.size < this.tried.add(term).size;
  }

  private suppose(sorts: ReadonlySet<Sort>, size: number): void {
    const { context } = this;
    const { rewriter, store } = context;
    this.bound = undefined;
    if (size > this.largest) return;
    const classes = this.classesOf(sorts);
    const listings = new Map<Sort, { quantifier: Term; elements: Term[] }>();
    const parts: Term[] = [];
    for (const sort of sorts) {
      const elements = Array.from({ length: size }, (_, i) => spareOf(rewriter, store.number(i), sort));
      const isAmong = (term: Term, count: number): Term =>
        rewriter.or(elements.slice(0, count).map((element) => rewriter.equation(term, element)));
      const x = store.variable('x', sort);
      const quantifier = store.make('forall', store.sorts.bool, [x, isAmong(x, size)]);
      listings.set(sort, { quantifier, elements });
      // The d's are interchangeable, so the i-th term may as well be among the first i.
      parts.push(quantifier, ...(classes.get(sort) ?? []).slice(0, size).map(({ term }, i) => isAmong(term, i + 1)));
    }
    this.bound = { size, supposition: rewriter.and(parts), listings };
    context.suppose('size-bound', this.bound.supposition, { isFirm: true });
  }

  /** The oldest relevant node of each class, oldest first. */
  private classesOf(sorts: ReadonlySet<Sort>): Map<Sort, Node[]> {
    const { generations } = this.instantiation;
    const nodes = this.context.relevancy.nodes.filter(({ term }) => sorts.has(term.sort));
    nodes.sort((a, b) => generations.of(a.term) - generations.of(b.term) || a.term.id - b.term.id);
    const oldest = [...groupBy(nodes, ({ root }) => root).values()].map(([first]) => first);
    return groupBy(oldest, ({ term }) => term.sort);
  }
}
