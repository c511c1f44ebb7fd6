// Steady-state speed of the three hot paths, in one warm process.
import benny from 'benny';
import { FAMILIES, answersIn, expectedAnswers, instances } from '../smt-benchmarks/catalogue.js';
import { Core } from '../src/sat/core.js';
import { negate, positive } from '../src/sat/literal.js';
import { Lexer } from '../src/smtlib/syntax/lexer.js';
import { run as runScript } from '../test/support/run.js';
import { pigeonhole, randomCnf, type Cnf } from './cnf.js';

const PLACE_SIZE = 20;

function lex(text: string): void {
  const lexer = new Lexer();
  lexer.write(text);
  lexer.ended = true;
  while (lexer.next() !== undefined);
}

function solveCnf(cnf: Cnf, expected: string): void {
  const core = new Core();
  const literals = Array.from({ length: cnf.variables }, () => positive(core.newVariable(false)));
  for (const clause of cnf.clauses)
    core.addClause(clause.map((n) => (n > 0 ? literals[n - 1] : negate(literals[-n - 1]))));
  if (core.solve([]) !== expected) throw new Error(`the core did not answer ${expected}`);
}

function solveScript(name: string, text: string): void {
  if (answersIn(runScript(text)).join() !== expectedAnswers(text).join()) throw new Error(`${name} was not solved`);
}

async function measure(title: string, cases: [name: string, work: () => void][]): Promise<void> {
  // benny would swallow an exception, so each case is checked once outside it.
  for (const [, work] of cases) work();
  await benny.suite(title, ...cases.map(([name, work]) => benny.add(name, work, { maxTime: 1 })), benny.cycle());
}

export async function run(): Promise<void> {
  const text = FAMILIES.flatMap((family) => instances(family))
    .map((each) => each.text)
    .join('');
  await measure('lexer', [[`${(text.length / 1e6).toFixed(1)} MB of scripts`, () => lex(text)]]);

  const [pigeons, loose] = [pigeonhole(7), randomCnf(3, 5000, 15_000, 1)];
  await measure('core', [
    ['8 pigeons in 7 holes', () => solveCnf(pigeons, 'unsat')],
    ['random 3-CNF, 5,000 variables', () => solveCnf(loose, 'sat')],
  ]);

  const scripts = FAMILIES.filter(({ name }) => ['worklist', 'delegation', 'object-store'].includes(name));
  await measure(
    'place check',
    scripts
      .flatMap((family) => instances(family, [PLACE_SIZE]))
      .map((each) => [each.name, () => solveScript(each.name, each.text)]),
  );
}
