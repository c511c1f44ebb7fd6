// Assumption n is the decision of level n + 1. If it is true already, that level is empty.
import { logging } from './clause-log';
import { clauseAt } from './clauses';
import { logFailure } from './derivations';
import { inbox, Stack, STACK_BYTES } from './stack';
import { reasonFor } from './theory';
import { trailAt } from './trail';
import { NO_REASON, variableAt } from './variables';

export const assumptions = changetype<Stack>(memory.data(STACK_BYTES));
/** The assumptions that the last refutation used. */
export const failed = changetype<Stack>(memory.data(STACK_BYTES));
const reached = changetype<Stack>(memory.data(STACK_BYTES));

export function assumeInbox(): void {
  assumptions.size = failed.size = 0;
  for (let i: u32 = 0; i < inbox.size; i++) assumptions.push(inbox.get(i));
}

function reach(index: u32): void {
  const variable = variableAt(index);
  if (variable.mark != 0 || variable.level == 0) return;
  variable.mark = 1;
  reached.push(index);
}

/** Follows the reasons of a false assumption back to decisions, all of which are assumptions. */
export function analyzeFailure(assumption: u32): void {
  failed.push(assumption);
  reach(assumption >> 1);
  for (let next: u32 = 0; next < reached.size; next++) {
    const index = reached.get(next);
    const reference = reasonFor(index);
    if (reference == NO_REASON) {
      failed.push(trailAt(variableAt(index).position));
      continue;
    }
    const reason = clauseAt(reference);
    for (let i: u32 = 0; i < reason.size; i++) reach(reason.get(i) >> 1);
  }
  while (reached.size > 0) variableAt(reached.pop()).mark = 0;
  if (logging) logFailure(failed);
}
