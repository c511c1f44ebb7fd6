/** Doubles, so that they cross to the host as plain numbers. src/sat/core-memory.ts names them in the same order. */
@unmanaged
export class Statistics {
  conflicts: f64;
  decisions: f64;
  propagations: f64;
  restarts: f64;
  reductions: f64;
  rephasings: f64;
  theoryConflicts: f64;
  theoryPropagations: f64;
  explanations: f64;
}

export const statistics = changetype<Statistics>(memory.data(i32(offsetof<Statistics>()), 8));
