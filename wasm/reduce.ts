// Learnt clauses fall in three tiers by glue. The first is kept, the second is kept while it is used, and of the rest
// the less active half is dropped at each reduction.
import { arenaEnd, Clause, clauseAt, discard, FIRST_CLAUSE, Kind, learntCount } from './clauses';
import { collect } from './collect';
import { glueOf } from './glue';
import { statistics } from './statistics';

const CORE_GLUE: u32 = 2;
const MIDDLE_GLUE: u32 = 4;
const MIDDLE_GRACE: u8 = 2;
const FIRST_INTERVAL: f64 = 1000;
const INTERVAL_GROWTH: f64 = 10;
/** A reduction reads every clause, which is not worth it for fewer learnt ones than this. */
const FEWEST_LEARNT: u32 = 500;
const DECAY: f32 = 0.999;
const ACTIVITY_LIMIT: f32 = 1e20;

// Positive floats are ordered like their bits, so a histogram of the top bits finds the median without sorting.
const BUCKET_SHIFT = 20;
const HISTOGRAM_BYTES = 4 << (31 - BUCKET_SHIFT);
const histogram = memory.data(HISTOGRAM_BYTES);

let increment: f32 = 1;
let nextReduction = FIRST_INTERVAL;

export function bumpClause(clause: Clause): void {
  clause.activity += increment;
  if (clause.glue <= MIDDLE_GLUE) clause.grace = MIDDLE_GRACE;
}

/** A learnt clause took part in a conflict, and may now deserve a better tier. */
export function useClause(clause: Clause): void {
  if (clause.glue <= CORE_GLUE) return;
  const limit = min<u32>(clause.glue, MIDDLE_GLUE + 1);
  const glue = glueOf(clause, limit);
  if (glue < limit) clause.glue = u16(glue);
  bumpClause(clause);
}

export function decayClauses(): void {
  increment *= 1 / DECAY;
  if (increment < ACTIVITY_LIMIT) return;
  increment /= ACTIVITY_LIMIT;
  for (let reference = FIRST_CLAUSE; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    clauseAt(reference).activity /= ACTIVITY_LIMIT;
  }
}

function isCandidate(clause: Clause): bool {
  return clause.kind == Kind.Learnt && clause.glue > CORE_GLUE && clause.grace == 0;
}

function bucketOf(clause: Clause): usize {
  return histogram + ((reinterpret<u32>(clause.activity) >> BUCKET_SHIFT) << 2);
}

/** Leaves in each bucket the number of its clauses that belong to the less active half of the candidates. */
function countVictims(): void {
  memory.fill(histogram, 0, HISTOGRAM_BYTES);
  let candidates: u32 = 0;
  for (let reference = FIRST_CLAUSE; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    if (!isCandidate(clauseAt(reference))) continue;
    const bucket = bucketOf(clauseAt(reference));
    store<u32>(bucket, load<u32>(bucket) + 1);
    candidates++;
  }
  let wanted = candidates >> 1;
  for (let bucket = histogram; bucket < histogram + HISTOGRAM_BYTES; bucket += 4) {
    const victims = min(load<u32>(bucket), wanted);
    store<u32>(bucket, victims);
    wanted -= victims;
  }
}

export function reducing(): bool {
  return statistics.conflicts >= nextReduction && learntCount >= FEWEST_LEARNT;
}

/** Needs what `collect` needs. */
export function reduce(): void {
  countVictims();
  for (let reference = FIRST_CLAUSE; reference < arenaEnd; reference += clauseAt(reference).bytes) {
    const clause = clauseAt(reference);
    const bucket = bucketOf(clause);
    if (clause.grace > 0) {
      clause.grace--;
    } else if (isCandidate(clause) && load<u32>(bucket) > 0) {
      store<u32>(bucket, load<u32>(bucket) - 1);
      discard(clause);
    }
  }
  collect();
  statistics.reductions++;
  // A large arena is slow to collect, so it is collected less often.
  nextReduction = statistics.conflicts + FIRST_INTERVAL + INTERVAL_GROWTH * statistics.reductions + f64(arenaEnd >> 12);
}
