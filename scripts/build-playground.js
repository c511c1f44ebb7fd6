// Writes build/playground/index.html: one file that holds the page, its worker and the examples.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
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

export async function buildPlayground() {
  const options = { format: 'iife', minify: true };
  const [worker, style] = await Promise.all([
    bundle('src/playground/worker/main.ts', options),
    bundle('src/playground/page/style.css', { minify: true }),
  ]);
  const define = { WORKER_PROGRAM: JSON.stringify(worker), EXAMPLES: JSON.stringify(readExamples()) };
  // esbuild escapes `</script`, but `<!--` also changes where HTML ends a script.
  const script = (await bundle('src/playground/page/main.ts', { ...options, define })).replaceAll('<!--', '\\x3C!--');
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const template = readFileSync(join(ROOT, 'src/playground/page/index.html'), 'utf8');
  replace(
    join(PLAYGROUND, 'index.html'),
    template.replace(/<!-- (\w+) -->/g, (_, name) => parts[name]),
  );
}
