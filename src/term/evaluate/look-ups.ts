import { isBinder, type Term } from '../term.js';
import { finiteSize, type Value } from '../value/value.js';
import { firstOutside, type Domain } from './guards.js';
import type { Interpretation } from './interpretation.js';
import { LISTING_LIMIT } from './set-algebra.js';
import type { Shapes } from './shapes.js';
import { Scope, unknown, type EvaluationContext, type Steps } from './step.js';

/**
 * The domain of a variable that a body only looks up: in tables, sets and arrays, or by an equation with a known value.
 * The body cannot tell apart the values that are found in none of these, so one of them stands for all.
 */
export function* lookUpDomain(
  context: EvaluationContext,
  { definitions, tables }: Interpretation,
  shapes: Shapes,
  variable: Term,
  body: Term,
  outer: Scope,
): Steps<Domain | undefined> {
  const { budget, values } = context;
  const keys = new Set<Value>();
  const containers: { readonly term: Term; readonly isKey: boolean }[] = [];
  const inner: Term[] = [];
  const terms = new Set([body]);
  if (body === variable) return undefined;
  for (const term of terms) {
    budget.spend(term.args.length);
    const { args } = term;
    if (isBinder(term)) inner.push(...args.slice(0, -1));
    for (const [position, part] of args.entries()) {
      if (part !== variable) {
        if (shapes.mentions(part, variable)) terms.add(part);
      } else if (term.op === 'apply' && !definitions.get(term.payload)?.body.hasBound) {
        const rows = tables.get(term.payload)?.rows ?? [];
        budget.spend(rows.length >> 2);
        for (const row of rows) keys.add(row.args[position]);
      } else if (term.op === '=' || term.op === (position === 0 ? 'set.member' : 'select')) {
        containers.push({ term: args[1 - position], isKey: term.op === '=' });
      } else return undefined;
    }
  }
  const open = inner.map(() => unknown('a look-up depends on an inner variable'));
  const scope = new Scope(outer, inner, open);
  for (const { isKey, term } of containers) {
    const value = yield [term, scope];
    if (value.kind === 'unknown') return undefined;
    if (isKey) keys.add(value);
    else if (value.kind === 'array') for (const [index] of value.entries) keys.add(index);
    else if (value.kind !== 'set' || value.blocks.length > 0 || finiteSize(value) > LISTING_LIMIT) return undefined;
    else for (const member of values.finiteMembers(value)) keys.add(member);
  }
  const members = [...keys, ...firstOutside(context, variable.sort, (value) => keys.has(value))];
  return { size: BigInt(members.length), members };
}
