import type { ScriptOptions } from '../smtlib/script/host.js';
import type { EngineName } from '../solver/solver.js';

/** What to print in place of doing the work. */
export interface Action {
  readonly action?: 'help' | 'version';
}

/** What a command line asks for. */
export interface Invocation extends ScriptOptions, Action {
  /** Absent for standard input. */
  readonly file?: string;
  /** Where to write certificates. */
  readonly proofFile?: string;
  readonly engineName?: EngineName;
  readonly statistics?: boolean;
  /** In megabytes. */
  readonly memoryLimit?: number;
}
