import type { Budget } from '../../term/budget.js';
import { as } from '../../term/evaluate/step.js';
import { groupBy } from '../../term/grouping.js';
import { compare } from '../../term/rational.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { isNumeric, type Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import type { ValueTerms } from '../../term/value/value-term.js';
import type { Value } from '../../term/value/value.js';
import type { Axiom } from './axiom.js';
import type { Candidate } from './candidate.js';

/**
 * Lets the arguments in the tables stand for all values, as Ge and de Moura do. A number behaves as the greatest of them
 * that is not above it, or else as the least. A value of another sort that is none of them behaves as the first.
 */
export class Projection {
  private readonly points: Map<Sort, Value[]>;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly candidate: Candidate,
    axioms: readonly Axiom[],
    private readonly terms: ValueTerms,
    private readonly budget: Budget,
  ) {
    const symbols = new Set(axioms.flatMap((axiom) => [...axiom.symbols]));
    const points = [...symbols].flatMap((symbol) => candidate.rows(symbol).flatMap(({ args }) => args));
    this.points = groupBy(new Set(points), ({ sort }) => sort);
    for (const [sort, values] of this.points) {
      if (isNumeric(sort)) values.sort((a, b) => compare(as('number', a).value, as('number', b).value));
    }
  }

  /** The function whose value at any arguments is that of the table at their points, and `usual` where it has none. */
  extend(symbol: FunctionSymbol, parameters: readonly Term[], usual: Value): Term {
    const { rewriter, terms } = this;
    return this.candidate.rows(symbol).reduce((rest, { args, value }) => {
      if (value === usual) return rest;
      const tests = parameters.map((parameter, i) => this.goesTo(parameter, args[i]));
      return rewriter.ite(rewriter.and(tests), terms.of(value), rest);
    }, terms.of(usual));
  }

  private goesTo(x: Term, point: Value): Term {
    const { rewriter, terms } = this;
    const { store } = rewriter;
    const points = this.points.get(x.sort)!;
    this.budget.spend(points.length);
    const position = points.indexOf(point);
    if (isNumeric(x.sort)) {
      const reaches = (value: Value): Term => store.make('<=', store.sorts.bool, [terms.of(value), x]);
      const next = points.at(position + 1);
      return rewriter.and([
        position > 0 ? reaches(point) : store.true,
        next ? rewriter.not(reaches(next)) : store.true,
      ]);
    }
    const is = (value: Value): Term => rewriter.equal(x, terms.of(value));
    return position > 0 ? is(point) : rewriter.not(rewriter.or(points.slice(1).map(is)));
  }
}
