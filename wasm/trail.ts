// The true literals in the order of their assignment, cut into decision levels.
import { enlarge } from './memory';
import { Stack, STACK_BYTES } from './stack';
import { FALSE, TRUE, values, variableOf } from './variables';

export let trail: usize = 0;
export let trailSize: u32 = 0;
export let level: u32 = 0;
/** False once the clauses are known to be unsatisfiable without any assumption. */
export let consistent = true;

/** Entry `n` is where level `n` ends. */
const levelEnds = changetype<Stack>(memory.data(STACK_BYTES));

export function setConsistent(value: bool): void {
  consistent = value;
}

export function enlargeTrail(capacity: u32, newCapacity: u32): void {
  trail = enlarge(trail, capacity << 2, newCapacity << 2);
}

export function trailAt(position: u32): u32 {
  return load<u32>(trail + (position << 2));
}

export function endOfLevel(which: u32): u32 {
  return which < level ? levelEnds.get(which) : trailSize;
}

export function openLevel(): void {
  levelEnds.push(trailSize);
  level++;
}

/** The phase is saved here, not on backtracking, so that one which the host sets in between is kept. */
export function assign(literal: u32, reason: u32): void {
  const position = trailSize;
  const variable = variableOf(literal);
  const bytes = values;
  store<i8>(bytes + literal, TRUE);
  store<i8>(bytes + (literal ^ 1), FALSE);
  variable.level = level;
  variable.position = position;
  variable.reason = reason;
  variable.savedPhase = u8(literal & 1);
  store<u32>(trail + (position << 2), literal);
  trailSize = position + 1;
}

export function truncateTrail(size: u32, newLevel: u32): void {
  trailSize = size;
  levelEnds.size = level = newLevel;
}
