import { Scope, type Steps } from '../evaluate/step.js';
import { FreeVariables } from '../free-variables.js';
import { isNumeric } from '../sort.js';
import type { Term, TermOf } from '../term.js';
import { Cases } from './cases.js';
import { cannotDecide, Formulas, type Formula } from './formula.js';
import { Items } from './items.js';
import { basesOf, type Case, type Item, type Meaning } from './meaning.js';
import { Prefix, type Block } from './prefix.js';
import { coarsen } from './regions.js';
import { Findings, type World } from './world.js';

/** Of terms and unfolded definitions. The translation recurses on it. */
const MAX_DEPTH = 400;
const MAX_STEPS = 400_000;
/** A linear operator whose arguments have more cases than this between them gets variables for the arguments. */
const MAX_CASES = 16;
/** A bounded quantifier over a set with at most this many members is expanded. */
const FEW_MEMBERS = 8;
const MAX_FILTERED = 256;

/** That some values of the variables make a formula true. */
export interface Problem {
  readonly block: Block;
  readonly formula: Formula;
  /** One for each of the variables that were asked about. */
  readonly unknowns: readonly Item[];
  readonly formulas: Formulas;
  readonly items: Items;
  readonly findings: Findings;
  /** Whether it depends on the tables or definitions of functions. */
  readonly hasUnfolded: boolean;
}

/** Translates "some values of the variables give the body the value `wanted`". Throws `GaveUp` outside the fragment. */
export function* translate(
  world: World,
  variables: readonly Term[],
  body: Term,
  wanted: boolean,
  scope: Scope,
): Steps<Problem> {
  const findings = new Findings();
  const free = new FreeVariables();
  let steps = 0;
  const spend = (amount: number): void => {
    world.budget.spend(4 * amount);
    if ((steps += amount) > MAX_STEPS) cannotDecide('so large a body');
  };
  for (;;) {
    const { revision } = findings;
    const problem = yield* new Translation(world, findings, free, scope, spend).problem(variables, body, wanted);
    if (findings.revision === revision) return problem;
  }
}

/** What the bound variables stand for, and the terms that have been translated under them. */
interface Environment {
  readonly bindings: ReadonlyMap<Term, Item>;
  readonly known: Map<Term, Meaning>;
}

const extend = (outer: Environment | undefined, variables: readonly Term[], items: readonly Item[]): Environment => ({
  bindings: new Map([...(outer?.bindings ?? []), ...variables.map((variable, i) => [variable, items[i]] as const)]),
  known: new Map(),
});

const SET_ALGEBRA = new Set<Term['op']>(['set.union', 'set.inter', 'set.minus']);
const LINEAR = new Set<Term['op']>(['+', '<=', '<', '=', 'distinct']);

class Translation {
  private readonly formulas: Formulas;
  private readonly prefix: Prefix;
  private readonly items: Items;
  private readonly cases: Cases;
  private readonly unfolding = new Set<object>();
  private hasUnfolded = false;
  private depth = 0;

  constructor(
    private readonly world: World,
    private readonly findings: Findings,
    private readonly free: FreeVariables,
    private readonly scope: Scope,
    private readonly spend: (steps: number) => void,
  ) {
    this.formulas = new Formulas(spend);
    this.prefix = new Prefix(this.formulas);
    this.items = new Items(world, findings, this.formulas, this.prefix);
    this.cases = new Cases(world, this.formulas, this.prefix, this.items);
  }

  *problem(variables: readonly Term[], body: Term, wanted: boolean): Steps<Problem> {
    const { findings, formulas, items, prefix } = this;
    prefix.open();
    const unknowns = this.declare(variables, body);
    const truth = yield* this.formula(body, extend(undefined, variables, unknowns));
    const block = prefix.close();
    const formula = formulas.and([...block.conditions, wanted ? truth : formulas.not(truth)]);
    return { block, formula, unknowns, formulas, items, findings, hasUnfolded: this.hasUnfolded };
  }

  /** A set variable that is not used would still double the regions. */
  private declare(variables: readonly Term[], body?: Term): Item[] {
    const { free, items, world } = this;
    this.spend(variables.length);
    const used = new Set(body ? free.of(body, world.budget) : variables);
    return variables.map((x) =>
      used.has(x) ? items.declare(x.sort, x) : items.constant(world.values.default(x.sort)),
    );
  }

  private *formula(term: Term, environment: Environment): Steps<Formula> {
    return this.cases.truthOf(yield* this.meaning(term, environment));
  }

  private *meaning(term: Term, environment: Environment): Steps<Meaning> {
    let meaning = environment.known.get(term);
    if (meaning) return meaning;
    this.spend(1 + term.args.length);
    if (++this.depth > MAX_DEPTH) cannotDecide(`terms nested over ${MAX_DEPTH} deep`);
    const item = environment.bindings.get(term) ?? (yield* this.evaluate(term, environment));
    meaning = item ? this.cases.only(item) : yield* this.compound(term, environment);
    this.depth--;
    environment.known.set(term, meaning);
    return meaning;
  }

  /** Leaves to the evaluator a term that depends on no quantified variable. */
  private *evaluate(term: Term, { bindings }: Environment): Steps<Item | undefined> {
    // The regions of fewer and simpler sets make better terms.
    if (!this.world.unfold && SET_ALGEBRA.has(term.op)) return undefined;
    const variables = this.free.of(term, this.world.budget).filter((variable) => bindings.has(variable));
    const values = variables.flatMap((variable) => bindings.get(variable)!.value ?? []);
    if (values.length < variables.length) return undefined;
    const result = yield [term, variables.length > 0 ? new Scope(this.scope, variables, values) : this.scope];
    return result.kind === 'unknown' ? undefined : this.items.constant(result, term);
  }

  private *compound(term: Term, environment: Environment): Steps<Meaning> {
    const { formulas } = this;
    const { args, op } = term;
    switch (op) {
      case 'and':
      case 'or': {
        const decisive = formulas.constant(op === 'or');
        const parts: Formula[] = [];
        for (const operand of args)
          if (parts.at(-1) !== decisive) parts.push(yield* this.formula(operand, environment));
        return this.cases.only(this.cases.truth(formulas[op](parts)));
      }
      case 'ite': {
        const condition = yield* this.formula(args[0], environment);
        const cases: Case[] = [];
        for (const [i, guard] of [condition, formulas.not(condition)].entries()) {
          if (guard !== formulas.false)
            cases.push(...this.cases.under(guard, yield* this.meaning(args[i + 1], environment)));
        }
        return this.cases.merge(term.sort, cases);
      }
      case 'forall':
      case 'exists':
        return this.cases.only(this.cases.truth(yield* this.quantifier(term, op === 'exists', environment)));
      case 'set.all':
      case 'set.some':
      case 'set.filter':
      case 'set.map': {
        const cases: Case[] = [];
        for (const { guard, item } of yield* this.meaning(args[1], environment)) {
          cases.push({ guard, item: yield* this.comprehension(term, item, environment) });
        }
        return this.cases.merge(term.sort, cases);
      }
      case 'bound':
      case 'lambda':
      case 'witness':
        return cannotDecide('a part that has no value');
      default:
        return yield* this.strict(term, environment);
    }
  }

  /** With a set, the one variable of the binder ranges over that. */
  private *quantifier(binder: Term, isExistential: boolean, outer: Environment, set?: Item): Steps<Formula> {
    const { formulas, free, items, prefix } = this;
    const signed = (formula: Formula): Formula => (isExistential ? formula : formulas.not(formula));
    const [variables, body] = [binder.args.slice(0, -1), binder.args[binder.args.length - 1]];
    const { partitions } = items;
    const used = basesOf([...free.of(binder).flatMap((x) => outer.bindings.get(x) ?? []), ...(set ? [set] : [])]);
    items.partitions = new Map(
      [...partitions].map(([sort, regions]) => [sort, coarsen(regions, (base) => !!base.value || used.has(base))]),
    );
    prefix.open();
    const unknowns = this.declare(variables, set ? undefined : body);
    if (set) prefix.require(items.contains(set.sort, items.setOf(set), unknowns[0]));
    const truth = yield* this.formula(body, extend(outer, variables, unknowns));
    const block = prefix.close();
    items.partitions = partitions;
    return signed(formulas.exists(block.variables, formulas.and([...block.conditions, signed(truth)])));
  }

  private *comprehension({ args: [lambda], op, sort }: Term, set: Item, outer: Environment): Steps<Item> {
    const { formulas, items } = this;
    const isTest = op === 'set.all' || op === 'set.some';
    const members = items.membersOf(set, isTest ? FEW_MEMBERS : MAX_FILTERED);
    if (!members && isTest) return this.cases.truth(yield* this.quantifier(lambda, op === 'set.some', outer, set));
    if (!members) return cannotDecide(`${op} on such a set`);
    const [variable, body] = lambda.args;
    const images: Meaning[] = [];
    for (const member of members) images.push(yield* this.meaning(body, extend(outer, [variable], [member])));
    if (isTest)
      return this.cases.truth(
        formulas[op === 'set.all' ? 'and' : 'or'](images.map((image) => this.cases.truthOf(image))),
      );
    const cases =
      op === 'set.map' ? images.flat() : members.map((item, i) => ({ item, guard: this.cases.truthOf(images[i]) }));
    return {
      kind: 'set',
      sort,
      set: { op: 'union', parts: cases.map(({ guard, item }) => items.singleton(sort, item, guard)) },
    };
  }

  /** Applies the operator in each combination of the cases of its arguments. */
  private *strict(term: Term, environment: Environment): Steps<Meaning> {
    const { formulas } = this;
    let combinations = [{ guard: formulas.true, args: [] as readonly Item[] }];
    for (const argument of term.args) {
      let meaning = yield* this.meaning(argument, environment);
      if (LINEAR.has(term.op) && isNumeric(argument.sort) && combinations.length > 1) {
        if (combinations.length * meaning.length > MAX_CASES) meaning = this.cases.named(meaning);
      }
      this.spend(combinations.length * meaning.length * (1 + (combinations[0].args.length >> 4)));
      combinations = combinations.flatMap(({ args, guard }) =>
        this.cases.under(guard, meaning).map((next) => ({ guard: next.guard, args: [...args, next.item] })),
      );
    }
    const cases: Case[] = [];
    for (const { args, guard } of combinations) {
      this.hasUnfolded ||= term.op === 'select';
      const meaning =
        (yield* this.atValues(term, args)) ??
        (term.op === 'apply' ? yield* this.application(term, args) : this.cases.operator(term, args));
      for (const next of this.cases.under(guard, meaning)) cases.push(next);
    }
    return this.cases.merge(term.sort, cases);
  }

  private *atValues(term: Term, args: readonly Item[]): Steps<Meaning | undefined> {
    const values = args.flatMap(({ value }) => value ?? []);
    if (values.length < args.length || !this.world.unfold) return undefined;
    const result = yield [term, new Scope(undefined, term.args, values)];
    return result.kind === 'unknown' ? undefined : this.cases.only(this.items.constant(result));
  }

  private *application({ payload: symbol }: TermOf<'apply'>, args: readonly Item[]): Steps<Meaning> {
    const { items, unfolding, world } = this;
    if (!world.unfold || args.length === 0 || unfolding.has(symbol)) return cannotDecide(`the function ${symbol.name}`);
    this.hasUnfolded = true;
    const { definition, rows } = world.unfold(symbol);
    unfolding.add(symbol);
    const otherwise = definition
      ? yield* this.meaning(definition.body, extend(undefined, definition.parameters, args))
      : this.cases.only(items.constant(world.values.default(symbol.range)));
    unfolding.delete(symbol);
    return this.cases.lookUp(rows, args, otherwise);
  }
}
