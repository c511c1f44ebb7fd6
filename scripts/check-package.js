// Installs the package in empty folders, from `npm pack` and from the last commit, and uses it as a user would.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
/** The first Node that the package allows. It cannot `require` an ES module. */
const OLDEST_NODE = 'node@20.0.0';
/** The first that can run under `ulimit -v`. Its V8 accepts the code cache of a later Node 20, and would crash on it. */
const EARLY_NODE = 'node@20.15.0';
const JEST = 'jest@30';
const ANSWERS = 'sat\nunsat\n';
const USER_OUTPUT = 'sat unsat\nsat unsat\n42n\n';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function expectOutput(expected, folder, ...command) {
  const output = run(folder, ...command);
  if (output !== expected) throw new Error(`${command.join(' ')} printed:\n${output}\ninstead of:\n${expected}`);
}

function install(folder, ...packages) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}

function checkLibrary(folder, nodes) {
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  // Under `node16`, TypeScript refuses to `require` an ES module.
  const options = ['--strict', '--module', 'node16', '--target', 'es2022', ...types];
  run(folder, process.execPath, TSC, ...options, 'user.mts', 'required.cts');
  for (const node of nodes) expectOutput(USER_OUTPUT, folder, node, 'user.mjs');
}

function checkBundled(folder) {
  const options = { absWorkingDir: folder, entryPoints: ['user.mjs'], bundle: true, minify: true, format: 'esm' };
  for (const platform of ['node', 'browser']) {
    const outfile = `bundled/${platform}.mjs`;
    buildSync({ ...options, platform, outfile, external: ['node:fs'] });
    expectOutput(USER_OUTPUT, folder, process.execPath, outfile);
  }
}

function checkCommands(folder, nodes) {
  for (const node of nodes) {
    for (const engine of ['auto', 'bst']) {
      expectOutput(ANSWERS, folder, node, 'node_modules/.bin/syllog', `--engine=${engine}`, 'cycle.smt2');
    }
  }
  for (const name of ['syllog', 'syllog-z3', 'syllog-cvc5']) {
    expectOutput(ANSWERS, folder, `node_modules/.bin/${name}`, 'cycle.smt2');
  }
}

/** The oldest Node cannot make a core under `ulimit -v`. It must say so, and not crash. */
function checkRefusal(folder, oldestNode) {
  for (const engine of ['auto', 'bst']) {
    const command = `ulimit -v 2000000; "$0" node_modules/.bin/syllog --engine=${engine} cycle.smt2 2>&1`;
    const output = run(folder, 'sh', '-c', command, oldestNode);
    if (!/^(?:; warning: .*use Node 20\.15.*\nunknown\n){2}$/.test(output))
      throw new Error(`${command} printed:\n${output}`);
  }
}

function check(folder, source, { oldestNode, earlyNode, jest }) {
  install(folder, source);
  cpSync(join(ROOT, 'test/package'), folder, { recursive: true });
  const nodes = [process.execPath, oldestNode];
  checkLibrary(folder, nodes);
  checkBundled(folder);
  for (const node of nodes) run(folder, node, jest);
  if (process.platform === 'linux') checkRefusal(folder, oldestNode);
  if (!existsSync(join(folder, 'node_modules/syllog/dist/syllog.drv')))
    throw new Error('the driver for Why3 is missing');
  checkCommands(folder, [...nodes, earlyNode]);
  console.log(`ok: ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), 'syllog-package-'));
try {
  run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const packed = join(scratch, readdirSync(scratch)[0]);
  install(join(scratch, 'oldest'), OLDEST_NODE, JEST);
  install(join(scratch, 'early'), EARLY_NODE);
  const tools = {
    oldestNode: join(scratch, 'oldest/node_modules/.bin/node'),
    earlyNode: join(scratch, 'early/node_modules/.bin/node'),
    jest: join(scratch, 'oldest/node_modules/jest/bin/jest.js'),
  };
  check(join(scratch, 'packed'), packed, tools);
  // In a worktree, .git is a file.
  const repository = run(ROOT, 'git', 'rev-parse', '--path-format=absolute', '--git-common-dir').trim();
  const commit = run(ROOT, 'git', 'rev-parse', 'HEAD').trim();
  check(join(scratch, 'cloned'), `git+${pathToFileURL(repository).href}#${commit}`, tools);
} catch (error) {
  console.error(`${error.stdout ?? ''}${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
