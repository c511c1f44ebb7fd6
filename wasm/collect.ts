// Compacts the arena in place. Clauses keep their order, so each frame still owns one stretch of it.
import { logging } from './clause-log';
import { arena, arenaEnd, Clause, clauseAt, FIRST_CLAUSE, garbageBytes, Kind, tally, truncateArena } from './clauses';
import { logUnits } from './derivations';
import { frameAt, frameCount } from './frames';
import { FALSE, TRUE, valueOf, variableCount } from './variables';
import { clearWatches, watch } from './watches';

const TOLERATED_GARBAGE: u32 = 1 << 20;

/** Explanations pile up between reductions. */
export function collecting(): bool {
  return garbageBytes > TOLERATED_GARBAGE + (arenaEnd >> 1) + (variableCount << 3);
}

function satisfied(clause: Clause): bool {
  for (let i: u32 = 0; i < clause.size; i++) if (valueOf(clause.get(i)) == TRUE) return true;
  return false;
}

/** At a fixpoint, the watched literals of a clause that is not satisfied are unassigned. */
function dropFalseLiterals(clause: Clause): void {
  let size: u32 = 2;
  for (let i: u32 = 2; i < clause.size; i++) if (valueOf(clause.get(i)) != FALSE) clause.set(size++, clause.get(i));
  if (logging) clause.set(size, clause.entry);
  clause.size = size;
  clause.resume = 2;
}

/** Moves the live clauses between `from` and `to` down to `write`, and returns where they end. */
function compact(from: u32, to: u32, write: u32, simplify: bool): u32 {
  while (from < to) {
    const clause = clauseAt(from);
    from += clause.bytes;
    if (clause.kind == Kind.Garbage || (simplify && satisfied(clause))) {
      tally(clause, -1);
      continue;
    }
    if (simplify) dropFalseLiterals(clause);
    if (clause != clauseAt(write)) memory.copy(arena + write, changetype<usize>(clause), clause.bytes);
    write += clauseAt(write).bytes;
  }
  return write;
}

function rebuildWatches(): void {
  clearWatches();
  // Binary clauses go first, since they propagate without being read.
  for (let pass = 0; pass < 2; pass++) {
    for (let reference = FIRST_CLAUSE; reference < arenaEnd; reference += clauseAt(reference).bytes) {
      if ((clauseAt(reference).size == 2) == (pass == 0)) watch(reference);
    }
  }
}

/**
 * Needs level 0, fully propagated: no reason is read there, so none has to be kept or moved. Only the newest frame is
 * simplified, because older clauses may outlive the assignments that satisfy them.
 */
export function collect(): void {
  if (logging) logUnits();
  let read = FIRST_CLAUSE;
  let write = FIRST_CLAUSE;
  for (let depth: u32 = 0; depth < frameCount(); depth++) {
    const frame = frameAt(depth);
    write = compact(read, frame.arenaEnd, write, false);
    read = frame.arenaEnd;
    frame.arenaEnd = write;
  }
  truncateArena(compact(read, arenaEnd, write, true));
  rebuildWatches();
}
