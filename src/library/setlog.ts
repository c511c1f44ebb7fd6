import { answersTo } from '../setlog/answers.js';
import { readProgram } from '../setlog/program.js';
import { ProgramError, type Loader } from '../setlog/source.js';
import { limitsOf, located } from './answering.js';
import type { AnswerOptions, Answers } from './answers.js';
import { wholeOption } from './options.js';

export interface SetlogOptions extends AnswerOptions {
  /** Give one ground instance of each answer. */
  readonly ground?: boolean | undefined;
  /** The most calls that may be nested: 2,000,000 by default. 0 is no limit. */
  readonly depthLimit?: number | undefined;
  /** The program's path, for messages and for `consult`. `program` by default. */
  readonly file?: string | undefined;
  /** Gives the text of a consulted file. Its path has been joined to the folder of the file that consults it. */
  readonly load?: ((path: string) => string) | undefined;
}

/** Without `.` and needless `..`, so that a file has one name. */
function normalised(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return (path.startsWith('/') ? '/' : '') + steps.join('/');
}

const loaderFor =
  (load: SetlogOptions['load']): Loader =>
  (path, from) => {
    if (!load) throw new Error(`cannot read ${path}; pass the option load`);
    const name = normalised(path.startsWith('/') ? path : from.slice(0, from.lastIndexOf('/') + 1) + path);
    const text = load(name);
    if (typeof text !== 'string') throw new Error(`cannot read ${name}; load gave no string`);
    return { name, text };
  };

/**
 * The answers of a {log} program to a goal. A fault in either is a `SyntaxError` with its position. One that only shows as
 * the goal runs, such as a division by zero, is an `Error` with its position, thrown from the iteration.
 */
export function setlog(program: string, goal: string, options: SetlogOptions = {}): Answers {
  if (typeof program !== 'string') throw new TypeError('the program is not a string');
  if (typeof goal !== 'string') throw new TypeError('the goal is not a string');
  const { file = 'program', ground, load } = options;
  const depthLimit = options.depthLimit === undefined ? undefined : wholeOption('depthLimit', options.depthLimit);
  const stream = located(() => {
    const predicates = readProgram({ name: normalised(file), text: program }, loaderFor(load));
    return answersTo(goal, predicates, { depthLimit, ground }, limitsOf(options));
  });
  return {
    get incomplete() {
      return stream.incomplete;
    },
    *[Symbol.iterator]() {
      try {
        yield* stream;
      } catch (error) {
        throw error instanceof ProgramError ? new Error(`${error.place}: ${error.message}`, { cause: error }) : error;
      }
    },
  };
}
