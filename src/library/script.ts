import { Certifier } from '../proof/certifier.js';
import type { Channel } from '../smtlib/script/host.js';
import { Interpreter } from '../smtlib/script/interpreter.js';
import { wholeOption } from './options.js';

export interface ScriptOptions {
  /** For each check, in milliseconds. Absent or 0 is no limit. */
  readonly timeout?: number | undefined;
  readonly seed?: number | undefined;
  /** Answers `unsat` only once its certificate is checked. */
  readonly checkProofs?: boolean | undefined;
}

export interface ScriptResult {
  /** One for each command that answered, as the command line prints it. Errors are among them. */
  readonly responses: string[];
  readonly warnings: string[];
  /** Whether no command got an error. */
  readonly ok: boolean;
}

/** Runs an SMT-LIB script. A fault in it is a response, not an exception. */
export function runScript(text: string, options: ScriptOptions = {}): ScriptResult {
  if (typeof text !== 'string') throw new TypeError('the script is not a string; decode it first');
  const responses: string[] = [];
  const warnings: string[] = [];
  const open = (name: string): Channel => {
    if (name !== 'stdout' && name !== 'stderr') throw new Error('the library writes no files');
    return (line) => void (name === 'stdout' ? responses : warnings).push(line);
  };
  const interpreter = new Interpreter(
    { open, certifier: (store) => new Certifier(store) },
    {
      timeLimitPerCheck: wholeOption('timeout', options.timeout),
      seed: wholeOption('seed', options.seed),
      checksProofs: options.checkProofs ?? false,
    },
  );
  interpreter.write(text);
  interpreter.end();
  return { responses, warnings, ok: !interpreter.failed };
}
