// The core's side of the theory hooks; src/sat/core-theory.ts states the contract.
import { Kind, NO_CLAUSE, storeClause } from './clauses';
import { theoryBacktrack, theoryExplain, theoryPropagate } from './host';
import { propagateUnits } from './propagate';
import { inbox } from './stack';
import { statistics } from './statistics';
import { assign, level, trailAt, trailSize } from './trail';
import { UNEXPLAINED, variableAt, variableOf } from './variables';

let attached = false;
/** The literals of the trail before this position are not new to the theory. */
export let reported: u32 = 0;
export let batches: f64 = 0;

export function attachTheory(): void {
  attached = true;
}

export function rewindReports(size: u32): void {
  reported = min(reported, size);
}

export function reportBacktrack(): void {
  if (attached) theoryBacktrack(level);
}

/** The literal must be unassigned. */
export function imply(literal: u32): void {
  statistics.theoryPropagations++;
  assign(literal, UNEXPLAINED);
}

function storeNegatedInbox(): u32 {
  for (let i: u32 = 0; i < inbox.size; i++) inbox.set(i, inbox.get(i) ^ 1);
  return storeClause(inbox, Kind.Garbage);
}

function explain(index: u32): void {
  statistics.explanations++;
  theoryExplain(trailAt(variableAt(index).position));
  variableAt(index).reason = storeNegatedInbox();
}

/**
 * The clause that implied a variable above level 0. An explanation lacks the implied literal, and may repeat others.
 * Asking for one can move the arena.
 */
export function reasonFor(index: u32): u32 {
  if (variableAt(index).reason == UNEXPLAINED) explain(index);
  return variableAt(index).reason;
}

/** Level 0 is reported in full, because its variables may be marked for the theory later. */
function concernsTheory(from: u32): bool {
  if (level == 0) return true;
  for (let i = from; i < trailSize; i++) if (variableOf(trailAt(i)).forTheory) return true;
  return false;
}

/** Unit and theory propagation in turn. Returns a false clause, or `NO_CLAUSE` at their common fixpoint. */
export function propagate(): u32 {
  while (true) {
    const conflict = propagateUnits();
    if (conflict != NO_CLAUSE || !attached || reported == trailSize) return conflict;
    const from = reported;
    reported = trailSize;
    if (!concernsTheory(from)) return NO_CLAUSE;
    batches++;
    if (theoryPropagate(from, trailSize, level)) {
      statistics.theoryConflicts++;
      return storeNegatedInbox();
    }
  }
}
