import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach } from 'vitest';

// Clients block this thread, and the runner gives up on a worker that has not answered it for a minute.
afterEach(() => setTimeout(10));

export const SYLLOG = resolve('dist/cli.js');
export const SYLLOG_Z3 = resolve('dist/syllog-z3.js');
export const SYLLOG_CVC5 = resolve('dist/syllog-cvc5.js');
export const PROGRAMS = resolve('test/clients/programs');

export const pathOf = (command: string) =>
  spawnSync('sh', ['-c', `command -v ${command}`])
    .stdout.toString()
    .trim();

/** Everything that a client prints. A client that is not installed is a failure. */
export function output(command: string, ...args: string[]) {
  const { error, stderr, stdout } = spawnSync(command, args, { cwd: PROGRAMS, encoding: 'utf8', timeout: 240_000 });
  if (error)
    throw new Error(`${command} did not run; docs/internals/testing.md lists what to install`, { cause: error });
  return stdout + stderr;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'syllog-clients-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
