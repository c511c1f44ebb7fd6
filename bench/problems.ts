// What the peer harness runs: smt-benchmarks/, or a folder with an expected.tsv.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FAMILIES, expectedAnswers, filesIn, instances } from '../smt-benchmarks/catalogue.js';
import { showExpression, type Expression } from '../src/smtlib/syntax/expression.js';
import { Reader } from '../src/smtlib/syntax/reader.js';
import { ScriptError } from '../src/smtlib/syntax/script-error.js';

export interface Problem {
  readonly name: string;
  readonly text: string;
  /** One for each check. */
  readonly expected: readonly string[];
}

export function ownProblems(): Problem[] {
  const all = [...filesIn('examples'), ...filesIn('nested'), ...FAMILIES.flatMap((family) => instances(family))];
  return all.map(({ name, text }) => ({ name, text, expected: expectedAnswers(text) }));
}

/** A line of expected.tsv holds a file, a group, and the answers with spaces between them. */
export function listedProblems(folder: string): Problem[] {
  const list = join(folder, 'expected.tsv');
  return readFileSync(list, 'utf8')
    .split('\n')
    .flatMap((line, i) => {
      if (line.trim() === '' || line.startsWith('#')) return [];
      const [file, group, answers = ''] = line.split('\t');
      const expected = answers.trim().split(/ +/);
      if (!expected.every((answer) => answer === 'sat' || answer === 'unsat')) {
        throw new Error(
          `${list}:${i + 1}: write a file, a group and the answers (sat or unsat), with tabs between them`,
        );
      }
      return [
        { name: `${group}/${file.replace(/\.smt2$/, '')}`, text: readFileSync(join(folder, file), 'utf8'), expected },
      ];
    });
}

function isAside(command: Expression): boolean {
  const head = command.kind === 'list' ? command.items.at(0) : undefined;
  return head?.kind === 'symbol' && /^(?:set-info|echo|get-.*)$/.test(head.text);
}

/** One command a line, without what would show a solver the status or make it print more than its answers. */
export function questionsOnly(text: string): string {
  const reader = new Reader();
  reader.write(text);
  reader.end();
  let script = '';
  for (let command = reader.next(); command; command = reader.next()) {
    // Each solver is left to report the fault.
    if (command instanceof ScriptError) return text;
    if (!isAside(command)) script += `${showExpression(command)}\n`;
  }
  return script;
}
