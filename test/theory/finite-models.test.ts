import { expect, test } from 'vitest';
import { Rng } from '../random/rng.js';
import { run } from '../support/run.js';
import { finiteProblem } from './finite-problems.js';

/** For a long run: FINITE_PROBLEMS=5000 npx vitest run test/theory/finite-models.test.ts */
const COUNT = Number(process.env.FINITE_PROBLEMS ?? 40);
const FIRST = Number(process.env.FINITE_SEED ?? 0);

test('random problems over small sorts get the answer of enumeration', { timeout: 1000 * COUNT }, () => {
  const answers = new Set<string>();
  for (let seed = FIRST; seed < FIRST + COUNT; seed++) {
    const { assertions, declarations, expected, sorts } = finiteProblem(new Rng(seed));
    const script = `${sorts}${declarations}\n${assertions}(check-sat)`;
    const [status, ...model] = run(script + (expected === 'sat' ? '(get-model)' : ''));
    expect(status, `seed ${seed}\n${script}`).toBe(expected);
    answers.add(status);
    if (status !== 'sat') continue;
    const readBack = `${sorts}${model.slice(1, -1).join('\n')}\n${assertions}(check-sat)`;
    expect(run(readBack), `seed ${seed}\n${readBack}`).toEqual(['sat']);
  }
  expect(answers.size).toBe(2);
});
