// The checker has to be right, and has to notice a solver that is wrong.
import { describe, expect, test } from 'vitest';
import { BOOL, INT, NESTED, call, emptySet, formula, numeral, setOf, term, type Sort } from './ast.js';
import { judgeProblem } from './judge.js';
import { enumerate } from './oracle.js';
import { printProblem, printTerm } from './print.js';
import { times } from './rng.js';
import { shrinkProblem } from './shrink.js';
import { SUITES, generateProblem } from './suites.js';

const constants = (count: number, result: Sort) => times(count, (i) => call({ name: `c${i}`, parameters: [], result }));
const [x, y] = constants(2, NESTED);
const member = formula('set.member', x, y);

describe('enumeration', () => {
  test('is exact on finite sorts', () => {
    expect(enumerate([formula('distinct', ...constants(4, setOf(BOOL)))], 10_000)).toBe('sat');
    expect(enumerate([formula('distinct', ...constants(5, setOf(BOOL)))], 10_000)).toBe('unsat');
  });

  test('never claims unsat from part of a sort, or from an unfinished search', () => {
    expect(enumerate([formula('>', ...constants(1, INT), numeral(100))], 10_000)).toBe('open');
    expect(enumerate([member, formula('set.member', y, x)], 10_000)).toBe('open');
    expect(enumerate([formula('distinct', ...constants(5, setOf(BOOL)))], 10)).toBe('open');
  });

  test('knows infinite sets', () => {
    expect(enumerate([formula('not', formula('set.is_finite', x)), member, formula('set.is_finite', y)], 1000)).toBe(
      'sat',
    );
  });

  test.each([
    ['div', -7, 2, -4],
    ['div', -7, -2, 4],
    ['mod', -7, -2, 1],
  ])('%s of %i by %i is %i', (op, a, b, result) => {
    expect(enumerate([formula('=', term(op, INT, numeral(a), numeral(b)), numeral(result))], 0)).toBe('sat');
  });
});

describe('the judge', () => {
  const judge = (...lines: string[]) => judgeProblem(() => lines, [member], 100);
  const model = (value: string) => `((define-fun c0 () Set (as set.empty Set)) (define-fun c1 () Set ${value}))`;

  test('confirms a right model', () => {
    const value = '(let ((e (as set.empty Set))) (set.union (set.singleton e) (_ set.infinite 0)))';
    expect(judge('sat', model(value))).toEqual({ status: 'sat', confirmed: true });
  });

  test('finds each kind of fault', () => {
    expect(judge('unsat').fault).toMatch(/enumeration found a model/);
    expect(judge('sat', model('(as set.empty Set)')).fault).toMatch(/are false/);
    expect(judge('sat', '()').fault).toMatch(/does not define/);
    expect(judge('unknown').fault).toMatch(/unknown/);
    expect(judge('(error "1:1: no")').status).toBe('error');
  });
});

test('shrinking keeps only what the failure needs', () => {
  const noise = formula('set.subset', y, emptySet(NESTED));
  const large = [noise, formula('or', noise, formula('set.member', term('set.union', NESTED, x, x), y))];
  const small = shrinkProblem(large, (problem) => printProblem(problem).includes('set.member'));
  expect(small.map(printTerm)).toEqual(['(set.member c0 c1)']);
});

test.each(SUITES)('%s problems depend only on their seed, and are not all alike', (suite) => {
  expect(printProblem(generateProblem(suite, 7))).toBe(printProblem(generateProblem(suite, 7)));
  const satisfied = times(100, (seed) => enumerate(generateProblem(suite, seed), 300)).filter((v) => v === 'sat');
  expect(satisfied.length).toBeGreaterThan(20);
  expect(satisfied.length).toBeLessThan(80);
});
