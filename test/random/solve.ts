import { run } from '../support/run.js';
import type { Solve } from './judge.js';

/** Far above what any generated problem needs: it only turns a hang into a reported `unknown`. */
const LIMIT_MS = 20_000;

/** Our solver, in this process. The engine is chosen in the script, where one that does not exist is a fault. */
export function solver(engine = 'auto'): Solve {
  const choice = engine === 'auto' ? '' : `(set-option :engine ${engine}) `;
  return (text) => run(choice + text, { timeLimitPerCheck: LIMIT_MS });
}
