import { and, Bool, declareConst, not, or, Solver, type Model, type Term } from '../../src/index.js';

export function solverOf(...formulas: Term<Bool>[]): Solver {
  const solver = new Solver();
  for (const formula of formulas) solver.assert(formula);
  return solver;
}

export function modelOf(...formulas: Term<Bool>[]): Model {
  const result = solverOf(...formulas).check();
  if (result.status !== 'sat') throw new Error(JSON.stringify(result));
  return result.model;
}

/** The pigeonhole formula, which no check finishes. */
export function overfull(holes: number): Term<Bool> {
  const row = (pigeon: number) => Array.from({ length: holes }, (_, hole) => declareConst(`${pigeon} ${hole}`, Bool));
  const rows = Array.from({ length: holes + 1 }, (_, pigeon) => row(pigeon));
  const apart = rows.flatMap((a, i) => rows.slice(0, i).flatMap((b) => a.map((p, hole) => not(and(p, b[hole])))));
  return and(...rows.map((places) => or(...places)), ...apart);
}
