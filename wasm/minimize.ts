// Drops the literals of a learnt clause that the others imply (Sorensson and Biere, "Minimizing Learned Clauses").
import { clauseAt } from './clauses';
import { Stack, STACK_BYTES } from './stack';
import { reasonFor } from './theory';
import { NO_REASON, variableAt, variableOf } from './variables';

/** The mark of a variable that is in the clause, or implied by it. */
export const SEEN: u8 = 1;
const NOT_IMPLIED: u8 = 2;

const marked = changetype<Stack>(memory.data(STACK_BYTES));
/** The depth-first search's pairs of a variable and the next index in its reason. */
const path = changetype<Stack>(memory.data(STACK_BYTES));

function levelBit(level: u32): u64 {
  return u64(1) << u64(level);
}

function mark(index: u32, verdict: u8): void {
  if (variableAt(index).mark != 0) return;
  variableAt(index).mark = verdict;
  marked.push(index);
}

/** `levels` is a hashed set of the clause's levels: a chain of reasons that leaves them ends in a foreign decision. */
function redundant(index: u32, levels: u64): bool {
  if (variableAt(index).reason == NO_REASON) return false;
  let next: u32 = 0;
  let reference = inline.always(reasonFor(index));
  while (true) {
    const reason = clauseAt(reference);
    if (next == reason.size) {
      inline.always(mark(index, SEEN));
      if (path.size == 0) return true;
      next = path.pop();
      index = path.pop();
      reference = variableAt(index).reason;
      continue;
    }
    const cause = reason.get(next++) >> 1;
    const variable = variableAt(cause);
    if (cause == index || variable.mark == SEEN || variable.level == 0) continue;
    if (variable.mark == NOT_IMPLIED || variable.reason == NO_REASON || !(levels & levelBit(variable.level))) break;
    path.push(index);
    path.push(next);
    index = cause;
    next = 0;
    reference = inline.always(reasonFor(index));
  }
  mark(index, NOT_IMPLIED);
  for (let i: u32 = 0; i < path.size; i += 2) mark(path.get(i), NOT_IMPLIED);
  path.size = 0;
  return false;
}

/** Before: exactly the literals after the first are marked `SEEN`. After: nothing is marked. */
export function minimize(literals: Stack): void {
  let levels: u64 = 0;
  for (let i: u32 = 1; i < literals.size; i++) {
    levels |= levelBit(variableOf(literals.get(i)).level);
    marked.push(literals.get(i) >> 1);
  }
  let kept: u32 = 1;
  for (let i: u32 = 1; i < literals.size; i++) {
    const literal = literals.get(i);
    if (!redundant(literal >> 1, levels)) literals.set(kept++, literal);
  }
  literals.size = kept;
  while (marked.size > 0) variableAt(marked.pop()).mark = 0;
}
