// What the commands that list answers share.
import { quoteLine } from '../smtlib/script/operands.js';
import { ScriptError } from '../smtlib/syntax/script-error.js';
import type { Answer } from '../unify/answer.js';
import type { Limits, Stream } from '../unify/stream.js';
import { UsageError, whole, type Flag } from './flags.js';
import { MemoryWatch } from './memory-watch.js';
import { Output, STDERR, STDOUT } from './output.js';

export interface AnswerSettings {
  readonly limit?: number;
  readonly timeout?: number;
  readonly memoryLimit?: number;
  readonly help?: boolean;
}

export const ANSWER_FLAGS: readonly Flag<AnswerSettings>[] = [
  {
    names: ['--limit'],
    value: 'N',
    help: 'stop after N answers',
    read: (value, name) => ({ limit: whole(value, name) }),
  },
  { names: ['--tlimit'], value: 'MS', help: 'time limit', read: (value, name) => ({ timeout: whole(value, name) }) },
  {
    names: ['--memory-limit'],
    value: 'MB',
    help: 'memory limit',
    read: (value, name) => ({ memoryLimit: whole(value, name) }),
  },
  { names: ['--help', '-h'], help: 'print this help', read: () => ({ help: true }) },
];

/** The search also stops when nobody reads its answers, and none of them waits behind a long search. */
export function limitsFor({ limit, memoryLimit, timeout }: AnswerSettings, output: Output): Limits {
  const memory = new MemoryWatch(memoryLimit || Infinity);
  const watch: Limits['watch'] = () => {
    const now = Date.now();
    output.flushIfStale(now);
    return output.failure ? { kind: 'interrupted', detail: 'the output was closed' } : memory.poll(now);
  };
  return { limit, timeout, watch };
}

export function warnIfIncomplete({ incomplete }: Stream<unknown>, output: Output): void {
  if (incomplete !== undefined && !output.failure)
    output.line(STDERR, `; warning: the output is incomplete: ${incomplete}`);
}

/** One a line. `no` only if it is known that there is none. */
export function printAnswers(answers: Stream<Answer>, output: Output): void {
  let isFirst = true;
  for (const { text } of answers) {
    output.line(STDOUT, text);
    if (isFirst) output.flush();
    isFirst = false;
  }
  if (isFirst) output.line(STDOUT, answers.incomplete === undefined ? 'no' : 'unknown');
  warnIfIncomplete(answers, output);
}

export function printError({ message, place }: ScriptError, output: Output): void {
  output.line(STDERR, `(error ${quoteLine(`${place}: ${message}`)})`);
}

/** Gives the exit status. Errors go to standard error, so that standard output holds only answers. */
export function reporting(usage: string, run: (output: Output) => void): number {
  const output = new Output();
  try {
    run(output);
    output.flush();
    return output.failure === 'error' ? 1 : 0;
  } catch (error) {
    if (error instanceof ScriptError) printError(error, output);
    else if (error instanceof UsageError) output.line(STDERR, `syllog: ${error.message}\n${usage}`);
    else throw error;
    return error instanceof UsageError ? 2 : 1;
  } finally {
    output.close();
  }
}
