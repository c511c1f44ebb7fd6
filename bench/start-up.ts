// A trivial script beside a Node that does nothing. The runs alternate, so that other load hits both alike.
import { spawnSync } from 'node:child_process';
import { table } from './report.js';
import { CLI, ENVIRONMENT } from './solvers.js';

const RUNS = 41;
const SCRIPT = '(declare-const a (Set Int)) (declare-const x Int) (assert (set.member x a)) (check-sat)\n';

function milliseconds(args: readonly string[], expected: string): number {
  const started = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, { input: SCRIPT, encoding: 'utf8', env: ENVIRONMENT });
  const elapsed = performance.now() - started;
  if (status !== 0 || stdout !== expected) throw new Error(`node ${args.join(' ')} gave status ${status}: ${stdout}`);
  return elapsed;
}

export function run(): void {
  const bare: number[] = [];
  const ours: number[] = [];
  for (let i = 0; i < RUNS; i++) {
    bare.push(milliseconds(['-e', '0'], ''));
    ours.push(milliseconds([CLI], 'sat\n'));
  }
  for (const times of [bare, ours]) times.sort((a, b) => a - b);
  const row = (name: string, rank: number): string[] => [
    name,
    bare[rank].toFixed(1),
    ours[rank].toFixed(1),
    (ours[rank] / bare[rank]).toFixed(2),
  ];
  console.log(
    table([`Of ${RUNS} runs`, 'node -e 0, ms', 'syllog, ms', 'Ratio'], [row('median', RUNS >> 1), row('least', 0)]),
  );
}
