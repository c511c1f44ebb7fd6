// Writes dist/: a launcher for each file in src/cli/commands/, a bundle for each in src/cli/bundles/, the parts that
// those share, the code caches, the library, and the driver for Why3.
// The playground goes to build/, outside the package.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildLibrary, COMPACT } from './build-library.js';
import { buildPlayground } from './build-playground.js';
import { buildWasm } from './build-wasm.js';
import { shareModules } from './share-modules.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const LAUNCHER = 'cli.js';
const WARM_UP_TIMEOUT_MS = 20_000;

/** Each holds what this bundle imports from outside src/cli/, and no earlier part has. */
const PARTS = { solver: 'src/cli/bundles/solve.ts', setlog: 'src/cli/bundles/run.ts' };
/** This part is loaded when something in one of these modules is first called. No source file may have its name. */
const DEFERRED = {
  'first-order': [
    'src/theory/quantifiers/quantifiers.ts',
    'src/theory/relations/reachability.ts',
    'src/term/eliminate/decide.ts',
    'src/term/recursion/solvability.ts',
    'src/smtlib/polymorphism/monomorphise.ts',
  ],
};
/** It needs so little of the parts that it starts sooner with a copy of that. */
const SELF_CONTAINED = 'src/cli/bundles/unify.ts';
const WHY3_DRIVER = 'src/cli/why3/syllog.drv';
const LIBRARY = 'src/index.ts';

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

const OPTIONS = {
  absWorkingDir: ROOT,
  outdir: DIST,
  write: false,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  logLevel: 'warning',
  plugins: [nativeCoreBytes, inlineVenn],
  ...COMPACT,
};

const filesIn = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

async function bundleAll(builds) {
  const results = await Promise.all(builds.map((options) => build(options)));
  return results.flatMap(({ outputFiles }) => outputFiles.map(({ path, text }) => ({ name: basename(path), text })));
}

/** All that Node loads but the launchers. */
async function bundleModules() {
  const entryPoints = filesIn('src/cli/bundles').filter((path) => path !== SELF_CONTAINED);
  const { parts, onParts } = await shareModules(PARTS, DEFERRED, [...entryPoints, LIBRARY], OPTIONS);
  return bundleAll([
    ...parts,
    { ...onParts, entryPoints },
    { ...OPTIONS, entryPoints: [SELF_CONTAINED] },
    // Jest has no `import()`.
    { ...onParts, entryPoints: [LIBRARY], outExtension: { '.js': '.cjs' }, supported: { 'dynamic-import': false } },
  ]);
}

/** The first line names the text, so that src/cli/bundle.ts can tell whether a code cache belongs to it. */
const stamped = (text) => `// ${createHash('sha256').update(text).digest('hex')}\n${text}`;

/** src/cli/bundle.ts reads bytes as characters. esbuild escapes everything but regular expressions. */
function requireAscii(name, text) {
  const stray = /\P{ASCII}/u.exec(text);
  if (stray) throw new Error(`${name} must be ASCII; write ${stray[0]} as an escape`);
}

/** Solves a script first, since V8 only saves the functions that it has compiled. The command works without it. */
function writeCodeCache(folder) {
  const script = join(ROOT, 'scripts/warm-up.smt2');
  const refuted = join(ROOT, 'scripts/warm-up-proofs.smt2');
  const quantified = join(ROOT, 'scripts/warm-up-quantifiers.smt2');
  const proofs = join(folder, 'warm-up.proof');
  // Each run saves the caches of the bundles that it loads, so the plain one comes last.
  for (const args of [
    [`--proof=${proofs}`, '--check-proofs', refuted],
    ['check', refuted, proofs],
    [quantified],
    [script],
  ]) {
    if (args[0] === script) rmSync(join(folder, 'solver.cache'), { force: true });
    const { status } = spawnSync(process.execPath, [join(folder, LAUNCHER), ...args], {
      env: { ...process.env, SYLLOG_WRITE_CODE_CACHE: '1' },
      stdio: 'ignore',
      timeout: WARM_UP_TIMEOUT_MS,
    });
    if (status !== 0) console.error('warning: the warm-up script failed, so the command may start more slowly');
  }
  rmSync(proofs, { force: true });
}

/** Every file is replaced in one step, so builds and runs can overlap. The launcher goes last, and dates the build. */
function publish(folder) {
  const names = readdirSync(folder).filter((name) => name !== LAUNCHER);
  for (const name of [...names, LAUNCHER]) renameSync(join(folder, name), join(DIST, name));
}

async function buildForNode() {
  const [launchers, modules] = await Promise.all([
    bundleAll([{ ...OPTIONS, entryPoints: filesIn('src/cli/commands') }]),
    bundleModules(),
  ]);
  mkdirSync(DIST, { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'build/dist-'));
  try {
    writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
    for (const { name, text } of launchers) {
      writeFileSync(join(folder, name), `#!/usr/bin/env node\n${text}`, { mode: 0o755 });
    }
    for (const { name, text } of modules) {
      requireAscii(name, text);
      writeFileSync(join(folder, name), stamped(text));
    }
    copyFileSync(join(ROOT, WHY3_DRIVER), join(folder, basename(WHY3_DRIVER)));
    writeCodeCache(folder);
    publish(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await buildWasm();
try {
  await Promise.all([buildLibrary(), buildPlayground()]);
  await buildForNode();
} catch (error) {
  // esbuild has already printed its own errors.
  if (!Array.isArray(error.errors)) throw error;
  process.exitCode = 1;
}
