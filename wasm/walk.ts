// Local search for better saved phases, after Balint and Schöning, "Choosing Probability Distributions for Stochastic
// Local Search and the Role of Make versus Break". It only proposes phases, so it cannot change an answer.
import { assumptions } from './assumptions';
import { arenaEnd, Clause, clauseAt, FIRST_CLAUSE, Kind } from './clauses';
import { Stack, STACK_BYTES } from './stack';
import { TRUE, UNASSIGNED, valueOf, variableAt, variableCount, variableOf } from './variables';

const ASSUMED: u8 = 1;
const MOST_BREAKS: u32 = 31;

/** The clauses that level 0 leaves open are numbered. By number: the reference, and how many literals are true. */
const references = changetype<Stack>(memory.data(STACK_BYTES));
const supports = changetype<Stack>(memory.data(STACK_BYTES));
/** The numbers of the false clauses, and by number the position in that list. */
const broken = changetype<Stack>(memory.data(STACK_BYTES));
const positions = changetype<Stack>(memory.data(STACK_BYTES));
/** The clauses that hold a literal are listed in `occurrences`, from `starts[literal]` up to the next start. */
const starts = changetype<Stack>(memory.data(STACK_BYTES));
const occurrences = changetype<Stack>(memory.data(STACK_BYTES));
/** The variables flipped since the best assignment. */
const flips = changetype<Stack>(memory.data(STACK_BYTES));
/** By the number of clauses that a flip breaks: its weight. */
const weights = memory.data(8 * (MOST_BREAKS + 1));

let randomState: u32 = 0x9e3779b9;
let steps: f64 = 0;

function random(): f64 {
  randomState ^= randomState << 13;
  randomState ^= randomState >> 17;
  randomState ^= randomState << 5;
  return f64(randomState) / 4294967296.0;
}

function holds(literal: u32): bool {
  return variableOf(literal).savedPhase == u8(literal & 1);
}

function isOpen(clause: Clause): bool {
  if (clause.kind != Kind.Original) return false;
  for (let i: u32 = 0; i < clause.size; i++) if (valueOf(clause.get(i)) == TRUE) return false;
  return true;
}

function markBroken(number: u32): void {
  positions.set(number, broken.size);
  broken.push(number);
}

function listClauses(): void {
  references.size = starts.size = 0;
  for (let literal: u32 = 0; literal <= variableCount << 1; literal++) starts.push(0);
  for (let reference = FIRST_CLAUSE; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    const clause = clauseAt(reference);
    if (!isOpen(clause)) continue;
    references.push(reference);
    for (let i: u32 = 0; i < clause.size; i++) starts.set(clause.get(i), starts.get(clause.get(i)) + 1);
  }
  for (let literal: u32 = 1; literal < starts.size; literal++) {
    starts.set(literal, starts.get(literal) + starts.get(literal - 1));
  }
  occurrences.reserve(starts.get(starts.size - 1));
}

/** Each start is still the end of its list, and moves down as the list fills. */
function connect(): void {
  supports.size = broken.size = 0;
  positions.reserve(references.size);
  for (let number: u32 = 0; number < references.size; number++) {
    const clause = clauseAt(references.get(number));
    let support: u32 = 0;
    for (let i: u32 = 0; i < clause.size; i++) {
      const literal = clause.get(i);
      starts.set(literal, starts.get(literal) - 1);
      occurrences.set(starts.get(literal), number);
      if (valueOf(literal) == UNASSIGNED && holds(literal)) support++;
    }
    supports.push(support);
    if (support == 0) markBroken(number);
  }
}

/** The paper's best bases for clauses of 3 to 7 literals lie near one line. */
function setWeights(): void {
  const length = f64(starts.get(starts.size - 1)) / f64(references.size);
  const base = min(max(0.75 * length + 0.25, 2), 5.4);
  let weight: f64 = 1;
  for (let breaks: u32 = 0; breaks <= MOST_BREAKS; breaks++, weight /= base) store<f64>(weights + 8 * breaks, weight);
}

/** Of making a false literal true. */
function weightOf(literal: u32): f64 {
  if (valueOf(literal) != UNASSIGNED || variableOf(literal).mark == ASSUMED) return 0;
  const from = starts.get(literal ^ 1);
  const to = starts.get((literal ^ 1) + 1);
  let breaks: u32 = 0;
  for (let i = from; i < to; i++) breaks += u32(supports.get(occurrences.get(i)) == 1);
  steps += 1 + (to - from);
  return load<f64>(weights + 8 * min(breaks, MOST_BREAKS));
}

function flip(literal: u32): void {
  variableOf(literal).savedPhase ^= 1;
  flips.push(literal >> 1);
  for (let i = starts.get(literal), to = starts.get(literal + 1); i < to; i++) {
    const number = occurrences.get(i);
    supports.set(number, supports.get(number) + 1);
    if (supports.get(number) > 1) continue;
    const last = broken.pop();
    broken.set(positions.get(number), last);
    positions.set(last, positions.get(number));
  }
  for (let i = starts.get(literal ^ 1), to = starts.get((literal ^ 1) + 1); i < to; i++) {
    const number = occurrences.get(i);
    supports.set(number, supports.get(number) - 1);
    if (supports.get(number) == 0) markBroken(number);
  }
}

/** Flips one literal of a false clause, drawn by weight. */
function repair(clause: Clause): void {
  let total: f64 = 0;
  let chosen: u32 = 0;
  for (let i: u32 = 0; i < clause.size; i++) {
    const weight = weightOf(clause.get(i));
    total += weight;
    if (random() * total < weight) chosen = clause.get(i);
  }
  steps += clause.size;
  if (total > 0) flip(chosen);
}

/** At level 0. Leaves the best assignment in the saved phases. */
export function walk(effort: f64): void {
  for (let i: u32 = 0; i < assumptions.size; i++) {
    variableOf(assumptions.get(i)).savedPhase = u8(assumptions.get(i) & 1);
    variableOf(assumptions.get(i)).mark = ASSUMED;
  }
  listClauses();
  connect();
  setWeights();
  let fewest = broken.size;
  flips.size = 0;
  for (steps = 0; fewest > 0 && steps < effort;) {
    repair(clauseAt(references.get(broken.get(u32(random() * f64(broken.size))))));
    if (broken.size > fewest) continue;
    fewest = broken.size;
    flips.size = 0;
  }
  for (let i: u32 = 0; i < flips.size; i++) variableAt(flips.get(i)).savedPhase ^= 1;
  for (let i: u32 = 0; i < assumptions.size; i++) variableOf(assumptions.get(i)).mark = 0;
}
