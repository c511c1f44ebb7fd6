import { expect, test } from 'vitest';
import { fuzzer, TARGETS } from './targets.js';

const CASES = 1000;

test.each(Object.keys(TARGETS))('%s: a mutated text gets an answer or an error with its position', (name) => {
  const make = fuzzer(name);
  let accepted = 0;
  for (let seed = 0; seed < CASES; seed++)
    expect(() => (accepted += Number(make(seed).feed())), `seed ${seed}`).not.toThrow();
  expect(Math.min(accepted, CASES - accepted)).toBeGreaterThan(CASES / 50);
});
