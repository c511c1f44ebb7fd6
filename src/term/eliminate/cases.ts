import type { TableRow } from '../evaluate/interpretation.js';
import * as Q from '../rational.js';
import { isNumeric, type Sort } from '../sort.js';
import type { Term, TermOf } from '../term.js';
import { cannotDecide, type Formula, type Formulas } from './formula.js';
import type { Items } from './items.js';
import { Linear, total, ZERO } from './linear.js';
import type { Item, Meaning, SetExpression } from './meaning.js';
import type { Prefix } from './prefix.js';
import type { World } from './world.js';

/** Makes and combines the cases of meanings. */
export class Cases {
  constructor(
    private readonly world: World,
    private readonly formulas: Formulas,
    private readonly prefix: Prefix,
    private readonly items: Items,
  ) {}

  /** A table at some arguments. */
  lookUp(rows: readonly TableRow[], args: readonly Item[], otherwise: Meaning): Meaning {
    const { formulas, items } = this;
    const cases = rows
      .filter(({ value }) => otherwise.length > 1 || value !== otherwise[0].item.value)
      .map((row) => ({
        guard: formulas.and(row.args.map((value, i) => items.equal(args[i], items.constant(value)))),
        item: items.constant(row.value),
      }));
    return [...cases, ...this.under(formulas.not(formulas.or(cases.map(({ guard }) => guard))), otherwise)];
  }

  /** A built-in operator at some arguments. */
  operator(term: Term, args: readonly Item[]): Meaning {
    const { formulas, items } = this;
    const { sort } = term;
    const [a, b] = args;
    const truth = (formula: Formula): Meaning => this.only(this.truth(formula));
    const set = (expression: SetExpression): Meaning => this.only({ kind: 'set', sort, set: expression });
    const sets = (): SetExpression[] => args.map((item) => items.setOf(item));
    switch (term.op) {
      case 'not':
        return truth(formulas.not(this.truthOf(this.only(a))));
      case '=':
        return truth(items.equal(a, b));
      case 'distinct':
        return truth(
          formulas.and(args.flatMap((x, i) => args.slice(0, i).map((y) => formulas.not(items.equal(x, y))))),
        );
      case 'set.singleton':
        return set(items.singleton(sort, a));
      case 'set.union':
        return set({ op: 'union', parts: sets() });
      case 'set.inter':
        return set({ op: 'inter', parts: sets() });
      case 'set.minus':
        return set({ op: 'minus', parts: sets() });
      case 'set.range':
        return set({ op: 'range', from: items.sumOf(a), to: items.sumOf(b) });
      case 'set.member':
        return truth(items.contains(b.sort, items.setOf(b), a));
      case 'set.subset':
        return truth(items.isSubset(a.sort, items.setOf(a), items.setOf(b)));
      case 'set.is_finite':
      case 'set.is_countable':
        return truth(items.hasLevel(a.sort, items.setOf(a), term.op === 'set.is_finite' ? 0 : 1));
      case 'set.is_singleton': {
        const isOne = formulas.compare(items.count(a.sort, items.setOf(a)), '=', new Linear(1));
        return truth(formulas.and([isOne, items.hasLevel(a.sort, items.setOf(a), 0)]));
      }
      case 'set.card':
        return this.size(a, sort);
      case 'dt.make':
        return this.only({ kind: 'record', sort, maker: term.payload, fields: args });
      case 'dt.is':
        return truth(
          term.payload.fields.length === 0
            ? this.isConstant(a, term)
            : formulas.constant(items.recordOf(a).maker === term.payload),
        );
      case 'dt.field':
        // The universe of a sort includes the sets that are read, which only the evaluator keeps track of.
        if (sort.kind === 'Set' || items.recordOf(a).maker !== term.payload.owner) break;
        return this.only(items.recordOf(a).fields[term.payload.index]);
      case 'select': {
        if (sort.kind === 'Set' || a.value?.kind !== 'array' || !this.world.unfold) break;
        const rows = a.value.entries.map(([index, value]) => ({ args: [index], value }));
        return this.lookUp(rows, [b], this.only(items.constant(a.value.fallback)));
      }
      default:
        if (args.length > 0 && args.every((item) => isNumeric(item.sort))) return this.arithmetic(term, args);
    }
    return cannotDecide(`${term.op} on a variable`);
  }

  private isConstant(item: Item, { payload }: TermOf<'dt.is'>): Formula {
    return this.items.equal(item, this.items.constant(this.world.values.data(payload, [])));
  }

  private size(item: Item, sort: Sort): Meaning {
    const { formulas, items, world } = this;
    const isFinite = items.hasLevel(item.sort, items.setOf(item), 0);
    const finite = this.under(isFinite, this.only(this.number(sort, items.count(item.sort, items.setOf(item)))));
    if (isFinite === formulas.true) return finite;
    const infinite = this.lookUp(world.infiniteSizes(), [item], this.only(this.number(sort, ZERO)));
    return [...finite, ...this.under(formulas.not(isFinite), infinite)];
  }

  private arithmetic({ op, sort }: Term, args: readonly Item[]): Meaning {
    const { formulas, items } = this;
    const sums = args.map((item) => items.sumOf(item));
    const [a, b] = sums;
    const number = (sum: Linear): Meaning => this.only(this.number(sort, sum));
    switch (op) {
      case '+':
      case 'to_real':
        return number(total(sums));
      case '*':
        if (sums.filter(({ isConstant }) => !isConstant).length > 1) break;
        return number(sums.reduce((x, y) => (x.isConstant ? y.times(x.constant) : x.times(y.constant))));
      case '/':
      case 'div':
      case 'mod': {
        if (!b.isConstant || b.constant === 0) break;
        if (op === '/') return number(a.over(b.constant));
        const quotient = items.floor(a.over(Q.abs(b.constant))).times(Q.sign(b.constant));
        return number(op === 'div' ? quotient : a.minus(quotient.times(b.constant)));
      }
      case 'abs': {
        const isNegative = items.compare(a, '<', ZERO);
        return [...this.under(isNegative, number(a.times(-1))), ...this.under(formulas.not(isNegative), number(a))];
      }
      case 'to_int':
        return number(items.floor(a));
      case 'is_int':
        return this.only(this.truth(items.compare(a, '<=', items.floor(a))));
      case '<=':
      case '<':
        return this.only(this.truth(items.compare(a, op, b)));
      default:
    }
    return cannotDecide(`${op} on a variable`);
  }

  /** One case, with a new variable, for those of a number. */
  named(meaning: Meaning): Meaning {
    if (meaning.length === 1) return meaning;
    const sum = this.prefix.choice(meaning.map(({ guard, item }) => ({ guard, sum: this.items.sumOf(item) })));
    return this.only(this.number(meaning[0].item.sort, sum));
  }

  private number(sort: Sort, sum: Linear): Item {
    if (!Q.fitsBits(sum.isConstant ? sum.constant : sum.leading, 1 << 14)) cannotDecide('so large a number');
    return sum.isConstant
      ? this.items.constant(this.world.values.number(sum.constant, sort))
      : { kind: 'number', sort, sum };
  }

  truth(formula: Formula): Item {
    const { formulas, items, world } = this;
    if (formula !== formulas.true && formula !== formulas.false)
      return { kind: 'truth', sort: world.values.sorts.bool, formula };
    return items.constant(world.values.bool(formula === formulas.true));
  }

  truthOf(meaning: Meaning): Formula {
    const { formulas } = this;
    const cases = meaning.map(({ guard, item }) =>
      item.kind === 'truth' ? formulas.and([guard, item.formula]) : cannotDecide('such a formula'),
    );
    return formulas.or(cases);
  }

  only(item: Item): Meaning {
    return [{ guard: this.formulas.true, item }];
  }

  under(condition: Formula, meaning: Meaning): Meaning {
    const { formulas } = this;
    if (condition === formulas.true) return meaning;
    const cases = meaning.map(({ guard, item }) => ({ guard: formulas.and([condition, guard]), item }));
    return cases.filter(({ guard }) => guard !== formulas.false);
  }

  /** One case for each item, and for a formula one in all. */
  merge(sort: Sort, cases: Meaning): Meaning {
    if (sort.kind === 'Bool') return this.only(this.truth(this.truthOf(cases)));
    const guards = new Map<Item, Formula[]>();
    for (const { guard, item } of cases) if (guards.get(item)?.push(guard) === undefined) guards.set(item, [guard]);
    if (guards.size === 1) return this.only(cases[0].item);
    return [...guards].map(([item, own]) => ({ guard: this.formulas.or(own), item }));
  }
}
