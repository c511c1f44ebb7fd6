import { Budget } from '../../term/budget.js';
import type { List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Host, ScriptOptions } from './host.js';
import { State } from './state.js';

/** What a command works on: the current state, and what outlives a reset. */
export class Context {
  state: State;
  exited = false;
  checks = 0;
  checkMilliseconds = 0;
  private readonly startedAt = Date.now();

  constructor(
    readonly host: Host,
    private readonly options: ScriptOptions,
  ) {
    this.state = new State(host, options);
  }

  reset(): void {
    this.state = new State(this.host, this.options);
  }

  /**
   * If the script has used a `(Set T)` as z3's possibly infinite set, reads it again through `run` with such sets as
   * arrays, and then does `action`. Gives `undefined`, and changes nothing, if either has no such reading.
   */
  withSetsAsArrays<T>(run: (command: List) => unknown, action: () => T): { result: T } | undefined {
    const finite = this.state;
    const { environment, journal, settings } = finite;
    if (!journal || !environment.wantsSetsAsArrays) return undefined;
    const state = (this.state = new State(this.host, this.options, finite));
    const { globalDeclarations } = settings;
    const declareGlobally = (global: boolean): void => {
      settings.globalDeclarations = state.environment.globalDeclarations = global;
    };
    try {
      for (const { command, global } of journal.entries) {
        declareGlobally(global);
        if (command) run(command);
        else state.push();
      }
      declareGlobally(globalDeclarations);
      return { result: action() };
    } catch (error) {
      declareGlobally(globalDeclarations);
      this.state = finite;
      if (error instanceof ScriptError) return undefined;
      throw error;
    }
  }

  /** The limits for one check, or for one command that evaluates terms. */
  budget(): Budget {
    const remaining = this.startedAt + (this.options.timeLimit || Infinity) - Date.now();
    return new Budget(Math.min(remaining, this.state.settings.timeLimitPerCheck || Infinity), this.host.watch);
  }

  warn(message: string): void {
    if (!this.options.quiet) this.state.settings.diagnostic.write(`; warning: ${message}`);
  }

  /** As an attribute list. The solver's own counts start again whenever it is replaced. */
  statistics(): string {
    const counts: [string, number][] = [
      ['checks', this.checks],
      ['check-milliseconds', this.checkMilliseconds],
      ['total-milliseconds', Date.now() - this.startedAt],
      ['terms', this.state.store.size],
      ...this.state.stack.statistics(),
    ];
    return `(${counts.map(([name, count]) => `:${name.replace(/[^\w.]+/g, '-')} ${count}`).join(' ')})`;
  }
}
