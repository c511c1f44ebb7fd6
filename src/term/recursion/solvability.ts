// Whether the equations of a recursion have a solution, whatever the other symbols mean. f(x) = f(x) + 1 has none.
import type { Budget } from '../budget.js';
import type { Definition } from '../evaluate/interpretation.js';
import { appendAt } from '../grouping.js';
import type { TermStore } from '../term-store.js';
import { isBinder, type FunctionSymbol, type Term } from '../term.js';
import { subterms } from '../traverse.js';
import { Calls } from './calls.js';
import { atMost } from './constraints.js';
import { Measures } from './measures.js';
import { isRecurrence } from './recurrences.js';
import { terminates, type Caller } from './termination.js';

/** `endless`: there is a solution, though evaluation may not end. `doubtful`: none is known to exist. */
export type Solvability = 'terminating' | 'endless' | 'doubtful';

type Definitions = (symbol: FunctionSymbol) => Definition | undefined;

/** Of the equations of a function and of those that it calls and that call it. The answer is for all of these. */
export function solvability(
  store: TermStore,
  start: FunctionSymbol,
  definitions: Definitions,
  budget: Budget,
): { readonly symbols: ReadonlySet<FunctionSymbol>; readonly verdict: Solvability } {
  const symbols = recursionOf(start, definitions, budget);
  const calls = new Calls(store, (symbol) => symbols.has(symbol), budget);
  const callers: Caller[] = [];
  for (const symbol of symbols) {
    const { body, parameters } = definitions(symbol)!;
    const sites = calls.sitesIn(body);
    const hidesParameter = (term: Term): boolean =>
      isBinder(term) && term.args.slice(0, -1).some((variable) => parameters.includes(variable));
    if (!sites || [...subterms([body])].some(hidesParameter)) return { symbols, verdict: 'doubtful' };
    callers.push({ symbol, parameters, body, sites });
  }
  if (terminates(store, callers, budget)) return { symbols, verdict: 'terminating' };
  const isSolvable =
    callers.every(({ body }) => isAbsorbing(calls, body)) ||
    callers.every(({ body }) => isMonotone(calls, body)) ||
    (callers.length === 1 &&
      (isReversible(calls, callers[0], budget) || isRecurrence(store, calls, callers[0], budget)));
  return { symbols, verdict: isSolvable ? 'endless' : 'doubtful' };
}

/** Its strongly connected component in the graph of calls. */
function recursionOf(start: FunctionSymbol, definitions: Definitions, budget: Budget): Set<FunctionSymbol> {
  const callers = new Map<FunctionSymbol, FunctionSymbol[]>();
  const reached = new Set([start]);
  for (const symbol of reached) {
    for (const term of subterms([definitions(symbol)!.body])) {
      budget.spend();
      if (term.op !== 'apply' || !definitions(term.payload)) continue;
      reached.add(term.payload);
      appendAt(callers, term.payload, symbol);
    }
  }
  const component = new Set([start]);
  for (const symbol of component) for (const caller of callers.get(symbol) ?? []) component.add(caller);
  return component;
}

/** Whether only `ite` branches and the operands that `through` gives lead to calls, and no call has one inside. */
function callsOnlyThrough(calls: Calls, body: Term, through: (term: Term) => readonly Term[] | undefined): boolean {
  const pending = new Set([body]);
  for (const term of pending) {
    if (!calls.occurIn(term)) continue;
    const operands = calls.isCall(term) ? [] : term.op === 'ite' ? term.args.slice(1) : through(term);
    const others = term.op === 'ite' ? [term.args[0]] : term.args.filter((part) => !operands?.includes(part));
    if (!operands || others.some(calls.occurIn)) return false;
    for (const operand of operands) pending.add(operand);
  }
  return true;
}

/** Tail calls and factors: one solution is 0, or some fixed value of the sort, wherever evaluation does not end. */
const isAbsorbing = (calls: Calls, body: Term): boolean =>
  callsOnlyThrough(calls, body, ({ args, op }) => (op === '*' ? args : undefined));

/** A formula in which no call is negated has a least fixed point, by the theorem of Knaster and Tarski. */
const isMonotone = (calls: Calls, body: Term): boolean =>
  body.sort.kind === 'Bool' &&
  callsOnlyThrough(calls, body, ({ args, op }) => {
    if (op === 'and' || op === 'or') return args;
    if (op === 'forall' || op === 'exists' || op === 'lambda') return args.slice(-1);
    return op === 'set.all' || op === 'set.some' ? [args[0]] : undefined;
  });

/**
 * Each case adds something to at most one call, and an integer parameter always moves in one direction. The calls from
 * a point then form a path without a circle. If it is endless, any value at one point gives the values at all the others.
 */
function isReversible(calls: Calls, { body, parameters, sites }: Caller, budget: Budget): boolean {
  const isAdditive = callsOnlyThrough(calls, body, ({ args, op }) => {
    const isNegation = op === '*' && args.length === 2 && args[0].op === 'number' && args[0].payload === -1;
    return (op === '+' || isNegation) && args.filter(calls.occurIn).length === 1 ? args : undefined;
  });
  const moves = (position: number, isUp: boolean): boolean =>
    sites.every(({ call, conditions }) => {
      const measures = new Measures(budget);
      const [old, next] = [measures.of(parameters[position]), measures.of(call.args[position])];
      return measures.exclude(conditions, isUp ? atMost(next, old) : atMost(old, next));
    });
  return isAdditive && parameters.some(({ sort }, i) => sort.kind === 'Int' && (moves(i, true) || moves(i, false)));
}
