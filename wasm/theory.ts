// The core's side of the theory hooks; src/sat/core-theory.ts states the contract.
import { explainNode } from './atoms';
import { mergeReports } from './classes';
import { logging, logLiteral, logLiterals, logPremise, openEntry, openHostEntry, Origin } from './clause-log';
import { Kind, NO_CLAUSE, storeClause } from './clauses';
import { hasCongruenceWork, propagateCongruence } from './congruence';
import { theoryBacktrack, theoryExplain, theoryPropagate } from './host';
import { reviewLateClauses } from './late-clauses';
import { NO_LITERAL, nodeAt, nodeOfVariable } from './nodes';
import { chain } from './proof-forest';
import { propagateUnits } from './propagate';
import { inbox } from './stack';
import { statistics } from './statistics';
import { assign, level, trailAt, trailSize } from './trail';
import { BY_CONGRUENCE, BY_THEORY, variableAt, variableOf } from './variables';

let attached = false;
/** The literals of the trail before this position are not new to the theory. */
export let reported: u32 = 0;
export let batches: f64 = 0;
/** The theory gets a turn even with nothing new on the trail. */
let isDue = false;
/** The highest level of which the theory has been told. */
let theoryLevel: u32 = 0;

export function attachTheory(): void {
  attached = true;
}

export function rewindReports(size: u32): void {
  reported = min(reported, size);
}

export function wakeTheory(): void {
  isDue = true;
}

export function reportBacktrack(): void {
  if (theoryLevel > level) isDue = true;
  theoryLevel = min(theoryLevel, level);
  if (attached) theoryBacktrack(level);
}

/** The literal must be unassigned. */
export function imply(literal: u32): void {
  statistics.theoryPropagations++;
  assign(literal, BY_THEORY);
}

function logExplanation(implied: u32, isCongruence: bool): void {
  if (isCongruence) openEntry(Origin.Congruence, 0);
  else openHostEntry();
  logLiterals(inbox);
  if (implied != NO_LITERAL) logLiteral(implied);
  if (isCongruence) for (let i: u32 = 0; i < chain.size; i++) logPremise(chain.get(i));
}

/** For a conflict, `implied` is `NO_LITERAL`. */
function storeNegatedInbox(implied: u32, isCongruence: bool): u32 {
  for (let i: u32 = 0; i < inbox.size; i++) inbox.set(i, inbox.get(i) ^ 1);
  if (logging) logExplanation(implied, isCongruence);
  return storeClause(inbox, Kind.Garbage);
}

function explain(index: u32): void {
  statistics.explanations++;
  const implied = trailAt(variableAt(index).position);
  const isCongruence = variableAt(index).reason == BY_CONGRUENCE;
  if (isCongruence) explainNode(nodeAt(nodeOfVariable(index)));
  else theoryExplain(implied);
  variableAt(index).reason = storeNegatedInbox(implied, isCongruence);
}

/**
 * The clause that implied a variable above level 0. An explanation lacks the implied literal, and may repeat others.
 * Asking for one can move the arena.
 */
export function reasonFor(index: u32): u32 {
  const reason = variableAt(index).reason;
  if (reason == BY_THEORY || reason == BY_CONGRUENCE) explain(index);
  return variableAt(index).reason;
}

/** Level 0 is reported in full, because its variables may be marked for the theory later. */
function concernsTheory(from: u32): bool {
  if (isDue || mergeReports.size > 0 || (level == 0 && from < trailSize)) return true;
  for (let i = from; i < trailSize; i++) if (variableOf(trailAt(i)).forTheory) return true;
  return false;
}

function theoryConflict(isCongruence: bool): u32 {
  statistics.theoryConflicts++;
  return storeNegatedInbox(NO_LITERAL, isCongruence);
}

/** Units, congruence and the theory, cheapest first. Returns a false clause, or `NO_CLAUSE` at their common fixpoint. */
export function propagate(): u32 {
  let conflict = reviewLateClauses();
  while (conflict == NO_CLAUSE) {
    conflict = propagateUnits();
    if (conflict != NO_CLAUSE || !attached) break;
    if (hasCongruenceWork()) {
      const size = trailSize;
      if (!propagateCongruence()) return theoryConflict(true);
      if (trailSize > size) continue;
    }
    const from = reported;
    reported = trailSize;
    if (!concernsTheory(from)) break;
    batches++;
    isDue = false;
    theoryLevel = level;
    if (theoryPropagate(from, trailSize, level)) return theoryConflict(false);
  }
  return conflict;
}
