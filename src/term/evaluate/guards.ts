import * as Q from '../rational.js';
import type { Field, Sort } from '../sort.js';
import { isConnective, type Term } from '../term.js';
import { finiteSize, type Value } from '../value/value.js';
import type { Interpretation, TableRow } from './interpretation.js';
import { endsOfPaths } from './paths.js';
import { subsets } from './set-algebra.js';
import type { Shapes } from './shapes.js';
import { as, Scope, unknown, type EvaluationContext, type Result, type Steps } from './step.js';

const SMALL_SORT = 65536n;
const SMALL_SUPERSET = 16n;
/** Looking under inner quantifiers stops here, or deep nesting would cost quadratic time. */
const MAX_INNER_VARIABLES = 16;

/** A formula must have the value `holds` if a body is to have the value that decides its quantifier. */
export interface Guard {
  readonly atom: Term;
  readonly holds: boolean;
  /** The variables of the inner quantifiers around the atom. */
  readonly inner: readonly Term[];
}

/** The only values of a variable that can decide its quantifier. */
export interface Domain {
  readonly size: bigint;
  readonly members: Iterable<Value>;
}

/** What follows from `body` having the value `decisive`, by the connectives alone. */
export function findGuards(context: Pick<EvaluationContext, 'budget'>, body: Term, decisive: boolean): Guard[] {
  return openGuards(context, [{ atom: body, holds: decisive, inner: [] }]);
}

/** For a guard that is a disjunction, an equivalence or a choice: the guards of each way in which it can be met. */
export function casesOf(context: Pick<EvaluationContext, 'budget'>, { atom, holds, inner }: Guard): Guard[][] {
  if (!isConnective(atom)) return [];
  const [first, second, third] = atom.args;
  const all = (...parts: [Term, boolean][]): Guard[] =>
    openGuards(
      context,
      parts.map(([part, value]) => ({ atom: part, holds: value, inner })),
    );
  if (atom.op === '=') return [true, false].map((value) => all([first, value], [second, value === holds]));
  if (atom.op === 'ite') return [true, false].map((value) => all([first, value], [value ? second : third, holds]));
  return atom.args.map((part) => all([part, holds]));
}

function openGuards({ budget }: Pick<EvaluationContext, 'budget'>, pending: Guard[]): Guard[] {
  const guards: Guard[] = [];
  const seen = new Set<number>();
  for (const guard of pending) {
    budget.spend();
    const { atom, holds, inner } = guard;
    const key = 2 * atom.id + Number(holds);
    if (seen.has(key)) continue;
    seen.add(key);
    if (!atom.hasBound) guards.push(guard);
    else if (atom.op === 'not') pending.push({ atom: atom.args[0], holds: !holds, inner });
    else if (atom.op === (holds ? 'and' : 'or')) for (const arg of atom.args) pending.push({ atom: arg, holds, inner });
    else if (atom.op === (holds ? 'exists' : 'forall')) {
      const more = [...inner, ...atom.args.slice(0, -1)];
      if (more.length > MAX_INNER_VARIABLES) continue;
      pending.push({ atom: atom.args[atom.args.length - 1], holds, inner: more });
    } else guards.push(guard);
  }
  return guards;
}

/**
 * The smallest domain that the guards or a small sort give a variable. In `scope`, the variables that have no value yet
 * are unknown, so a bound that has a value does not depend on them.
 */
export function* domainOf(
  context: EvaluationContext,
  { definitions, tables }: Interpretation,
  shapes: Shapes,
  variable: Term,
  guards: readonly Guard[],
  outer: Scope,
): Steps<Domain | undefined> {
  const { values, budget } = context;
  let best: Domain | undefined;
  const offer = (size: bigint, members: Iterable<Value>): void => {
    if (!best || size < best.size) best = { size, members };
  };
  const size = values.sizeOf(variable.sort);
  if (size !== undefined && size <= SMALL_SORT) offer(size, interval(context, variable, 0n, size - 1n));

  let low: bigint | undefined;
  let high: bigint | undefined;
  budget.spend(guards.length);
  for (const { atom, holds, inner } of guards) {
    // Under an inner binder of the same variable, the atom says nothing of this one.
    if (!shapes.mentions(atom, variable) || inner.includes(variable)) continue;
    const open = inner.map(() => unknown('a bound depends on an inner variable'));
    const scope = inner.length > 0 ? new Scope(outer, inner, open) : outer;
    const [left, right] = atom.args;
    const isOrder = atom.op === '<' || atom.op === '<=';
    if (variable.sort.kind === 'Int' && (isOrder || (atom.op === '=' && holds && left.sort.kind === 'Int'))) {
      // The atom compares slope * variable with gap.
      const slope = shapes.slope(atom, variable);
      if (!slope) continue;
      const atZero = new Scope(scope, [variable], [values.number(0)]);
      const [a, b] = [yield [left, atZero], yield [right, atZero]];
      if (a.kind !== 'number' || b.kind !== 'number') continue;
      const root = Q.div(Q.sub(b.value, a.value), slope);
      const [floor, ceiling] = [Q.numerator(Q.floor(root)), Q.numerator(Q.ceil(root))];
      const isStrict = isOrder && (atom.op === '<') === holds;
      const isUpper = Q.sign(slope) > 0 === holds;
      const [least, most] = isStrict ? [floor + 1n, ceiling - 1n] : [ceiling, floor];
      if ((!isOrder || isUpper) && (high === undefined || most < high)) high = most;
      if ((!isOrder || !isUpper) && (low === undefined || least > low)) low = least;
    } else if (atom.op === 'apply' && holds && atom.args.includes(variable) && !definitions.has(atom.payload)) {
      const rows = tables.get(atom.payload)?.rows ?? [];
      budget.spend(rows.length >> 2);
      const column = atom.args.indexOf(variable);
      const known: Result[] = [];
      for (const part of atom.args) known.push(yield [part, scope]);
      const fits = ({ args, value }: TableRow): boolean =>
        as('bool', value).value && known.every((part, i) => part.kind === 'unknown' || part === args[i]);
      const members = new Set(rows.filter(fits).map(({ args }) => args[column]));
      offer(BigInt(members.size), members);
    } else if (atom.op === 'transitive-closure' && holds) {
      const ends = endsOfPaths({ definitions, tables }, atom, variable);
      if (ends) offer(BigInt(ends.length), ends);
    } else if (holds && (atom.op === '=' || atom.op === 'set.member' || atom.op === 'set.subset')) {
      const [pattern, other] = atom.op === '=' && !shapes.mentions(left, variable) ? [right, left] : [left, right];
      const path = shapes.pathTo(variable, pattern);
      const bound = path && (yield [other, scope]);
      if (!bound || bound.kind === 'unknown') continue;
      if (atom.op === '=') offer(1n, partsAt(path, [bound]));
      if (atom.op === '=' || bound.kind !== 'set' || bound.blocks.length > 0) continue;
      const count = finiteSize(bound);
      if (atom.op === 'set.member') offer(count, partsAt(path, values.finiteMembers(bound)));
      else if (count <= SMALL_SUPERSET) offer(1n << count, subsets(context, bound.sort, bound.members));
    }
  }
  if (low !== undefined && high !== undefined) offer(high - low + 1n, interval(context, variable, low, high));
  return best;
}

/** The first value of a sort that is not taken, if there is one. */
export function* firstOutside(
  { budget, values }: EvaluationContext,
  sort: Sort,
  isTaken: (value: Value) => boolean,
): Iterable<Value> {
  for (let index = 0n; index < (values.sizeOf(sort) ?? Infinity); index++) {
    budget.spend(4);
    const value = values.nth(sort, index);
    if (isTaken(value)) continue;
    yield value;
    return;
  }
}

function* interval({ values }: EvaluationContext, variable: Term, first: bigint, last: bigint): Iterable<Value> {
  for (let index = first; index <= last; index++) yield values.nth(variable.sort, index);
}

/** What each value has at the end of a path of fields, if it has their constructors. */
function* partsAt(path: readonly Field[], wholes: Iterable<Value>): Iterable<Value> {
  for (const whole of wholes) {
    const part = path.reduce<Value | undefined>(
      (value, { index, owner }) => (value?.kind === 'data' && value.maker === owner ? value.fields[index] : undefined),
      whole,
    );
    if (part) yield part;
  }
}
