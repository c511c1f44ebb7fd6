// Which value to decide. Target phases and rephasing follow Biere and Fleury, "Chasing Target Phases". They start only
// once a call has run long, so a short call follows the saved phases and stays near the previous assignment.
import { arenaEnd } from './clauses';
import { statistics } from './statistics';
import { trailAt } from './trail';
import { NO_PHASE, variableAt, variableCount, variableOf } from './variables';
import { walk } from './walk';

const LONG_CALL = 1000;
const REPHASE_INTERVAL = 1000;
/** Steps of local search for each propagation, and the most in one go, since it does not look at the clock. */
const WALK_SHARE: f64 = 4;
const LONGEST_WALK: f64 = 20_000_000;

let longFrom: f64 = 0;
let nextRephase: f64 = 0;
/** The number of propagations at the last walk. */
let walkedAt: f64 = 0;
/** The targets were reset during this call. */
let targeting = false;

// The longest trails without conflict since the last rephasing, and how much of each the trail still starts with.
let targetSize: u32 = 0;
let targetShared: u32 = 0;
let bestSize: u32 = 0;
let bestShared: u32 = 0;

export function setPhase(literal: u32): void {
  const variable = variableOf(literal);
  variable.savedPhase = variable.originalPhase = u8(literal & 1);
  variable.targetPhase = variable.bestPhase = NO_PHASE;
}

export function startPhases(): void {
  longFrom = statistics.conflicts + LONG_CALL;
  targeting = false;
}

export function chooseLiteral(index: u32, stable: bool): u32 {
  const variable = variableAt(index);
  const targeted = stable && targeting && variable.targetPhase != NO_PHASE;
  return (index << 1) | (targeted ? variable.targetPhase : variable.savedPhase);
}

export function rewindPhases(size: u32): void {
  targetShared = min(targetShared, size);
  bestShared = min(bestShared, size);
}

/** The first `size` literals of the trail were propagated without conflict. */
export function recordProgress(size: u32, stable: bool): void {
  if (!targeting) return;
  if (stable && size > targetSize) {
    for (let i = targetShared; i < size; i++) variableOf(trailAt(i)).targetPhase = u8(trailAt(i) & 1);
    targetSize = targetShared = size;
  }
  if (size > bestSize) {
    for (let i = bestShared; i < size; i++) variableOf(trailAt(i)).bestPhase = u8(trailAt(i) & 1);
    bestSize = bestShared = size;
  }
}

export function rephasing(): bool {
  return statistics.conflicts >= (targeting ? nextRephase : longFrom);
}

/** Goes back to the best phases, and every third time to the original ones. The first of a call only starts afresh. */
export function rephase(): void {
  const original = u64(statistics.rephasings) % 3 == 2;
  for (let index: u32 = 0; index < variableCount; index++) {
    const variable = variableAt(index);
    const phase = original ? variable.originalPhase : variable.bestPhase;
    if (targeting && phase != NO_PHASE) variable.savedPhase = phase;
    variable.targetPhase = variable.bestPhase = NO_PHASE;
  }
  targetSize = targetShared = bestSize = bestShared = 0;
  const effort = min(WALK_SHARE * (statistics.propagations - walkedAt), LONGEST_WALK);
  if (effort > f64(arenaEnd)) {
    walkedAt = statistics.propagations;
    walk(effort);
  }
  if (targeting) statistics.rephasings++;
  if (statistics.conflicts >= nextRephase) {
    nextRephase = statistics.conflicts + REPHASE_INTERVAL * (statistics.rephasings + 1);
  }
  targeting = true;
}
