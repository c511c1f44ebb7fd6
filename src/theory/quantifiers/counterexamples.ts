import type { Budget } from '../../term/budget.js';
import type { Term } from '../../term/term.js';
import type { Value } from '../../term/value/value.js';
import { Allowance } from './allowance.js';
import type { Axiom } from './axiom.js';
import type { Candidate } from './candidate.js';

/** The steps of each of the two searches in one formula. */
const STEPS = 150_000;

/** Some variables, and the lists of values to try for them. */
interface Choice {
  readonly variables: readonly Term[];
  readonly rows: readonly (readonly Value[])[];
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
  const single = (variable: Term): Choice => ({
    variables: [variable],
    rows: candidate.domain(variable.sort).map((value) => [value]),
  });
  const open = new Set(universal.variables);
  const joined: Choice[] = [];
  for (const { args, payload } of applications) {
    const variables = args.filter((part) => open.delete(part));
    if (variables.length === 0) continue;
    const rows = candidate.rows(payload).map((row) => variables.map((variable) => row.args[args.indexOf(variable)]));
    budget.spend(rows.length);
    joined.push({ variables, rows: [...new Map(rows.map((row) => [row.map(({ id }) => id).join(), row])).values()] });
  }
  const plans = [universal.variables.map(single)];
  if (joined.length > 0) plans.unshift([...joined, ...[...open].map(single)]);
  for (const plan of plans) {
    const verdicts = new Set<string>();
    new Allowance(budget, STEPS).run((steps) => {
      for (const values of falsifying(axiom, candidate, plan, steps)) {
        if (verdicts.add(collect(values)).has('enough')) return;
      }
    });
    if (verdicts.has('taken') || verdicts.has('enough')) return;
  }
}

/** Depth first. It skips the values that make the body true whatever the later variables are. */
function* falsifying(
  { hasInnerBinder, universal: { body, variables } }: Axiom,
  { model }: Candidate,
  plan: readonly Choice[],
  budget: Budget,
): Iterable<Value[]> {
  const assignment = new Map<Term, Value>();
  const positions = [0];
  while (positions.length > 0) {
    const depth = positions.length - 1;
    const row = plan[depth].rows.at(positions[depth]++);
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
    else if (truth) yield variables.map((variable) => assignment.get(variable)!);
  }
}
