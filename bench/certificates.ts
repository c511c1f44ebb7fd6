// What certificates cost, and how much of them is trusted. The runs alternate, so that other load hits all alike.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { groupBy } from '../src/term/grouping.js';
import { listedProblems, ownProblems, type Problem } from './problems.js';
import { table } from './report.js';
import { CLI, ENVIRONMENT } from './solvers.js';

interface Measurement {
  readonly name: string;
  /** In seconds: solving, solving with `--proof`, and checking. */
  readonly times: readonly number[];
  readonly reports: readonly string[];
  readonly steps: number;
  /** The rule of each trusted step. */
  readonly trusted: readonly string[];
}

function timed(args: readonly string[]): { seconds: number; lines: string[] } {
  const started = performance.now();
  const { stdout } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', env: ENVIRONMENT });
  return { seconds: (performance.now() - started) / 1000, lines: stdout.split('\n').filter(Boolean) };
}

/** Nothing if the problem is not refuted. */
function measure({ name, text }: Problem, folder: string, timeout: number): Measurement[] {
  const [script, proof] = [join(folder, 'script.smt2'), join(folder, 'script.proof')];
  const limit = `--tlimit=${Math.ceil(1000 * timeout)}`;
  writeFileSync(script, text);
  const plain = timed([limit, script]);
  const answers = plain.lines.filter((line) => line === 'unsat');
  if (answers.length === 0) return [];
  const writing = timed([limit, `--proof=${proof}`, script]);
  const checking = timed(['check', script, proof]);
  const certificates = readFileSync(proof, 'utf8');
  return [
    {
      name,
      times: [plain, writing, checking].map(({ seconds }) => seconds),
      reports: answers.map((_, i) => checking.lines.at(i) ?? 'missing'),
      steps: certificates.match(/^\(c\d/gm)?.length ?? 0,
      trusted: [...certificates.matchAll(/:trusted "(.*)"/g)].map((match) => match[1]),
    },
  ];
}

const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

function row(label: string, measurements: readonly Measurement[]): (string | number)[] {
  const reports = measurements.flatMap((each) => each.reports);
  const [plain, ...others] = [0, 1, 2].map((i) => total(measurements.map(({ times }) => times[i])));
  const count = (status: RegExp): number => reports.filter((report) => status.test(report)).length;
  const ratios = others.map((seconds) => (seconds / plain).toFixed(2));
  return [
    label,
    reports.length,
    count(/^valid/),
    count(/^trusted/),
    count(/^(?:invalid|missing)/),
    plain.toFixed(1),
    ...ratios,
  ];
}

function trustTable(measurements: readonly Measurement[]): string {
  const steps = total(measurements.map((each) => each.steps));
  const byRule = [
    ...groupBy(
      measurements.flatMap(({ trusted }) => trusted),
      (rule) => rule,
    ),
  ];
  const rows = byRule
    .sort((a, b) => b[1].length - a[1].length)
    .map(([rule, { length }]) => [
      `\`${rule}\``,
      length,
      `${((100 * length) / steps).toFixed(3)}%`,
      measurements.filter(({ trusted }) => trusted.includes(rule)).length,
    ]);
  return table(['Rule', 'Trusted steps', `Share of all ${steps}`, 'Files'], rows);
}

/** `only` is a pattern for FOLDER/GROUP/NAME. */
export function run({ folders, only, timeout }: { folders: readonly string[]; only: string; timeout: number }): void {
  const lists = folders.map((folder) => [basename(folder), listedProblems(folder)] as const);
  const scratch = mkdtempSync(join(tmpdir(), 'syllog-'));
  try {
    const results = (lists.length > 0 ? lists : [['own', ownProblems()] as const]).map(([label, problems]) => {
      const chosen = problems.filter(
        ({ expected, name }) => expected.includes('unsat') && new RegExp(only).test(`${label}/${name}`),
      );
      return [label, chosen.flatMap((problem) => measure(problem, scratch, timeout))] as const;
    });
    const all = results.flatMap(([, measurements]) => measurements);
    const dearest = all.toSorted((a, b) => b.times[1] / b.times[0] - a.times[1] / a.times[0]).slice(0, 8);
    const header = ['unsat', 'Valid', 'Trusted', 'Other', 'Solving, s', 'With --proof', 'Checking'];
    console.log(
      table(
        ['Folder', ...header],
        [...results.flatMap(([label, found]) => (found.length > 0 ? [row(label, found)] : [])), row('all', all)],
      ),
    );
    console.log(
      `\n${table(
        ['Dearest to write', ...header],
        dearest.map((each) => row(each.name, [each])),
      )}`,
    );
    console.log(`\n${trustTable(all)}`);
    for (const { name, reports } of all) {
      const fault = reports.find((report) => /^(?:invalid|missing)/.test(report));
      if (fault) console.log(`${name}: ${fault}`);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
