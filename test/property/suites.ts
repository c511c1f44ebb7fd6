import fc from 'fast-check';
import type { Term } from '../random/ast.js';
import { printProblem } from '../random/print.js';
import { shrinkProblem } from '../random/shrink.js';
import { generateProblem, type Suite } from '../random/suites.js';

/** The suites that every property runs on. */
export const ENABLED: readonly Suite[] = ['nested', 'finite', 'typed', 'arithmetic', 'counting', 'datatypes', 'arrays'];

/** A smaller seed is not a smaller problem, so failures are shrunk as terms instead. */
export function forSeeds(numRuns: number, check: (seed: number) => void): void {
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), check), { seed: 1980, numRuns });
}

/** Fails with a shrunk script if `findFault` describes a fault in any problem. */
export function forProblems(
  suite: Suite,
  runs: number,
  findFault: (problem: readonly Term[]) => string | undefined,
): void {
  forSeeds(runs, (seed) => {
    const problem = generateProblem(suite, seed);
    if (!findFault(problem)) return;
    const small = shrinkProblem(problem, (smaller) => findFault(smaller) !== undefined);
    throw new Error(`${findFault(small)}\n${printProblem(small)}`);
  });
}
