// Adding variables and clauses.
import { backtrack } from './backtrack';
import { Kind, NO_CLAUSE, storeClause } from './clauses';
import { moved, outOfMemory } from './host';
import { addToOrder, enlargeOrder } from './order';
import { propagateUnits } from './propagate';
import { inbox } from './stack';
import { assign, consistent, enlargeTrail, setConsistent } from './trail';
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

/** Drops the false and the repeated literals from `inbox`. Returns false if the clause is satisfied or a tautology. */
function simplifyInbox(): bool {
  let size: u32 = 0;
  let needed = true;
  for (let i: u32 = 0; i < inbox.size && needed; i++) {
    const literal = inbox.get(i);
    const variable = variableOf(literal);
    const sign = u8(1 + (literal & 1));
    if (valueOf(literal) != UNASSIGNED) needed = valueOf(literal) != TRUE;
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
  backtrack(0);
  if (!consistent || !simplifyInbox()) return;
  if (inbox.size > 1) {
    watch(storeClause(inbox, Kind.Original));
    return;
  }
  if (inbox.size == 1) assign(inbox.get(0), NO_REASON);
  setConsistent(inbox.size == 1 && propagateUnits() == NO_CLAUSE);
}
