import { TermStore } from '../../term/term-store.js';
import { Environment } from '../typing/environment.js';
import { AssertionStack, type Assertion } from './assertion-stack.js';
import { Checker } from './checker.js';
import type { Host, ScriptOptions } from './host.js';
import { Journal } from './journal.js';
import { Settings } from './settings.js';

/** Everything that `(reset)` replaces. */
export class State {
  readonly store = new TermStore();
  readonly environment: Environment;
  readonly stack: AssertionStack;
  readonly checker: Checker;
  readonly settings: Settings;
  /** What `(set-info :status ...)` says of the next check. */
  expectedStatus: string | undefined;
  /** Kept for as long as the script's sets may turn out to be z3's. */
  journal: Journal | undefined;

  /** With `finite`, this state is to hold the same script with its sets read as arrays. */
  constructor(host: Host, options: ScriptOptions, finite?: State) {
    this.environment = new Environment(this.store, { setsAreArrays: finite !== undefined });
    this.journal = finite ? undefined : new Journal();
    this.expectedStatus = finite?.expectedStatus;
    this.stack = new AssertionStack(this.store, options.engine);
    this.checker = new Checker(this.stack);
    this.settings = finite?.settings ?? new Settings(host, options);
    this.applySettings();
    this.openBaseLevel();
  }

  applySettings(): void {
    this.environment.globalDeclarations = this.settings.globalDeclarations;
    this.stack.reseed(this.settings.seed);
  }

  assert(assertion: Assertion): void {
    this.checker.invalidate();
    this.stack.add(assertion);
  }

  push(): void {
    this.checker.invalidate();
    this.stack.push();
    this.journal?.push();
    this.environment.push();
  }

  pop(): void {
    this.checker.invalidate();
    this.environment.pop();
    this.stack.pop();
    this.journal?.pop();
  }

  resetAssertions(): void {
    for (let level = 0; level <= this.stack.depth; level++) this.environment.pop();
    this.checker.invalidate();
    this.stack.clear();
    this.journal?.clear();
    this.store.pop();
    this.openBaseLevel();
  }

  /** A level below the script's own, so that `reset-assertions` is a pop, which spares global declarations. */
  private openBaseLevel(): void {
    this.store.push();
    this.environment.push();
  }
}
