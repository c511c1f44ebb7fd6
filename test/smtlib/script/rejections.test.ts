import { describe, expect, it, vi } from 'vitest';
import { run, runChannels } from '../../support/run.js';

const last = (script: string) => run(script).at(-1);

describe('a missing feature', () => {
  it.each([
    ['(assert (fp.isNaN (_ NaN 8 24)))', 'floating-point numbers'],
    ['(assert (= 1 (bag.count 1 (bag 1 2))))', 'bags'],
    ['(assert ((_ at-most 1) true true))', 'pseudo-Boolean constraints'],
    ['(assert (forall ((s (Seq Int))) false))', 'sequences'],
    ['(assert (select (lambda ((x Int) (y Int)) false) 1 2))', 'arrays with several indices'],
    ['(assert-not true)', 'further commands'],
    [`(assert (= 1 ${'9'.repeat(100_001)}))`, 'limit of 100000 digits'],
  ])('is named, and withholds sat until it is popped: %#', (command, feature) => {
    const named = expect.stringContaining(feature);
    expect(run(`(push)${command}(check-sat)(get-info :reason-unknown)(pop)(check-sat)`)).toEqual([
      named,
      'unknown',
      named,
      'sat',
    ]);
  });

  it.each([
    '(declare-const x Float32)(assert (distinct x x))',
    '(define-sort B () (Bag Int))(declare-fun f (B) Int)(define-const c Int (f 1))(assert (distinct c c))',
    '(declare-datatype D ((wrap (items (Seq Int))) (none)))(assert (is-wrap none))',
    '(define-fun-rec f ((x Int)) Int (+ 1 (f (exp x))))',
    '(declare-datatypes () ((D none (wrap (items (Seq Int))))))(assert (distinct none none))',
    '(define-fun abs ((x Int)) Int (rem x 2))(assert (= (abs 4) 0))',
    '(define-fun card ((s (Set Int))) Int (set.fold + 0 s))(assert (= (card (set.singleton 5)) 5))',
    '(declare-datatype D (par (T) ((union (abs (Seq T))))))(assert (= (abs 1) 2))',
    '(define-sort UnitTuple () (Seq Int))(assert (exists ((a UnitTuple) (b UnitTuple)) (distinct a b)))',
    '(set-option :global-declarations true)(push)(define-fun-rec f ((x Int)) Int (+ (f x) (exp 0)))(pop)',
  ])('is the cause of what rests on it: %s', (script) => {
    const responses = run(`${script}(check-sat)`);
    expect(responses.pop()).toBe('unknown');
    for (const response of responses) expect(response).toContain('which syllog does not support');
  });

  it('lets unsat stand, and sat if no assertion needs it', () => {
    expect(last('(assert (bag.member 1 (bag 1 1)))(assert false)(check-sat)')).toBe('unsat');
    expect(last('(declare-const x Float32)(minimize 1)(check-sat)')).toBe('sat');
  });

  it.each(['(reset)', '(reset-assertions)'])('is forgotten at %s', (command) => {
    expect(last(`(assert (= pi 3))${command}(check-sat)`)).toBe('sat');
  });

  it.each([
    '(push)(define-fun abs ((x Int)) Int (rem x 2))(pop)(assert (= (abs 4) 0))',
    '(declare-const x Float32)(declare-const x Real)(assert (< x x))',
    '(declare-const Int Float32)(declare-const x Int)(assert (< x x))',
    '(declare-datatypes ((D 0)) (((wrap (items (Set (Seq Int)))))))(declare-const s (Set Int))(assert (distinct s s))',
  ])('hides no more than the refused declaration would: %s', (script) => {
    expect(run(`${script}(check-sat)`).slice(1)).toEqual(['unsat']);
  });

  it('is hidden by a declaration', () => {
    expect(run('(declare-sort Bag 0)(declare-fun exp (Bag) Int)(check-sat)')).toEqual(['sat']);
  });
});

it.each(['(assert typo)', '(assert 1x)', '(assert (not true)\n'])('sat after %j comes with a warning', (command) => {
  const { stdout, stderr } = runChannels(`(push)\n${command}(check-sat)(pop)(check-sat)`);
  expect(stdout.slice(1)).toEqual(['sat', 'sat']);
  expect(stderr).toEqual([expect.stringContaining('leaves out the assertion with the error at 2:')]);
});

describe('limits on reading', () => {
  const doubling = Array.from({ length: 30 }, (_, i) => `(define-fun f${i + 1} ((x Int)) Int (f${i} (f${i} x)))`);
  const script = `(declare-fun f0 (Int) Int)(push)${doubling.join('\n')}(assert (distinct (f30 0) (f30 0)))
    (check-sat)(get-info :reason-unknown)(pop)(check-sat)`;

  it.each(['memout', 'interrupted'] as const)('refuse a definition when the host says %s', (kind) => {
    let polls = 0;
    // Each of the early definitions is polled a few times at most, so this falls inside a later one.
    const watch = () => (++polls === 40 ? { kind, detail: 'stop' } : undefined);
    const responses = runChannels(script, {}, { watch }).stdout;
    expect(responses[0]).toContain('stop; this command has no effect');
    expect(responses.slice(-3)).toEqual(['unknown', `(:reason-unknown ${kind})`, 'sat']);
  });

  /** Runs with a clock that gains a millisecond whenever it is read. */
  function runAgainstClock(text: string) {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now++);
    try {
      return run(text, { timeLimit: 100 });
    } finally {
      clock.mockRestore();
    }
  }

  it('refuse a definition at the time limit', () => {
    expect(runAgainstClock(script).slice(-3, -1)).toEqual(['unknown', '(:reason-unknown timeout)']);
  });

  it('end a script that goes on long after the time limit', () => {
    expect(runAgainstClock(`${'(assert true)'.repeat(5000)}(check-sat)`)).toEqual([
      expect.stringContaining('the script stops after this command, because the time limit was reached'),
    ]);
  });

  it('refuse a number that grows without end', () => {
    const squares = `(let ((x 1.5)) ${'(let ((x (/ x (/ 1 x)))) '.repeat(40)}(< x 0)${')'.repeat(41)}`;
    expect(run(`(assert ${squares})(check-sat)`)).toEqual([expect.stringContaining('1000000 bits'), 'unknown']);
  });

  it('stop looking for misspellings in a script with very many', () => {
    const names = Array.from({ length: 1000 }, (_, i) => `name${i}`);
    const declarations = names.map((name) => `(declare-const ${name} Bool)`).join('');
    const errors = run(declarations + names.map((name) => `(assert x${name})`).join(''));
    expect([errors[0], errors[999]]).toEqual([
      expect.stringContaining('did you mean name0?'),
      expect.stringContaining('declare it'),
    ]);
  });
});
