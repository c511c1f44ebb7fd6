// Conflict analysis to the first unique implication point.
import { backtrack } from './backtrack';
import { latest, logging, setUnit } from './clause-log';
import { clauseAt, Kind, storeClause } from './clauses';
import { logLearnt } from './derivations';
import { glueOf } from './glue';
import { minimize, SEEN } from './minimize';
import { bumpVariable } from './order';
import { bumpClause, useClause } from './reduce';
import { Stack, STACK_BYTES } from './stack';
import { reasonFor } from './theory';
import { assign, endOfLevel, trailAt, trailSize } from './trail';
import { NO_REASON, variableAt, variableOf } from './variables';
import { watch } from './watches';

/**
 * Variables of earlier levels gain less activity. Otherwise the side conditions along a chain of implications always
 * outrank its links, no link is ever decided, and the search enumerates the conditions.
 */
const EARLIER_WEIGHT = 0.5;

const learnt = changetype<Stack>(memory.data(STACK_BYTES));

/** The highest level in a false clause. A theory's conflict may lie wholly below the current level. */
export function levelOfConflict(conflict: u32): u32 {
  const clause = clauseAt(conflict);
  let highest: u32 = 0;
  for (let i: u32 = 0; i < clause.size; i++) highest = max(highest, variableOf(clause.get(i)).level);
  return highest;
}

/** Resolves until one literal of `conflictLevel` is left. That one comes first in `learnt`; the others are marked. */
function resolve(conflict: u32, conflictLevel: u32): void {
  learnt.size = 0;
  learnt.push(0);
  let position = endOfLevel(conflictLevel);
  let reference = conflict;
  let pivot = u32.MAX_VALUE;
  let open: u32 = 0;
  while (true) {
    const clause = clauseAt(reference);
    if (clause.kind == Kind.Learnt) useClause(clause);
    for (let i: u32 = 0, size = clause.size; i < size; i++) {
      const index = clause.get(i) >> 1;
      const variable = variableAt(index);
      if (variable.mark == SEEN || index == pivot || variable.level == 0) continue;
      variable.mark = SEEN;
      const weight: f64 = variable.level == conflictLevel ? 1 : EARLIER_WEIGHT;
      inline.always(bumpVariable(index, weight));
      if (variable.level == conflictLevel) open++;
      else learnt.push(clause.get(i));
    }
    do pivot = trailAt(--position) >> 1;
    while (variableAt(pivot).mark != SEEN);
    variableAt(pivot).mark = 0;
    if (--open == 0) break;
    reference = inline.always(reasonFor(pivot));
  }
  learnt.set(0, trailAt(position) ^ 1);
}

/** Makes the second watch the literal that will be unassigned first, and returns its level. */
function chooseSecondWatch(): u32 {
  let best: u32 = 1;
  for (let i: u32 = 2; i < learnt.size; i++) {
    if (variableOf(learnt.get(i)).level > variableOf(learnt.get(best)).level) best = i;
  }
  const literal = learnt.get(best);
  learnt.set(best, learnt.get(1));
  learnt.set(1, literal);
  return variableOf(literal).level;
}

/** Learns a clause from a conflict above level 0, jumps back and asserts it. Returns its glue. */
export function analyze(conflict: u32, conflictLevel: u32): u32 {
  resolve(conflict, conflictLevel);
  minimize(learnt);
  if (logging) logLearnt(learnt, conflict);
  if (learnt.size == 1) {
    backtrack(0);
    if (logging) setUnit(trailSize, latest);
    assign(learnt.get(0), NO_REASON);
    return 1;
  }
  const jump = chooseSecondWatch();
  const reference = storeClause(learnt, Kind.Learnt);
  const clause = clauseAt(reference);
  const glue = glueOf(clause, u16.MAX_VALUE);
  clause.glue = u16(glue);
  bumpClause(clause);
  watch(reference);
  backtrack(jump);
  assign(learnt.get(0), reference);
  return glue;
}
