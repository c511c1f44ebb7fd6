// Users keep certificates. If a test here fails, repair the checker: never write these files again.
import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../src/checker/rules.js';
import { run } from '../support/run.js';
import { check, prove, storedCertificates } from './support.js';

const WITNESS_KINDS = [
  'difference',
  'differing-index',
  'example',
  'excess',
  'further-member',
  'outsider',
  'preimage',
  'repeated',
  'unlisted',
];

const stored = storedCertificates();
const allValid = (script: string): string[] => script.match(/\(check-sat/g)!.map(() => 'valid');

test.each(stored)('$name: its certificates of version 1 are valid', ({ script, text }) =>
  expect(check(script, text)).toEqual(allValid(script)),
);

test.each(stored)('$name: so are new ones, and writing them changes no answer', ({ script }) => {
  const { answers, text } = prove(script);
  expect(answers).toEqual(run(script));
  expect(check(script, text)).toEqual(allValid(script));
});

test('together they use every rule, kind of witness and reading', () => {
  const all = stored.map(({ text }) => text).join('');
  const found = (pattern: RegExp) => [...new Set([...all.matchAll(pattern)].map((match) => match[1]))].sort();
  expect(found(/^\(c\d+ [^:\n]*:([a-z-]+)/gm)).toEqual(RULE_NAMES.toSorted());
  expect(found(/ witness "([a-z-]+)"/g)).toEqual(WITNESS_KINDS);
  expect(found(/^\(check \d+ (.*)\)/gm)).toEqual(['arrays-as-sets', 'sets-as-arrays']);
});
