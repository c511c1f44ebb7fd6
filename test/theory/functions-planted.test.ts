import { expect, test } from 'vitest';
import { Rng } from '../random/rng.js';
import { answer } from '../support/answers.js';
import { AXIOMS, DECIDED, UNDECIDED, declarations, literals } from './function-problems.js';

const SEEDS = 3;
const SORTS = [declarations('Set', 'Set'), declarations('(Set E)', 'E'), declarations('(Set Int)', 'Int')];

function* problems([names, world]: (typeof DECIDED)[number], lies: number, seeds = SEEDS) {
  const axioms = names.split(' ').map((name) => AXIOMS[name as keyof typeof AXIOMS]);
  for (let seed = 0; seed < seeds; seed++) {
    const rng = new Rng(seed + 1000 * names.length);
    const formulas = [...axioms, ...literals(rng, world(rng), rng.between(4, 12), lies)];
    yield { result: answer(SORTS[seed % SORTS.length], ...formulas), text: `seed ${seed}\n${formulas.join('\n')}` };
  }
}

test.each(DECIDED)('what is true of a function that is %s is sat', (...problem) => {
  for (const { result, text } of problems(problem, 0)) expect(result, text).toBe('sat');
});

test.each(DECIDED)('any problem about a function that is %s is decided', (...problem) => {
  for (const { result, text } of problems(problem, 0.25)) expect(result, text).toMatch(/^(un)?sat$/);
});

test.each(UNDECIDED)('what is true of a function that is %s is not unsat', (...problem) => {
  for (const { result, text } of problems(problem, 0, 1)) expect(result, text).toMatch(/^(sat|unknown)$/);
});
