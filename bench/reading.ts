// Time and peak memory for reading large scripts, beside `cvc5 --parse-only` if that is installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SHAPES } from './large-scripts.js';
import { peakMegabytes } from './processes.js';
import { table } from './report.js';
import { CLI, ENVIRONMENT, versionOf } from './solvers.js';

export interface ReadingOptions {
  /** In megabytes. */
  readonly sizes: readonly number[];
}

interface Cost {
  readonly seconds: number;
  /** Known only on Linux. */
  readonly megabytes: number;
}

const RUNS = 3;
const POLL_MS = 10;

async function measure([program, ...args]: readonly string[]): Promise<Cost> {
  const started = performance.now();
  const child = spawn(program, args, { env: ENVIRONMENT, stdio: ['ignore', 'inherit', 'inherit'] });
  let megabytes = 0;
  const timer = setInterval(() => (megabytes = Math.max(megabytes, peakMegabytes(child.pid))), POLL_MS);
  const [status] = await once(child, 'exit').finally(() => clearInterval(timer));
  if (status !== 0) throw new Error(`${program} did not read the script`);
  return { seconds: (performance.now() - started) / 1000, megabytes };
}

/** The run of median time for each command. The commands take turns. */
async function compare(commands: readonly (readonly string[])[]): Promise<Cost[]> {
  const runs = commands.map((): Cost[] => []);
  for (let i = 0; i < RUNS; i++) for (const [j, command] of commands.entries()) runs[j].push(await measure(command));
  return runs.map((costs) => costs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]);
}

const show = (value: number, digits: number): string => (value > 0 && value < Infinity ? value.toFixed(digits) : 'n/a');
const cells = ({ seconds, megabytes }: Cost): string[] => [show(seconds, 2), show(megabytes, 0)];
const ratios = (a: Cost, b: Cost): string[] => [show(a.seconds / b.seconds, 2), show(a.megabytes / b.megabytes, 2)];

export async function run({ sizes }: ReadingOptions): Promise<void> {
  const cvc5 = versionOf('cvc5', '--version');
  const folder = mkdtempSync(join(tmpdir(), 'syllog-reading-'));
  const file = join(folder, 'script.smt2');
  const commands = [[process.execPath, CLI, file], ...(cvc5 ? [['cvc5', '--parse-only', file]] : [])];
  const rows: string[][] = [];
  try {
    for (const [shape, generate] of SHAPES) {
      for (const size of sizes) {
        console.error(`reading ${shape}, ${size} MB`);
        writeFileSync(file, generate(size * 1e6));
        const [ours, peer] = await compare(commands);
        const perMegabyte = [show((1000 * ours.seconds) / size, 0), show(ours.megabytes / size, 1)];
        rows.push([
          `${shape}, ${size} MB`,
          ...cells(ours),
          ...perMegabyte,
          ...(peer ? [...cells(peer), ...ratios(ours, peer)] : []),
        ]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const peerHeader = cvc5 ? [`cvc5 ${cvc5}, s`, 'cvc5, peak MB', 'Time ratio', 'Memory ratio'] : [];
  console.log(table(['Script', 'Seconds', 'Peak MB', 'ms per MB', 'Peak per MB', ...peerHeader], rows));
}
