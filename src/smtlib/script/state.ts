import type { Certifier } from '../../proof/certifier.js';
import type { Budget } from '../../term/budget.js';
import { TermStore } from '../../term/term-store.js';
import type { Reading } from '../typing/dialect.js';
import { Environment } from '../typing/environment.js';
import { AssertionStack, type Assertion } from './assertion-stack.js';
import { Checker } from './checker.js';
import type { Host, ScriptOptions } from './host.js';
import { Journal } from './journal.js';
import { Rejections } from './rejections.js';
import { Settings } from './settings.js';

/** What a state takes over from the one that it replaces. */
export interface Inheritance {
  /** Present if the same script is to be read again. */
  readonly reading?: Reading;
  readonly settings?: Settings | undefined;
  readonly rejections?: Rejections;
}

/** Everything that `(reset)` replaces. */
export class State {
  readonly store = new TermStore();
  readonly environment: Environment;
  readonly stack: AssertionStack;
  readonly checker: Checker;
  readonly settings: Settings;
  readonly rejections: Rejections;
  /** What `(set-info :status ...)` says of the next check. */
  expectedStatus: string | undefined;
  /** Kept for as long as the script's sets may turn out to be z3's. */
  journal: Journal | undefined;
  certifier: Certifier | undefined;

  /** `budget` gives the limits for a push. */
  constructor(
    private readonly host: Host,
    options: ScriptOptions,
    budget: () => Budget,
    { reading, rejections, settings }: Inheritance,
  ) {
    this.environment = new Environment(this.store, reading, (namespace, name) =>
      this.rejections.isRefused(namespace, name),
    );
    if (options.peer === 'z3') this.environment.dialect.usedSetAsArray = true;
    if (options.forcedLogic) this.environment.setLogic(options.forcedLogic);
    this.journal = reading ? undefined : new Journal();
    this.stack = new AssertionStack(this.store, options.engine, budget);
    this.checker = new Checker(this.stack);
    this.settings = settings ?? new Settings(host, options);
    this.rejections = rejections ?? new Rejections();
    this.applySettings();
    this.openBaseLevel();
  }

  applySettings(): void {
    this.environment.globalDeclarations = this.settings.globalDeclarations;
    this.stack.reseed(this.settings.seed);
    this.stack.restrictInstances(this.settings.matchesOnly);
    this.stack.record(this.settings.producesProofs || this.settings.checksProofs || this.host.proofs !== undefined);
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
    this.rejections.popTo(this.stack.depth);
  }

  resetAssertions(): void {
    for (let level = 0; level <= this.stack.depth; level++) this.environment.pop();
    this.checker.invalidate();
    this.stack.clear();
    this.journal?.clear();
    this.rejections.popTo(-1);
    this.store.pop();
    this.openBaseLevel();
  }

  /** A level below the script's own, so that `reset-assertions` is a pop, which spares global declarations. */
  private openBaseLevel(): void {
    this.store.push();
    this.environment.push();
  }
}
