import { expect, test } from 'vitest';
import { LONGEST_LINE } from '../../src/checker/certificates.js';
import { certificate, check, linesFor } from './certify.js';

const SCRIPT = '(declare-const p Bool) (assert p) (assert (not p)) (check-sat)';
const LINES = linesFor(['p :input #1', '-p :input #2', ':resolution c1 c2']);
const WHOLE = certificate(LINES);

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
const reportOn = (lines: readonly string[]): string =>
  check(SCRIPT, certificate(['(s1 Bool)', '(s2 Int)', ...lines]))[0];

test('a check cannot use later assertions, even after a certificate for a check that is not there', () => {
  const text = certificate([], '2') + certificate(['(c1 :input 1)']);
  expect(check('(check-sat) (assert false)', text)).toEqual([
    'invalid: line 2: the script has no check 2',
    expect.stringContaining('line 5: check 1 is out of order'),
  ]);
});

test('a command that a limit cuts off ends the check, and is not left out', () => {
  let polls = 0;
  const watch = () => (polls++ === 0 ? ({ kind: 'memout', detail: 'no room' } as const) : undefined);
  const script = `(assert (and ${'true '.repeat(20_000)})) (assert false) (check-sat)`;
  expect(() => check(script, certificate(['(c1 :input 1)']), { watch })).toThrow('no room, at line 2');
});

test.each(['(get-value ((! false :named n)))', '(eval (! false :named n))'])('%s leaves its name in doubt', (query) => {
  const reportAfter = (commands: string) =>
    check(`(check-sat-assuming (false)) ${query} ${commands} (check-sat)`, certificate(['(c1 :input 1)'], '2'));
  expect(reportAfter('(declare-const n Bool) (assert n)')).toEqual([
    expect.stringMatching(/^invalid: .* the name "n"/),
  ]);
  expect(reportAfter('(assert false)')).toEqual(['valid']);
});

test('only the whole text is valid', () => {
  expect(check(SCRIPT, WHOLE)).toEqual(['valid']);
  for (const length of range(WHOLE.trimEnd().length - 1))
    expect(check(SCRIPT, WHOLE.slice(0, length))).toEqual([expect.stringMatching(/^invalid: line \d+: /)]);
});

test.each([
  ['(check 1)', '(check 1 as-written more)'],
  ['apply "p"', 'apply "p" 7'],
  ['(c1 t1', '(c1 t1.0'],
  ['c1 c2', 'c0x1 c2'],
  ['c1 c2', 'c01 c2'],
  [':input 1', ':trusted "a" more'],
])('%s cannot be written %s', (right, wrong) => {
  expect(check(SCRIPT, WHOLE.replace(right, wrong))[0]).toMatch(/^invalid: line \d+: .*expected/);
});

test('a line has a limit', () => {
  expect(reportOn([`(c1 :input${' 1'.repeat(LONGEST_LINE / 2)})`])).toMatch(/line 5: .* longer than the limit/);
});

test.each([
  ['pairs that are all one term', ['(t1 s2 number 0)', `(t2 s1 distinct${' t1'.repeat(1e5)})`, '(c1 :definition t2)']],
  [
    'negations that are passed again and again',
    ['(t1 s1 true)', ...range(9999).map((i) => `(t${i + 1} s1 not t${i})`), `(c1${' t10000'.repeat(1e5)} :gate)`],
  ],
  [
    'free variables',
    [
      '(t1 s2 bound 0)',
      ...range(9999).flatMap((i) => [`(t${2 * i} s2 bound 0)`, `(t${2 * i + 1} s2 + t${2 * i - 1} t${2 * i})`]),
      '(t20000 s1 = t19999 t1)',
      '(t20001 s1 exists t2 t20000)',
      '(t20002 s1 exists t1 t20001)',
      '(c1 :instance t20002 t4)',
    ],
  ],
])('the work of a line has a limit: %s', (_, lines) => {
  expect(reportOn(lines)).toMatch(/c1: it needs more than \d+ terms/);
});

test('an axiom is not built for a tautology', () => {
  const steps = range(2000).flatMap((i) => [`(t${i + 1} s3 apply "b${i}")`, `(c${i} t1 :cases t${i + 1})`]);
  expect(reportOn(['(s3 BitVec 16)', '(t1 s1 true)', ...steps])).toMatch(/not the empty clause/);
});

test('a sum is read in any order', () => {
  const ids = range(1000).map((i) => `t${i}`);
  const shuffled = ids.map((_, i) => ids[(i * 377) % ids.length]);
  const sums = [`(t1001 s2 + ${ids.join(' ')})`, `(t1002 s2 + ${shuffled.join(' ')})`, '(t1003 s1 <= t1001 t1002)'];
  const lines = [...ids.map((id) => `(${id} s2 apply "${id}")`), ...sums, '(c1 t1003 :linear 1)', '(c2 :trusted "a")'];
  expect(reportOn(lines)).toBe('trusted 1: a');
});

const forAll = (body: string): string => `(assert (forall ((n Int)) ${body}))`;
const acceptsStep = (script: string, step: string): boolean =>
  /not the empty clause/.test(check(`${script} (check-sat)`, certificate(linesFor([step])))[0]);

test('with quantifiers, only a script that has a universe has its sets bounded by one', () => {
  const script = `(declare-fun f (Int) (Set Int)) ${forAll('(< n (set.card (f n)))')}`;
  const step = '(set.subset (S apply "f" 0) (S set.universe)) :universe (S apply "f" 0)';
  expect(acceptsStep(script, step)).toBe(false);
  expect(acceptsStep(`${script} (assert (set.member 0 (as set.universe (Set Int))))`, step)).toBe(true);
});

test("with quantifiers, z3's sets are not counted, since they may be infinite", () => {
  const script = `(declare-const s (Set Int)) ${forAll('(select s n)')}`;
  const total = '(Int * 1 (Int set.card s))';
  const witness = `(Int witness "excess" ${total} 0)`;
  const step = `(<= ${total} 0) -(<= (Int * 1 (Int ite (set.member ${witness} s) 1 0)) 0) :witness ${witness}`;
  expect(acceptsStep(script, step)).toBe(false);
  expect(acceptsStep(`${script} (assert (= (set.card s) 1))`, step)).toBe(true);
  expect(acceptsStep(`(declare-const s (Set Int)) ${forAll('(set.member n s)')}`, step)).toBe(true);
});

test("only z3's sets may be read as arrays", () => {
  const text = certificate(['(c1 :trusted "a")'], '1 sets-as-arrays');
  const reportWith = (formula: string): string =>
    check(`(declare-const s (Set Int)) (assert ${formula}) (check-sat)`, text)[0];
  expect(reportWith('(select s 1)')).toMatch(/^trusted/);
  for (const member of ['set.member', 'member']) expect(reportWith(`(${member} 1 s)`)).toMatch(/another reading/);
});
