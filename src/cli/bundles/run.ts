// syllog run [options] PROGRAM [GOAL]
import { answersTo, DEFAULT_DEPTH_LIMIT } from '../../setlog/answers.js';
import { ANSWER_FLAGS, limitsFor, printAnswers } from '../answering.js';
import { Dialogue, type DialogueSettings, type DialogueSetup } from '../dialogue.js';
import { UsageError, whole, type Flag } from '../arguments.js';
import { isTerminal, readText } from '../input.js';
import { type Output } from '../output.js';
import { loadProgram, type Sources } from '../program-files.js';
import { printWarning, runSubcommand, type Manual } from '../run-subcommand.js';

const FLAGS: readonly Flag<DialogueSettings>[] = [
  { names: ['--ground'], help: 'print a ground instance of each answer', read: () => ({ ground: true }) },
  {
    names: ['--depth-limit'],
    value: 'N',
    help: `stop at N nested calls; the default is ${DEFAULT_DEPTH_LIMIT}`,
    read: (value, name) => ({ depthLimit: whole(value, name) }),
  },
  ...ANSWER_FLAGS,
];

const MANUAL: Manual<DialogueSettings> = {
  name: 'run',
  about: [
    "Prints the answers of a {log} program to a goal, one a line, as for: syllog run sets.slog 'X in {1,2} & X neq 1'",
    'With no GOAL it reads goals, one a line, and ; asks for the next answer. A limit of 0 is no limit.',
  ],
  flags: FLAGS,
};

function converse(dialogue: Dialogue, pieces: Iterable<string>, output: Output): void {
  let rest = '';
  for (const piece of pieces) {
    const lines = (rest + piece).split(/[\r\n]/);
    rest = lines.pop()!;
    for (const line of lines) {
      dialogue.read(line);
      if (dialogue.hasHalted || output.failure) return;
    }
  }
  dialogue.read(rest);
}

async function openPrompt(setup: DialogueSetup): Promise<number> {
  const { Prompt } = await import('./prompt.js');
  process.stderr.write('Type a goal, or ; for its next answer. Ctrl-C stops a goal; Ctrl-D or halt leaves.\n');
  return new Promise((resolve) => new Prompt(setup, resolve, 'run-worker', '{log}=> '));
}

export function main(args: readonly string[]): number | Promise<number> {
  let dialogue: Dialogue | undefined;
  let setup: DialogueSetup | undefined;
  const status = runSubcommand(MANUAL, args, (settings, operands, output) => {
    if (operands.length === 0) throw new UsageError('give the file of the program');
    if (operands.length > 2) throw new UsageError('give the goal as one argument, in quotes');
    const [file, goal] = [operands[0], operands.at(1)];
    if (file === '-' && goal === undefined) throw new UsageError('give a goal, since the program is standard input');
    const warn = (message: string): void => printWarning(message, output);
    const sources: Sources = new Map();
    const program = loadProgram(file, sources, warn);
    if (goal !== undefined) printAnswers(answersTo(goal, program, settings, limitsFor(settings, output)), output);
    else if (isTerminal(0)) setup = { file, sources, settings };
    else converse((dialogue = new Dialogue(program, settings, output)), readText(undefined, warn), output);
  });
  return setup ? openPrompt(setup) : dialogue?.hadError ? 1 : status;
}
