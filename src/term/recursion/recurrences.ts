import type { Budget } from '../budget.js';
import type { TermStore } from '../term-store.js';
import type { Term } from '../term.js';
import type { Calls } from './calls.js';
import { atMost, constant, scaled, total, valueOf } from './constraints.js';
import { Measures } from './measures.js';
import type { Caller } from './termination.js';

/** Any number would be sound. Guards are unlikely to compare with one beyond it. */
const FAR = -(10n ** 30n);

/**
 * Whether each call lowers one integer parameter by a constant, and far below the base cases the body is a linear
 * recurrence that can be solved there: by running it backwards, as with f(x - 1) + f(x - 2), or by a constant, as with
 * 2 f(x - 1) + 1. All other values follow by induction.
 */
export function isRecurrence(store: TermStore, calls: Calls, caller: Caller, budget: Budget): boolean {
  const { body, parameters, sites } = caller;
  const position = sites[0].call.args.findIndex((argument, i) => argument !== parameters[i]);
  if (body.sort.kind !== 'Int' || parameters[position]?.sort.kind !== 'Int') return false;
  const measures = new Measures(budget);
  const parameter = measures.of(parameters[position]);
  const depths = new Map<Term, bigint>();
  for (const { call } of sites) {
    const depth = valueOf(total([parameter, scaled(-1n, measures.of(call.args[position]))])) ?? 0n;
    if (depth <= 0n || call.args.some((argument, i) => i !== position && argument !== parameters[i])) return false;
    depths.set(call, depth);
  }

  const isFar = atMost(parameter, constant(FAR));
  let leaf = body;
  while (leaf.op === 'ite') {
    const [condition, yes, no] = leaf.args;
    const never = [true, false].find((truth) => measures.exclude([[condition, truth]], isFar));
    if (never === undefined) return false;
    leaf = never ? no : yes;
  }

  const sum = measures.of(leaf);
  const factors = new Map<bigint, bigint>();
  let isConstant = true;
  for (const [name, factor] of sum) {
    if (name === '') continue;
    const term = store.at(Number(name));
    const depth = depths.get(term);
    if (depth !== undefined) factors.set(depth, (factors.get(depth) ?? 0n) + factor);
    else if (calls.occurIn(term)) return false;
    else isConstant = false;
  }
  const [, deepest] = [...factors].reduce((a, b) => (b[0] > a[0] ? b : a), [0n, 0n]);
  const slack = [...factors.values()].reduce((rest, factor) => rest - factor, 1n);
  const added = sum.get('') ?? 0n;
  return deepest === 1n || deepest === -1n || (isConstant && (slack === 0n ? added : added % slack) === 0n);
}
