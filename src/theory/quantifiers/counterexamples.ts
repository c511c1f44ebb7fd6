import type { Budget } from '../../term/budget.js';
import type { TableRow } from '../../term/evaluate/interpretation.js';
import { groupBy } from '../../term/grouping.js';
import type { Term, TermOf } from '../../term/term.js';
import type { Value } from '../../term/value/value.js';
import { Allowance } from './allowance.js';
import type { Axiom } from './axiom.js';
import type { Candidate } from './candidate.js';

/** The steps of the search among the arguments in the tables, and of that among all values. */
const STEPS_IN_TABLES = 1_500_000;
const STEPS = 150_000;

type Assignment = ReadonlyMap<Term, Value>;

/** Some variables, and the lists of values to try for them once the earlier ones have theirs. */
interface Choice {
  readonly variables: readonly Term[];
  rows(assignment: Assignment): readonly (readonly Value[])[];
}

/**
 * Shows `collect` values of terms at which an axiom is false in the candidate, until it returns true. The arguments in
 * the tables are tried first, and other values only if `collect` has taken none of those.
 */
export function findCounterexamples(
  axiom: Axiom,
  candidate: Candidate,
  budget: Budget,
  collect: (values: readonly Value[]) => 'taken' | 'refused' | 'enough',
): void {
  const { applications, universal } = axiom;
  const single = (variable: Term): Choice => {
    const rows = candidate.domain(variable.sort).map((value) => [value]);
    return { variables: [variable], rows: () => rows };
  };
  const open = new Set(universal.variables);
  const joined: Choice[] = [];
  for (const application of applications) {
    const earlier = application.args.filter((part) => universal.variables.includes(part) && !open.has(part));
    const variables = application.args.filter((part) => open.delete(part));
    if (variables.length > 0) joined.push(joinOf(application, earlier, variables, candidate, budget));
  }
  const plans = [{ choices: universal.variables.map(single), steps: STEPS }];
  if (joined.length > 0) plans.unshift({ choices: [...joined, ...[...open].map(single)], steps: STEPS_IN_TABLES });
  const addsEntry = entryFilter(axiom, candidate, budget);
  for (const { choices, steps } of plans) {
    const verdicts = new Set<string>();
    new Allowance(budget, steps).run((allowance) => {
      for (const assignment of falsifying(axiom, candidate, choices, allowance)) {
        if (verdicts.has('taken') && !addsEntry(assignment)) continue;
        if (verdicts.add(collect(universal.variables.map((x) => assignment.get(x)!))).has('enough')) return;
      }
    });
    if (verdicts.has('taken') || verdicts.has('enough')) return;
  }
}

const keyOf = (values: readonly (Value | undefined)[]): string => values.map((value) => value?.id).join();

/** The values that an application's table has for some variables, in the rows that agree with the earlier ones. */
function joinOf(
  { args, payload }: TermOf<'apply'>,
  earlier: readonly Term[],
  variables: readonly Term[],
  candidate: Candidate,
  budget: Budget,
): Choice {
  const columns = (row: TableRow, some: readonly Term[]): Value[] => some.map((x) => row.args[args.indexOf(x)]);
  const rows = candidate.rows(payload);
  budget.spend(4 * rows.length);
  const distinct = new Map(rows.map((row) => [keyOf(columns(row, [...earlier, ...variables])), row]));
  const groups = groupBy(distinct.values(), (row) => keyOf(columns(row, earlier)));
  const lists = new Map([...groups].map(([key, group]) => [key, group.map((row) => columns(row, variables))]));
  return { variables, rows: (assignment) => lists.get(keyOf(earlier.map((x) => assignment.get(x)))) ?? [] };
}

/** Many counterexamples may come of one missing entry of a table, as with transitivity. The filter passes the first. */
function entryFilter(
  { applications, universal }: Axiom,
  candidate: Candidate,
  budget: Budget,
): (assignment: Assignment) => boolean {
  const plain = applications.filter(({ args }) => args.every((part) => universal.variables.includes(part)));
  const missed = new Set<string>();
  let entries: Set<string> | undefined;
  return (assignment) => {
    entries ??= new Set(
      [...new Set(plain.map(({ payload }) => payload))].flatMap((symbol) =>
        candidate.rows(symbol).map(({ args }) => `${symbol.id} ${keyOf(args)}`),
      ),
    );
    budget.spend(4 * plain.length);
    const keys = plain.map(({ args, payload }) => `${payload.id} ${keyOf(args.map((x) => assignment.get(x)))}`);
    const missing = keys.filter((key) => !entries!.has(key));
    const before = missed.size;
    for (const key of missing) missed.add(key);
    return missing.length === 0 || missed.size > before;
  };
}

/** Depth first. It skips the values that make the body true whatever the later variables are. */
function* falsifying(
  { hasInnerBinder, universal: { body } }: Axiom,
  { model }: Candidate,
  plan: readonly Choice[],
  budget: Budget,
): Iterable<Assignment> {
  const assignment = new Map<Term, Value>();
  const positions = [0];
  while (positions.length > 0) {
    const depth = positions.length - 1;
    const row = plan[depth].rows(assignment).at(positions[depth]++);
    budget.spend(4);
    if (!row) {
      for (const variable of plan[depth].variables) assignment.delete(variable);
      positions.pop();
      continue;
    }
    plan[depth].variables.forEach((variable, i) => assignment.set(variable, row[i]));
    const isLast = depth === plan.length - 1;
    const truth = isLast || !hasInnerBinder ? model.evaluateAt(body, assignment, budget) : undefined;
    if (truth === model.values.bool(true)) continue;
    if (!isLast) positions.push(0);
    else if (truth) yield assignment;
  }
}
