import type { ScriptOptions, ScriptResult } from './script.js';
import { ask } from './worker/thread.js';

export interface AsyncScriptOptions extends ScriptOptions {
  /** Aborting ends the worker, and rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** `runScript` in a new worker. */
export async function runScriptAsync(text: string, options: AsyncScriptOptions = {}): Promise<ScriptResult> {
  const { timeout, seed, checkProofs, signal } = options;
  return ask({ kind: 'script', text, options: { timeout, seed, checkProofs } }, signal);
}
