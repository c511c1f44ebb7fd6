import type { Compound } from '../../unify/term.js';

const ARITIES = { un: 3, inters: 3, diff: 3, subset: 2, disj: 2 } as const;

export type Operation = keyof typeof ARITIES;

/** An operation or its negation. Both hold only of sets whose kernel is `{}`. */
export interface Relation {
  readonly operation: Operation;
  readonly isNegated: boolean;
}

const RELATIONS: ReadonlyMap<string | bigint, Relation> = new Map(
  (Object.keys(ARITIES) as Operation[]).flatMap((operation): [string, Relation][] => [
    [operation, { operation, isNegated: false }],
    [`n${operation}`, { operation, isNegated: true }],
  ]),
);

export const relationOf = ({ functor }: Compound): Relation | undefined => RELATIONS.get(functor);

/** The arity of each constraint, by name. */
export const CONSTRAINTS: ReadonlyMap<string, number> = new Map([
  ['neq', 2],
  ['in', 2],
  ['nin', 2],
  ['set', 1],
  ...[...RELATIONS].map(([name, { operation }]): [string, number] => [String(name), ARITIES[operation]]),
]);
