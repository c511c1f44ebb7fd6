import { checkedName, toNode, type Node } from './node.js';
import { wholeOption } from './options.js';
import { Session, type Limits, type Verdict } from './session.js';
import type { Bool, Operand, Sort, Term, Value } from './sorts.js';
import { PlainValues } from './values.js';
import { checkInWorker } from './worker/client.js';

export interface CheckOptions {
  /** In milliseconds. Absent or 0 is no limit. */
  readonly timeout?: number | undefined;
  /** Formulas that hold for this check only. */
  readonly assuming?: readonly Term<Bool>[] | undefined;
  /** Shrinks the core until no member can go. If that is not certain, the result has a `warning`. */
  readonly minimalCore?: boolean | undefined;
  /** Answers `unsat` only once its certificate is checked, and `unknown` if that fails. The result has `proof`. */
  readonly checkProof?: boolean | undefined;
}

export interface AsyncCheckOptions extends CheckOptions {
  /** Aborting ends the worker, and rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** The terms, other than the problem's constants, that the model will be asked for. */
  readonly evaluate?: readonly Term[] | undefined;
}

/** It stays valid whatever the solver does next. Equal values of one model are `===`. */
export interface Model {
  get<S extends Sort>(term: Term<S>): Value<S>;
}

export type CheckResult =
  | { readonly status: 'sat'; readonly model: Model }
  /** These named assertions and these assumptions contradict the unnamed assertions. */
  | {
      readonly status: 'unsat';
      readonly core: string[];
      readonly failedAssumptions: Term<Bool>[];
      /** With `checkProof`: whether every step was checked, or some were taken on trust. */
      readonly proof?: 'valid' | 'trusted';
      /** Which steps `checkProof` took on trust, and why the core of `minimalCore` may not be minimal. */
      readonly warning?: string;
    }
  | {
      readonly status: 'unknown';
      readonly reason: 'timeout' | 'memout' | 'interrupted' | 'incomplete';
      readonly detail: string;
    };

const limitsOf = ({ timeout, minimalCore = false, checkProof = false }: CheckOptions): Limits => ({
  timeout: wholeOption('timeout', timeout),
  minimalCore,
  checkProof,
});

function toResult(verdict: Verdict, assumptions: readonly Term<Bool>[]): CheckResult {
  switch (verdict.status) {
    case 'sat': {
      const { valuation } = verdict;
      const values = new PlainValues(valuation.rows);
      return { status: 'sat', model: { get: (term) => values.at(valuation.locate(toNode(term))) } };
    }
    case 'unsat': {
      const { failed, ...refutation } = verdict;
      return { ...refutation, failedAssumptions: failed.map((i) => assumptions[i]) };
    }
    case 'unknown':
      return { status: 'unknown', reason: verdict.reason.kind, detail: verdict.reason.detail };
  }
}

/** A stack of assertions. It holds only garbage-collected memory, so there is nothing to close. */
export class Solver {
  readonly #seed: number;
  readonly #session: Session;
  /** Kept for the workers. */
  readonly #assertions: { readonly formula: Node; readonly name: string | undefined }[] = [];
  /** How many assertions there were at each push. */
  readonly #marks: number[] = [];

  constructor(options: { readonly seed?: number | undefined } = {}) {
    this.#seed = wholeOption('seed', options.seed);
    this.#session = new Session(this.#seed);
  }

  /** Only named assertions appear in cores. An ill-sorted formula throws `TypeError`, and has no effect. */
  assert(formula: Operand<Bool>, name?: string): void {
    const assertion = { formula: toNode(formula), name: name === undefined ? name : checkedName(name) };
    this.#session.assert(assertion.formula, assertion.name);
    this.#assertions.push(assertion);
  }

  push(): void {
    this.#session.push();
    this.#marks.push(this.#assertions.length);
  }

  /** Removes the assertions made since the matching `push`. */
  pop(): void {
    const mark = this.#marks.pop();
    if (mark === undefined) throw new RangeError('no level is pushed; match each pop with an earlier push');
    this.#session.pop();
    this.#assertions.length = mark;
  }

  check(options: CheckOptions = {}): CheckResult {
    const { assuming = [] } = options;
    return toResult(this.#session.check(assuming.map(toNode), limitsOf(options)), assuming);
  }

  /** Checks the present assertions in a new worker. The solver is free for other use meanwhile. */
  async checkAsync(options: AsyncCheckOptions = {}): Promise<CheckResult> {
    const assuming = [...(options.assuming ?? [])];
    const problem = {
      seed: this.#seed,
      limits: limitsOf(options),
      assertions: this.#assertions,
      assumptions: assuming.map(toNode),
      questions: (options.evaluate ?? []).map(toNode),
    };
    return toResult(await checkInWorker(problem, options.signal), assuming);
  }
}
