import { isIncomplete } from '../budget.js';
import type { Interpretation } from '../evaluate/interpretation.js';
import { difference, has, union } from '../evaluate/set-algebra.js';
import { as, type EvaluationContext, type Scope, type Steps } from '../evaluate/step.js';
import { FreeVariables } from '../free-variables.js';
import * as Q from '../rational.js';
import { elementSort, type Sort } from '../sort.js';
import type { FunctionSymbol, Term } from '../term.js';
import type { SetValue, Value } from '../value/value.js';
import { cannotDecide } from './formula.js';
import type { BaseSet, Item } from './meaning.js';
import type { Region } from './regions.js';
import { solve } from './solve.js';
import { translate, type Problem } from './translation.js';
import type { World } from './world.js';

const MAX_MEMBERS = 10_000;

/** Decides quantifiers for the evaluator, by translating them into linear arithmetic. */
export class Elimination {
  /** The functions whose whole tables a result may depend on. */
  readonly unfolded = new Set<FunctionSymbol>();
  hasReadChoices = false;
  private readonly free = new FreeVariables();
  /** By body: the least number of open variables with which it has failed. */
  private readonly failures = new Map<Term, number>();

  constructor(
    private readonly context: EvaluationContext,
    private readonly interpretation: Interpretation,
  ) {}

  /**
   * Values of the variables that give the body the truth value `wanted`; `true` if there are some that cannot be
   * written, `false` if there are none, and `undefined` if it cannot tell.
   */
  *solveFor(
    variables: readonly Term[],
    body: Term,
    wanted: boolean,
    scope: Scope,
  ): Steps<Value[] | boolean | undefined> {
    const { budget } = this.context;
    if (variables.length >= (this.failures.get(body) ?? Infinity)) return undefined;
    const own = new Set(variables);
    for (const variable of this.free.of(body, budget)) {
      if (!own.has(variable) && (yield [variable, scope]).kind === 'unknown') return undefined;
    }
    const world = this.world();
    let exists: true | undefined;
    try {
      const problem = yield* translate(world, variables, body, wanted, scope);
      if (!solve(problem, budget)) return false;
      exists = true;
      const example = new Example(world, problem);
      return problem.unknowns.map((item) => example.valueOf(item));
    } catch (error) {
      if (!isIncomplete(error)) throw error;
      if (!exists) this.failures.set(body, variables.length);
      return exists;
    }
  }

  private world(): World {
    const { budget, values } = this.context;
    const { interpretation } = this;
    return {
      budget,
      values,
      sizeOf: values.sizeOf,
      infiniteSizes: () => {
        this.hasReadChoices = true;
        return (interpretation.chosen('set.card', values.sorts.int)?.rows ?? []).filter(
          ({ args, value }) => as('set', args[0]).blocks.length > 0 && Q.sign(as('number', value).value) > 0,
        );
      },
      unfold: (symbol) => {
        this.unfolded.add(symbol);
        return {
          rows: interpretation.tables.get(symbol)?.rows ?? [],
          definition: interpretation.definitions.get(symbol),
        };
      },
    };
  }
}

/** Reads values back from those of the variables of arithmetic. Items must come in the order of their declarations. */
class Example {
  private readonly members = new Map<Region, SetValue>();
  /** By sort of sets: the members of all so far. */
  private readonly covered = new Map<Sort, SetValue>();
  /** By sort, and then by the text of the code. */
  private readonly coded = new Map<Sort, Map<string, Value>>();

  constructor(
    private readonly world: World,
    private readonly problem: Problem,
  ) {}

  valueOf(item: Item): Value {
    const { values } = this.world;
    if (item.value) return item.value;
    switch (item.kind) {
      case 'truth':
        return values.bool(Q.sign(item.formula.free[0].value) > 0);
      case 'number':
        return values.number(item.sum.value, item.sort);
      case 'code':
        return this.decode(item.sort, Q.toText(item.sum.value));
      case 'record':
        return values.data(
          item.maker,
          item.fields.map((field) => this.valueOf(field)),
        );
      case 'point':
        return this.setOf(this.problem.items.setsOf(item.sort), item.set).members[0];
      case 'set':
        return this.setOf(item.sort, item.set as BaseSet);
      case 'opaque':
        return cannotDecide('such a value');
    }
  }

  private decode(sort: Sort, code: string): Value {
    const given = this.problem.items.codes.get(sort) ?? [];
    const known = this.coded.get(sort) ?? new Map([...given].map(([value, n]) => [Q.toText(n), value]));
    this.coded.set(sort, known);
    if (!known.has(code)) {
      const taken = new Set(known.values());
      known.set(
        code,
        first(
          1,
          this.others(sort, (value) => taken.has(value)),
        )[0],
      );
    }
    return known.get(code)!;
  }

  private setOf(sort: Sort, variable: BaseSet): SetValue {
    const { problem, world } = this;
    const { values } = world;
    const empty = values.set(sort, []);
    const splits = problem.items.splits.get(variable)!;
    const covered =
      this.covered.get(sort) ?? union(world, [empty, ...splits.flatMap(({ whole }) => whole.members ?? [])]);
    const parts = splits.map(({ part, rest, whole }) => {
      const members = whole.members ?? this.members.get(whole);
      const isCofinite = part.level.value !== 0;
      const { count, level } = isCofinite ? rest : part;
      if (!count || level.value !== 0) return cannotDecide('an infinite set');
      const source = members
        ? values.finiteMembers(members)
        : this.others(elementSort(sort), (x) => has(world, covered, x));
      const few = values.set(sort, first(count.value, source));
      const taken = isCofinite ? difference(world, members!, few) : few;
      this.members.set(part, taken);
      if (members) this.members.set(rest, difference(world, members, taken));
      return taken;
    });
    this.covered.set(sort, union(world, [covered, ...parts]));
    return union(world, [empty, ...parts]);
  }

  private *others(sort: Sort, isTaken: (value: Value) => boolean): Iterable<Value> {
    const { budget, values } = this.world;
    for (let i = 0n; i < 4 * MAX_MEMBERS; i++) {
      budget.spend();
      const value = values.nth(sort, i);
      if (!isTaken(value)) yield value;
    }
  }
}

function first(count: Q.Rational, source: Iterable<Value>): Value[] {
  const found: Value[] = [];
  if (count === 0) return found;
  if (Q.compare(count, MAX_MEMBERS) <= 0) for (const value of source) if (found.push(value) === count) return found;
  return cannotDecide('so large a set');
}
