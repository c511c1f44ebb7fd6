import { isConnective, type Term } from '../term.js';
import { finiteSize, isEmpty, type SetValue, type Value } from '../value/value.js';
import { firstOutside, type Domain } from './guards.js';
import { difference, has, intersection, LISTING_LIMIT, union } from './set-algebra.js';
import { as, Scope, type EvaluationContext, type Steps } from './step.js';

/** An atom about a variable, which is true exactly for the members of a set, or if `isNegated` exactly for the rest. */
interface Test {
  readonly atom: Term;
  readonly set: SetValue;
  readonly isNegated: boolean;
}

/** A part of the tests' Venn diagram, and for each test whether it lies in that set. */
interface Cell {
  readonly members: SetValue;
  readonly inside: readonly boolean[];
}

/** Every value in it decides the quantifier. The examples are some of them, or none if none can be listed. */
export interface DecidingCell {
  readonly examples: Iterable<Value>;
}

/**
 * Evaluates a body once for each cell of the Venn diagram of the sets that it tests the variable against, so those may
 * be huge or infinite. Gives the first cell that makes it `decisive`; else the members of the cells where it depends on
 * more than the tests, if they can be listed. In `scope`, the variable is unknown.
 */
export function* searchCells(
  context: EvaluationContext,
  variable: Term,
  body: Term,
  decisive: boolean,
  scope: Scope,
): Steps<DecidingCell | Domain | undefined> {
  const { values } = context;
  const tests = yield* findTests(context, variable, body, scope);
  if (tests.length === 0) return undefined;
  const atoms = tests.map(({ atom }) => atom);
  const at = (inside: readonly boolean[]): Scope =>
    new Scope(
      scope,
      atoms,
      tests.map(({ isNegated }, i) => values.bool(inside[i] !== isNegated)),
    );
  const covered = union(
    context,
    tests.map(({ set }) => set),
  );
  const open = [values.set(covered.sort, [])];
  for (const { inside, members } of cellsOf(context, covered, tests)) {
    const result = yield [body, at(inside)];
    if (result.kind === 'unknown') open.push(members);
    else if (as('bool', result).value === decisive) return { examples: values.finiteMembers(members) };
  }
  if (values.sizeOf(variable.sort) !== finiteSize(covered)) {
    const result = yield [body, at(tests.map(() => false))];
    if (result.kind === 'unknown') return undefined;
    if (as('bool', result).value === decisive) {
      return { examples: firstOutside(context, variable.sort, (value) => has(context, covered, value)) };
    }
  }
  const rest = union(context, open);
  const size = finiteSize(rest);
  return rest.blocks.length > 0 || size > LISTING_LIMIT ? undefined : { size, members: values.finiteMembers(rest) };
}

function* findTests({ budget, values }: EvaluationContext, variable: Term, body: Term, scope: Scope): Steps<Test[]> {
  const { sorts } = values;
  const sort = variable.sort.kind === 'Nested' ? variable.sort : sorts.set(variable.sort);
  const tests: Test[] = [];
  const pending = new Set([body]);
  for (const atom of pending) {
    budget.spend();
    const { args, op } = atom;
    if (isConnective(atom)) {
      for (const part of args) if (part.hasBound) pending.add(part);
      continue;
    }
    const isEquation = op === '=' || (op === 'distinct' && args.length === 2);
    if (isEquation ? !args.includes(variable) : op !== 'set.member' || args[0] !== variable) continue;
    const side = yield [args[args[0] === variable ? 1 : 0], scope];
    if (side.kind === 'unknown') continue;
    let set = isEquation ? values.set(sort, [side]) : as('set', side);
    if (set.sort !== sort) set = values.set(sort, set.members, set.runs);
    tests.push({ atom, set, isNegated: op === 'distinct' });
  }
  return tests;
}

function cellsOf(context: EvaluationContext, covered: SetValue, tests: readonly Test[]): Cell[] {
  let cells: Cell[] = [{ members: covered, inside: [] }];
  for (const { set } of tests) {
    cells = cells
      .flatMap(({ inside, members }) => [
        { members: intersection(context, members, set), inside: [...inside, true] },
        { members: difference(context, members, set), inside: [...inside, false] },
      ])
      .filter(({ members }) => !isEmpty(members));
  }
  return cells;
}
