// Lee, Jones and Ben-Amram, "The Size-Change Principle for Program Termination": a recursion ends if, on every endless
// sequence of calls, some measure would never grow, and would fall from a natural number infinitely often.
import type { Budget } from '../budget.js';
import { substitute } from '../substitute.js';
import type { TermStore } from '../term-store.js';
import type { FunctionSymbol, Term } from '../term.js';
import { subterms } from '../traverse.js';
import type { CallSite } from './calls.js';
import { all, atMost, below, constant } from './constraints.js';
import { isMeasured, Measures } from './measures.js';

const MOST_MEASURES = 16;
const MOST_GRAPHS = 1000;
/** After so many steps of the budget, no more is found out about any call. */
const MOST_STEPS = 3_000_000;

/** One function of a recursion, with its calls of them all. */
export interface Caller {
  readonly symbol: FunctionSymbol;
  readonly parameters: readonly Term[];
  readonly body: Term;
  readonly sites: readonly CallSite[];
}

/** Ordered by strength. */
const [UNRELATED, NO_GREATER, SMALLER] = [0, 1, 2];

/** How a sequence of calls relates each measure of its first function to each of its last. */
interface Graph {
  readonly from: Caller;
  readonly to: Caller;
  readonly changes: readonly (readonly number[])[];
}

export function terminates(store: TermStore, callers: readonly Caller[], budget: Budget): boolean {
  const measures = new Map(callers.map((caller) => [caller, measuresOf(store, caller)]));
  const last = budget.spent + MOST_STEPS;
  const calls = callers.flatMap((from) =>
    from.sites.map((site) => {
      const to = callers.find(({ symbol }) => symbol === site.call.payload)!;
      const after = measures.get(to)!.map((term) => substitute(store, term, to.parameters, site.call.args, { budget }));
      const changeOf = (before: Term, next: Term | undefined): number =>
        next && budget.spent < last ? change(site, before, next, budget) : UNRELATED;
      return { from, to, site, before: measures.get(from)!, after, changeOf };
    }),
  );
  // Most often one measure falls at every call.
  const falls = (i: number): boolean =>
    calls.every(({ after, before, changeOf }) => i < before.length && changeOf(before[i], after.at(i)) === SMALLER);
  if (measures.get(callers[0])!.some((_, i) => falls(i))) return true;

  const isReached = ({ conditions }: CallSite): boolean =>
    budget.spent >= last || !new Measures(budget).exclude(conditions, all());
  const steps = calls
    .filter(({ site }) => isReached(site))
    .map(({ after, before, changeOf, from, to }): Graph => {
      return { from, to, changes: before.map((measure) => after.map((next) => changeOf(measure, next))) };
    });
  const keyOf = ({ changes, from, to }: Graph): string => `${from.symbol.id} ${to.symbol.id} ${changes.join()}`;
  const graphs = new Map(steps.map((graph) => [keyOf(graph), graph]));
  const compose = (first: Graph, second: Graph): Graph => {
    const ends = measures.get(second.to)!;
    budget.spend(first.changes.length * second.changes.length * ends.length);
    const via = (row: readonly number[], end: number): number =>
      Math.max(UNRELATED, ...row.map((a, i) => a && second.changes[i][end] && Math.max(a, second.changes[i][end])));
    return { from: first.from, to: second.to, changes: first.changes.map((row) => ends.map((_, j) => via(row, j))) };
  };
  for (const [key, graph] of graphs) {
    if (graphs.size > MOST_GRAPHS) return false;
    const isIdempotent = graph.from === graph.to && keyOf(compose(graph, graph)) === key;
    if (isIdempotent && !graph.changes.some((row, i) => row[i] === SMALLER)) return false;
    for (const step of steps) {
      const longer = step.from === graph.to ? compose(graph, step) : undefined;
      if (longer) graphs.set(keyOf(longer), longer);
    }
  }
  return true;
}

function change({ conditions }: CallSite, before: Term, after: Term, budget: Budget): number {
  if (before.sort.kind !== after.sort.kind) return UNRELATED;
  if (before === after) return NO_GREATER;
  const measures = new Measures(budget);
  const [old, next] = [measures.of(before), measures.of(after)];
  if (!measures.exclude(conditions, below(old, next))) return UNRELATED;
  const falls = measures.exclude(conditions, atMost(old, next));
  return falls && measures.exclude(conditions, below(old, constant(0))) ? SMALLER : NO_GREATER;
}

/** The parameters, their absolute values, and the distances between the sides of the comparisons that guard calls. */
function measuresOf(store: TermStore, { parameters, sites }: Caller): Term[] {
  const { int } = store.sorts;
  const measures = new Set(parameters.filter(({ sort }) => isMeasured(sort)));
  const difference = (a: Term, b: Term): Term => store.make('+', int, [a, store.make('*', int, [store.number(-1), b])]);
  const asInteger = (term: Term): Term => (term.sort === int ? term : store.make('bv2nat', int, [term]));
  for (const atom of subterms(sites.flatMap(({ conditions }) => conditions.map(([formula]) => formula)))) {
    const { args, sort } = atom;
    if (sort.kind !== 'Bool' || args.length !== 2 || !COMPARISONS.includes(atom.op)) continue;
    const free = store.free.of(atom);
    const isOrdered = args[0].sort === int || args[0].sort.kind === 'BitVec';
    if (!isOrdered || free.length === 0 || !free.every((variable) => parameters.includes(variable))) continue;
    const [a, b] = args.map(asInteger);
    measures.add(difference(a, b)).add(difference(b, a));
  }
  const absolute = parameters.flatMap((term) => (term.sort === int ? store.make('abs', int, [term]) : []));
  return [...measures, ...absolute].slice(0, MOST_MEASURES);
}

const COMPARISONS: readonly Term['op'][] = ['<', '<=', '=', 'distinct', 'bvult', 'bvule', 'bvugt', 'bvuge'];
