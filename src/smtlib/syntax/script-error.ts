/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A fault in a script. The message reads "what is wrong; what to do" and does not repeat the position. */
export class ScriptError extends Error {
  readonly line: number;
  readonly column: number;

  constructor(at: Position, message: string) {
    super(message);
    this.line = at.line;
    this.column = at.column;
  }

  /** As it stands before the message. */
  get place(): string {
    return `${this.line}:${this.column}`;
  }
}
