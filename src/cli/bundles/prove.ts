// syllog prove [options] [FILE]
import { printJson, printText, type Answer } from '../../smtlib/prove/print-tableau.js';
import { proveScript } from '../../smtlib/prove/prove-script.js';
import { reasonFor } from '../../smtlib/script/checker.js';
import { quoteLine } from '../../smtlib/script/operands.js';
import { VERSION } from '../../smtlib/script/version.js';
import { ScriptError } from '../../smtlib/syntax/script-error.js';
import { parseArguments, UsageError } from '../flags.js';
import { readText } from '../input.js';
import { MemoryWatch } from '../memory-watch.js';
import { Output, STDERR, STDOUT } from '../output.js';

const USAGE = 'Usage: syllog prove [--format=text|json] [--tlimit=MS] [--tlimit-per=MS] [--memory-limit=MB] [FILE]';
const HELP = `${USAGE}
For each check in a script about nested sets, prints a closed tableau, or an open branch and its model.
No FILE, or -, is standard input.`;

/** Takes `--format` out of the arguments. The others are the solver's own. */
function takeFormat(args: string[]): 'text' | 'json' {
  const at = args.findIndex((argument) => /^--format(?:=|$)/.test(argument));
  if (at < 0) return 'text';
  const format = args[at] === '--format' ? args.splice(at, 2).at(1) : args.splice(at, 1)[0].slice('--format='.length);
  if (format === 'text' || format === 'json') return format;
  throw new UsageError(`--format is text or json, not '${format ?? ''}'`);
}

function print(answer: Answer, format: 'text' | 'json'): string {
  const printer = format === 'json' ? printJson : printText;
  try {
    return printer(answer);
  } catch (error) {
    return printer({ status: 'unknown', reason: `the answer is ${answer.status}, but ${reasonFor(error).detail}` });
  }
}

function run(args: string[], output: Output): number {
  const format = takeFormat(args);
  const invocation = parseArguments(args);
  const { action, engineName = 'tableau' } = invocation;
  if (engineName !== 'tableau' && engineName !== 'auto') throw new UsageError('only the tableau engine gives proofs');
  if (action) {
    output.line(STDOUT, action === 'help' ? HELP : `syllog ${VERSION}`);
    return 0;
  }
  const memory = new MemoryWatch(invocation.memoryLimit || Infinity);
  const text = readText(invocation.file, (message) => invocation.quiet || output.line(STDERR, `; warning: ${message}`));
  let status = 0;
  let answers = 0;
  for (const outcome of proveScript(text, { ...invocation, watch: () => memory.poll(Date.now()) })) {
    if (outcome instanceof ScriptError) {
      output.line(STDERR, `(error ${quoteLine(`${outcome.line}:${outcome.column}: ${outcome.message}`)})`);
      status = 1;
    } else output.line(STDOUT, (answers++ > 0 && format === 'text' ? '\n' : '') + print(outcome, format));
    output.flush();
    if (output.failure) return output.failure === 'error' ? 1 : status;
  }
  if (answers === 0 && !invocation.quiet) output.line(STDERR, '; warning: the script has no (check-sat)');
  return status;
}

/** Errors go to standard error, so that standard output holds only answers. */
export function main(args: readonly string[]): number {
  const output = new Output();
  try {
    return run([...args], output);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    output.line(STDERR, `syllog: ${error.message}\n${USAGE}`);
    return 2;
  } finally {
    output.close();
  }
}
