import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { VERSION } from '../../src/smtlib/script/version.js';

const CYCLE = '(declare-const x Set)(declare-const y Set)(assert (set.member x y))(assert (set.subset y x))(check-sat)';

function syllog(args: string[], input = '') {
  const { stdout, stderr, status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8' });
  return { stdout, stderr, status };
}

it('prove prints a tableau as text or as JSON', () => {
  const stdout = expect.stringMatching(/^unsat: every branch closes\n.*x ∈ y +given/);
  expect(syllog(['prove'], CYCLE)).toEqual({ stdout, stderr: '', status: 0 });
  expect(JSON.parse(syllog(['prove', '--format=json'], CYCLE).stdout)).toMatchObject({ status: 'unsat' });
});

it('reduce prints a script with the same answer', () => {
  expect(syllog([], syllog(['reduce', '-'], CYCLE).stdout)).toEqual({ stdout: 'unsat\n', stderr: '', status: 0 });
});

it.each(['prove', 'reduce'])('%s keeps errors off standard output, and tells them from wrong usage', (name) => {
  const failure = (stderr: RegExp, status: number) => ({ stderr: expect.stringMatching(stderr), status });
  const faulty = syllog([name], '(assert q)');
  expect(faulty).toMatchObject(failure(/^\(error "1:9: /, 1));
  expect(faulty.stdout).not.toContain('error');
  expect(syllog([name, '--nonsense'])).toMatchObject(failure(/unknown option/, 2));
  expect(syllog([name, 'absent.smt2'])).toMatchObject(failure(/no such file/, 2));
  expect(syllog([name], '(assert true)')).toMatchObject(failure(/has no \(check-sat\)/, 0));
});

it.each(['prove', 'reduce', 'diagram', 'unify', 'run'])('%s has a help and a version', (name) => {
  expect(syllog([name, '--help']).stdout).toMatch(new RegExp(`^Usage: syllog ${name} [^]*--version`));
  expect(syllog([name, '--version'])).toEqual({ stdout: `syllog ${VERSION}\n`, stderr: '', status: 0 });
});

it('points out a mistyped or misplaced subcommand', () => {
  expect(syllog(['prov', 'a.smt2']).stderr).toContain('Did you mean syllog prove?');
  expect(syllog(['-q', 'prove']).stderr).toContain('A subcommand comes first');
});
