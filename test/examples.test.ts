import { expect, test } from 'vitest';
import { FAMILIES, answersIn, expectedAnswers, filesIn, instances } from '../smt-benchmarks/catalogue.js';
import { SMALLEST_SIZE } from '../smt-benchmarks/generators/script.js';
import { run } from './support/run.js';

/** The folders of smt-benchmarks/, and the fragments of the generated families, that the solver decides. */
const FOLDERS = ['examples', 'nested/mlss', 'nested/finite', 'nested/countable', 'nested/card'];
const FRAGMENTS = ['typed', 'nested', 'counting'];

const benchmarks = [
  ...FOLDERS.flatMap(filesIn),
  ...FAMILIES.filter(({ fragment }) => FRAGMENTS.includes(fragment)).flatMap((family) =>
    instances(family, [SMALLEST_SIZE, SMALLEST_SIZE + 3]),
  ),
];

test.each(benchmarks)('$name', ({ text }) => {
  const lines = run(text.replace(/^\(set-info :status .*$/gm, ''));
  expect(lines.filter((line) => line.startsWith('(error'))).toEqual([]);
  expect(answersIn(lines)).toEqual(expectedAnswers(text));
});
