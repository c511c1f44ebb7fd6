// Logs the clauses from which a learnt one follows by unit propagation. Literals of level 0 are left to `units`.
import { latest, logging, logLiteral, logLiterals, logPremise, openEntry, Origin, setUnit, units } from './clause-log';
import { clauseAt, NO_CLAUSE } from './clauses';
import { Stack, STACK_BYTES } from './stack';
import { reasonFor } from './theory';
import { endOfLevel, setConsistent, trailAt } from './trail';
import { NO_REASON, variableAt, variableOf } from './variables';

/** The entry of the empty clause, or of the clause against the failed assumptions. */
export let refutation: u32 = 0;
/** The literals of the trail before this position have their entry in `units`. */
let settled: u32 = 0;

const marked = changetype<Stack>(memory.data(STACK_BYTES));
/** The depth-first search's pairs of a clause and the next index in it. */
const path = changetype<Stack>(memory.data(STACK_BYTES));

/** Must come before the reasons of level 0 are moved or popped. */
export function logUnits(): void {
  for (; settled < endOfLevel(0); settled++) {
    const reference = reasonFor(trailAt(settled) >> 1);
    if (reference != NO_REASON) setUnit(settled, clauseAt(reference).entry);
  }
}

export function rewindUnits(size: u32): void {
  settled = min(settled, size);
}

function mark(index: u32): bool {
  const variable = variableAt(index);
  if (variable.mark != 0 || variable.level == 0) return false;
  variable.mark = 1;
  marked.push(index);
  return true;
}

/** Logs a clause after the reasons of its unmarked literals, which have all been explained. Clears the marks. */
function logReasons(reference: u32): void {
  let next: u32 = 0;
  while (true) {
    const clause = clauseAt(reference);
    if (next == clause.size) {
      logPremise(clause.entry);
      if (path.size == 0) break;
      next = path.pop();
      reference = path.pop();
      continue;
    }
    const index = clause.get(next++) >> 1;
    if (!mark(index)) continue;
    path.push(reference);
    path.push(next);
    reference = variableAt(index).reason;
    next = 0;
  }
  while (marked.size > 0) variableAt(marked.pop()).mark = 0;
}

/** Its note is the size of level 0. */
function openResolvent(): void {
  openEntry(Origin.Resolution, endOfLevel(0));
}

/** Before the search backtracks. */
export function logLearnt(literals: Stack, conflict: u32): void {
  openResolvent();
  logLiterals(literals);
  for (let i: u32 = 0; i < literals.size; i++) mark(literals.get(i) >> 1);
  logReasons(conflict);
}

/** Ends the search for good. The clause is false at level 0; `NO_CLAUSE` stands for the newest entry. */
export function refute(conflict: u32): void {
  setConsistent(false);
  if (!logging) return;
  const entry = conflict == NO_CLAUSE ? latest : clauseAt(conflict).entry;
  logUnits();
  openResolvent();
  logPremise(entry);
  refutation = latest;
}

/** The first of them is the false one. */
export function logFailure(failed: Stack): void {
  logUnits();
  openResolvent();
  refutation = latest;
  for (let i: u32 = 0; i < failed.size; i++) logLiteral(failed.get(i) ^ 1);
  const variable = variableOf(failed.get(0));
  if (variable.level == 0) logPremise(units.get(variable.position));
  else if (variable.reason != NO_REASON) {
    for (let i: u32 = 0; i < failed.size; i++) mark(failed.get(i) >> 1);
    logReasons(variable.reason);
  }
}
