import { afterEach, describe, expect, it, vi } from 'vitest';
import { Solver } from '../../../src/solver/solver.js';
import { takeInternalErrors } from '../../support/internal-errors.js';
import { run, runChannels } from '../../support/run.js';
import { pigeonhole } from './pigeonhole.js';

const PQR = '(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)';

afterEach(() => vi.restoreAllMocks());

describe('checks', () => {
  it('follow push, pop and reset-assertions', () => {
    const script = `${PQR}(assert p)(push 2)(assert (not p))(check-sat)(pop 1)(check-sat)
      (assert false)(reset-assertions)(check-sat)`;
    expect(run(script)).toEqual(['unsat', 'sat', 'sat']);
  });

  it('do not keep their assumptions', () => {
    expect(run(`${PQR}(assert p)(check-sat-assuming ((not p)))(check-sat)`)).toEqual(['unsat', 'sat']);
  });

  it('only warn about a wrong status, and only at the next check', () => {
    const script = '(set-info :status unsat)(check-sat)(check-sat)';
    expect(runChannels(script)).toEqual({ stdout: ['sat', 'sat'], stderr: [expect.stringContaining(':status')] });
    expect(runChannels(script, { quiet: true }).stderr).toEqual([]);
  });

  it('keep the levels when the seed changes', () => {
    const script = `${PQR}(assert p)(push 2)(assert (not p))(push 1)(check-sat)(set-option :random-seed 5)
      (check-sat)(pop 1)(check-sat)(pop 1)(check-sat)(pop 1)(check-sat-assuming ((not p)))`;
    expect(run(script)).toEqual(['unsat', 'unsat', 'unsat', 'sat', 'unsat']);
  });

  it('are counted in the statistics', () => {
    expect(run('(check-sat)(get-info :all-statistics)')[1]).toMatch(/^\(:checks 1 .*\)$/);
  });
});

describe('unknown', () => {
  const hard = `(push 1)${pigeonhole(20)}(check-sat)(get-info :reason-unknown)(pop 1)`;

  it.each([':timeout', ':tlimit-per'])('is the answer at %s, and the solver stays usable', (option) => {
    const script = `(set-option ${option} 20)${hard}(set-option ${option} 0)(check-sat)(get-info :reason-unknown)`;
    expect(run(script)).toEqual(['unknown', '(:reason-unknown timeout)', 'sat', '(:reason-unknown "none")']);
  });

  it.each(['memout', 'interrupted'] as const)('is the answer when the host says %s', (kind) => {
    let checks = 0;
    const host = { beforeCheck: () => checks++, watch: () => (checks === 1 ? { kind, detail: 'stop' } : undefined) };
    expect(runChannels(`${hard}(check-sat)`, {}, host).stdout).toEqual(['unknown', `(:reason-unknown ${kind})`, 'sat']);
  });

  it('is the answer when the solver throws, and the assertions survive', () => {
    vi.spyOn(Solver.prototype, 'check').mockImplementationOnce(() => {
      throw new TypeError('broken\n"here"');
    });
    const script = `${PQR}(assert p)(push 1)(assert (not p))(check-sat)(get-info :reason-unknown)
      (check-sat)(pop 1)(check-sat)`;
    expect(run(script)).toEqual([
      'unknown',
      '(:reason-unknown "incomplete: internal error (broken ""here""); please report it")',
      'unsat',
      'sat',
    ]);
    expect(takeInternalErrors()).toHaveLength(1);
  });
});

describe('models', () => {
  it('list the declared symbols', () => {
    expect(run('(declare-const p Bool)(define-const q Bool p)(assert q)(check-sat)(get-model)')).toEqual([
      'sat',
      '(',
      '(define-fun p () Bool true)',
      ')',
    ]);
  });

  it('give values beside the terms as they were written', () => {
    expect(run(`${PQR}(assert (and p (not q)))(check-sat)(get-value (|p| (=> p  q)))`)).toEqual([
      'sat',
      '((|p| true) ((=> p q) false))',
    ]);
  });

  it('give the truth of named formulas', () => {
    const script = `${PQR}(assert (! (and (not (! p :named a)) (= (! 1 :named one) 1)) :named b))(check-sat)`;
    expect(run(`${script}(get-assignment)`)[1]).toBe('((a false) (b true))');
  });

  it.each(['(assert true)', '(push 1)', '(pop 1)', '(reset-assertions)'])('do not outlive %s', (command) => {
    expect(run(`(push 1)(check-sat)${command}(get-model)`)[1]).toContain('there is no model');
  });

  it('outlive a command that failed', () => {
    expect(run('(check-sat)(assert 1)(pop 1)(get-value (true))').at(-1)).toBe('((true true))');
  });
});

describe('cores', () => {
  it('hold only named assertions that are still on the stack', () => {
    const script = `${PQR}(assert (! r :named unused))(push 1)(assert (! p :named popped))(pop 1)
      (assert (! p :named |a b|))(assert (=> p q))(assert (! (not q) :named c))(check-sat)(get-unsat-core)`;
    expect(run(script)).toEqual(['unsat', '(|a b| c)']);
  });

  it('keep assumptions apart from assertions', () => {
    const script = `${PQR}(assert (! (=> p q) :named a))(check-sat-assuming (p r (not q)))`;
    expect(run(`${script}(get-unsat-assumptions)(get-unsat-core)`)).toEqual(['unsat', '(p (not q))', '(a)']);
  });

  it('are minimal on request', () => {
    const script = `${PQR}(assert (! p :named a))(assert (! (and p q) :named b))(assert (! (not (and p q)) :named c))
      (assert (! (and p q) :named again))(check-sat)(get-unsat-core)`;
    expect(run(script, { minimalUnsatCores: true })).toEqual(['unsat', '(b c)']);
    expect(run(`(set-option :minimal-unsat-cores true)${script}`)).toEqual(['unsat', '(b c)']);
  });

  it('come with a warning if it is unknown whether a member can go', () => {
    const script = `(declare-const x Int)(declare-const y Int)(assert (! (and (= (* x x) (* 2 y y)) (> y 0)) :named root))
      (assert (! (< y 0) :named negative))(check-sat)(get-unsat-core)`;
    const { stdout, stderr } = runChannels(script, { minimalUnsatCores: true });
    expect(stdout).toEqual(['unsat', '(root negative)']);
    expect(stderr).toEqual([expect.stringContaining('the core may not be minimal')]);
  });

  it('need unsat', () => {
    expect(run('(check-sat)(get-unsat-core)')[1]).toContain('the last check answered sat');
  });
});
