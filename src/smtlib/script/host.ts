import type { Certifier } from '../../proof/certifier.js';
import type { TermStore } from '../../term/term-store.js';
import type { BackendFactory } from '../../solver/solver.js';
import type { Reason } from '../../term/budget.js';
import type { Switch } from './options.js';
import type { Peer } from './peers.js';

/** Takes one response or warning, without its final line break. */
export type Channel = (text: string) => void;

/** Everything that the interpreter needs from the place where it runs. */
export interface Host {
  /** The channel `stdout`, `stderr`, or a file. For a file it may throw an `Error` that says why not. */
  open(name: string): Channel;
  /** Whether a channel may be given a response line by line. */
  readonly takesLines?: boolean;
  /** It is much code, so a host loads it when it is first asked for. Without it there are no certificates. */
  readonly certifier?: (store: TermStore) => Certifier;
  /** Takes the lines of a certificate for each `unsat`. */
  readonly proofs?: Channel | undefined;
  /** Called before a check, which may be long. */
  beforeCheck?(): void;
  /** Polled during long work: a reason to stop, such as a memory limit or an interrupt. It must not throw. */
  readonly watch?: () => Reason | undefined;
}

/** How a script starts, and what `(reset)` goes back to. Times are in milliseconds, and 0 is no limit. */
export interface ScriptOptions extends Partial<Readonly<Record<Switch, boolean>>> {
  readonly engine?: BackendFactory | undefined;
  /** The solver whose clients are to be answered. */
  readonly peer?: Peer;
  /** It wins over `set-logic`. */
  readonly forcedLogic?: string;
  /** Leaves out warnings. */
  readonly quiet?: boolean;
  readonly seed?: number;
  readonly timeLimitPerCheck?: number;
  /** For the whole script, from the moment that the interpreter is made. */
  readonly timeLimit?: number;
}
