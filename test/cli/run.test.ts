import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'syllog-run-'));
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, 'lib'));
writeFileSync(join(cwd, 'main.slog'), "\uFEFF:- consult('lib/lists.slog').\r\nloop :- loop.\r\n", 'utf16le');
writeFileSync(join(cwd, 'bad.slog'), ":- consult('lib/absent.slog').");
writeFileSync(
  join(cwd, 'lib/lists.slog'),
  `:- consult('../main.slog').
   make(0, []).
   make(N, [N|T]) :- N > 0 & M is N - 1 & make(M, T).
   length([], 0).
   length([_|T], N) :- length(T, M) & N is M + 1.`,
);

function run(args: string[], input = '') {
  const options = { cwd, input, encoding: 'utf8' } as const;
  const { stdout, stderr, status } = spawnSync(process.execPath, [resolve('dist/cli.js'), 'run', ...args], options);
  return { stdout, stderr, status };
}

it('builds and walks a list by recursion a million deep', { timeout: 120_000 }, () => {
  const goal = 'exists(L, make(1000000, L) & length(L, N))';
  expect(run(['main.slog', goal])).toEqual({ stdout: 'N = 1000000\n', stderr: '', status: 0 });
});

it('says unknown at the depth limit', () => {
  const stderr = expect.stringContaining('the depth limit of 9 calls was reached in loop/0, at main.slog:2:9');
  expect(run(['main.slog', 'loop', '--depth-limit=9'])).toEqual({ stdout: 'unknown\n', stderr, status: 0 });
});

it('reads goals from a pipe, and goes on after an error', () => {
  expect(run(['main.slog'], 'X in {1,2}.\r\n;\n;\n\nmaek(1,L)\nmake(1,L)\nhalt.\ntrue')).toEqual({
    stdout: 'X = 1\nX = 2\nno\nL = [1]\n',
    stderr: '(error "goal:1:1: unknown predicate maek/2; did you mean make/2?")\n',
    status: 1,
  });
});

it('tells a fault in a program from wrong usage', () => {
  const stderr = expect.stringMatching(/^\(error "bad.slog:1:4: cannot read lib.absent.slog/);
  expect(run(['bad.slog', 'true'])).toEqual({ stdout: '', stderr, status: 1 });
  expect(run(['absent.slog', 'true']).status).toBe(2);
  expect(run([]).status).toBe(2);
});
