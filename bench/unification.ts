// AC unification beside Maude, if that is installed, and the two Diophantine methods beside each other.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Budget } from '../src/term/budget.js';
import { contejeanDevie } from '../src/unify/ac/contejean-devie.js';
import { domenjoud } from '../src/unify/ac/domenjoud.js';
import { peakMegabytes } from './processes.js';
import { table } from './report.js';
import { CLI, ENVIRONMENT } from './solvers.js';

const PROBLEMS = [
  'X+X+X = U+V+W',
  'X+Y+Z = U+V+W+T',
  'X+Y+Z+a = U+V+W+T+b',
  'X+Y+Z+S = U+V+W+T',
  'X+X+Y+Z = U+V+W+T',
  'X+Y+Z+S = U+V+W+T+R',
  'X+X+X = U+V+W+T',
];
const SYSTEMS = [
  '1 1 1 1 1 1 -1 -1 -1 -1 -1 -1',
  '4 3 2 1 -1 -2 -3 -4',
  '1 2 -1 0 -2 -1; 1 -1 -2 2 0 1; 2 0 1 -1 -2 0',
  '10 -7 -8 3 -11; 12 -9 -7 3 13',
  '-10 0 20 -1 -21; 9 1 -17 2 19',
];
const METHOD_LIMIT_MS = 10_000;

function maudeScript(problem: string): string {
  const equation = problem.replaceAll('+', ' + ').replace(/[A-Z]/g, '$&:Elt').replace('=', '=?');
  return `fmod AC is sort Elt . ops a b : -> Elt . op _+_ : Elt Elt -> Elt [assoc comm] . endfm\nunify ${equation} .\nquit\n`;
}

/** Both print every unifier into a pipe. `marker` is a byte that each unifier has once. */
async function measure([program, ...args]: readonly string[], input: string, marker: string) {
  const started = performance.now();
  const child = spawn(program, args, { env: ENVIRONMENT, stdio: ['pipe', 'pipe', 'ignore'] });
  let [count, megabytes] = [0, 0];
  const timer = setInterval(() => (megabytes = Math.max(megabytes, peakMegabytes(child.pid))), 20);
  child.stdin.on('error', () => {}).end(input);
  child.stdout.on('data', (chunk: Buffer) => {
    for (let at = chunk.indexOf(marker); at >= 0; at = chunk.indexOf(marker, at + 1)) count++;
  });
  await once(child, 'close').finally(() => clearInterval(timer));
  return { count, megabytes, seconds: (performance.now() - started) / 1000 };
}

async function compareWithMaude(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const problem of PROBLEMS) {
    console.error(`unifying ${problem}`);
    const ours = await measure([process.execPath, CLI, 'unify', '--theory=ac', problem], '', '\n');
    // Maude echoes "unify", and heads each unifier with "Unifier N". It prints no other f.
    const peer = await measure(['maude', '-no-banner', '-no-wrap'], maudeScript(problem), 'f').catch(() => undefined);
    const theirs = peer && peer.count - 1;
    if (peer && theirs !== ours.count) process.exitCode = 1;
    const beside = peer
      ? [theirs!, peer.seconds.toFixed(2), (ours.seconds / peer.seconds).toFixed(2)]
      : ['n/a', 'n/a', 'n/a'];
    rows.push([problem, ours.count, ours.seconds.toFixed(2), ours.megabytes.toFixed(0), ...beside]);
  }
  console.log(
    table(['Problem', 'Unifiers', 'Seconds', 'Peak MB', "Maude's unifiers", "Maude's seconds", 'Ratio'], rows),
  );
}

function compareMethods(): void {
  const rows = SYSTEMS.map((text) => {
    const matrix = text.split(';').map((row) => row.trim().split(' ').map(Number));
    const cells = [contejeanDevie, domenjoud].map((method) => {
      const [budget, started] = [new Budget(METHOD_LIMIT_MS), performance.now()];
      try {
        const { length } = method({ rows: matrix, columns: matrix[0].length, allows: () => true }, (steps) =>
          budget.spend(steps),
        );
        return `${length} in ${(performance.now() - started).toFixed(0)} ms`;
      } catch {
        return `over ${METHOD_LIMIT_MS} ms`;
      }
    });
    return [text, ...cells];
  });
  console.log(table(['System', 'Contejean and Devie', 'Domenjoud'], rows));
}

export async function run(): Promise<void> {
  await compareWithMaude();
  compareMethods();
}
