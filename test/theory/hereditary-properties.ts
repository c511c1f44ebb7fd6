// The seeded properties that ordinals and ranks share. The solver's own evaluator vouches for each `sat`.
import { expect } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { run } from '../support/run.js';
import { coded, declarations, hiddenSets, literal, negation, type Predicate } from './hereditary-problems.js';

const RUNS = Number(process.env.RUNS ?? 25);

/** Constants `a` to `d` are declared. */
export const answer = (...formulas: string[]) =>
  run(
    `${['a', 'b', 'c', 'd'].map((name) => `(declare-const ${name} Set)`).join('')}(declare-fun f (Set) Set)
     (define-fun next ((x Set)) Set (set.union x (set.singleton x)))
     ${formulas.map((formula) => `(assert ${formula})`).join('')}(check-sat)`,
  ).join();

/** Literals are added one at a time, and taken back if they make the formula unsatisfiable. */
export function expectDecidedAndSound(predicates: readonly Predicate[]): void {
  const low = times(16, coded);
  let refuted = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const rng = new Rng(seed);
    const variables = rng.between(2, 3);
    let models = times(16 ** variables, (code) => times(variables, (i) => low[(code >> (4 * i)) & 15]));
    models = rng.shuffled(models).slice(0, 400);
    let script = declarations(variables);
    for (let step = 0; step < 8; step++) {
      const next = literal(rng, variables, predicates);
      const attempt = `${script}(push)(assert ${next.text})(check-sat)`;
      const status = run(attempt).at(-1);
      const left = models.filter((sets) => next.value(sets));
      expect(left.length > 0 ? ['sat'] : ['sat', 'unsat'], attempt).toContain(status);
      if (status === 'sat') [script, models] = [`${script}(assert ${next.text})`, left];
      else {
        refuted++;
        if (rng.chance(0.3)) script = `${attempt}(pop)`;
      }
    }
  }
  expect(refuted).toBeGreaterThan(RUNS);
}

export function expectPlantedModelsFound(predicates: readonly Predicate[]): void {
  for (let seed = 0; seed < RUNS; seed++) {
    const rng = new Rng(seed);
    const sets = hiddenSets(rng, rng.between(3, 7));
    const planted = (truth: boolean) => {
      const formula = literal(rng, sets.length, predicates);
      return (formula.value(sets) === truth ? formula : negation(formula)).text;
    };
    const clauses = times(rng.between(5, 30), () => {
      const cases = [planted(true), ...times(rng.pick([0, 0, 1, 2]), () => planted(false))];
      return `(assert (or false ${rng.shuffled(cases).join(' ')}))`;
    });
    const script = `${declarations(sets.length)}${clauses.join('')}(check-sat)`;
    expect(run(script), script).toEqual(['sat']);
  }
}
