import type { Context } from '../../engine/context.js';
import { cannotDecide } from '../../term/eliminate/formula.js';
import type { Parameter } from '../../term/eliminate/items.js';
import type { Linear, Variable } from '../../term/eliminate/linear.js';
import type { BaseSet, Item } from '../../term/eliminate/meaning.js';
import type { Solution } from '../../term/eliminate/projection.js';
import type { Region, Split } from '../../term/eliminate/regions.js';
import type { Problem } from '../../term/eliminate/translation.js';
import * as Q from '../../term/rational.js';
import { atMost, scale, sum } from '../../term/rewrite/arithmetic.js';
import { cardinality, emptySet, inter, listed, minus, singleton, union } from '../../term/rewrite/sets.js';
import type { Sort } from '../../term/sort.js';
import type { PlainOp, Term } from '../../term/term.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { spareOf } from '../comprehensions/spare.js';
import { COUNTABLE_PART, hasOutsiders, LARGE_OUTSIDE, OUTSIDE, partOf, SUBSET, UNCOUNTABLE_PART } from './parts.js';

/** Writes the solution of a problem with the closed subterms of its formula. Items must come in their order. */
export class SolutionTerms {
  private readonly numbers = new Map<Variable, Term>();
  private readonly regions = new Map<Region, Term>();
  /** By sort: the sets that the variables so far have taken from outside every other set. */
  private readonly outsiders = new Map<Sort, Term[]>();
  private readonly values: ValueTerms;

  constructor(
    private readonly context: Context,
    private readonly problem: Problem,
    solutions: ReadonlyMap<Variable, Solution>,
  ) {
    this.values = new ValueTerms(context.store, context.budget);
    const { int, real } = context.store.sorts;
    for (const [variable, { inner, offset, step }] of solutions) {
      const start = variable.isInteger ? this.floor(offset) : this.linear(offset, real);
      const steps = scale(context.rewriter, step, this.floor(inner));
      this.numbers.set(variable, sum(context.rewriter, [start, steps], variable.isInteger ? int : real));
    }
  }

  /** An item with a value stands for a variable that is not used. */
  of(item: Item): Term {
    const { rewriter, store } = this.context;
    switch (item.kind) {
      case 'truth':
        return item.value ? store.false : atMost(rewriter, store.number(1), this.numberOf(item.formula.free[0]));
      case 'number':
        return this.linear(item.sum, item.sort);
      case 'record':
        return store.makeWith(
          'dt.make',
          item.maker,
          item.sort,
          item.fields.map((field) => this.of(field)),
        );
      case 'point': {
        const set = this.set(this.problem.items.setsOf(item.sort), item.set);
        return listed(set)?.[0] ?? this.apply('set.choose', item.sort, [set]);
      }
      case 'set':
        return item.value ? emptySet(rewriter, item.sort) : this.set(item.sort, item.set as BaseSet);
      default:
        return item.value ? spareOf(rewriter, store.true, item.sort) : cannotDecide('a value that no term has');
    }
  }

  private apply(op: PlainOp, sort: Sort, args: readonly Term[]): Term {
    return this.context.rewriter.build(this.context.store.make(op, sort, args), args);
  }

  /** For `Int`, the coefficients must be integers. */
  private linear({ constant, summands }: Linear, sort: Sort): Term {
    const { rewriter, store } = this.context;
    const parts = summands.map(([variable, k]) => scale(rewriter, k, sum(rewriter, [this.numberOf(variable)], sort)));
    return sum(rewriter, [store.number(constant, sort), ...parts], sort);
  }

  /** Of a sum of integer variables. */
  private floor(whole: Linear): Term {
    const { store } = this.context;
    const { int } = store.sorts;
    const { denominator } = whole;
    return this.apply('div', int, [this.linear(whole.times(denominator), int), store.number(denominator)]);
  }

  private numberOf(variable: Variable): Term {
    return this.numbers.get(variable) ?? this.parameter(this.problem.items.parameters.get(variable)!);
  }

  private parameter(parameter: Parameter): Term {
    const { rewriter, store } = this.context;
    if (!('term' in parameter)) return cardinality(rewriter, this.region(parameter.members!.sort, parameter));
    const { part, term } = parameter;
    if (part === 'whole') return term;
    const floor = this.apply('to_int', store.sorts.int, [term]);
    return part === 'floor' ? floor : sum(rewriter, [term, scale(rewriter, -1, floor)]);
  }

  private base({ isElement, term, value }: BaseSet): Term {
    if (!term) return this.values.of(value!);
    return isElement ? singleton(this.context.rewriter, value!.sort, term) : term;
  }

  private basesOf(sort: Sort): BaseSet[] {
    return [...this.problem.findings.bases.get(sort)!];
  }

  /** A region that lies in some set. */
  private region(sort: Sort, region: Region): Term {
    const { rewriter } = this.context;
    const known = this.regions.get(region);
    if (known) return known;
    const inside = [...region.inside];
    const element = inside.find(({ isElement }) => isElement);
    if (element) return this.base(element);
    const termsOf = (bases: BaseSet[]): Term[] => bases.map((base) => this.base(base));
    const others = this.basesOf(sort).filter((base) => !region.inside.has(base));
    return minus(rewriter, inter(rewriter, termsOf(inside)), union(rewriter, sort, termsOf(others)));
  }

  private set(sort: Sort, variable: BaseSet): Term {
    const { rewriter } = this.context;
    const parts = this.problem.items.splits.get(variable)!.map((split) => {
      const whole = split.whole.inside.size > 0 ? this.region(sort, split.whole) : undefined;
      const part = whole ? this.part(whole, split) : this.outsider(sort, split.part);
      this.regions.set(split.part, part);
      if (whole) this.regions.set(split.rest, minus(rewriter, whole, part));
      return part;
    });
    return union(rewriter, sort, parts);
  }

  private part(whole: Term, { part, rest }: Split): Term {
    const { context } = this;
    const { rewriter, store } = context;
    const [level, restLevel] = [part.level.value, rest.level.value];
    const complement = (set: Term): Term => minus(rewriter, whole, set);
    if (level !== 0 && restLevel !== 0) {
      const half = partOf(context, level === 2 && restLevel === 2 ? UNCOUNTABLE_PART : COUNTABLE_PART, [whole]);
      return level === 2 && restLevel === 1 ? complement(half) : half;
    }
    // A part that is now empty, or everything, needs no witness if it is so whatever the sizes are.
    const [taken, left] = [part, rest].map(({ count }) => this.linear(count!, store.sorts.int));
    const isNone = (size: Term): boolean => size.op === 'number' && size.payload === 0;
    if (level === 0 && isNone(taken)) return emptySet(rewriter, whole.sort);
    if (restLevel === 0 && isNone(left)) return whole;
    if (listed(whole)?.length === 1) return part.count!.value === 0 ? emptySet(rewriter, whole.sort) : whole;
    return level === 0 ? partOf(context, SUBSET, [whole, taken]) : complement(partOf(context, SUBSET, [whole, left]));
  }

  private outsider(sort: Sort, { count, level }: Region): Term {
    const { context } = this;
    const { rewriter, store } = context;
    // The count is 0 now, but its term need not be. A witness would claim that the sort has room for that many.
    if (!hasOutsiders(sort)) return emptySet(rewriter, sort);
    const size = this.linear(count!, store.sorts.int);
    if (level.value === 0 && size.op === 'number' && Q.sign(size.payload) === 0) return emptySet(rewriter, sort);
    const earlier = this.outsiders.get(sort) ?? this.basesOf(sort).map((base) => this.base(base));
    const covered = union(rewriter, sort, earlier);
    let part =
      level.value === 0 ? partOf(context, OUTSIDE, [covered, size]) : partOf(context, LARGE_OUTSIDE, [covered]);
    if (level.value === 1) part = partOf(context, COUNTABLE_PART, [part]);
    this.outsiders.set(sort, [...earlier, part]);
    return part;
  }
}
