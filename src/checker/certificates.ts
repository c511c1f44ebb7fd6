import { GaveUp, type Budget } from '../term/budget.js';
import { Derivation } from './derivation.js';
import { demand, Invalid } from './invalid.js';
import type { Problem } from './kernel.js';
import { CLOSING, expectEnd, OPENING, readNatural, shown, unexpected, VERSION } from './tokens.js';

export type Report =
  | { readonly status: 'valid' }
  /** `rules` has the number of trusted steps of each. */
  | { readonly status: 'trusted'; readonly rules: ReadonlyMap<string, number> }
  | { readonly status: 'invalid'; readonly line: number; readonly problem: string };

/** The inputs of a check, counted from 1, with the script's sets read in a way. Throws `Invalid` if there are none. */
export type Script = (check: number, reading: string) => Problem;

export const LONGEST_LINE = 1 << 24;

/** What a solver prints around its certificates. */
const ANSWER = /^(?:sat|unsat|unknown|success)$/;

export function describe(report: Report): string {
  if (report.status === 'valid') return 'valid';
  if (report.status === 'invalid') return `invalid: line ${report.line}: ${report.problem}`;
  const count = [...report.rules.values()].reduce((sum, steps) => sum + steps);
  return `trusted ${count}: ${[...report.rules.keys()].sort().join(', ')}`;
}

/** The lines of a text that comes in pieces. One that is past the limit is the last, and is cut short. */
export function* linesOf(pieces: Iterable<string>): Generator<string, void> {
  let rest = '';
  for (const piece of pieces) {
    const lines = piece.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
    if (rest.length > LONGEST_LINE) break;
  }
  if (rest !== '') yield rest;
}

function tokensOf(text: string): string[] {
  demand(text[0] === '(' && text.endsWith(')'), 'this line is not a list in parentheses');
  return text.slice(1, -1).trim().split(/\s+/);
}

/** One certificate, from the line after its first. */
class Certificate {
  hasFailed = false;
  private problem: Problem | undefined;
  private derivation: Derivation | undefined;

  constructor(
    private readonly script: Script,
    private readonly budget: Budget,
  ) {}

  read(text: string): void {
    const tokens = tokensOf(text);
    if (!this.derivation) return this.begin(tokens);
    try {
      this.derivation.read(tokens);
    } catch (error) {
      throw error instanceof Invalid && /^[stc]\d{1,12}$/.test(tokens[0])
        ? new Invalid(`${tokens[0]}: ${error.message}`)
        : error;
    }
  }

  end(): Report {
    demand(this.derivation, 'this certificate is empty');
    this.derivation.end();
    const rules = this.derivation.trusted;
    return rules.size > 0 ? { status: 'trusted', rules } : { status: 'valid' };
  }

  /** Forgets its terms. */
  release(): void {
    this.problem?.store.pop();
  }

  /** check N [READING] */
  private begin(tokens: readonly string[]): void {
    const [head, check, reading = 'as-written'] = tokens;
    if (head !== 'check') throw unexpected('(check N)', head);
    expectEnd(tokens, 3);
    this.problem = this.script(Number(readNatural(check)), reading);
    this.problem.store.push();
    this.derivation = new Derivation(this.problem, this.budget);
  }
}

/**
 * Reports on each certificate: at its first fault, or else at its end. Text between certificates that is no answer of
 * the solver ends the reading. It throws `GaveUp` if the budget ends.
 */
export function* checkCertificates(
  lines: Iterable<string>,
  script: Script,
  budget: Budget,
): Generator<Report, void, void> {
  let line = 0;
  let open: Certificate | undefined;
  const invalid = (problem: string): Report => ({ status: 'invalid', line, problem });
  try {
    for (const raw of lines) {
      line++;
      if (raw.length > LONGEST_LINE)
        return yield invalid(`this line is longer than the limit of ${LONGEST_LINE} characters`);
      const text = raw.trim();
      if (text === '' || text[0] === ';' || (!open && ANSWER.test(text))) continue;
      const isOpening = text.startsWith(OPENING);
      if (!open && !isOpening) return yield invalid(`expected ${OPENING} ${VERSION}, found ${shown(text)}`);
      if (isOpening) {
        if (open && !open.hasFailed) yield invalid('the certificate before this line was cut short');
        open?.release();
        open = new Certificate(script, budget);
      }
      const current = open!;
      try {
        if (isOpening) checkVersion(text.slice(OPENING.length).trim());
        else if (!current.hasFailed && text === CLOSING) yield current.end();
        else if (!current.hasFailed) current.read(text);
      } catch (error) {
        // A number may grow past its limit while the budget lasts.
        if (!(error instanceof Invalid) && !(error instanceof GaveUp && !budget.exhausted())) throw error;
        current.hasFailed = true;
        yield invalid(error.message);
      }
      if (text !== CLOSING) continue;
      current.release();
      open = undefined;
    }
    if (open && !open.hasFailed) yield invalid('the text ends inside a certificate');
  } finally {
    open?.release();
  }
}

function checkVersion(version: string): void {
  demand(
    version === String(VERSION),
    `this is version ${shown(version)} of the format, and this syllog reads version ${VERSION}`,
  );
}
