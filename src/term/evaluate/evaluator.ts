import { Budget, GaveUp, incomplete, isIncomplete } from '../budget.js';
import { Elimination } from '../eliminate/decide.js';
import { FreeVariables } from '../free-variables.js';
import type { Sort } from '../sort.js';
import type { TermStore } from '../term-store.js';
import type { FunctionSymbol, Term } from '../term.js';
import { isRead, leavesOf, readsIn } from '../universe.js';
import { ArgumentMap } from '../value/argument-map.js';
import type { ValueStore } from '../value/value-store.js';
import type { Entry, SetValue, Value } from '../value/value.js';
import { Binders } from './binders.js';
import { Choices } from './choices.js';
import { Extensions } from './extensions.js';
import type { Interpretation } from './interpretation.js';
import { readOfLambda } from './lambdas.js';
import { OperatorSemantics } from './operators.js';
import { definingAxiom } from './recursion.js';
import { isSubset, union } from './set-algebra.js';
import { all, as, lookUp, only, Scope, unknown, type Result, type Steps, type Unknown } from './step.js';

const MAX_DEPTH = 2_000_000;
const MAX_UNIVERSE_ROUNDS = 16;

interface Frame {
  /** The one whose result it gives, if any. */
  readonly term: Term | undefined;
  readonly scope: Scope;
  readonly steps: Steps;
}

/** One application of a symbol to values. It has no result while its definition is being evaluated. */
interface Call {
  result: Result | undefined;
  readonly run: number;
}

/** Gives terms their values under one fixed interpretation, by the definitions of the operators and nothing else. */
export class Evaluator {
  private readonly context: { readonly store: TermStore; readonly values: ValueStore; budget: Budget };
  private readonly choices: Choices;
  private readonly operators: OperatorSemantics;
  /** Its code is loaded only if it is needed. */
  private elimination: Elimination | undefined;
  private readonly binders: Binders;
  private readonly extensions: Extensions;
  private root = new Scope();
  private readonly calls = new Map<FunctionSymbol, ArgumentMap<Call>>();
  private runs = 0;
  private readonly universes = new Map<Sort, SetValue>();
  /** Whether every universe in use is known to include all that it must. */
  private universesChecked = true;
  /** While a universe is checked: the values of the reads that are evaluated. */
  private reads: SetValue[] | undefined;

  constructor(
    store: TermStore,
    private readonly values: ValueStore,
    private readonly interpretation: Interpretation,
  ) {
    this.context = { store, values, budget: new Budget() };
    this.choices = new Choices(this.context, interpretation);
    this.operators = new OperatorSemantics(this.context, this.choices);
    const elimination = (): Elimination => (this.elimination ??= new Elimination(this.context, interpretation));
    this.binders = new Binders(this.context, interpretation, elimination);
    this.extensions = new Extensions(this.context, this.binders);
  }

  /** Whether a result so far may depend on the symbol's value at these arguments. */
  dependsOn(symbol: FunctionSymbol, args: readonly Value[]): boolean {
    // A quantifier may read a whole table.
    if (this.elimination?.unfolded.has(symbol) || (args.length > 0 && this.binders.hasQuantified)) return true;
    return this.calls.get(symbol)?.get(args) !== undefined || this.universes.has(symbol.range);
  }

  get dependsOnChoices(): boolean {
    return this.choices.consulted || !!this.elimination?.hasReadChoices;
  }

  get partialOperators(): Term[] {
    return [...this.choices.partial.values()];
  }

  evaluate(term: Term, budget: Budget): Value {
    return valueOf(this.attempt(budget, () => this.run(term)));
  }

  /** `undefined` if it cannot tell, as when the result depends on a variable that has no value. */
  evaluateAt(term: Term, assignment: ReadonlyMap<Term, Value>, budget: Budget): Value | undefined {
    const result = this.attempt(budget, () => {
      const scope = new Scope(undefined, [...assignment.keys()], [...assignment.values()]);
      return this.drive({ term: undefined, scope, steps: only(term, scope) });
    });
    return result.kind === 'unknown' ? undefined : result;
  }

  /** Up to so many lists of values for the quantifier's variables that decide it. One that does not matter has none. */
  examples(quantifier: Term, most: number, budget: Budget): (Value | undefined)[][] {
    const found: (Value | undefined)[][] = [];
    const collect = (scope: Scope): boolean => {
      const results = quantifier.args.slice(0, -1).map((variable) => lookUp(variable, scope));
      return found.push(results.map((result) => (result.kind === 'unknown' ? undefined : result))) >= most;
    };
    this.attempt(budget, () => {
      const scope = this.root;
      found.length = 0;
      return this.drive({ term: undefined, scope, steps: this.binders.examples(quantifier, scope, collect) });
    });
    return found;
  }

  private attempt(budget: Budget, run: () => Result): Result {
    this.context.budget = budget;
    this.binders.startEvaluation();
    try {
      return this.settle(run);
    } finally {
      // What rests on a universe that could not be checked must not be remembered.
      if (!this.universesChecked) {
        this.universes.clear();
        this.forgetResults();
        this.universesChecked = true;
      }
    }
  }

  private settle(run: () => Result): Result {
    for (let round = 0; round < MAX_UNIVERSE_ROUNDS; round++) {
      const result = run();
      if (this.universesChecked || !this.growUniverses()) return result;
    }
    throw new GaveUp(incomplete('cannot find a set.universe that includes the sets defined from it'));
  }

  private run(goal: Term): Result {
    const known = this.root.results.get(goal);
    return known ?? this.drive({ term: goal, scope: this.root, steps: this.rule(goal, this.root) });
  }

  private drive(first: Frame): Result {
    this.runs++;
    const stack = [first];
    let result: Result = this.values.bool(false);
    while (stack.length > 0) {
      this.context.budget.spend();
      const frame = stack[stack.length - 1];
      const step: ReturnType<Steps['next']> = resume(frame.steps, result);
      if (step.done) {
        result = step.value;
        if (frame.term) frame.scope.results.set(frame.term, result);
        stack.pop();
        continue;
      }
      const term: Term = step.value[0];
      const scope: Scope = term.hasBound ? step.value[1] : this.root;
      const remembered = scope.results.get(term);
      if (remembered) result = remembered;
      else if (stack.push({ term, scope, steps: this.rule(term, scope) }) > MAX_DEPTH) {
        throw new GaveUp(incomplete(`cannot evaluate terms and definitions nested over ${MAX_DEPTH} deep`));
      }
    }
    return result;
  }

  private rule(term: Term, scope: Scope): Steps {
    switch (term.op) {
      case 'apply':
        return this.application(term.payload, term.args, scope);
      case 'and':
      case 'or':
        return this.junction(term, scope);
      case 'ite':
        return this.conditional(term, scope);
      case 'forall':
      case 'exists':
        return definingAxiom(this.context, this.interpretation, term) ?? this.binders.quantifier(term, scope);
      case 'select':
        return readOfLambda(this.interpretation, term, scope) ?? this.strict(term, scope);
      case 'array.lambda':
        return this.extensions.array(term, scope);
      case 'transitive-closure':
        return this.extensions.closure(term, scope, this.root);
      case 'set.filter':
      case 'set.map':
      case 'set.all':
      case 'set.some':
        return this.binders.comprehension(term, scope);
      case 'array.map':
        return this.binders.arrayMap(term, scope);
      case 'set.union':
        return this.union(term, scope);
      case 'store':
        return this.store(term, scope);
      case 'set.member':
        return term.args[1].op === 'set.powerset' ? this.inPowerset(term, scope) : this.strict(term, scope);
      default:
        return this.strict(term, scope);
    }
  }

  private *strict(term: Term, scope: Scope): Steps {
    if (term.op === 'bound') return lookUp(term, scope);
    if (term.op === 'set.universe') return this.universe(term.sort);
    if (term.op === 'witness' && this.interpretation.witnesses.has(term))
      return this.interpretation.witnesses.get(term)!;
    const args: Value[] = [];
    for (let i = 0; i < term.args.length; i++) {
      const arg = yield [term.args[i], scope];
      if (arg.kind === 'unknown') return arg;
      args.push(arg);
    }
    // As in cvc5, the values with at least no images are the universe.
    if (term.op === 'rel.join_image' && as('number', args[1]).value === 0) return this.universe(term.sort);
    const value = this.operators.apply(term, args);
    if (this.reads && isRead(term)) this.reads.push(as('set', value));
    return value;
  }

  /** One argument with the deciding value settles it, whatever is unknown about the others. */
  private *junction(term: Term, scope: Scope): Steps {
    const decisive = term.op === 'or';
    let doubt: Unknown | undefined;
    for (let i = 0; i < term.args.length; i++) {
      const arg = yield [term.args[i], scope];
      if (arg.kind === 'unknown') doubt ??= arg;
      else if (as('bool', arg).value === decisive) return arg;
    }
    return doubt ?? this.values.bool(!decisive);
  }

  private *conditional({ args }: Term, scope: Scope): Steps {
    const condition = yield [args[0], scope];
    if (condition.kind !== 'unknown') return yield [args[as('bool', condition).value ? 1 : 2], scope];
    const result = yield [args[1], scope];
    return result.kind !== 'unknown' && result === (yield [args[2], scope]) ? result : condition;
  }

  private *application(symbol: FunctionSymbol, terms: readonly Term[], scope: Scope): Steps {
    const args = terms.length === 0 ? [] : yield* all(terms, scope);
    if (!Array.isArray(args)) return args;
    let calls = this.calls.get(symbol);
    if (!calls) this.calls.set(symbol, (calls = new ArgumentMap()));
    const earlier = calls.get(args);
    if (earlier?.result) return earlier.result;
    if (earlier?.run === this.runs) return unknown(`the definition of ${symbol.name} is circular`);
    const call: Call = { result: this.interpretation.tables.get(symbol)?.get(args), run: this.runs };
    calls.set(args, call);
    if (call.result) return call.result;
    const definition = this.interpretation.definitions.get(symbol);
    if (!definition) return (call.result = this.values.default(symbol.range));
    const inner = args.length === 0 ? this.root : new Scope(undefined, definition.parameters, args);
    return (call.result = yield [definition.body, inner]);
  }

  /** A listing of n members is joined at once: its n partial unions would cost quadratic time and memory. */
  private *union(term: Term, scope: Scope): Steps {
    const parts: Term[] = [];
    let rest = term;
    while (rest.op === 'set.union' && !this.isEvaluated(rest, scope)) {
      const side = rest.args.findIndex((arg) => arg.op === 'set.singleton');
      if (side < 0 || rest.args.length !== 2) break;
      parts.push(rest.args[side]);
      rest = rest.args[1 - side];
    }
    const sets = yield* all(rest === term ? term.args : [...parts, rest], scope);
    if (!Array.isArray(sets)) return sets;
    return union(
      this.context,
      sets.map((set) => as('set', set)),
    );
  }

  /** Likewise for a chain of stores, innermost first. */
  private *store(term: Term, scope: Scope): Steps {
    const parts: Term[] = [];
    let rest = term;
    for (; rest.op === 'store' && !this.isEvaluated(rest, scope); rest = rest.args[0])
      parts.push(rest.args[2], rest.args[1]);
    const args = yield* all([...parts, rest].reverse(), scope);
    if (!Array.isArray(args)) return args;
    const array = as('array', args[0]);
    const entries: Entry[] = array.entries.slice();
    for (let i = 1; i < args.length; i += 2) entries.push([args[i], args[i + 1]]);
    this.context.budget.spend(entries.length);
    return this.values.array(term.sort, array.fallback, entries);
  }

  /** x is in the powerset of y exactly when it is a subset of y, however large y is. */
  private *inPowerset({ args: [element, powerset] }: Term, scope: Scope): Steps {
    const sets = yield* all([element, powerset.args[0]], scope);
    if (!Array.isArray(sets)) return sets;
    return this.values.bool(isSubset(this.context, as('set', sets[0]), as('set', sets[1])));
  }

  private isEvaluated(term: Term, scope: Scope): boolean {
    return (term.hasBound ? scope : this.root).results.has(term);
  }

  /** The solver's choice, with every value in the tables added. `growUniverses` adds the rest. */
  private universe(sort: Sort): SetValue {
    let universe = this.universes.get(sort);
    if (universe) return universe;
    const sets = [as('set', this.choices.universe(sort) ?? this.values.default(sort))];
    for (const [symbol, table] of this.interpretation.tables) {
      if (symbol.range === sort) for (const { value } of table.rows) sets.push(as('set', value));
    }
    universe = union(this.context, sets);
    this.universes.set(sort, universe);
    this.universesChecked = false;
    return universe;
  }

  /**
   * Definitions and reads may themselves mention the universe, so they are checked against it afterwards. If one sticks
   * out, the universe takes it in, every result is forgotten, and the answer is true.
   */
  private growUniverses(): boolean {
    // Evaluating them can bring another universe into use; the loop then reaches that one too.
    for (const [sort, universe] of this.universes) {
      const grown = union(this.context, [universe, ...this.definedSets(sort), ...this.readSets(sort)]);
      if (grown === universe) continue;
      this.universes.set(sort, grown);
      this.forgetResults();
      return true;
    }
    this.universesChecked = true;
    return false;
  }

  /** Sets that together include every value of every defined symbol of the sort. */
  private definedSets(sort: Sort): SetValue[] {
    const { definitions, tables } = this.interpretation;
    return [...definitions].flatMap(([symbol, { parameters, body }]) => {
      if (symbol.range !== sort) return [];
      if (parameters.length === 0) return tables.has(symbol) ? [] : [as('set', valueOf(this.run(body)))];
      return leavesOf(body).map((leaf) => {
        if (leaf.hasBound) throw new GaveUp(incomplete(`cannot find a set.universe for all values of ${symbol.name}`));
        return as('set', valueOf(this.run(leaf)));
      });
    });
  }

  /** The values of the reads in the problem. One under a binder has each value at which it is evaluated. */
  private readSets(sort: Sort): SetValue[] {
    const { formulas } = this.interpretation;
    const reads = readsIn(formulas, sort, this.context.budget);
    const free = new FreeVariables();
    const closed = reads.filter((read) => free.of(read).length === 0);
    const sets = closed.map((read) => as('set', valueOf(this.run(read))));
    if (closed.length === reads.length) return sets;
    this.forgetResults();
    this.reads = sets;
    try {
      for (const formula of formulas) valueOf(this.run(formula));
    } finally {
      this.reads = undefined;
    }
    return sets.filter((set) => set.sort === sort);
  }

  private forgetResults(): void {
    this.root = new Scope();
    this.calls.clear();
  }
}

function valueOf(result: Result): Value {
  if (result.kind === 'unknown') throw new GaveUp(result.reason);
  return result;
}

/** An operator that gives up makes only its own term unknown. An ended budget stops everything. */
function resume(steps: Steps, result: Result): ReturnType<Steps['next']> {
  try {
    return steps.next(result);
  } catch (error) {
    if (!isIncomplete(error)) throw error;
    return { done: true, value: { kind: 'unknown', reason: error.reason } };
  }
}
