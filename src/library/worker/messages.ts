// A worker gets one request, gives one reply, and is ended.
import type { ScriptOptions, ScriptResult } from '../script.js';
import type { Limits, Refutation, Undecided } from '../session.js';
import type { Row } from '../values.js';

/** A node whose arguments are the positions of earlier ones, because a message cannot be deeply nested. */
export interface FlatNode {
  readonly op: string;
  readonly text: string;
  readonly args: readonly number[];
}

export interface Problem<T> {
  readonly seed: number;
  readonly limits: Limits;
  readonly assertions: readonly { readonly formula: T; readonly name: string | undefined }[];
  readonly assumptions: readonly T[];
  /** The terms to evaluate in a model. */
  readonly questions: readonly T[];
}

export type Request =
  | { readonly kind: 'script'; readonly text: string; readonly options: ScriptOptions }
  | { readonly kind: 'check'; readonly nodes: readonly FlatNode[]; readonly problem: Problem<number> };

export interface Answers {
  script: ScriptResult;
  /** For each question, `found` has the position of its row, or why it has none. */
  check:
    | { readonly status: 'sat'; readonly rows: readonly Row[]; readonly found: ReadonlyMap<number, number | Error> }
    | Refutation
    | Undecided;
}

export type Reply = { readonly answer: Answers[keyof Answers] } | { readonly error: Error };
