// How the reduction grows, and how the three engines compare, in one warm process.
import { loadEngine } from '../src/solver/engines.js';
import { ENGINE_NAMES } from '../src/solver/solver.js';
import { reduceScript } from '../src/smtlib/reduce/reduce-script.js';
import { printProblem } from '../test/random/print.js';
import { times } from '../test/random/rng.js';
import { generateProblem } from '../test/random/suites.js';
import { run as runScript } from '../test/support/run.js';
import { table } from './report.js';

const VARIABLES = [100, 200, 400, 700, 1000];
const RANDOM_PROBLEMS = 200;

const script = (constants: number, formulas: readonly string[]): string =>
  [
    ...times(constants, (i) => `(declare-const x${i} Set)`),
    ...formulas.map((formula) => `(assert ${formula})`),
    '(check-sat)',
  ].join('\n');

/** x0 ∈ x1 ∈ ... with n memberships, which end at x0 again or at a new constant. */
const chain = (n: number, closed: boolean): string =>
  script(
    n + 1,
    times(n, (i) => `(set.member x${i} x${closed ? (i + 1) % n : i + 1})`),
  );

/** n + 1 different members of a listing of n. */
function pigeons(n: number): string {
  const listing = `(set.insert ${times(n, (i) => `x${n + 1 + i}`).join(' ')} set.empty)`;
  const members = times(n + 1, (i) => `x${i}`);
  return script(2 * n + 1, [`(distinct ${members.join(' ')})`, ...members.map((x) => `(set.member ${x} ${listing})`)]);
}

function growth(): string {
  const rows = VARIABLES.map((n) => {
    // Each membership brings a constant and a singleton.
    const text = chain(n / 2, true);
    const start = performance.now();
    let [assertions, bytes] = [0, 0];
    for (const line of reduceScript([text])) {
      if (line.startsWith('(assert')) assertions++;
      bytes += line.length + 1;
    }
    const ms = performance.now() - start;
    const perSquare = (amount: number): string => (amount / n ** 2).toFixed(2);
    return [n, assertions, perSquare(assertions), (bytes / 1e6).toFixed(1), ms.toFixed(0), perSquare(1000 * ms)];
  });
  return table(['Variables n', 'Assertions', 'Assertions / n²', 'MB', 'ms', 'µs / n²'], rows);
}

async function comparison(timeout: number): Promise<string> {
  const names = ENGINE_NAMES.filter((name) => name !== 'auto');
  const engines = await Promise.all(names.map((name) => loadEngine(name)));
  const random = (suite: 'mlss' | 'finite', size: number): [string, string[]] => [
    `${RANDOM_PROBLEMS} random ${suite}, size ${size}`,
    times(RANDOM_PROBLEMS, (seed) => printProblem(generateProblem(suite, seed, { size }))),
  ];
  const groups: [string, string[]][] = [
    random('mlss', 3),
    random('finite', 3),
    random('mlss', 8),
    ...[50, 200].flatMap((n): [string, string[]][] => [
      [`chain of ${n} memberships`, [chain(n, false)]],
      [`cycle of ${n} memberships`, [chain(n, true)]],
    ]),
    ...[5, 7].map((n): [string, string[]] => [`${n + 1} members of a listing of ${n}`, [pigeons(n)]]),
  ];
  const rows = groups.map(([label, texts]) => {
    const answers: string[] = [];
    const cells = engines.map((engine) => {
      const start = performance.now();
      for (const [i, text] of texts.entries()) {
        const timeLimit = Math.max(1, start + 1000 * timeout - performance.now());
        const [answer] = runScript(text, { engine, timeLimit });
        if (answer === 'unknown') return 'gave up';
        if (answer !== (answers[i] ??= answer)) throw new Error(`the engines differ on\n${text}`);
      }
      return (performance.now() - start).toFixed(0);
    });
    return [label, ...cells];
  });
  return table(['Problems', ...names.map((name) => `${name}, ms`)], rows);
}

export async function run({ timeout }: { timeout: number }): Promise<void> {
  console.log(`The reduction of a cycle of memberships, read, translated and printed.\n\n${growth()}\n`);
  console.log(`The engines, with ${timeout} s for each row.\n\n${await comparison(timeout)}`);
}
