// The arena holds the clauses end to end, oldest first. A reference is a byte offset, so it survives a move.
import { latest, logging } from './clause-log';
import { blockSize, enlarge } from './memory';
import { Stack } from './stack';

export const enum Kind {
  Original,
  Learnt,
  /** Not watched, and gone at the next collection. A theory's explanation starts out so, and serves as a reason. */
  Garbage,
}

export const HEADER_BYTES: u32 = 16;
/** Lower numbers stand for the reasons that are not clauses. */
export const FIRST_CLAUSE: u32 = 4;
export const NO_CLAUSE: u32 = 0;

/**
 * The literals follow the header, and the first two are watched. If there is a log, the id of the clause's entry comes
 * last. Adding a clause invalidates every `Clause`.
 */
@unmanaged
export class Clause {
  activity: f32;
  /** The number of decision levels among its literals (LBD). */
  glue: u16;
  kind: u8;
  /** How many more reductions it is spared for having been used. */
  grace: u8;
  /** Where the last search for a new watch ended. */
  resume: u32;
  size: u32;

  @inline get(index: u32): u32 {
    return load<u32>(changetype<usize>(this) + (index << 2), HEADER_BYTES);
  }

  @inline set(index: u32, literal: u32): void {
    store<u32>(changetype<usize>(this) + (index << 2), literal, HEADER_BYTES);
  }

  @inline get bytes(): u32 {
    return HEADER_BYTES + ((this.size + u32(logging)) << 2);
  }

  @inline get entry(): u32 {
    return this.get(this.size);
  }
}

export let arena: usize = 0;
export let arenaEnd: u32 = FIRST_CLAUSE;
let capacity: usize = 0;

export let originalCount: u32 = 0;
export let learntCount: u32 = 0;
export let garbageBytes: u32 = 0;

export function clauseAt(reference: u32): Clause {
  return changetype<Clause>(arena + reference);
}

/** Adds a clause to the totals, or with a `sign` of -1 takes it out. */
export function tally(clause: Clause, sign: i32): void {
  if (clause.kind == Kind.Original) originalCount += sign;
  else if (clause.kind == Kind.Learnt) learntCount += sign;
  else garbageBytes += sign * clause.bytes;
}

/** Its entry, if there is a log, must be the newest. */
export function storeClause(literals: Stack, kind: Kind): u32 {
  const reference = arenaEnd;
  const end = u64(reference) + HEADER_BYTES + (u64(literals.size + u32(logging)) << 2);
  if (end > u64(capacity)) {
    const bytes = blockSize(end);
    arena = enlarge(arena, capacity, bytes);
    capacity = bytes;
  }
  arenaEnd = u32(end);
  const clause = clauseAt(reference);
  clause.activity = 0;
  clause.glue = 0;
  clause.kind = u8(kind);
  clause.grace = 0;
  clause.resume = 2;
  clause.size = literals.size;
  for (let i: u32 = 0; i < literals.size; i++) clause.set(i, literals.get(i));
  if (logging) clause.set(literals.size, latest);
  tally(clause, 1);
  return reference;
}

/** The caller must collect the garbage before the next propagation. */
export function discard(clause: Clause): void {
  tally(clause, -1);
  clause.kind = u8(Kind.Garbage);
  tally(clause, 1);
}

export function truncateArena(end: u32): void {
  arenaEnd = end;
}
