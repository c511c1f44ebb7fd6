// syllog diagram [options] [FILE]
import { DiagramError } from '../../diagram/diagram.js';
import { drawScript } from '../../diagram/draw-script.js';
import { printError, reporting } from '../answering.js';
import { flagRows, FLAGS, readArguments, UsageError, type Flag, type Invocation } from '../flags.js';
import { readText } from '../input.js';
import { MemoryWatch } from '../memory-watch.js';
import { STDERR, STDOUT, type Output } from '../output.js';

interface Settings extends Invocation {
  readonly sets?: readonly string[];
}

/** A name with a comma in it goes between bars, as in a script. */
function readSets(value: string, name: string): Settings {
  const sets = (value.match(/(?:\|[^|]*\||[^,])+/g) ?? []).map((set) => set.trim().replace(/^\|([^]*)\|$/, '$1'));
  if (sets.length === 0) throw new UsageError(`${name} needs names, as in ${name}=a,b,c`);
  return { sets };
}

const SOLVER_FLAGS = ['--tlimit', '--tlimit-per', '--memory-limit', '--seed', '--quiet', '--help'];
const DIAGRAM_FLAGS: readonly Flag<Settings>[] = [
  { names: ['--sets'], value: 'A,B,C', help: 'show only these sets, in this order', read: readSets },
  ...FLAGS.filter(({ names }) => SOLVER_FLAGS.includes(names[0])),
];

const USAGE = 'Usage: syllog diagram [options] [FILE]';
const HELP = [
  USAGE,
  'Runs a script, and prints the model of its last sat check as SVG. No FILE, or -, is standard input.',
  '',
  ...flagRows(DIAGRAM_FLAGS),
].join('\n');

/** Gives whether all went well. */
function run(args: readonly string[], output: Output): boolean {
  const [settings, files] = readArguments(DIAGRAM_FLAGS, args);
  if (settings.action) {
    output.line(STDOUT, HELP);
    return true;
  }
  if (files.length > 1) throw new UsageError(`one script at a time, but got ${files.join(' and ')}`);
  const memory = new MemoryWatch(settings.memoryLimit || Infinity);
  const warn = (line: string): void => void (settings.quiet || output.line(STDERR, line));
  const text = readText(files[0] === '-' ? undefined : files[0], (message) => warn(`; warning: ${message}`));
  let isSound = true;
  try {
    const svg = drawScript(text, {
      ...settings,
      warn,
      watch: () => memory.poll(Date.now()),
      report: (error) => {
        printError(error, output);
        isSound = false;
      },
    });
    output.line(STDOUT, svg.trimEnd());
    return isSound;
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    output.line(STDERR, `syllog: ${error.message}`);
    return false;
  }
}

export function main(args: readonly string[]): number {
  let succeeded = false;
  const status = reporting(USAGE, (output) => (succeeded = run(args, output)));
  return status || (succeeded ? 0 : 1);
}
