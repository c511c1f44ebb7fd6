import { parseArgs } from 'node:util';

const USAGE = `usage: npm run bench -- [ablation] [certificates] [core] [memory] [micro] [peers] [reading] [reduction] [start-up] [unification] [verifiers] [options]
With no part named, all of them run. Options for peers (reduction takes the first):
  --timeout=SECONDS   limit for each problem (10)
  --only=TEXT         only problems whose name contains TEXT
  --out=FOLDER        where the table and the plot go (build/bench)
  --problems=FOLDER   run the files of FOLDER/expected.tsv in place of smt-benchmarks/
Ablation takes the first, --only=PATTERN for the flags, and --problems any number of times.
So does certificates, whose pattern is for FOLDER/GROUP/NAME.
Option for reading:
  --sizes=MB,...      sizes of the scripts (5,15,50)
Options for verifiers:
  --timeout=SECONDS   limit for each goal (5)
  --only=why3|dafny   only that half
  --programs=NAME,... programs of Why3's gallery, or paths (the six that the driver was tuned on);
                      with --only=dafny, programs in test/clients/programs/dafny (all)`;

function readParts(): (() => Promise<unknown>)[] {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      timeout: { type: 'string' },
      programs: { type: 'string', default: '' },
      only: { type: 'string', default: '' },
      out: { type: 'string', default: 'build/bench' },
      problems: { type: 'string', multiple: true, default: [] },
      sizes: { type: 'string', default: '5,15,50' },
    },
  });
  const timeout = Number(values.timeout ?? 10);
  if (!(timeout > 0 && timeout < Infinity)) throw new Error('--timeout must be a positive number');
  const sizes = values.sizes.split(',').map(Number);
  if (!sizes.every((size) => size >= 1 && size <= 200)) throw new Error('--sizes must be numbers from 1 to 200');
  if (positionals.includes('verifiers') && !['', 'why3', 'dafny'].includes(values.only))
    throw new Error('--only must be why3 or dafny');
  const verifiers = {
    only: values.only,
    programs: values.programs.split(',').filter(Boolean),
    timeout: Number(values.timeout ?? 5),
  };
  const parts = new Map<string, () => Promise<unknown>>([
    [
      'ablation',
      async () => (await import('./ablation.js')).run({ folders: values.problems, only: values.only, timeout }),
    ],
    [
      'certificates',
      async () => (await import('./certificates.js')).run({ folders: values.problems, only: values.only, timeout }),
    ],
    ['core', async () => (await import('./core-vs-minisat.js')).run()],
    ['memory', async () => (await import('./memory.js')).run()],
    ['micro', async () => (await import('./micro.js')).run()],
    ['peers', async () => (await import('./peers.js')).run({ ...values, problems: values.problems.at(-1), timeout })],
    ['reading', async () => (await import('./reading.js')).run({ sizes })],
    ['reduction', async () => (await import('./reduction.js')).run({ timeout })],
    ['start-up', async () => (await import('./start-up.js')).run()],
    ['unification', async () => (await import('./unification.js')).run()],
    ['verifiers', async () => (await import('./verifiers.js')).run(verifiers)],
  ]);
  return (positionals.length > 0 ? positionals : [...parts.keys()]).map((name) => {
    const part = parts.get(name);
    if (!part) throw new Error(`there is no part called ${name}`);
    return part;
  });
}

let parts: ReturnType<typeof readParts>;
try {
  parts = readParts();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}
for (const part of parts) await part();
