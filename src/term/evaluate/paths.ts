import type { Term } from '../term.js';
import type { Value } from '../value/value.js';
import type { Interpretation } from './interpretation.js';
import { as } from './step.js';

/** The only values that a variable can have as one end of a true `transitive-closure`, if its relation is a table. */
export function endsOfPaths(
  { definitions, tables }: Pick<Interpretation, 'definitions' | 'tables'>,
  { args: [relation, ...ends] }: Term,
  variable: Term,
): Value[] | undefined {
  const { args, op, payload } = relation.args[2];
  const side = ends.indexOf(variable);
  const column = side < 0 ? -1 : args.indexOf(relation.args[side]);
  if (op !== 'apply' || column < 0 || (definitions.get(payload)?.body.op ?? 'false') !== 'false') return undefined;
  const rows = (tables.get(payload)?.rows ?? []).filter(({ value }) => as('bool', value).value);
  return [...new Set(rows.map((row) => row.args[column]))];
}
