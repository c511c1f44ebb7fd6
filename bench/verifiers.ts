// Why3 and Dafny with syllog and with z3, side by side.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { table } from './report.js';
import { CLI, ENVIRONMENT } from './solvers.js';

export interface VerifierOptions {
  /** Both halves run unless this names one. */
  readonly only: string;
  /** Names in Why3's gallery, or paths; and names of Dafny programs. */
  readonly programs: readonly string[];
  /** Seconds for each goal. */
  readonly timeout: number;
}

const PROCESSES = 2;
const GALLERY = '/usr/share/doc/why3-examples/examples';
const TUNING_PROGRAMS = [
  'bellman_ford',
  'coincidence_count',
  'esterel',
  'kleene_algebra',
  'queens',
  'topological_sorting',
];
const DAFNY_PROGRAMS = fileURLToPath(new URL('../test/clients/programs/dafny', import.meta.url));
const SYLLOG_Z3 = join(dirname(CLI), 'syllog-z3.js');
/** Boogie 2.4 sets an option that z3 4.8.12 no longer has. */
const Z3_COMPLAINT = /^Prover error: .*'model_compress'\nLegal parameters are:\n(?: {2}\w+ \(.*\n)+/gm;

interface Run {
  readonly printed: string;
  readonly seconds: number;
}

/** A verifier that reports an error exits with one too, so only a failure to start is thrown. */
function launch(command: string, args: readonly string[]): Promise<Run> {
  const started = performance.now();
  return new Promise((resolve, reject) => {
    execFile(command, args, { env: ENVIRONMENT, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      if (typeof error?.code === 'string') reject(new Error(`${command} did not run: ${error.message}`));
      else resolve({ printed: stdout + stderr, seconds: (performance.now() - started) / 1000 });
    });
  });
}

/** Runs the command for each pair, `PROCESSES` at a time. The result is by row. */
async function grid<Row, Column>(
  rows: readonly Row[],
  columns: readonly Column[],
  start: (row: Row, column: Column) => Promise<Run>,
): Promise<Run[][]> {
  const runs = rows.map((): Run[] => []);
  const jobs = rows.flatMap((_, i) => columns.map((_, j) => [i, j])).values();
  const work = async (): Promise<void> => {
    for (const [i, j] of jobs) runs[i][j] = await start(rows[i], columns[j]);
  };
  await Promise.all(Array.from({ length: PROCESSES }, work));
  return runs;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

function pathOfZ3(): string {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'z3'))
    .find(existsSync);
  if (!found) throw new Error('z3 is not on the PATH');
  return found;
}

/** The configuration that Why3 writes when the z3 on its path is this program. */
function detect(folder: string, program: string): string {
  mkdirSync(folder);
  symlinkSync(program, join(folder, 'z3'));
  const config = join(folder, 'why3.conf');
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
  execFileSync('why3', ['config', '-C', config, 'detect'], { env, stdio: 'ignore' });
  return config;
}

async function why3({ programs, timeout }: VerifierOptions, scratch: string): Promise<void> {
  const names = programs.length > 0 ? programs : TUNING_PROGRAMS;
  const files = names.map((name) => (/\.(?:mlw|why)$/.test(name) ? name : join(GALLERY, `${name}.mlw`)));
  for (const file of files) if (!existsSync(file)) throw new Error(`there is no ${file}`);
  const ours = detect(join(scratch, 'syllog'), SYLLOG_Z3);
  execFileSync(process.execPath, [CLI, 'install-why3', ours]);
  const provers = [
    { label: 'z3', config: detect(join(scratch, 'z3'), pathOfZ3()), name: 'z3' },
    { label: "syllog, z3's driver", config: ours, name: 'z3' },
    { label: 'syllog, its driver', config: ours, name: 'syllog' },
  ];
  const runs = await grid(files, provers, (file, { config, name }) =>
    launch('why3', [
      'prove',
      '-C',
      config,
      '-P',
      name,
      '-a',
      'split_vc',
      '-t',
      String(Math.ceil(timeout)),
      // The gallery has a bag.mlw, which would clash with the library's.
      ...(dirname(file) === GALLERY ? [] : ['-L', dirname(file)]),
      file,
    ]),
  );
  const counts = runs.map((row, i) => {
    const results = row.map(({ printed }) => printed.match(/(?<=^Prover result is: )\w+/gm) ?? []);
    results.forEach((list, j) => {
      // A task that was not printed, or not read, must not pass for one that was too hard.
      const failures = list.filter((result) => result.endsWith('Failure')).length;
      if (list.length > 0 && list.length === results[0].length && failures === 0) return;
      console.error(
        `${names[i]} with ${provers[j].label}: ${list.length} results, ${failures} failures, ending\n${row[j].printed.slice(-300)}`,
      );
    });
    return [results[0].length, ...results.map((list) => list.filter((result) => result === 'Valid').length)];
  });
  const rows = counts.map((row, i) => [basename(names[i]), ...row]);
  const totals = counts[0].map((_, j) => sum(counts.map((row) => row[j])));
  console.log(
    `${table(['Proved by Why3', 'Conditions', ...provers.map(({ label }) => label)], [...rows, ['All', ...totals]])}\n`,
  );
}

/** With the verdict of each assertion and its trace, but without z3's complaint. */
const reportOf = ({ printed }: Run): string => printed.replace(Z3_COMPLAINT, '');

const isVerified = ({ printed }: Run): boolean => /finished with \d+ verified, 0 errors$/m.test(printed);

async function dafny({ programs, only, timeout }: VerifierOptions): Promise<void> {
  const solvers = [pathOfZ3(), SYLLOG_Z3];
  const isChosen = (file: string): boolean =>
    only !== 'dafny' || programs.length === 0 || programs.includes(basename(file, '.dfy'));
  const rows: (number | string)[][] = [];
  for (const group of ['true', 'false']) {
    const files = readdirSync(join(DAFNY_PROGRAMS, group)).filter(isChosen);
    const runs = await grid(files, solvers, (file, solver) =>
      launch('dafny', [
        `/z3exe:${solver}`,
        '/compile:0',
        `/timeLimit:${Math.ceil(timeout)}`,
        join(DAFNY_PROGRAMS, group, file),
      ]),
    );
    const differing = files.filter((_, i) => reportOf(runs[i][0]) !== reportOf(runs[i][1]));
    if (differing.length > 0) console.log(`The reports differ on these ${group} programs: ${differing.join(', ')}\n`);
    const verified = solvers.map((_, j) => runs.filter((row) => isVerified(row[j])).length);
    const seconds = solvers.map((_, j) => sum(runs.map((row) => row[j].seconds)).toFixed(1));
    rows.push([`${group} programs`, files.length, ...verified, files.length - differing.length, ...seconds]);
  }
  console.log(
    table(['Dafny', 'Programs', 'z3 verifies', 'syllog verifies', 'Same report', 'z3, s', 'syllog, s'], rows),
  );
}

export async function run(options: VerifierOptions): Promise<void> {
  const { only, timeout } = options;
  console.log(
    `${timeout} s a goal, ${PROCESSES} at a time, on ${cpus()[0]?.model ?? 'an unknown processor'} with Node ${process.versions.node}.\n`,
  );
  const scratch = mkdtempSync(join(tmpdir(), 'syllog-verifiers-'));
  try {
    if (only !== 'dafny') await why3(options, scratch);
    if (only !== 'why3') await dafny(options);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
