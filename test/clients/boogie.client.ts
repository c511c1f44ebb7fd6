// Boogie and Dafny must print the same with syllog as with z3.
import { expect, it } from 'vitest';
import { output, pathOf, SYLLOG_Z3 } from './support.js';

/** Boogie 2.4 sets an option that z3 4.8.12 no longer has. */
const Z3_COMPLAINT = /^Prover error: .*'model_compress'\nLegal parameters are:\n(?: {2}\w+ \(.*\n)+/gm;

function compare(client: string, ...args: string[]) {
  const ours = output(client, `/z3exe:${SYLLOG_Z3}`, ...args);
  expect(ours).toBe(output(client, `/z3exe:${pathOf('z3')}`, ...args).replace(Z3_COMPLAINT, ''));
  return ours;
}

it.each([[], ['/useArrayTheory'], ['/timeLimit:20', '/rlimit:10000000']].map((flags) => [flags]))(
  'Boogie verifies true programs and reports false ones, with %j',
  (flags) => {
    expect(compare('boogie', ...flags, 'true.bpl')).toContain('finished with 6 verified, 0 errors');
    expect(compare('boogie', ...flags, 'false.bpl')).toContain('finished with 0 verified, 8 errors');
  },
);

it('Boogie reports the false assertion, and no other, after unknown', () => {
  expect(compare('boogie', 'undecided.bpl')).toContain('finished with 0 verified, 5 errors');
});

it('Boogie reports an assertion that needs a missing feature as not proved', () => {
  expect(output('boogie', `/z3exe:${SYLLOG_Z3}`, 'refused.bpl')).toMatch(/refused\.bpl\(4,3\): Error BP5001/);
});

it('Boogie reads the models', () => {
  const printed = output('boogie', `/z3exe:${SYLLOG_Z3}`, '/printModel:1', 'false.bpl', 'undecided.bpl');
  expect(printed).not.toMatch(/Prover error|Exception/);
  expect(printed.match(/^\*\*\* MODEL/gm)).toHaveLength(13);
  expect(printed).toMatch(/^y -> 3$/m);
});

it('Dafny verifies true methods and reports false ones', () => {
  expect(compare('dafny', '/compile:0', 'methods.dfy')).toContain('finished with 2 verified, 2 errors');
});

it.each(['bank', 'binary-search', 'drain-bag', 'reachable'])('Dafny verifies %s', (name) => {
  expect(compare('dafny', '/compile:0', '/timeLimit:20', `dafny/true/${name}.dfy`)).toMatch(
    /finished with [1-9]\d* verified, 0 errors/,
  );
});

it.each(['missing-key', 'overdrawn-stock', 'union-size'])('Dafny finds the mistake in %s', (name) => {
  expect(compare('dafny', '/compile:0', '/timeLimit:20', `dafny/false/${name}.dfy`)).toMatch(/verified, 1 error$/m);
});

it('Dafny reads a model after unknown', () => {
  const printed = output('dafny', `/z3exe:${SYLLOG_Z3}`, '/compile:0', '/printModel:1', 'methods.dfy');
  expect(printed).not.toMatch(/Prover error|Exception/);
  expect(printed.match(/^\*\*\* MODEL/gm)).toHaveLength(2);
});
