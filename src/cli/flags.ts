// The solver's flags and its help.
import { existsSync, statSync } from 'node:fs';
import { PEERS, type Peer } from '../smtlib/script/peers.js';
import { VERSION } from '../smtlib/script/version.js';
import { nearest } from '../smtlib/typing/suggest.js';
import { ENGINE_NAMES } from '../solver/solver.js';
import { flagRows, readArguments, row, scriptIn, spellings, UsageError, whole, type Flag } from './arguments.js';
import type { Action, Invocation } from './invocation.js';
import { readLongFlag, readParameter } from './parameters.js';
import { SUBCOMMANDS } from './subcommands.js';

export const VERSION_TEXT = `syllog ${VERSION}`;

export const versionText = (peer: Peer | undefined): string =>
  peer ? `${PEERS[peer].banner} (${VERSION_TEXT})` : VERSION_TEXT;

function language(value: string, name: string): Invocation {
  if (/^(?:auto|smt(?:lib)?(?:2(?:\.\d)?)?)$/.test(value)) return {};
  throw new UsageError(`${name} cannot be '${value}'; the only language is smt2`);
}

function engine(value: string, name: string): Invocation {
  const engineName = ENGINE_NAMES.find((known) => known === value);
  if (!engineName) throw new UsageError(`${name} cannot be '${value}'; the engines are ${ENGINE_NAMES.join(', ')}`);
  return { engineName };
}

function peer(value: string, name: string): Invocation {
  if (value === 'z3' || value === 'cvc5') return { peer: value };
  throw new UsageError(`${name} is z3 or cvc5, not '${value}'`);
}

export const ACTION_FLAGS: readonly Flag<Action>[] = [
  { names: ['--help', '-h'], help: 'print this help', read: () => ({ action: 'help' }) },
  { names: ['--version', '-V', '-version'], help: 'print the version', read: () => ({ action: 'version' }) },
];

export const FLAGS: readonly Flag<Invocation>[] = [
  { names: ['--engine'], value: 'NAME', help: `decision procedure: ${ENGINE_NAMES.join(', ')}`, read: engine },
  { names: ['--as'], value: 'SOLVER', help: 'answer as the clients of z3 or cvc5 expect', read: peer },
  {
    names: ['--tlimit'],
    value: 'MS',
    help: 'time limit for the whole script',
    read: (value, name) => ({ timeLimit: whole(value, name) }),
  },
  {
    names: ['-T:'],
    value: 'SECONDS',
    help: 'the same, in seconds',
    read: (value, name) => ({ timeLimit: 1000 * whole(value, name) }),
  },
  {
    names: ['--tlimit-per', '-t:'],
    value: 'MS',
    help: 'time limit for each check',
    read: (value, name) => ({ timeLimitPerCheck: whole(value, name) }),
  },
  {
    names: ['--memory-limit', '-memory:'],
    value: 'MB',
    help: 'memory limit',
    read: (value, name) => ({ memoryLimit: whole(value, name) }),
  },
  {
    names: ['--seed', '-s'],
    value: 'N',
    help: 'seed for the choices of the search',
    read: (value, name) => ({ seed: whole(value, name) }),
  },
  {
    names: ['--minimal-unsat-cores'],
    help: 'shrink each core until no member can go',
    read: () => ({ minimalUnsatCores: true }),
  },
  {
    names: ['--proof'],
    value: 'FILE',
    help: 'write a certificate for each unsat to FILE',
    read: (proofFile) => ({ proofFile }),
  },
  {
    names: ['--check-proofs'],
    help: 'answer unsat only once its certificate is checked',
    read: () => ({ checksProofs: true }),
  },
  {
    names: ['--print-success'],
    help: 'answer success to commands that have no other answer',
    read: () => ({ printSuccess: true }),
  },
  { names: ['--dump-models', '-model'], help: 'print the model after each sat', read: () => ({ dumpsModels: true }) },
  {
    names: ['--force-logic'],
    value: 'NAME',
    help: 'the logic, whatever the script sets',
    read: (forcedLogic) => ({ forcedLogic }),
  },
  { names: ['-file:'], value: 'FILE', help: 'the script', read: (file) => ({ file }) },
  {
    names: ['--stats', '-st'],
    help: 'print statistics to standard error at the end',
    read: () => ({ statistics: true }),
  },
  { names: ['--quiet', '-q', '-nw'], help: 'print no warnings', read: () => ({ quiet: true }) },
  ...ACTION_FLAGS,
  { names: ['--lang', '-L', '--input-language', '--output-lang', '--output-language'], value: 'smt2', read: language },
  { names: ['--rlimit', '--rlimit-per', '--verbosity', '-v:'], value: 'N' },
  { names: ['--incremental', '-i', '--interactive', '--no-interactive', '-in', '-smt2', '-v'] },
  { names: ['--produce-models', '-m', '--produce-assignments', '--produce-assertions', '--check-models'] },
  { names: ['--produce-unsat-cores', '--produce-unsat-assumptions'] },
  { names: ['--sets-exp', '--sets-ext', '--arrays-exp', '--finite-model-find'] },
];

/** For a subcommand that reads the script its operand names. It accepts the other flags, and its help shows those it heeds. */
export const solverFlags = (heeded: readonly string[]): Flag<Invocation>[] =>
  FLAGS.filter((flag) => !ACTION_FLAGS.includes(flag) && flag.names[0] !== '-file:').map(({ help, ...flag }) =>
    help && heeded.includes(flag.names[0]) ? { ...flag, help } : flag,
  );

/** Whether a file is the script, or by its name another one: `--proof x.smt2` takes that for its value. */
function isScript(name: string, script: string | undefined): boolean {
  const [file, other] = [name, script].map((path) => (path && existsSync(path) ? statSync(path) : undefined));
  if (!file?.isFile()) return false;
  return /\.smt2?$/i.test(name) || (file.ino === other?.ino && file.dev === other.dev);
}

export function parseArguments(args: readonly string[]): Invocation {
  const [invocation, operands] = readArguments(FLAGS, args, readLongFlag);
  const files = operands.filter((operand) => {
    const parameter = operand.includes('=') && !existsSync(operand) ? readParameter(operand) : undefined;
    Object.assign(invocation, parameter);
    return !parameter;
  });
  const file = scriptIn(invocation.file === undefined ? files : [invocation.file, ...files]);
  const { proofFile } = invocation;
  if (proofFile !== undefined && isScript(proofFile, file)) {
    throw new UsageError(`--proof would overwrite the script ${proofFile}; write --proof=FILE SCRIPT`);
  }
  return file === undefined ? invocation : { ...invocation, file };
}

/** What to try after wrong usage. A mistyped or misplaced subcommand was taken for a file. */
export function usageAdvice(args: readonly string[]): string {
  const names = SUBCOMMANDS.map(({ name }) => name);
  const misplaced = args.find((argument) => names.includes(argument));
  if (misplaced) return `A subcommand comes first, as in: syllog ${misplaced} [options] ...`;
  const guess = /^\w+$/.test(args[0] ?? '') ? nearest(args[0], names) : undefined;
  return guess ? `Did you mean syllog ${guess}?` : 'Run syllog --help for the options.';
}

export function helpText(): string {
  return [
    'syllog decides SMT-LIB scripts about sets.',
    '',
    'Usage:',
    row('syllog [options] [FILE]', 'run a script; no FILE, or -, is standard input'),
    ...SUBCOMMANDS.map(({ name, usage, help }) => row(`syllog ${name} ${usage}`, help)),
    'Each subcommand has a --help of its own.',
    '',
    'Options (a limit of 0 is no limit):',
    ...flagRows(FLAGS),
    '',
    'Accepted for clients of cvc5 and z3, with no effect:',
    ...FLAGS.flatMap((flag) => (flag.help ? [] : [`  ${spellings(flag).join(', ')}`])),
    "So is their tuning, as z3's NAME=VALUE or cvc5's --NAME=VALUE, --NAME and --no-NAME.",
    '',
    'Exit status: 0; 1 if any command got an error; 2 for wrong usage.',
  ].join('\n');
}
