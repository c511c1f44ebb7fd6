import { expect, test } from 'vitest';
import { Budget } from '../../../src/term/budget.js';
import { run } from '../../support/run.js';
import { PRELUDE, script, show } from './script.js';

const DECLARATIONS = `${PRELUDE}(declare-fun f (Int) Int)(declare-fun g (Int Int) Int)`;
const quantifier = (attributes: string) => `(forall ((k Int)) (! (even k) ${attributes}))`;

test.each([
  [':pattern ((f k))', ['(f k)']],
  [':pattern (f k)', ['(f k)']],
  [':pattern (f (f k))', ['(f (f k))']],
  [':pattern (i (f k))', ['(f k)']],
  [':pattern ((as f Int) k)', ['(f k)']],
  [':pattern ((f k) (g k i)) :pattern ((even k))', ['(f k) (g k i)', '(even k)']],
  [':pattern ((f k) (zebra k)) :pattern ((f p)) :pattern () :pattern 3 :pattern', []],
  [':pattern ((exists ((n Int)) (even k))) :pattern ((let ((k 1)) (zebra k))) :pattern ((f k))', ['(f k)']],
])('%s', (attributes, expected) => {
  const { store, term } = script(DECLARATIONS);
  const { patterns } = store.attributes.get(term(quantifier(attributes)));
  expect(patterns.map((terms) => terms.map(show).join(' '))).toEqual(expected);
});

test.each([
  '(select A k)',
  '(set.member k A)',
  '(member k (complement A))',
  '(select ((_ map not) A) k)',
  '(set-has-size M k)',
  '(member k (as emptyset (FiniteSet Int)))',
  '(! (even k) :named n :lblpos here)',
])('a pattern shows nothing about the dialect, and gives no name: %s', (pattern) => {
  const { environment, term } = script(DECLARATIONS);
  const before = { ...environment.dialect };
  term(quantifier(`:pattern (${pattern}) :no-pattern ${pattern}`));
  expect({ ...environment.dialect }).toEqual(before);
  expect([...environment.named(), ...environment.labels()]).toEqual([]);
});

test('a feature that is lacking costs nothing in a pattern', () => {
  expect(run('(assert (exists ((k Int)) (! (> k 0) :pattern ((seq.unit k)))))(check-sat)')).toEqual(['sat']);
});

test('the work for a pattern is bounded, whatever its definitions expand to', () => {
  const doubling = Array.from({ length: 12 }, (_, n) => `(define-fun d${n + 1} ((k Int)) Int (d${n} (d${n} k)))`);
  const { environment, term } = script(`${DECLARATIONS}(define-fun d0 ((k Int)) Int (f k))${doubling.join('')}`);
  let spent = 0;
  environment.budget = Object.assign(new Budget(), { spend: (steps = 1) => void (spent += steps) });
  term(quantifier(`:pattern (${'(d12 '.repeat(1000)}k${')'.repeat(1000)})`));
  expect(spent).toBeLessThan(10_000);
});
