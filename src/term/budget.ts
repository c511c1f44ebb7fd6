/** Why a check gave `unknown`. */
export interface Reason {
  readonly kind: 'timeout' | 'memout' | 'interrupted' | 'incomplete';
  /** One line for the user that names the cause. */
  readonly detail: string;
}

/** Thrown to abandon a check, or an evaluation, from any depth. */
export class GaveUp extends Error {
  constructor(readonly reason: Reason) {
    super(reason.detail);
  }
}

export const incomplete = (detail: string): Reason => ({ kind: 'incomplete', detail });

/** Whether a method gave up because it cannot tell, and not because the budget ended. */
export const isIncomplete = (error: unknown): error is GaveUp =>
  error instanceof GaveUp && error.reason.kind === 'incomplete';

const STEPS_PER_POLL = 4096;

/** The time and memory that one check may use. Every loop that can run long spends from it. */
export class Budget {
  private readonly deadline: number;
  private steps = STEPS_PER_POLL;
  private polled = 0;
  private reason: Reason | undefined;

  /** `watch` is the host's own reason to stop: its memory limit, or an interrupt. */
  constructor(
    milliseconds = Infinity,
    private readonly watch?: () => Reason | undefined,
  ) {
    this.deadline = Date.now() + milliseconds;
  }

  /** The reason to stop, if there is one. It never throws, so it is safe inside the SAT core's search. */
  exhausted(): Reason | undefined {
    if (Date.now() >= this.deadline) this.reason ??= { kind: 'timeout', detail: 'the time limit was reached' };
    return (this.reason ??= this.watch?.());
  }

  /** The steps so far. Unlike the time, they do not depend on the machine. */
  get spent(): number {
    return this.polled + STEPS_PER_POLL - this.steps;
  }

  /** Counts work, in steps of well under a microsecond, and throws `GaveUp` once a limit is reached. */
  spend(steps = 1): void {
    if ((this.steps -= steps) > 0) return;
    this.polled = this.spent;
    this.steps = STEPS_PER_POLL;
    const reason = this.exhausted();
    if (reason) throw new GaveUp(reason);
  }
}
