// Which variable to decide next: the most active one (VSIDS), or else the oldest. Variables that were never bumped wait
// in a bit set instead of the heap, which makes a call that meets few conflicts linear in the number of variables.
import { enlargeHeap, heapAt, heapSize, insertInHeap, removeFromHeap, siftUp } from './heap';
import { enlarge } from './memory';
import { NOT_IN_HEAP, UNASSIGNED, valueOf, variableAt, variableCount } from './variables';

const DECAY = 0.97;
const ACTIVITY_LIMIT = 1e100;
/** Far below one bump. */
const NOISE = 1e-15;

let increment: f64 = 1;
let random: u32 = 0;

let idle: usize = 0;
/** No word of `idle` before this one has a bit set. */
let firstIdleWord: u32 = 0;

/** Any seed but zero shuffles the initial order. */
export function seedOrder(seed: u32): void {
  random = seed * 0x9e3779b1;
}

export function enlargeOrder(capacity: u32, newCapacity: u32): void {
  enlargeHeap(capacity, newCapacity);
  idle = enlarge(idle, capacity >> 3, newCapacity >> 3);
  memory.fill(idle + (capacity >> 3), 0, (newCapacity - capacity) >> 3);
}

function idleWord(word: u32): usize {
  return idle + (word << 3);
}

function clearIdle(index: u32): void {
  const address = idleWord(index >> 6);
  store<u64>(address, load<u64>(address) & ~(u64(1) << u64(index)));
}

/** Every unassigned variable must be queued. An assigned one may be. */
export function enqueue(index: u32): void {
  const variable = variableAt(index);
  if (variable.heapIndex != NOT_IN_HEAP) return;
  if (variable.activity > 0) {
    insertInHeap(index);
    return;
  }
  const address = idleWord(index >> 6);
  store<u64>(address, load<u64>(address) | (u64(1) << u64(index)));
  firstIdleWord = min(firstIdleWord, index >> 6);
}

export function addToOrder(index: u32): void {
  random ^= random << 13;
  random ^= random >> 17;
  random ^= random << 5;
  variableAt(index).activity = f64(random) * NOISE;
  enqueue(index);
}

export function removeFromOrder(index: u32): void {
  if (variableAt(index).heapIndex != NOT_IN_HEAP) removeFromHeap(index);
  clearIdle(index);
}

function rescale(): void {
  for (let index: u32 = 0; index < variableCount; index++) variableAt(index).activity /= ACTIVITY_LIMIT;
  increment /= ACTIVITY_LIMIT;
}

export function bumpVariable(index: u32, weight: f64): void {
  const variable = variableAt(index);
  variable.activity += weight * increment;
  if (variable.heapIndex != NOT_IN_HEAP) siftUp(index, variable.heapIndex);
}

export function decayVariables(): void {
  increment *= 1 / DECAY;
  if (increment > ACTIVITY_LIMIT) rescale();
}

/** The first unassigned variable in the order, of which there must be one. It stays queued. */
export function nextVariable(): u32 {
  while (heapSize > 0) {
    const index = heapAt(0);
    if (valueOf(index << 1) == UNASSIGNED) return index;
    removeFromHeap(index);
  }
  while (true) {
    while (load<u64>(idleWord(firstIdleWord)) == 0) firstIdleWord++;
    const index = (firstIdleWord << 6) + u32(ctz(load<u64>(idleWord(firstIdleWord))));
    if (valueOf(index << 1) == UNASSIGNED) return index;
    clearIdle(index);
  }
}
