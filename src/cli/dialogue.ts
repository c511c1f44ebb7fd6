import { answersTo, type RunSettings } from '../setlog/answers.js';
import type { Program } from '../setlog/program.js';
import { ProgramError } from '../setlog/source.js';
import type { Reason } from '../term/budget.js';
import type { Answer } from '../unify/answer.js';
import type { Stream } from '../unify/stream.js';
import { limitsFor, warnIfIncomplete, type AnswerSettings } from './answering.js';
import { STDOUT, type Output } from './output.js';
import type { Sources } from './program-files.js';
import { printError } from './run-subcommand.js';

export type DialogueSettings = AnswerSettings & RunSettings;

/** What a worker needs to hold the dialogue. */
export interface DialogueSetup {
  readonly file: string;
  readonly sources: Sources;
  readonly settings: DialogueSettings;
}

/** The prompt of {log}, a line at a time: a goal gets its first answer, and `;` the next. */
export class Dialogue {
  hasHalted = false;
  hadError = false;
  private answers: Stream<Answer> | undefined;
  /** The time limit is for each answer, since the time between two is the user's. */
  private deadline = Infinity;

  constructor(
    private readonly program: Program,
    private readonly settings: DialogueSettings,
    private readonly output: Output,
    private readonly isInterrupted: () => boolean = () => false,
  ) {}

  read(line: string): void {
    if (/^\s*(?:%.*)?$/s.test(line)) return;
    if (/^\s*halt\s*\.?\s*$/.test(line)) return void (this.hasHalted = true);
    try {
      if (line.trim() !== ';') this.start(line);
      this.next();
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.dropGoal();
      this.hadError = true;
      printError(error, this.output);
    }
    this.output.flush();
  }

  dropGoal(): void {
    this.answers = undefined;
  }

  private start(goal: string): void {
    const { limit, watch } = limitsFor(this.settings, this.output);
    this.answers = answersTo(goal, this.program, this.settings, {
      limit,
      watch: () => this.reasonToStop() ?? watch?.(),
    });
  }

  private reasonToStop(): Reason | undefined {
    if (this.isInterrupted()) return { kind: 'interrupted', detail: 'the goal was interrupted' };
    return Date.now() >= this.deadline ? { kind: 'timeout', detail: 'the time limit was reached' } : undefined;
  }

  private next(): void {
    const { answers, output } = this;
    if (!answers)
      throw new ProgramError({ file: 'goal', line: 1, column: 1 }, 'there is no goal to go on with; type one');
    this.deadline = Date.now() + (this.settings.timeout || Infinity);
    const { done, value } = answers[Symbol.iterator]().next();
    if (!done) return output.line(STDOUT, value.text);
    output.line(STDOUT, answers.incomplete === undefined ? 'no' : 'unknown');
    warnIfIncomplete(answers, output);
  }
}
