// Checks that every unsat in some corpora has a valid certificate. See docs/internals/testing.md.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check, prove } from './support.js';

const LIMIT_MS = 60_000;

/** Throws unless the file has the expected answers, and a valid certificate for each `unsat`. */
function certify(path: string, expected: readonly string[]): number {
  const script = readFileSync(path, 'utf8');
  const { answers, text, warnings } = prove(script, { timeLimit: LIMIT_MS });
  const found = answers.filter((line) => /^(?:sat|unsat|unknown)$/.test(line));
  if (found.join() !== expected.join()) throw new Error(`it answers ${found.join(' ').slice(0, 60)}`);
  const reports = check(script, text);
  const fault = reports.find((report) => report !== 'valid');
  if (fault) throw new Error(fault);
  if (reports.length !== expected.filter((answer) => answer === 'unsat').length)
    throw new Error(`a certificate is missing: ${warnings.join(' ')}`);
  return reports.length;
}

function certifyAll(argument: string): boolean {
  const [manifest, groups] = argument.split(':') as [string, string?];
  const counts = { files: 0, valid: 0, faults: 0 };
  for (const row of readFileSync(manifest, 'utf8').trimEnd().split('\n')) {
    const [name, group, answers] = row.split('\t');
    const expected = answers.split(' ');
    if (!expected.includes('unsat') || (groups && !groups.split(',').includes(group))) continue;
    counts.files++;
    try {
      counts.valid += certify(join(dirname(manifest), name), expected);
    } catch (error) {
      counts.faults++;
      console.log(`${name}: ${String(error)}`);
    }
  }
  console.log(`${argument}: ${JSON.stringify(counts)}`);
  return counts.files > 0 && counts.faults === 0;
}

const manifests = process.argv.slice(2);
if (manifests.length === 0) {
  console.error('usage: npx tsx test/proof/corpora.ts FOLDER/expected.tsv[:GROUP,...] ...');
  process.exit(2);
}
process.exitCode = manifests.map(certifyAll).includes(false) ? 1 : 0;
