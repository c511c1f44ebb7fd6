import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  Bool,
  checkCertificates,
  declareConst,
  declareEnum,
  distinct,
  Int,
  lt,
  not,
  rel,
  RelationOf,
  runScript,
  set,
  SetOf,
} from '../../src/index.js';
import { Certifier } from '../../src/proof/certifier.js';
import { GaveUp, incomplete } from '../../src/term/budget.js';
import { solverOf } from './support.js';

const VALID = { status: 'valid' };
const outputOf = (script: string): string => runScript(script).responses.join('\n');

afterEach(() => void vi.restoreAllMocks());

describe('checkCertificates', () => {
  const check = '(check-sat) (get-proof)';
  const closure = '(declare-const r (Relation Int Int)) (assert (not (set.subset r (rel.tclosure r))))';
  const script = `(declare-const x Int) (push) (assert (< x 0 x)) ${check} (pop) ${closure} ${check}`;

  it('reports on each certificate, with the trusted steps', () => {
    expect(checkCertificates(script, outputOf(script))).toEqual([
      VALID,
      { status: 'trusted', rules: { 'closure-base': 1 } },
    ]);
  });

  it('refuses the certificate of another script, and goes on', () => {
    expect(checkCertificates(script.replace('(< x 0 x)', '(< x 0)'), outputOf(script))).toMatchObject([
      { status: 'invalid', line: expect.any(Number), problem: expect.any(String) },
      { status: 'trusted' },
    ]);
  });

  it.each(['', 'unsat', 'nonsense'])('does not pass the text "%s"', (text) => {
    expect(checkCertificates(script, text)).toMatchObject([{ status: 'invalid', line: 1 }]);
  });

  it('ends with unknown at the timeout', () => {
    const long = `(declare-const x Int) ${'(assert (< x (+ x 1)))'.repeat(20_000)} (assert false) ${check}`;
    const reports = checkCertificates(long, outputOf(`(assert false) ${check}`), { timeout: 1 });
    expect(reports).toMatchObject([{ status: 'unknown', reason: 'timeout' }]);
  });

  it('throws at bad arguments', () => {
    expect(() => checkCertificates(undefined as never, '')).toThrow(TypeError);
    expect(() => checkCertificates('', [] as never)).toThrow(TypeError);
    expect(() => checkCertificates('', '', { timeout: -1 })).toThrow(RangeError);
  });
});

describe.each(['check', 'checkAsync'] as const)('%s with checkProof', (method) => {
  const p = declareConst('p', Bool);
  const n = declareConst('n', Int);

  it('checks unsat, with a minimal core, and adds no key unless asked', async () => {
    const solver = solverOf();
    solver.assert(lt(n, 0), 'idle');
    solver.assert(p, 'p');
    const assuming = [not(p)];
    const plain = { status: 'unsat', core: ['p'], failedAssumptions: assuming };
    const options = { assuming, minimalCore: true };
    expect(await solver[method]({ ...options, checkProof: true })).toStrictEqual({ ...plain, proof: 'valid' });
    expect(await solver[method](options)).toStrictEqual(plain);
    expect(Object.keys(await solver[method]({ checkProof: true }))).toEqual(['status', 'model']);
  });

  it('follows push and pop', async () => {
    const solver = solverOf();
    const Side = declareEnum('Side', ['left', 'right']);
    const [a, b] = ['a', 'b'].map((name) => declareConst(name, SetOf(Int)));
    const crowd = distinct(declareConst('x', Side), declareConst('y', Side), declareConst('z', Side));
    for (const formula of [crowd, not(set.subset(set.inter(a, b), a)), crowd]) {
      solver.push();
      solver.assert(formula);
      expect(await solver[method]({ checkProof: true })).toMatchObject({ status: 'unsat', proof: 'valid' });
      solver.pop();
    }
  });

  it('tells of trusted steps', async () => {
    const r = declareConst('r', RelationOf(Int, Int));
    expect(await solverOf(not(set.subset(r, rel.tclosure(r))))[method]({ checkProof: true })).toMatchObject({
      status: 'unsat',
      proof: 'trusted',
      warning: expect.stringContaining('closure-base'),
    });
  });
});

it('answers unknown if the certificate fails, and stays usable', () => {
  vi.spyOn(Certifier.prototype, 'certify').mockImplementationOnce(() => {
    throw new GaveUp(incomplete('a step is wrong'));
  });
  const solver = solverOf(declareConst('p', Bool), not(declareConst('p', Bool)));
  expect(solver.check({ checkProof: true })).toEqual({
    status: 'unknown',
    reason: 'incomplete',
    detail: 'unsat could not be checked: a step is wrong',
  });
  expect(solver.check({ checkProof: true })).toMatchObject({ status: 'unsat', proof: 'valid' });
});
