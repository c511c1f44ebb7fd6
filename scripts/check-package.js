// Installs the package in empty folders, from `npm pack` and from the last commit, and uses it as a user would.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function expectOutput(expected, folder, ...command) {
  const output = run(folder, ...command);
  if (output !== expected) throw new Error(`${command.join(' ')} printed:\n${output}\ninstead of:\n${expected}`);
}

function check(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  cpSync(join(ROOT, 'test/package'), folder, { recursive: true });
  for (const engine of ['auto', 'bst']) {
    expectOutput('sat\nunsat\n', folder, 'node_modules/.bin/syllog', `--engine=${engine}`, 'cycle.smt2');
  }
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  run(folder, process.execPath, TSC, '--strict', '--module', 'nodenext', '--target', 'es2022', ...types, 'user.mts');
  expectOutput('sat unsat\nsat unsat\n42n\n', folder, process.execPath, 'user.mjs');
  console.log(`ok: ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), 'syllog-package-'));
try {
  run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  check(join(scratch, 'packed'), join(scratch, readdirSync(scratch)[0]));
  check(join(scratch, 'cloned'), `git+${pathToFileURL(join(ROOT, '.git')).href}`);
} catch (error) {
  console.error(`${error.stdout ?? ''}${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
