// syllog unify [options] EQUATIONS
import { THEORIES, unifiers, unifierTally, type TheoryName } from '../../unify/unify.js';
import { ANSWER_FLAGS, limitsFor, printAnswers, warnIfIncomplete, type AnswerSettings } from '../answering.js';
import { UsageError, type Flag } from '../arguments.js';
import { readText } from '../input.js';
import { STDOUT, type Output } from '../output.js';
import { printWarning, runSubcommand, type Manual } from '../run-subcommand.js';

interface Settings extends AnswerSettings {
  readonly theory?: TheoryName;
  readonly count?: boolean;
}

const NAMES = Object.keys(THEORIES) as TheoryName[];

function theory(value: string, name: string): Settings {
  const known = NAMES.find((candidate) => candidate === value);
  if (!known) throw new UsageError(`${name} cannot be '${value}'; the theories are ${NAMES.join(', ')}`);
  return { theory: known };
}

const FLAGS: readonly Flag<Settings>[] = [
  { names: ['--theory'], value: 'NAME', help: `${NAMES.join(', ')}; the first is the default`, read: theory },
  { names: ['--count'], help: 'print only the number of unifiers', read: () => ({ count: true }) },
  ...ANSWER_FLAGS,
];

const MANUAL: Manual<Settings> = {
  name: 'unify',
  about: [
    "Prints a minimal complete set of unifiers, one a line, as for: syllog unify '{a|X} = {b,a|Y}'",
    'Upper-case names are variables, and & joins equations. EQUATIONS may be -, for standard input.',
  ],
  flags: FLAGS,
};

function unify(settings: Settings, operands: readonly string[], output: Output): void {
  if (operands.length !== 1) throw new UsageError('give the equations as one argument, in quotes');
  const warn = (message: string): void => printWarning(message, output);
  const text = operands[0] === '-' ? [...readText(undefined, warn)].join('') : operands[0];
  const [name, limits] = [settings.theory ?? NAMES[0], limitsFor(settings, output)];
  if (!settings.count) return printAnswers(unifiers(text, name, limits), output);
  const tally = unifierTally(text, name, limits);
  let count = 0;
  for (const _ of tally) count++;
  output.line(STDOUT, String(count));
  warnIfIncomplete(tally, output);
}

export const main = (args: readonly string[]): number => runSubcommand(MANUAL, args, unify);
