// Glue is the number of decision levels in a clause (Audemard and Simon, "Predicting Learnt Clauses Quality in Modern
// SAT Solvers").
import { Clause } from './clauses';
import { Stack, STACK_BYTES } from './stack';
import { level } from './trail';
import { variableOf } from './variables';

/** For each level, the last count that met it. */
const stamps = changetype<Stack>(memory.data(STACK_BYTES));
let stamp: u32 = 0;

/** All its literals must be assigned. The count stops at `limit`. */
export function glueOf(clause: Clause, limit: u32): u32 {
  while (stamps.size <= level) stamps.push(0);
  const current = ++stamp;
  let glue: u32 = 0;
  for (let i: u32 = 0; i < clause.size && glue < limit; i++) {
    const its = variableOf(clause.get(i)).level;
    glue += u32(stamps.get(its) != current);
    stamps.set(its, current);
  }
  return glue;
}
