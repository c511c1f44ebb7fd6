// What the commands that list answers share.
import type { Answer } from '../unify/answer.js';
import type { Limits, Stream } from '../unify/stream.js';
import { whole, type Flag } from './arguments.js';
import { MemoryWatch } from './memory-watch.js';
import { STDOUT, type Output } from './output.js';
import { printWarning } from './run-subcommand.js';

export interface AnswerSettings {
  readonly limit?: number;
  readonly timeout?: number;
  readonly memoryLimit?: number;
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
  if (incomplete !== undefined && !output.failure) printWarning(`the output is incomplete: ${incomplete}`, output);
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
