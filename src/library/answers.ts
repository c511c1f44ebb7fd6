import type { Answer } from '../unify/answer.js';

export type { Answer };

/** Answers are found as they are asked for, and can be gone through once. */
export interface Answers extends Iterable<Answer> {
  /** Once the iteration has ended: why answers may be missing, or `undefined` if none is. */
  readonly incomplete: string | undefined;
}

export interface AnswerOptions {
  /** The most answers to give. Absent or 0 is no limit. */
  readonly limit?: number | undefined;
  /** In milliseconds from the first request for an answer. Absent or 0 is no limit. */
  readonly timeout?: number | undefined;
}
