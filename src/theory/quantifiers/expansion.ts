import type { Context } from '../../engine/context.js';
import { TermMap } from '../../engine/term-map.js';
import { numerator } from '../../term/rational.js';
import { sortSize } from '../../term/sort-size.js';
import type { Term } from '../../term/term.js';
import { ValueStore } from '../../term/value/value-store.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { clausesOf } from './clauses.js';
import type { Instantiation } from './instantiation.js';
import type { Universal } from './universal.js';

/** The most instances of one clause, and of all formulas in one check. */
const MOST_INSTANCES = 256n;
const MOST_IN_ALL = 20_000;

/** The values of a variable with the indices from `first` to `last`. */
interface Range {
  readonly first: bigint;
  readonly last: bigint;
}

/** Makes every instance of a formula whose variables have small sorts, or lie between numerals. */
export class Expansion {
  /** By quantifier, once its instances are made: whether they say all that it does. */
  private readonly expanded: TermMap<boolean>;
  private readonly values: ValueStore;
  private instances = 0;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.expanded = new TermMap(context.scope);
    this.values = new ValueStore(context.store.sorts);
  }

  startCheck(): void {
    this.instances = 0;
  }

  /** Returns whether the formula needs no other instance. */
  expand(universal: Universal): boolean {
    const { claim, quantifier, variables } = universal;
    if (this.expanded.has(quantifier)) return this.expanded.get(quantifier)!;
    const isBounded = ({ sort }: Term): boolean => sort.kind === 'Int' || sortSize(sort) !== undefined;
    if (!variables.every(isBounded)) return this.expanded.set(quantifier, false);
    if (this.instances > MOST_IN_ALL) return false;
    const whole = variables.map((variable) => rangeOf(variable, []));
    if (this.addAll(universal, whole)) return this.expanded.set(quantifier, true);
    const results = clausesOf(this.context, claim).map((clause) => {
      const rangeIn = (variable: Term): Range | undefined =>
        clause.variables.includes(variable) ? rangeOf(variable, clause.literals) : { first: 0n, last: 0n };
      return this.addAll(universal, variables.map(rangeIn));
    });
    return this.expanded.set(quantifier, !results.includes(false));
  }

  private addAll(universal: Universal, ranges: readonly (Range | undefined)[]): boolean {
    if (!ranges.every((range) => range !== undefined)) return false;
    const sizes = ranges.map(({ first, last }) => (last < first ? 0n : last - first + 1n));
    const count = sizes.reduce((product, size) => product * size, 1n);
    if (count > MOST_INSTANCES) return false;
    const terms = new ValueTerms(this.context.store, this.context.budget);
    for (let code = 0n; code < count; code++) {
      let rest = code;
      const values = universal.variables.map(({ sort }, i) => {
        const value = this.values.nth(sort, ranges[i].first + (rest % sizes[i]));
        rest /= sizes[i];
        return terms.of(value);
      });
      this.instantiation.add(universal, values, { source: 'expansion' });
    }
    this.instances += Number(count);
    return true;
  }
}

/** The values outside of which one of the literals holds. */
function rangeOf(variable: Term, literals: readonly Term[]): Range | undefined {
  const size = sortSize(variable.sort);
  if (size !== undefined) return { first: 0n, last: size - 1n };
  let [first, last]: (bigint | undefined)[] = [];
  for (const literal of literals) {
    const { args, op } = literal.op === 'not' ? literal.args[0] : literal;
    const limit = args.find((side) => side.op === 'number');
    if (limit?.op !== 'number' || (op === '<=' ? args[0] !== variable : op !== '=' || !args.includes(variable)))
      continue;
    const n = numerator(limit.payload);
    if (literal.op === 'not' && (last === undefined || n < last)) last = n;
    const least = op === '<=' ? n + 1n : n;
    if ((literal.op === 'not') === (op === '=') && (first === undefined || least > first)) first = least;
  }
  return first === undefined || last === undefined ? undefined : { first, last };
}
