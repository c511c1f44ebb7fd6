// syllog reduce [FILE]
import { reduceScript } from '../../smtlib/reduce/reduce-script.js';
import { quoteLine } from '../../smtlib/script/operands.js';
import { ScriptError } from '../../smtlib/syntax/script-error.js';
import { UsageError } from '../flags.js';
import { readText } from '../input.js';
import { Output, STDERR, STDOUT } from '../output.js';

const USAGE = 'Usage: syllog reduce [FILE]';
const HELP = `${USAGE}
Prints a script about nested sets as one over (Set U), with no membership and no singleton, that has the same answers.
No FILE, or -, is standard input.`;

function reduce(args: readonly string[], output: Output): void {
  if (args.includes('--help') || args.includes('-h')) return output.line(STDOUT, HELP);
  const option = args.find((argument) => argument.startsWith('-') && argument !== '-');
  if (option) throw new UsageError(`unknown option ${option}`);
  if (args.length > 1) throw new UsageError(`one script at a time, but got ${args.join(' and ')}`);
  const warn = (message: string): void => output.line(STDERR, `; warning: ${message}`);
  for (const line of reduceScript(readText(args[0] === '-' ? undefined : args[0], warn))) {
    output.line(STDOUT, line);
    if (line === '(check-sat)') output.flush();
    if (output.failure) return;
  }
}

/** Errors go to standard error, because standard output is a script for another solver. */
export function main(args: readonly string[]): number {
  const output = new Output();
  try {
    reduce(args, output);
    output.flush();
    return output.failure === 'error' ? 1 : 0;
  } catch (error) {
    if (error instanceof UsageError) {
      output.line(STDERR, `syllog: ${error.message}\n${USAGE}`);
      return 2;
    }
    if (!(error instanceof ScriptError)) throw error;
    output.line(STDERR, `(error ${quoteLine(`${error.line}:${error.column}: ${error.message}`)})`);
    return 1;
  } finally {
    output.close();
  }
}
