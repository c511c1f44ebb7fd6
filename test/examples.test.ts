import { expect, test } from 'vitest';
import { FAMILIES, answersIn, expectedAnswers, filesIn, instances } from '../smt-benchmarks/catalogue.js';
import { SMALLEST_SIZE } from '../smt-benchmarks/generators/script.js';
import { run } from './support/run.js';

const benchmarks = [
  ...['examples', 'nested'].flatMap(filesIn),
  ...FAMILIES.flatMap((family) => instances(family, [SMALLEST_SIZE, SMALLEST_SIZE + 3])),
];

test.each(benchmarks)('$name', ({ text }) => {
  const lines = run(text.replace(/^\(set-info :status .*$/gm, ''));
  expect(lines.filter((line) => line.startsWith('(error'))).toEqual([]);
  expect(answersIn(lines)).toEqual(expectedAnswers(text));
});
