// Push and pop. Variables, clauses and the trail only grow at their ends, so a snapshot is a few sizes.
import { failed } from './assumptions';
import { backtrack, unassignFrom } from './backtrack';
import { log, logging } from './clause-log';
import { arenaEnd, clauseAt, NO_CLAUSE, tally, truncateArena } from './clauses';
import { followed, rewindCongruence } from './congruence';
import { logUnits, refute, rewindUnits } from './derivations';
import { forgetLateClauses, reviewLateClauses } from './late-clauses';
import { nodesEnd, truncateNodes } from './nodes';
import { removeFromOrder } from './order';
import { propagateUnits } from './propagate';
import { Stack, STACK_BYTES } from './stack';
import { reported, rewindReports } from './theory';
import { consistent, setConsistent, trailSize } from './trail';
import { undoLog } from './undo-log';
import { truncateVariables, variableCount } from './variables';
import { releaseWatches, unwatchFrom } from './watches';

@unmanaged
export class Frame {
  consistent: bool;
  variableCount: u32;
  arenaEnd: u32;
  trailSize: u32;
  reported: u32;
  followed: u32;
  nodesEnd: u32;
  undoLogSize: u32;
  logSize: u32;
}

const FRAME_WORDS = u32(offsetof<Frame>() >> 2);
const frames = changetype<Stack>(memory.data(STACK_BYTES));

export function frameCount(): u32 {
  return frames.size / FRAME_WORDS;
}

export function frameAt(depth: u32): Frame {
  return changetype<Frame>(frames.data + depth * offsetof<Frame>());
}

export function push(): void {
  backtrack(0);
  // From a fixpoint, undoing later assignments leaves the watches valid, just as backtracking does.
  if (consistent) {
    let conflict = reviewLateClauses();
    if (conflict == NO_CLAUSE) conflict = propagateUnits();
    if (conflict != NO_CLAUSE) refute(conflict);
  }
  if (logging) logUnits();
  frames.reserve(frames.size + FRAME_WORDS);
  const frame = frameAt(frameCount());
  frames.size += FRAME_WORDS;
  frame.consistent = consistent;
  frame.variableCount = variableCount;
  frame.arenaEnd = arenaEnd;
  frame.trailSize = trailSize;
  frame.reported = reported;
  frame.followed = followed;
  frame.nodesEnd = nodesEnd;
  frame.undoLogSize = undoLog.size;
  frame.logSize = log.size;
}

export function pop(): void {
  backtrack(0);
  frames.size -= FRAME_WORDS;
  const frame = frameAt(frameCount());
  unassignFrom(frame.trailSize, 0);
  rewindReports(frame.reported);
  setConsistent(frame.consistent);
  failed.size = 0;
  log.size = frame.logSize;
  rewindUnits(frame.trailSize);
  forgetLateClauses();
  rewindCongruence(frame.undoLogSize, frame.followed);
  truncateNodes(frame.nodesEnd, frame.variableCount);

  unwatchFrom(frame.arenaEnd);
  for (let reference = frame.arenaEnd; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    tally(clauseAt(reference), -1);
  }
  truncateArena(frame.arenaEnd);

  for (let index = frame.variableCount; index < variableCount; index++) {
    removeFromOrder(index);
    releaseWatches(index);
  }
  truncateVariables(frame.variableCount);
}
