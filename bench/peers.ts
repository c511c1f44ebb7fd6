// Runs problems beside the installed peers, one process at a time, and checks every answer.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answersIn } from '../smt-benchmarks/catalogue.js';
import { cactusPlot } from './cactus.js';
import { listedProblems, ownProblems, questionsOnly, type Problem } from './problems.js';
import { describe, problemTable, summaryTable, type Result, type Series } from './report.js';
import { ENVIRONMENT, installedSolvers, type Solver } from './solvers.js';

export interface PeerOptions {
  /** Seconds for each problem. */
  readonly timeout: number;
  readonly only: string;
  readonly out: string;
  /** A folder with an expected.tsv, to run in place of smt-benchmarks/. */
  readonly problems?: string | undefined;
}

function attempt(solver: Solver, { text, expected }: Problem, timeout: number): Result {
  const script = solver.translate(text);
  if (script === undefined) return { outcome: 'n/a', seconds: 0 };
  const [program, ...args] = solver.command;
  if (solver.name === 'cvc5' && expected.length > 1) args.push('--incremental');
  const started = performance.now();
  const { stdout, error } = spawnSync(program, args, {
    input: script,
    encoding: 'utf8',
    timeout: Math.ceil(timeout * 1000),
    killSignal: 'SIGKILL',
    env: ENVIRONMENT,
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - started) / 1000;
  const lines = (stdout ?? '').split(/\r?\n/);
  const answers = answersIn(lines);
  if (lines.some((line) => line.startsWith('(error'))) return { outcome: 'error', seconds };
  if (answers.some((answer, i) => answer !== 'unknown' && answer !== expected[i])) return { outcome: 'wrong', seconds };
  if (error && 'code' in error && error.code === 'ETIMEDOUT') return { outcome: 'timeout', seconds };
  if (answers.length < expected.length) return { outcome: 'error', seconds };
  return { outcome: answers.includes('unknown') ? 'unknown' : 'solved', seconds };
}

function select({ only, problems }: PeerOptions): Problem[] {
  const chosen = (problems === undefined ? ownProblems() : listedProblems(problems)).filter(({ name }) =>
    name.includes(only),
  );
  if (chosen.length === 0) throw new Error(`no problem's name contains "${only}"`);
  return chosen.map((problem) => ({ ...problem, text: questionsOnly(problem.text) }));
}

export function run(options: PeerOptions): void {
  const { timeout, out } = options;
  let benchmarks: Problem[];
  try {
    benchmarks = select(options);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 2;
    return;
  }
  mkdirSync(out, { recursive: true });
  const solvers = installedSolvers();
  const rows = benchmarks.map((benchmark, i) => {
    const row = solvers.map((solver) => attempt(solver, benchmark, timeout));
    const cells = row.map((result, j) => `${solvers[j].name} ${describe(result)}`);
    console.error(`[${i + 1}/${benchmarks.length}] ${benchmark.name}: ${cells.join(', ')}`);
    return row;
  });
  const series: Series[] = solvers.map(({ name, version }, j) => ({
    label: `${name} ${version}`,
    results: rows.map((row) => row[j]),
  }));
  const summary = summaryTable(series, timeout);
  const details = problemTable(
    benchmarks.map(({ name }) => name),
    series,
  );
  writeFileSync(join(out, 'results.md'), `${summary}\n\n![Problems solved within a time](cactus.svg)\n\n${details}\n`);
  writeFileSync(join(out, 'cactus.svg'), cactusPlot(series, timeout));
  console.log(`${summary}\n\nWrote results.md and cactus.svg in ${out}`);
  if (series[0].results.some(({ outcome }) => outcome === 'wrong')) process.exitCode = 1;
}
