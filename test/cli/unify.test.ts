import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

function syllog(args: string[], input = '') {
  const { status, stderr, stdout } = spawnSync(process.execPath, ['dist/cli.js', 'unify', ...args], {
    encoding: 'utf8',
    input,
  });
  return { status, stderr, stdout };
}

const WIDE = 'A+B+C+D+E+F+G = P+Q+R+S+T+U+V';

test('a limit on the count or the time says that the output is incomplete', () => {
  const limited = syllog(['--theory=ac', '--limit=2', WIDE]);
  expect(limited.stdout.trim().split('\n')).toHaveLength(2);
  expect(limited.stderr).toBe('; warning: the output is incomplete: the limit of 2 was reached\n');
  expect(syllog(['--theory=ac', '--count', '--tlimit=50', WIDE]).stderr).toContain('the time limit was reached');
});

test('it stops when its reader does', () => {
  const { stdout } = spawnSync('sh', [
    '-c',
    `"$0" dist/cli.js unify --theory=ac '${WIDE}' | head -1`,
    process.execPath,
  ]);
  expect(String(stdout)).toMatch(/^[A-Z] = .*\n$/);
});

test('equations may come from standard input', () => {
  expect(syllog(['-'], '\ufeffX = a &\r\nY = [X]\r\n').stdout).toBe('X = a, Y = [a]\n');
});

test('a fault in the equations is status 1, and wrong usage status 2', () => {
  expect(syllog(['X = '])).toEqual({
    status: 1,
    stdout: '',
    stderr: '(error "1:5: expected a term, but found the end")\n',
  });
  expect(syllog(['--theory=acu', 'X = a']).status).toBe(2);
  expect(syllog(['X', '=', 'a']).status).toBe(2);
});
