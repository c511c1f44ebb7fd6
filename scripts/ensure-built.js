// Installs and builds whatever is missing or out of date. It runs before the dependencies exist, and in front of
// `npm start < FILE`, so it imports only Node, reads no input, and prints only when a step fails.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['src', 'wasm', 'scripts', 'package.json'];
const PRODUCTS = ['dist/cli.js', 'dist/index.mjs', 'build/core-wasm.ts', 'build/worker-source.ts'];

function runQuietly(command) {
  const step = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', 'pipe', 'pipe'], encoding: 'utf8' });
  if (step.status === 0) return;
  console.error(`${step.stdout}${step.stderr}syllog: "${command}" failed`);
  process.exit(1);
}

function lastChange(path) {
  const entry = statSync(path);
  const inside = entry.isDirectory() ? readdirSync(path) : [];
  return Math.max(entry.mtimeMs, ...inside.map((name) => lastChange(join(path, name))));
}

function installed() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(ROOT, 'node_modules', name, 'package.json')));
}

function built() {
  if (!PRODUCTS.every((path) => existsSync(join(ROOT, path)))) return false;
  const builtAt = lastChange(join(ROOT, 'dist/cli.js'));
  return SOURCES.every((path) => lastChange(join(ROOT, path)) <= builtAt);
}

// The log level is given because `npm start -s` would pass its silence on, and hide why an install failed.
if (!installed()) runQuietly('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');
if (!built()) runQuietly(`"${process.execPath}" scripts/build.js`);
