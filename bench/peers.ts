// Runs smt-benchmarks/ beside the installed peers, one process at a time, and checks every answer.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FAMILIES, answersIn, expectedAnswers, filesIn, instances } from '../smt-benchmarks/catalogue.js';
import type { Benchmark } from '../smt-benchmarks/catalogue.js';
import { cactusPlot } from './cactus.js';
import { describe, problemTable, summaryTable, type Result, type Series } from './report.js';
import { installedSolvers, type Solver } from './solvers.js';

export interface PeerOptions {
  /** Seconds for each problem. */
  readonly timeout: number;
  readonly only: string;
  readonly out: string;
}

function attempt(solver: Solver, { text }: Benchmark, timeout: number): Result {
  const expected = expectedAnswers(text);
  // Only the answers are timed, and no solver gets to see the status.
  const script = solver.translate(text.replace(/^(;|\(set-info :status |\(get-).*\n/gm, ''));
  if (script === undefined) return { outcome: 'n/a', seconds: 0 };
  const [program, ...args] = solver.command;
  if (solver.name === 'cvc5' && expected.length > 1) args.push('--incremental');
  const started = performance.now();
  const { stdout, error } = spawnSync(program, args, {
    input: script,
    encoding: 'utf8',
    timeout: Math.ceil(timeout * 1000),
    killSignal: 'SIGKILL',
    // Loading extra certificates adds to Node's start-up, and no solver needs them.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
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

export function run({ timeout, only, out }: PeerOptions): void {
  const all = [...filesIn('examples'), ...filesIn('nested'), ...FAMILIES.flatMap((family) => instances(family))];
  const benchmarks = all.filter(({ name }) => name.includes(only));
  if (benchmarks.length === 0) {
    console.error(`no problem's name contains "${only}"`);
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
