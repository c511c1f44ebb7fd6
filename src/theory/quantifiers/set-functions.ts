import type { TableRow } from '../../term/evaluate/interpretation.js';
import { intersection, isSubset, union } from '../../term/evaluate/set-algebra.js';
import { as, type EvaluationContext } from '../../term/evaluate/step.js';
import { regions } from '../../term/evaluate/test-points.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { emptySet } from '../../term/rewrite/sets.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { ValueTerms } from '../../term/value/value-term.js';
import { isEmpty, type SetValue, type Value } from '../../term/value/value.js';
import type { Law } from './set-laws.js';

type Rows = readonly TableRow[];

/** Extends a table to a function that obeys a `Law`. The two agree if any such function agrees with the table. */
export class SetFunctions {
  constructor(
    private readonly rewriter: Rewriter,
    private readonly algebra: EvaluationContext,
    private readonly terms: ValueTerms,
  ) {}

  /** The parts whose `join` is the function. */
  parts(laws: readonly Law[], rows: Rows, parameters: readonly Term[], isClosure: boolean): Term[] {
    const [x] = parameters;
    if (laws.some(({ kind }) => kind === 'additive')) return this.additive(rows, x);
    if (laws.some(({ kind }) => kind === 'multiplicative')) return this.multiplicative(rows, x);
    return isClosure ? this.closure(rows, x) : this.monotone(laws, rows, parameters);
  }

  join(sort: Sort, parts: readonly Term[]): Term {
    const { rewriter } = this;
    if (sort.kind === 'Bool') return rewriter.or(parts);
    const sets = [...new Set(parts)].filter(({ op }) => op !== 'set.empty');
    if (sets.length === 0) return emptySet(rewriter, sort);
    return sets.reduceRight((rest, set) => rewriter.store.make('set.union', sort, [set, rest]));
  }

  /** The union of the known values at arguments below these. */
  private monotone(laws: readonly Law[], rows: Rows, parameters: readonly Term[]): Term[] {
    const { rewriter } = this;
    const obeys = (kind: 'rising' | 'falling', i: number): boolean =>
      laws.some((law) => law.kind === kind && law.position === i);
    return rows.map(({ args, value }) => {
      const tests = parameters.map((x, i) => {
        const known = this.terms.of(args[i]);
        if (obeys('rising', i)) return obeys('falling', i) ? rewriter.bool(true) : this.inclusion(known, x);
        return obeys('falling', i) ? this.inclusion(x, known) : rewriter.equation(x, known);
      });
      return this.when(rewriter.and(tests), value);
    });
  }

  /** A point is outside f(x) exactly when x is covered by one or more known arguments whose images lack it. */
  private additive(rows: Rows, x: Term): Term[] {
    return this.points(rows).map((region) => {
      const lacking = rows.filter(({ value }) => !isSubset(this.algebra, region, as('set', value)));
      if (lacking.length === 0) return this.terms.of(region);
      const sets = lacking.map(({ args }) => as('set', args[0]));
      const covered = this.inclusion(x, this.terms.of(union(this.algebra, sets)));
      return this.when(this.rewriter.not(covered), region);
    });
  }

  /** A point is in f(x) exactly when x includes the common part of the known arguments whose images have it. */
  private multiplicative(rows: Rows, x: Term): Term[] {
    return this.points(rows).map((region) => {
      const having = rows.filter(({ value }) => isSubset(this.algebra, region, as('set', value)));
      const common = having.map(({ args }) => as('set', args[0])).reduce((a, b) => intersection(this.algebra, a, b));
      return this.when(this.inclusion(this.terms.of(common), x), region);
    });
  }

  /** A point is outside f(x) exactly when some known closed set includes x and lacks it. */
  private closure(rows: Rows, x: Term): Term[] {
    const { rewriter } = this;
    return this.points(rows).map((region) => {
      const lacking = rows.filter(({ value }) => !isSubset(this.algebra, region, as('set', value)));
      const escapes = lacking.map(({ value }) => rewriter.not(this.inclusion(x, this.terms.of(value))));
      return this.when(rewriter.and(escapes), region);
    });
  }

  private points(rows: Rows): SetValue[] {
    const images = rows.map(({ value }) => as('set', value));
    return regions(this.algebra, images);
  }

  private inclusion(a: Term, b: Term): Term {
    const { store } = this.rewriter;
    return a.op === 'set.empty' ? store.true : store.make('set.subset', store.sorts.bool, [a, b]);
  }

  /** The value under a condition, and otherwise false or empty. */
  private when(condition: Term, value: Value): Term {
    const { rewriter } = this;
    if (value.kind === 'bool') return value.value ? condition : rewriter.bool(false);
    const nothing = emptySet(rewriter, value.sort);
    return isEmpty(as('set', value)) ? nothing : rewriter.ite(condition, this.terms.of(value), nothing);
  }
}
