import type { Elimination } from '../eliminate/decide.js';
import type { Term } from '../term.js';
import { select, type ArrayValue, type Entry, type Value } from '../value/value.js';
import { hasInstance } from './axioms.js';
import { casesOf, domainOf, findGuards, type Domain, type Guard } from './guards.js';
import { isIdentically } from './identities.js';
import type { Interpretation } from './interpretation.js';
import { lookUpDomain } from './look-ups.js';
import { contradictByAlgebra } from './polynomials.js';
import { list, LISTING_LIMIT } from './set-algebra.js';
import { Shapes } from './shapes.js';
import { as, Scope, unknown, type EvaluationContext, type Steps, type Unknown } from './step.js';
import { searchCells } from './venn.js';

/** How many values one evaluation may try, in all, for variables that nothing bounds. */
const MAX_GUESSES = 20_000;
const FIRST_VALUES = 4n;
/** The most cases into which the guards are split for one value of the bounded variables. */
const MAX_CASES = 64;
/** So many values are tried one by one before any cleverer method. */
const FEW_VALUES = 256n;
/** The same for a variable with others inside it. */
const FEW_OUTER_VALUES = 16n;

/** A search for values of the variables at which a body has the value `decisive`. */
interface Query {
  readonly variables: readonly Term[];
  readonly body: Term;
  readonly decisive: boolean;
  /** Is shown each find, in which variables that do not matter are unknown. It returns whether that is enough. */
  readonly collect?: (scope: Scope) => boolean;
}

/** Values for all the variables but the `rest`, in one of so many `cases`. */
interface Branch {
  readonly scope: Scope;
  readonly rest: readonly Term[];
  readonly guards: readonly Guard[];
  readonly cases: number;
}

interface Fork {
  readonly branches: Iterator<Branch>;
  /** How many of them may have to be tried in vain. */
  readonly size: bigint;
}

/** Quantifiers, and the operators that take a lambda. */
export class Binders {
  hasQuantified = false;
  private readonly shapes = new Shapes();
  private guesses = 0;

  constructor(
    private readonly context: EvaluationContext,
    private readonly interpretation: Interpretation,
    private readonly elimination: () => Elimination,
  ) {}

  startEvaluation(): void {
    this.guesses = 0;
  }

  *quantifier(term: Term, scope: Scope): Steps {
    const { context, interpretation } = this;
    this.hasQuantified = true;
    let doubt: Unknown | undefined;
    for (const query of queriesOf(term)) {
      const { body, decisive, variables } = query;
      let found = this.hasFewValues(variables) ? yield* this.search(query, scope) : undefined;
      if (found === undefined && (yield* isIdentically(context, interpretation, body, !decisive, scope))) continue;
      found ??= yield* hasInstance(context, interpretation, variables, body, decisive, scope);
      found ??= yield* this.search(query, scope);
      if (found === true) return context.values.bool(decisive);
      if (found !== false && !this.isImpossible(body, decisive)) doubt ??= found;
    }
    return doubt ?? context.values.bool(term.op === 'forall');
  }

  /** Shows `collect` values that make a `forall` false, or an `exists` true. It need not find all, or any. */
  *examples(term: Term, scope: Scope, collect: (scope: Scope) => boolean): Steps {
    for (const query of queriesOf(term)) if ((yield* this.search({ ...query, collect }, scope)) === true) break;
    return this.context.values.bool(true);
  }

  /** `set.filter`, `set.map`, `set.all` and `set.some`. */
  *comprehension(term: Term, scope: Scope): Steps {
    const { values } = this.context;
    const [variable, body] = term.args[0].args;
    const set = yield [term.args[1], scope];
    if (set.kind === 'unknown') return set;
    const isTest = term.op === 'set.all' || term.op === 'set.some';
    const decisive = term.op === 'set.some';
    const members: Value[] = [];
    let doubt: Unknown | undefined;
    for (const member of this.likelyFirst(variable, list(this.context, as('set', set), term.op))) {
      const image = yield [body, new Scope(scope, [variable], [member])];
      if (image.kind === 'unknown') doubt ??= image;
      else if (term.op === 'set.map') members.push(image);
      else if (isTest && as('bool', image).value === decisive) return image;
      else if (!isTest && as('bool', image).value) members.push(member);
    }
    return doubt ?? (isTest ? values.bool(!decisive) : values.set(term.sort, members));
  }

  /** Applies the function to the fallbacks, and at each index where some array departs from its own. */
  *arrayMap({ args: [lambda, ...terms], sort }: Term, scope: Scope): Steps {
    const arrays: ArrayValue[] = [];
    for (const term of terms) {
      const array = yield [term, scope];
      if (array.kind === 'unknown') return array;
      arrays.push(as('array', array));
    }
    const variables = lambda.args.slice(0, -1);
    const body = lambda.args[variables.length];
    const fallbacks = arrays.map((array) => array.fallback);
    const fallback = yield [body, new Scope(scope, variables, fallbacks)];
    if (fallback.kind === 'unknown') return fallback;
    const entries: Entry[] = [];
    for (const index of new Set(arrays.flatMap((array) => array.entries.map(([at]) => at)))) {
      const elements = arrays.map((array) => select(array, index));
      const element = yield [body, new Scope(scope, variables, elements)];
      if (element.kind === 'unknown') return element;
      entries.push([index, element]);
    }
    return this.context.values.array(sort, fallback, entries);
  }

  /** Whether arithmetic alone keeps the body from having this value. */
  private isImpossible(body: Term, value: boolean): boolean {
    const conditions = findGuards(this.context, body, value).filter(
      ({ atom, inner }) => atom.hasBound && inner.length === 0,
    );
    return contradictByAlgebra(conditions, this.context.budget);
  }

  private hasFewValues(variables: readonly Term[]): boolean {
    const { values } = this.context;
    return variables.reduce((count, { sort }) => count * (values.sizeOf(sort) ?? FEW_VALUES), 1n) < FEW_VALUES;
  }

  /** Whether there are such values. It searches depth first. */
  private *search(query: Query, outer: Scope): Steps<boolean | Unknown> {
    const { body, collect, decisive, variables } = query;
    const op = decisive ? 'exists' : 'forall';
    const unbounded = unknown(`cannot evaluate ${op} over a variable that no small set or sort bounds`);
    const open = variables.map(() => unbounded);
    const guards = findGuards(this.context, body, decisive);
    const root: Branch = { scope: new Scope(outer, variables, open), rest: variables, guards, cases: 1 };
    const stack: Iterator<Branch>[] = [[root].values()];
    let doubt: Unknown | undefined;
    for (let tried = 0; stack.length > 0;) {
      const next = stack[stack.length - 1].next();
      if (next.done) {
        stack.pop();
        continue;
      }
      if (++tried > 4 * LISTING_LIMIT)
        return unknown(`cannot evaluate ${op} over more than ${4 * LISTING_LIMIT} cases`);
      const branch = next.value;
      const { rest, scope } = branch;
      this.context.budget.spend(rest.length);
      const bounded = rest.length > 0 ? yield* this.bound(query, branch) : undefined;
      if (bounded === true) return true;
      const few = rest.length > 1 || this.shapes.hasBinder(body) ? FEW_OUTER_VALUES : FEW_VALUES;
      // Elimination gains nothing on tables over declared sorts.
      const isTabular = !this.shapes.hasBinder(body) && rest.every(({ sort }) => sort.kind === 'Uninterpreted');
      if (rest.length > 0 && (!bounded || (bounded.size > few && !isTabular))) {
        const solved = yield* this.elimination().solveFor(rest, body, decisive, scope);
        if (solved === false) continue;
        if (solved && !collect) return true;
        // It comes after the examples that the search finds, whose values are more likely to have names.
        if (Array.isArray(solved))
          stack.push([{ ...branch, rest: [], scope: new Scope(scope, rest, solved) }].values());
      }
      if (bounded) {
        stack.push(bounded.branches);
        continue;
      }
      // Every variable has a value, or else the body may still have one that does not depend on the rest.
      const result = yield [body, scope];
      if (result.kind !== 'unknown') {
        if (as('bool', result).value === decisive && (!collect || collect(scope))) return true;
        continue;
      }
      const cases = rest.length > 0 ? this.split(branch) : undefined;
      if (!cases) doubt ??= result;
      if (rest.length > 0) stack.push(cases ?? this.assign(branch, rest[0], this.guess(rest[0])));
    }
    return doubt ?? false;
  }

  /** Branches on a variable that has few values worth trying, or finds that some value decides. */
  private *bound({ body, collect, decisive }: Query, branch: Branch): Steps<Fork | true | undefined> {
    const { context, interpretation, shapes } = this;
    const { guards, rest, scope } = branch;
    for (const { atom, holds, inner } of guards) {
      if (inner.length > 0 || shapes.hasBinder(atom)) continue;
      if ((yield [atom, scope]) === context.values.bool(!holds)) return { branches: [].values(), size: 0n };
    }
    let next: { variable: Term; domain: Domain } | undefined;
    for (const variable of rest) {
      const domain = yield* domainOf(context, interpretation, shapes, variable, guards, scope);
      if (domain && domain.size <= (next?.domain.size ?? LISTING_LIMIT)) next = { variable, domain };
      if (next && next.domain.size <= 1n) break;
    }
    for (let i = 0; !next && i < rest.length; i++) {
      const domain =
        (yield* searchCells(context, rest[i], body, decisive, scope)) ??
        (yield* lookUpDomain(context, interpretation, shapes, rest[i], body, scope));
      if (domain && 'examples' in domain)
        return collect ? { branches: this.assign(branch, rest[i], domain.examples), size: 0n } : true;
      if (domain) next = { variable: rest[i], domain };
    }
    if (!next) return undefined;
    const { domain, variable } = next;
    return { branches: this.assign(branch, variable, this.likelyFirst(variable, domain.members)), size: domain.size };
  }

  private *assign(branch: Branch, variable: Term, values: Iterable<Value>): Iterator<Branch> {
    const rest = branch.rest.filter((other) => other !== variable);
    for (const value of values) yield { ...branch, rest, scope: new Scope(branch.scope, [variable], [value]) };
  }

  /** Branches on a guard that can be met in several ways, each of which may bound the variables. */
  private split(branch: Branch): Iterator<Branch> | undefined {
    for (const guard of branch.guards) {
      if (!branch.rest.some((variable) => this.shapes.mentions(guard.atom, variable))) continue;
      const ways = casesOf(this.context, guard);
      const cases = branch.cases * ways.length;
      if (cases === 0 || cases > MAX_CASES) continue;
      const others = branch.guards.filter((other) => other !== guard);
      return ways.map((way) => ({ ...branch, guards: [...others, ...way], cases })).values();
    }
    return undefined;
  }

  /** The solver's own witnesses go first, or a nest of n quantifiers could take 2^n steps to confirm. */
  private likelyFirst(variable: Term, values: Iterable<Value>): Iterable<Value> {
    const hints = this.interpretation.hints.get(variable);
    if (!hints) return values;
    const all = [...values];
    this.context.budget.spend(all.length);
    return [...all.filter((value) => hints.has(value)), ...all.filter((value) => !hints.has(value))];
  }

  /** Likely witnesses: the solver's, the values that the model mentions, and the first few. They can only decide. */
  private *guess(variable: Term): Iterable<Value> {
    const { sort } = variable;
    if (this.guesses >= MAX_GUESSES) return;
    const { values, budget } = this.context;
    const likely = new Set(this.interpretation.hints.get(variable));
    for (const { rows } of this.interpretation.tables.values()) {
      budget.spend(rows.length);
      for (const { args, value } of rows) for (const part of [value, ...args]) if (part.sort === sort) likely.add(part);
    }
    for (let i = 0n; i < FIRST_VALUES && i < (values.sizeOf(sort) ?? FIRST_VALUES); i++)
      likely.add(values.nth(sort, i));
    for (const value of likely) {
      if (this.guesses++ >= MAX_GUESSES) return;
      yield value;
    }
  }
}

/** `forall` distributes over `and`, and `exists` over `or`, so each part may have guards of its own. */
function queriesOf(quantifier: Term): Query[] {
  const decisive = quantifier.op === 'exists';
  const variables = new Set<Term>();
  let body = quantifier;
  for (; body.op === quantifier.op; body = body.args[body.args.length - 1]) {
    for (const variable of body.args.slice(0, -1)) variables.add(variable);
  }
  const parts = body.op === (decisive ? 'or' : 'and') ? body.args : [body];
  return parts.map((part) => ({ variables: [...variables], body: part, decisive }));
}
