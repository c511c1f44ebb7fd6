// A watch is two words: a blocker (a literal of the clause; if it is true the clause need not be read) and the
// clause's reference. A binary clause is tagged, and its blocker is its other literal, so it is never read at all.
import { arenaEnd, clauseAt, Kind } from './clauses';
import { enlarge, release } from './memory';
import { Stack } from './stack';
import { variableCount } from './variables';

export const BINARY: u32 = 1;
export const WATCH_BYTES: usize = 8;
const LIST_BITS = 4;

@unmanaged
export class WatchList extends Stack {
  /** How many of its watches `unwatchFrom` has still to remove. */
  doomed: u32;

  @inline add(blocker: u32, tagged: u32): void {
    const size = this.size;
    if (size == this.capacity) this.reserve(size + 2);
    store<u64>(this.data + (size << 2), u64(blocker) | (u64(tagged) << 32));
    this.size = size + 2;
  }
}

let lists: usize = 0;

/** The clauses to visit when `literal` becomes false. */
export function watchesOf(literal: u32): WatchList {
  return changetype<WatchList>(lists + (literal << LIST_BITS));
}

export function enlargeWatches(capacity: u32, newCapacity: u32): void {
  lists = enlarge(lists, capacity << (LIST_BITS + 1), newCapacity << (LIST_BITS + 1));
}

export function createWatches(index: u32): void {
  for (let literal = index << 1; literal >> 1 == index; literal++) {
    const list = watchesOf(literal);
    list.data = 0;
    list.size = list.capacity = list.doomed = 0;
  }
}

export function releaseWatches(index: u32): void {
  for (let literal = index << 1; literal >> 1 == index; literal++) {
    release(watchesOf(literal).data, watchesOf(literal).capacity << 2);
  }
}

export function watch(reference: u32): void {
  const clause = clauseAt(reference);
  const tagged = clause.size == 2 ? reference | BINARY : reference;
  watchesOf(clause.get(0)).add(clause.get(1), tagged);
  watchesOf(clause.get(1)).add(clause.get(0), tagged);
}

export function clearWatches(): void {
  for (let literal: u32 = 0; literal < variableCount << 1; literal++) watchesOf(literal).size = 0;
}

/** New watches sit near the end of a list, so going backwards and counting spares the old part. */
function removeDoomed(list: WatchList, start: u32): void {
  let i = list.size;
  while (list.doomed > 0) {
    i -= 2;
    if (list.get(i + 1) < start) continue;
    list.set(i + 1, list.pop());
    list.set(i, list.pop());
    list.doomed--;
  }
}

/** Removes the watches of every clause from `start` to the end of the arena. */
export function unwatchFrom(start: u32): void {
  for (let reference = start; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    const clause = clauseAt(reference);
    if (clause.kind == Kind.Garbage) continue;
    watchesOf(clause.get(0)).doomed++;
    watchesOf(clause.get(1)).doomed++;
  }
  for (let reference = start; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    const clause = clauseAt(reference);
    if (clause.kind == Kind.Garbage) continue;
    removeDoomed(watchesOf(clause.get(0)), start);
    removeDoomed(watchesOf(clause.get(1)), start);
  }
}
