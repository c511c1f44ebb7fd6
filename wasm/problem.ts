// Adding variables and clauses.
import { latest, logging, logLiterals, openHostEntry, setUnit } from './clause-log';
import { Kind, NO_CLAUSE, storeClause } from './clauses';
import { refute } from './derivations';
import { moved, outOfMemory } from './host';
import { addLateClause } from './late-clauses';
import { addToOrder, enlargeOrder } from './order';
import { propagateUnits } from './propagate';
import { inbox } from './stack';
import { assign, consistent, enlargeTrail, level, trailSize } from './trail';
import {
  appendVariable,
  enlargeVariables,
  NO_REASON,
  TRUE,
  UNASSIGNED,
  valueOf,
  variableCount,
  variableOf,
} from './variables';
import { createWatches, enlargeWatches, watch } from './watches';

// One bit for each variable must fill the smallest block, and all their arrays must fit in 4 GiB while they double.
const FEWEST_VARIABLES: u32 = 128;
const MOST_VARIABLES: u32 = 1 << 24;

export let capacity: u32 = 0;

function makeRoom(): void {
  if (capacity == MOST_VARIABLES) outOfMemory();
  const larger = max(capacity << 1, FEWEST_VARIABLES);
  enlargeVariables(capacity, larger);
  enlargeWatches(capacity, larger);
  enlargeTrail(capacity, larger);
  enlargeOrder(capacity, larger);
  capacity = larger;
  moved();
}

export function newVariable(forTheory: bool): u32 {
  if (variableCount == capacity) makeRoom();
  const index = appendVariable(forTheory);
  createWatches(index);
  addToOrder(index);
  return index;
}

/** Drops from `inbox` the literals that repeat or are false at level 0. Returns false if the clause always holds. */
function simplifyInbox(): bool {
  let size: u32 = 0;
  let needed = true;
  for (let i: u32 = 0; i < inbox.size && needed; i++) {
    const literal = inbox.get(i);
    const variable = variableOf(literal);
    const sign = u8(1 + (literal & 1));
    if (valueOf(literal) != UNASSIGNED && variable.level == 0) needed = valueOf(literal) != TRUE;
    else if (variable.mark != 0) needed = variable.mark == sign;
    else {
      variable.mark = sign;
      inbox.set(size++, literal);
    }
  }
  inbox.size = size;
  for (let i: u32 = 0; i < size; i++) variableOf(inbox.get(i)).mark = 0;
  return needed;
}

/** Takes the clause from `inbox`. It may be simplified by level 0, since no assignment there is popped before it is. */
export function addClause(): void {
  if (logging) {
    openHostEntry();
    logLiterals(inbox);
  }
  if (!consistent || !simplifyInbox()) return;
  if (inbox.size == 0) return refute(NO_CLAUSE);
  if (level > 0) return addLateClause();
  if (inbox.size > 1) {
    watch(storeClause(inbox, Kind.Original));
    return;
  }
  if (logging) setUnit(trailSize, latest);
  assign(inbox.get(0), NO_REASON);
  const conflict = propagateUnits();
  if (conflict != NO_CLAUSE) refute(conflict);
}
