// syllog check [options] SCRIPT FILE
import { describe } from '../../checker/certificates.js';
import { checkScript } from '../../smtlib/check/check-script.js';
import { reasonFor } from '../../smtlib/script/checker.js';
import type { ScriptError } from '../../smtlib/syntax/script-error.js';
import { UsageError } from '../arguments.js';
import { solverFlags } from '../flags.js';
import { readText } from '../input.js';
import type { Invocation } from '../invocation.js';
import { MemoryWatch } from '../memory-watch.js';
import { STDERR, STDOUT, type Output } from '../output.js';
import { printWarning, runSubcommand, type Manual } from '../run-subcommand.js';

const MANUAL: Manual<Invocation> = {
  name: 'check',
  about: [
    'Checks the certificates that syllog --proof=FILE SCRIPT wrote, and prints a line for each.',
    'The exit status is 0 only if there is one, and all are valid. Either name may be -, for standard input.',
  ],
  flags: solverFlags(['--as', '--force-logic', '--tlimit', '--memory-limit', '--quiet']).filter(({ help }) => help),
};

function check(settings: Invocation, operands: readonly string[], output: Output): 'failed' | void {
  if (operands.length !== 2) throw new UsageError('give a script, and the file with its certificates');
  if (operands.every((name) => name === '-')) throw new UsageError('only one of the two can be standard input');
  const warn = (message: string): void => (settings.quiet ? undefined : printWarning(message, output));
  const [script, certificates] = operands.map((name) => readText(name === '-' ? undefined : name, warn));
  const memory = new MemoryWatch(settings.memoryLimit || Infinity);
  const options = { ...settings, watch: () => memory.poll(Date.now()) };
  const skip = ({ message, place }: ScriptError): void => warn(`the command at ${place} has no effect: ${message}`);
  const statuses = new Set<string>();
  try {
    for (const report of checkScript(script, certificates, options, skip)) {
      statuses.add(report.status);
      output.line(STDOUT, describe(report));
      if (report.status === 'invalid') output.flush();
      if (output.failure) return 'failed';
    }
  } catch (error) {
    if (error instanceof UsageError) throw error;
    output.line(STDERR, `syllog: the check was not finished: ${reasonFor(error).detail}`);
    return 'failed';
  }
  if (statuses.size === 0) output.line(STDERR, `syllog: ${operands[1]} holds no certificate`);
  if (statuses.size !== 1 || !statuses.has('valid')) return 'failed';
}

export const main = (args: readonly string[]): number => runSubcommand(MANUAL, args, check);
