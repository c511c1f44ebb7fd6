// What the module exports; src/sat/core-module.ts gives the same list to TypeScript.
import { failed } from './assumptions';
import { learntCount, originalCount } from './clauses';
import { limitPages } from './memory';
import { bumpVariable, enqueue, seedOrder } from './order';
import { capacity } from './problem';
import { inbox } from './stack';
import { statistics } from './statistics';
import { attachTheory } from './theory';
import { trail } from './trail';
import { records, values, variableAt } from './variables';

export { backtrack } from './backtrack';
export { pop, push } from './frames';
export { setPhase } from './phases';
export { addClause, newVariable } from './problem';
export { interrupt, propagateRoot, search, startSearch } from './search';
export { imply } from './theory';

export function configure(hasTheory: bool, seed: u32, pages: u32): void {
  if (hasTheory) attachTheory();
  seedOrder(seed);
  limitPages(pages);
}

export function markForTheory(index: u32): void {
  variableAt(index).forTheory = true;
}

export function bump(index: u32): void {
  bumpVariable(index, 1);
  enqueue(index);
}

/** Returns the address at which the host is to write `size` literals. */
export function openInbox(size: u32): usize {
  inbox.reserve(size);
  inbox.size = size;
  return inbox.data;
}

export function failedCount(): u32 {
  return failed.size;
}

export function failedAt(index: u32): u32 {
  return failed.get(index);
}

export function originalClauses(): u32 {
  return originalCount;
}

export function learntClauses(): u32 {
  return learntCount;
}

export function variableCapacity(): u32 {
  return capacity;
}

export function valuesAddress(): usize {
  return values;
}

export function recordsAddress(): usize {
  return records;
}

export function trailAddress(): usize {
  return trail;
}

export function statisticsAddress(): usize {
  return changetype<usize>(statistics);
}
