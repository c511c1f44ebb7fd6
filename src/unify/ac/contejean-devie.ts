// Contejean and Devie, "An efficient incremental algorithm for solving systems of linear Diophantine equations".
import { isBelow, type Method, type Vector } from './system.js';

interface Candidate {
  readonly vector: Vector;
  /** What the rows give for it. */
  readonly defect: Vector;
}

/** Breadth first from the unit vectors. A column is raised only if that moves the defect towards zero. */
export const contejeanDevie: Method = ({ allows, columns, rows }, spend) => {
  const units = Array.from({ length: columns }, (_, j) => rows.map((row) => row[j]));
  const solutions: Vector[] = [];
  const raise = ({ defect, vector }: Candidate, j: number): Candidate => ({
    vector: vector.map((entry, i) => (i === j ? entry + 1 : entry)),
    defect: defect.map((entry, i) => entry + units[j][i]),
  });
  const zero = { vector: units.map(() => 0), defect: rows.map(() => 0) };
  spend(columns * columns);
  for (let level = units.map((_, j) => raise(zero, j)); level.length > 0;) {
    for (const { defect, vector } of level) if (defect.every((entry) => entry === 0)) solutions.push(vector);
    const next = new Map<string, Candidate>();
    for (const candidate of level) {
      const { defect, vector } = candidate;
      for (let j = 0; j < columns; j++) {
        if (units[j].reduce((product, entry, i) => product + entry * defect[i], 0) >= 0) continue;
        spend(4 + columns + solutions.length);
        if (vector.some((entry, i) => entry > 0 && !allows(i, j))) continue;
        const raised = raise(candidate, j);
        // The candidate is above no solution, so one that is below the new vector meets it in this column.
        if (solutions.some((solution) => solution[j] === raised.vector[j] && isBelow(solution, raised.vector)))
          continue;
        next.set(raised.vector.join(), raised);
      }
    }
    level = [...next.values()];
  }
  return solutions;
};
