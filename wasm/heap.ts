// A binary heap of variables, the most active on top.
import { enlarge } from './memory';
import { NOT_IN_HEAP, variableAt } from './variables';

let heap: usize = 0;
export let heapSize: u32 = 0;

export function enlargeHeap(capacity: u32, newCapacity: u32): void {
  heap = enlarge(heap, capacity << 2, newCapacity << 2);
}

export function heapAt(slot: u32): u32 {
  return load<u32>(heap + (slot << 2));
}

function place(index: u32, slot: u32): void {
  store<u32>(heap + (slot << 2), index);
  variableAt(index).heapIndex = slot;
}

export function siftUp(index: u32, slot: u32): void {
  const activity = variableAt(index).activity;
  while (slot > 0) {
    const parent = heapAt((slot - 1) >> 1);
    if (variableAt(parent).activity >= activity) break;
    inline.always(place(parent, slot));
    slot = (slot - 1) >> 1;
  }
  inline.always(place(index, slot));
}

export function insertInHeap(index: u32): void {
  siftUp(index, heapSize++);
}

/** The hole sinks to a leaf and the last entry rises from there, which takes half the comparisons of sinking it. */
export function removeFromHeap(index: u32): void {
  let slot = u32(variableAt(index).heapIndex);
  variableAt(index).heapIndex = NOT_IN_HEAP;
  const size = --heapSize;
  if (slot == size) return;
  for (let child: u32 = 2 * slot + 1; child < size; child = 2 * slot + 1) {
    const rightIsHigher = variableAt(heapAt(child + 1)).activity > variableAt(heapAt(child)).activity;
    child += u32(rightIsHigher) & u32(child + 1 < size);
    inline.always(place(heapAt(child), slot));
    slot = child;
  }
  siftUp(heapAt(size), slot);
}
