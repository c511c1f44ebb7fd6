// Runs a solver on generated text and says what, if anything, is wrong with its answers.
import type { Term } from './ast.js';
import { enumerate, evaluateModel } from './oracle.js';
import { printProblem } from './print.js';
import { printSession, type Step } from './session.js';
import { printSexpr, readSexprs, type Sexpr } from './sexpr.js';

/** Script text in, output lines out. */
export type Solve = (text: string) => readonly string[];
export type Status = 'sat' | 'unsat' | 'unknown' | 'error';

export interface Judgement {
  readonly status: Status;
  /** The oracle reached the same answer by itself. */
  readonly confirmed?: boolean;
  /** A wrong answer, a wrong model, an error, or the reason for `unknown`. */
  readonly fault?: string;
}

/** Each check is followed by these, so it has exactly three responses, whatever its answer. */
const AFTER_CHECK = ['(get-model)', '(get-info :reason-unknown)'];

/** `steps` bounds the search for a model that would contradict `unsat`. */
export function judgeProblem(solve: Solve, assertions: readonly Term[], steps: number): Judgement {
  return judge(assertions, responses(solve, printProblem(assertions) + AFTER_CHECK.join('\n')), steps);
}

/** Judges each check of a session, and compares it with a fresh run on the assertions then in force. */
export function judgeSession(solve: Solve, session: readonly Step[], steps: number): Judgement[] {
  const { text, queries } = printSession(session, AFTER_CHECK);
  const all = responses(solve, text);
  return queries.map((query, i) => {
    const judgement = judge(query, all.slice(3 * i, 3 * i + 3), steps);
    if (judgement.fault) return { ...judgement, fault: `check ${i + 1}: ${judgement.fault}` };
    const fresh = printSexpr(responses(solve, printProblem(query))[0]);
    if (fresh === judgement.status) return judgement;
    return { status: judgement.status, fault: `check ${i + 1}: ${judgement.status}, but a fresh run says ${fresh}` };
  });
}

/** An exception becomes an error response, so that a crash can be shrunk like any other fault. */
export function responses(solve: Solve, text: string): Sexpr[] {
  try {
    return readSexprs(solve(text).join('\n'));
  } catch (error) {
    return [['error', String(error)]];
  }
}

function judge(assertions: readonly Term[], [status, model, reason]: readonly Sexpr[], steps: number): Judgement {
  if (status === 'unknown') return { status, fault: `unknown: ${printSexpr(reason)}` };
  if (status === 'unsat') {
    const verdict = enumerate(assertions, steps);
    if (verdict === 'sat') return { status, fault: 'unsat, but enumeration found a model' };
    return { status, confirmed: verdict === 'unsat' };
  }
  if (status !== 'sat') return { status: 'error', fault: `expected an answer, got ${printSexpr(status)}` };
  try {
    const verdict = evaluateModel(assertions, model);
    if (verdict === 'unsat') return { status, fault: `sat, but the assertions are false in ${printSexpr(model)}` };
    return { status, confirmed: verdict === 'sat' };
  } catch (error) {
    return { status, fault: `sat, but the model cannot be read: ${String(error)}` };
  }
}
