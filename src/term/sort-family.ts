import { componentSorts, type Sort } from './sort.js';

/** Only a memo of a pure function, freed with its sorts. */
const families = new WeakMap<Sort, Sort | undefined>();

/** The sort and all those that its values are built from. */
export function reachedSorts(sort: Sort): Set<Sort> {
  const reached = new Set([sort]);
  for (const whole of reached) for (const part of componentSorts(whole)) reached.add(part);
  return reached;
}

/** One sort that stands for all that are mutually recursive with this one; `undefined` if it is not recursive. */
export function recursiveFamily(sort: Sort): Sort | undefined {
  if (families.has(sort)) return families.get(sort);
  const holders = new Map<Sort, Sort[]>();
  const reached = reachedSorts(sort);
  for (const part of reached) holders.set(part, []);
  for (const whole of reached) for (const part of componentSorts(whole)) holders.get(part)!.push(whole);
  const family = new Set(holders.get(sort));
  for (const member of family) for (const holder of holders.get(member)!) family.add(holder);
  families.set(sort, undefined);
  for (const member of family) families.set(member, sort);
  return families.get(sort);
}
