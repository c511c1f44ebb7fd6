// Unit propagation with two watched literals.
import { arena, Clause, NO_CLAUSE } from './clauses';
import { statistics } from './statistics';
import { assign, trailAt, trailSize } from './trail';
import { FALSE, TRUE, values } from './variables';
import { BINARY, WATCH_BYTES, watchesOf } from './watches';

/** The literals of the trail before this position have been propagated. */
let head: u32 = 0;

export function rewindPropagation(size: u32): void {
  head = min(head, size);
}

/**
 * The index of an unwatched literal that is not false, or 0. The search goes round from where it last ended, or a long
 * clause would take quadratic time (Gent, "Optimal Implementation of Watched Literals and More General Techniques").
 */
function findReplacement(clause: Clause, bytes: usize): u32 {
  const resume = clause.resume;
  const size = clause.size;
  let i = resume;
  do {
    if (load<i8>(bytes + clause.get(i)) != FALSE) return i;
  } while (++i < size);
  for (i = 2; i < resume; i++) if (load<i8>(bytes + clause.get(i)) != FALSE) return i;
  return 0;
}

/** Visits the clauses that watch a literal which has become false. Returns one that is false, or `NO_CLAUSE`. */
function visit(falsified: u32): u32 {
  // The engine reloads a global at every use, so the loop works on copies.
  const bytes = values;
  const clauses = arena;
  const list = watchesOf(falsified);
  let read = list.data;
  let write = read;
  const end = read + (list.size << 2);
  let conflict = NO_CLAUSE;

  while (read != end) {
    const entry = load<u64>(read);
    read += WATCH_BYTES;
    store<u64>(write, entry);
    write += WATCH_BYTES;
    const blockerValue = load<i8>(bytes + u32(entry));
    if (blockerValue == TRUE) continue;

    const tagged = u32(entry >> 32);
    if (tagged & BINARY) {
      if (blockerValue == FALSE) {
        conflict = tagged ^ BINARY;
        break;
      }
      inline.always(assign(u32(entry), tagged ^ BINARY));
      continue;
    }

    const clause = changetype<Clause>(clauses + tagged);
    const other = clause.get(0) ^ clause.get(1) ^ falsified;
    const otherValue = load<i8>(bytes + other);
    if (otherValue == TRUE) {
      store<u32>(write - WATCH_BYTES, other);
      continue;
    }

    const index = inline.always(findReplacement(clause, bytes));
    if (index != 0) {
      const replacement = clause.get(index);
      clause.resume = index;
      clause.set(0, other);
      clause.set(1, replacement);
      clause.set(index, falsified);
      watchesOf(replacement).add(other, tagged);
      write -= WATCH_BYTES;
    } else if (otherValue == FALSE) {
      conflict = tagged;
      break;
    } else {
      inline.always(assign(other, tagged));
    }
  }

  for (; read != end; read += WATCH_BYTES, write += WATCH_BYTES) store<u64>(write, load<u64>(read));
  list.size = u32(write - list.data) >> 2;
  return conflict;
}

/** Runs to a fixpoint and returns `NO_CLAUSE`, or stops at a false clause and returns that. */
export function propagateUnits(): u32 {
  const start = head;
  let conflict = NO_CLAUSE;
  while (conflict == NO_CLAUSE && head < trailSize) conflict = visit(trailAt(head++) ^ 1);
  statistics.propagations += f64(head - start);
  return conflict;
}
