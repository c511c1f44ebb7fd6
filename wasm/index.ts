// What the module exports; src/sat/core-module.ts gives the same list to TypeScript.
import { failed } from './assumptions';
import { mergeReports } from './classes';
import { log, units } from './clause-log';
import { learntCount, originalCount } from './clauses';
import { refutation } from './derivations';
import { limitPages } from './memory';
import { nodes } from './nodes';
import { bumpVariable, enqueue, seedOrder } from './order';
import { capacity } from './problem';
import { chain } from './proof-forest';
import { inbox } from './stack';
import { statistics } from './statistics';
import { attachTheory } from './theory';
import { trail } from './trail';
import { records, values, variableAt } from './variables';

export { traceInferences } from './atoms';
export { backtrack } from './backtrack';
export { cite, startLogging } from './clause-log';
export { areApart, explainPair, mergeNodes } from './congruence';
export { pop, push } from './frames';
export { addNode, joinTruth, reportMerges } from './nodes';
export { setPhase } from './phases';
export { addClause, newVariable } from './problem';
export { interrupt, propagateRoot, resumeSearch, search, startSearch } from './search';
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

/** The address of a `Stack`. src/sat/core-memory.ts names these in the same order. */
export function stackAddress(which: u32): usize {
  if (which < 2) return changetype<usize>(which == 0 ? inbox : failed);
  if (which < 5) return changetype<usize>(which == 2 ? nodes : which == 3 ? chain : mergeReports);
  return changetype<usize>(which == 5 ? log : units);
}

export function refutationEntry(): u32 {
  return refutation;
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
