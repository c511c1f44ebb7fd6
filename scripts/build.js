// Writes dist/: the launcher cli.js, a bundle for each file in src/cli/bundles/, the solver's code cache, the library.
// The playground goes to build/, outside the package.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildLibrary } from './build-library.js';
import { buildPlayground } from './build-playground.js';
import { buildWasm } from './build-wasm.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const LAUNCHER = 'cli.js';
const WARM_UP_TIMEOUT_MS = 20_000;

/** These use `import()` or are workers, so Node loads them itself. src/cli/bundle.ts loads the others, each as one function. */
const ORDINARY_MODULES = ['engines.js', 'prompt-worker.js', 'run-worker.js'];

const nativeCoreBytes = {
  name: 'native-core-bytes',
  setup: (build) =>
    build.onResolve({ filter: /\/core-bytes\.js$/ }, () => ({ path: join(ROOT, 'src/cli/core-bytes.ts') })),
};

/** The package's entry for `require` names a file that it lacks, so its ES module is bundled, with its licence. */
const inlineVenn = {
  name: 'inline-venn',
  setup: (build) => {
    const folder = join(ROOT, 'node_modules/@upsetjs/venn.js');
    build.onResolve({ filter: /^@upsetjs\/venn\.js$/ }, () => ({ path: join(folder, 'build/venn.esm.js') }));
    build.onLoad({ filter: /venn\.esm\.js$/ }, ({ path }) => ({
      contents: `/*! @upsetjs/venn.js\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}*/\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

async function bundle(entryPoints) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: DIST,
    write: false,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    logLevel: 'warning',
    plugins: [nativeCoreBytes, inlineVenn],
    // Less text is less to load. Names stay, and lines stay short, for profiles and stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 160,
  });
  return outputFiles;
}

/** The first line names the text, so that src/cli/bundle.ts can tell whether a code cache belongs to it. */
const stamped = (text) => `// ${createHash('sha256').update(text).digest('hex')}\n${text}`;

function wrapped(name, text) {
  if (ORDINARY_MODULES.includes(name)) return text;
  // esbuild escapes everything but regular expressions.
  const stray = /\P{ASCII}/u.exec(text);
  if (stray) throw new Error(`${name} must be ASCII; write ${stray[0]} as an escape`);
  return `(function (module, require, __dirname) {${text}})`;
}

/** Solves a script first, since V8 only saves the functions that it has compiled. The command works without it. */
function writeCodeCache(folder) {
  const script = join(ROOT, 'scripts/warm-up.smt2');
  const { status } = spawnSync(process.execPath, [join(folder, LAUNCHER), script], {
    env: { ...process.env, SYLLOG_WRITE_CODE_CACHE: '1' },
    stdio: 'ignore',
    timeout: WARM_UP_TIMEOUT_MS,
  });
  if (status !== 0) console.error('warning: the warm-up script failed, so the command may start more slowly');
}

/** Every file is replaced in one step, so builds and runs can overlap. The launcher goes last, and dates the build. */
function publish(folder) {
  const names = readdirSync(folder).filter((name) => name !== LAUNCHER);
  for (const name of [...names, LAUNCHER]) renameSync(join(folder, name), join(DIST, name));
}

async function buildCommand() {
  const entries = readdirSync(join(ROOT, 'src/cli/bundles')).map((name) => `src/cli/bundles/${name}`);
  const [[launcher], bundles] = await Promise.all([bundle(['src/cli/launcher.ts']), bundle(entries)]);
  mkdirSync(DIST, { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'build/dist-'));
  try {
    writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
    writeFileSync(join(folder, LAUNCHER), `#!/usr/bin/env node\n${launcher.text}`, { mode: 0o755 });
    for (const { path, text } of bundles) {
      const name = basename(path);
      writeFileSync(join(folder, name), stamped(wrapped(name, text)));
    }
    writeCodeCache(folder);
    publish(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await buildWasm();
try {
  await Promise.all([buildLibrary(), buildPlayground()]);
  await buildCommand();
} catch (error) {
  // esbuild has already printed its own errors.
  if (!Array.isArray(error.errors)) throw error;
  process.exitCode = 1;
}
