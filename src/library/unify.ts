import { THEORIES, unifiers } from '../unify/unify.js';
import { limitsOf, located } from './answering.js';
import type { AnswerOptions, Answers } from './answers.js';

export interface UnifyOptions extends AnswerOptions {
  /** `sets` by default. */
  readonly theory?: 'sets' | 'aci1' | 'ac' | 'boolean' | 'loewenheim' | undefined;
}

/** A minimal complete set of unifiers of equations joined by `&`. A fault in them is a `SyntaxError` with its position. */
export function unify(equations: string, options: UnifyOptions = {}): Answers {
  const { theory = 'sets' } = options;
  if (typeof equations !== 'string') throw new TypeError('the equations are not a string');
  if (!Object.hasOwn(THEORIES, theory)) {
    throw new RangeError(`theory cannot be ${theory}; the theories are ${Object.keys(THEORIES).join(', ')}`);
  }
  return located(() => unifiers(equations, theory, limitsOf(options)));
}
