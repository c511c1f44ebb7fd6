// The SAT core against a native MiniSat with its default options, in CPU time, loading included.
import { spawnSync } from 'node:child_process';
import { Core } from '../src/sat/core.js';
import { negate, positive } from '../src/sat/literal.js';
import { type Cnf, MIX } from './cnf.js';

interface Timing {
  readonly answer: string;
  readonly seconds: number;
}

const EXIT_CODES: Readonly<Record<number, string>> = { 10: 'sat', 20: 'unsat' };

function timeMinisat(cnf: Cnf): Timing {
  const { status, stdout } = spawnSync('minisat', { input: cnf.dimacs(), encoding: 'utf8' });
  const answer = EXIT_CODES[status ?? 0];
  const time = /^CPU time\s*: (\S+) s/m.exec(stdout);
  if (!answer || !time) throw new Error(`minisat gave no answer and time (exit code ${status})`);
  return { answer, seconds: Number(time[1]) };
}

function timeCore(cnf: Cnf): Timing {
  const start = process.cpuUsage();
  const core = new Core();
  const atoms = Array.from({ length: cnf.variables }, () => positive(core.newVariable(false)));
  const clauses = cnf.clauses.map((clause) => clause.map((l) => (l > 0 ? atoms[l - 1] : negate(atoms[-l - 1]))));
  for (const clause of clauses) core.addClause(clause);
  const answer = core.solve([]);
  const { user, system } = process.cpuUsage(start);
  if (answer === 'sat' && !clauses.every((clause) => clause.some((literal) => core.value(literal) === 1))) {
    throw new Error('the core gave a model that falsifies a clause');
  }
  return { answer, seconds: (user + system) / 1e6 };
}

function printRow(name: string, ...cells: string[]): void {
  console.log(name.padEnd(30) + cells.map((cell) => cell.padStart(11)).join(''));
}

const figures = (minisat: number, core: number) => [minisat, core, core / minisat].map((figure) => figure.toFixed(2));

export async function run(): Promise<void> {
  if (spawnSync('minisat', ['--help']).error) {
    console.log('Skipped the comparison with MiniSat: there is no `minisat` on the PATH.');
    return;
  }
  printRow('problem', 'answer', 'minisat s', 'core s', 'ratio');
  let [minisatTotal, coreTotal, ratioProduct] = [0, 0, 1];
  for (const { name, generate } of MIX) {
    const cnf = generate();
    const [minisat, core] = [timeMinisat(cnf), timeCore(cnf)];
    if (core.answer !== minisat.answer) throw new Error(`${name}: ${core.answer}, but minisat says ${minisat.answer}`);
    printRow(name, core.answer, ...figures(minisat.seconds, core.seconds));
    minisatTotal += minisat.seconds;
    coreTotal += core.seconds;
    ratioProduct *= core.seconds / minisat.seconds;
  }
  printRow('total', '', ...figures(minisatTotal, coreTotal));
  printRow('geometric mean', '', '', '', (ratioProduct ** (1 / MIX.length)).toFixed(2));
}
