// The CDCL loop.
import { analyze, levelOfConflict } from './analyze';
import { analyzeFailure, assumeInbox, assumptions } from './assumptions';
import { backtrack } from './backtrack';
import { NO_CLAUSE } from './clauses';
import { collect, collecting } from './collect';
import { refute } from './derivations';
import { decayVariables, nextVariable } from './order';
import { chooseLiteral, recordProgress, rephase, rephasing, startPhases } from './phases';
import { decayClauses, reduce, reducing } from './reduce';
import { recordGlue, restart, restarting, stable } from './restart';
import { statistics } from './statistics';
import { batches, propagate, wakeTheory } from './theory';
import { assign, consistent, endOfLevel, level, openLevel, trailSize } from './trail';
import { FALSE, NO_REASON, UNASSIGNED, valueOf, variableCount } from './variables';

/** src/sat/core.ts lists these in the same order. */
const enum Outcome {
  Sat,
  Unsat,
  Interrupted,
  /** The host may look at the clock, and then call `search` again. */
  Paused,
}

// Work is counted in propagations.
const WORK_PER_PAUSE = 32768;
const WORK_PER_CONFLICT = 128;
const WORK_PER_BATCH = 128;

let nextPause: f64 = WORK_PER_PAUSE;
let interrupted = false;

export function interrupt(): void {
  interrupted = true;
}

function work(): f64 {
  return statistics.propagations + WORK_PER_CONFLICT * statistics.conflicts + WORK_PER_BATCH * batches;
}

function learnFrom(conflict: u32): void {
  statistics.conflicts++;
  const conflictLevel = levelOfConflict(conflict);
  if (conflictLevel == 0) {
    refute(conflict);
    backtrack(0);
    return;
  }
  recordProgress(endOfLevel(conflictLevel - 1), stable);
  recordGlue(analyze(conflict, conflictLevel));
  decayVariables();
  decayClauses();
}

/** False if the next assumption is false. */
function assumeNext(): bool {
  const literal = assumptions.get(level);
  if (valueOf(literal) == FALSE) {
    analyzeFailure(literal);
    return false;
  }
  openLevel();
  if (valueOf(literal) == UNASSIGNED) assign(literal, NO_REASON);
  return true;
}

function decide(): void {
  statistics.decisions++;
  openLevel();
  assign(chooseLiteral(nextVariable(), stable), NO_REASON);
}

/** It needs a fixpoint at level 0, so from a higher level it only goes there. */
function tidy(): void {
  if (level > 0) return backtrack(0);
  if (reducing()) reduce();
  if (collecting()) collect();
  if (rephasing()) rephase();
}

/** Goes on from the current trail, with the same assumptions. */
export function resumeSearch(): void {
  interrupted = false;
  wakeTheory();
  startPhases();
}

/** Takes the assumptions from `inbox`. */
export function startSearch(): void {
  assumeInbox();
  backtrack(0);
  resumeSearch();
}

export function search(): Outcome {
  while (consistent) {
    if (interrupted) return Outcome.Interrupted;
    if (work() >= nextPause) {
      nextPause = work() + WORK_PER_PAUSE;
      return Outcome.Paused;
    }
    const conflict = propagate();
    if (conflict != NO_CLAUSE) learnFrom(conflict);
    else if (interrupted) return Outcome.Interrupted;
    else if (reducing() || collecting() || rephasing()) tidy();
    else if (level < assumptions.size) {
      if (!assumeNext()) break;
    } else if (trailSize == variableCount) return Outcome.Sat;
    else if (restarting()) restart();
    else decide();
  }
  return Outcome.Unsat;
}

export function propagateRoot(): bool {
  backtrack(0);
  wakeTheory();
  const conflict = consistent ? propagate() : NO_CLAUSE;
  if (conflict != NO_CLAUSE) refute(conflict);
  return consistent;
}
