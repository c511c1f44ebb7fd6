// The search alternates between two modes (Oh, "Between SAT and UNSAT: The Fundamental Difference in CDCL SAT").
// The focused one restarts when recent glue is worse than usual; the stable one rarely, by the Luby sequence.
import { assumptions } from './assumptions';
import { backtrack } from './backtrack';
import { nextVariable } from './order';
import { statistics } from './statistics';
import { endOfLevel, level, trailAt } from './trail';
import { variableAt, variableOf } from './variables';

const FAST_WINDOW: f64 = 32;
const SLOW_WINDOW: f64 = 8192;
const MARGIN = 1.25;
const FOCUSED_INTERVAL: f64 = 50;
const LUBY_UNIT: f64 = 512;
const FIRST_MODE_LENGTH: f64 = 2000;
const MODE_GROWTH = 1.5;

export let stable = false;
let modeLength = FIRST_MODE_LENGTH;
let nextSwitch = FIRST_MODE_LENGTH;
let earliestRestart = FOCUSED_INTERVAL;

let fastGlue: f64 = 0;
let slowGlue: f64 = 0;

// Knuth's reluctant doubling: `lubyTerm` runs through 1, 1, 2, 1, 1, 2, 4, ...
let lubyRun: u32 = 1;
let lubyTerm: u32 = 1;

export function recordGlue(glue: u32): void {
  fastGlue += (f64(glue) - fastGlue) / min(statistics.conflicts, FAST_WINDOW);
  slowGlue += (f64(glue) - slowGlue) / min(statistics.conflicts, SLOW_WINDOW);
}

export function restarting(): bool {
  if (statistics.conflicts >= nextSwitch) return true;
  return statistics.conflicts >= earliestRestart && (stable || fastGlue > MARGIN * slowGlue);
}

function schedule(): void {
  if (statistics.conflicts >= nextSwitch) {
    if (stable) modeLength *= MODE_GROWTH;
    stable = !stable;
    nextSwitch = statistics.conflicts + modeLength;
    lubyRun = lubyTerm = 1;
  } else if ((lubyRun & -lubyRun) == lubyTerm) {
    lubyRun++;
    lubyTerm = 1;
  } else {
    lubyTerm <<= 1;
  }
  earliestRestart = statistics.conflicts + (stable ? LUBY_UNIT * f64(lubyTerm) : FOCUSED_INTERVAL);
}

/** Keeps the assumptions, and the decisions that would be taken again. Some variable must be unassigned. */
export function restart(): void {
  statistics.restarts++;
  schedule();
  const rival = variableAt(nextVariable()).activity;
  let kept = assumptions.size;
  while (kept < level && variableOf(trailAt(endOfLevel(kept))).activity >= rival) kept++;
  backtrack(kept);
}
