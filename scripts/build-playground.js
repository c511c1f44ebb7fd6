// Writes build/playground/index.html: one file that holds the page, its worker and the examples.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle, replace } from './build-library.js';
import { readExamples } from './playground-examples.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PLAYGROUND = join(ROOT, 'build/playground');

/** The browser runs no script but this one, and makes no request. CodeMirror adds styles as it runs. */
const policyFor = (script) =>
  [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'wasm-unsafe-eval'`,
    'worker-src blob:',
    'img-src data:',
    "style-src 'unsafe-inline'",
    "base-uri 'none'",
  ].join('; ');

/** The page carries copies of these packages, so it carries their licences, in a comment. */
function notices(folders) {
  const texts = [ROOT, ...[...folders].sort()].map((folder) => {
    const { license, name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
  });
  return `<!--\n${texts.join('\n\n').replace(/-{2,}/g, '-')}\n-->\n`;
}

export async function buildPlayground() {
  const packages = new Set();
  const options = { format: 'iife', minify: true };
  const [worker, style] = await Promise.all([
    bundle('src/playground/worker/main.ts', options, packages),
    bundle('src/playground/page/style.css', { minify: true }),
  ]);
  const define = { WORKER_PROGRAM: JSON.stringify(worker), EXAMPLES: JSON.stringify(readExamples()) };
  // esbuild escapes `</script`, but `<!--` also changes where HTML ends a script.
  const script = (await bundle('src/playground/page/main.ts', { ...options, define }, packages)).replaceAll(
    '<!--',
    '\\x3C!--',
  );
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const template = readFileSync(join(ROOT, 'src/playground/page/index.html'), 'utf8');
  replace(
    join(PLAYGROUND, 'index.html'),
    template.replace(/<!-- (\w+) -->/g, (_, name) => parts[name]) + notices(packages),
  );
}
