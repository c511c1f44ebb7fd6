import { ScriptError } from '../smtlib/syntax/script-error.js';
import type { Limits } from '../unify/stream.js';
import type { AnswerOptions } from './answers.js';
import { wholeOption } from './options.js';

export const limitsOf = ({ limit, timeout }: AnswerOptions): Limits => ({
  limit: wholeOption('limit', limit),
  timeout: wholeOption('timeout', timeout),
});

/** Turns a fault in the user's text into the error that the library documents. */
export function located<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    throw new SyntaxError(`${error.place}: ${error.message}`, { cause: error });
  }
}
