import { isWord, type Atom, type Expression } from './expression.js';
import { Lexer } from './lexer.js';
import { LIMITS } from './limits.js';
import { ScriptError } from './script-error.js';
import { Tape } from './tape.js';

/** Reserved words that no script uses for a function, so that one in column 2 must start a new command. */
const CERTAIN_COMMAND =
  /^(?:assert|check-sat(?:-assuming)?|(?:declare|define)-(?:fun|const|sort|datatypes?)|get-(?:model|unsat-core))$/;

/** Commands whose names scripts also give to functions. */
const LIKELY_COMMANDS = ['push', 'pop', 'reset', 'reset-assertions', 'echo', 'exit', 'set-option', 'get-value'];

const looksLikeCommand = (item: Expression): boolean =>
  item.kind === 'list' && item.column === 1 && LIKELY_COMMANDS.some((name) => isWord(item.items[0], name));

/**
 * Turns chunks of text into top-level expressions. A faulty command gives one error, once it ends: at its closing
 * parenthesis or, if that is missing, at the next line that starts with a command.
 */
export class Reader {
  private readonly lexer = new Lexer();
  private tape = new Tape();
  /** Where the open lists are on the tape, outermost first. */
  private readonly open: number[] = [];
  private depth = 0;
  private size = 0;
  /** The first fault in the current command. After one, only `depth` is kept up. */
  private fault: ScriptError | undefined;
  /** Whether the last token was a parenthesis that opens a line. */
  private atLineStart = false;
  /** Commands taken back out of an unclosed one, last first. */
  private readonly rescued: Expression[] = [];

  write(text: string): void {
    this.lexer.write(text);
  }

  /** Says that no more text will come. Call `next` afterwards: an unfinished command is an error. */
  end(): void {
    this.lexer.ended = true;
  }

  /** Whether the text that `next` has consumed stops inside a command. */
  get pending(): boolean {
    return this.depth > 0 || this.lexer.insideToken;
  }

  /** The next top-level expression, which may be an atom, or `undefined` if more text is needed. */
  next(): Expression | ScriptError | undefined {
    if (this.rescued.length > 0) return this.rescued.pop();
    for (;;) {
      const token = this.lexer.next();
      let result: Expression | ScriptError | undefined;
      if (token === undefined) return this.lexer.ended && this.depth > 0 ? this.abandon(this.depth) : undefined;
      if (token === '(') this.openList();
      else if (token === ')') result = this.closeList();
      else if (this.depth === 0) return token;
      else if (token instanceof ScriptError) this.fault ??= token;
      else result = this.addAtom(token);
      this.atLineStart = token === '(' && this.lexer.column === 1;
      if (result) return result;
    }
  }

  private openList(): void {
    if (++this.depth > LIMITS.depth) this.refuse(`is nested deeper than the limit of ${LIMITS.depth}`);
    this.count();
    if (!this.fault) this.open.push(this.tape.openList(this.lexer));
  }

  private closeList(): Expression | ScriptError | undefined {
    if (this.depth === 0) return new ScriptError(this.lexer, 'this ) closes nothing; remove it');
    this.depth--;
    if (this.fault) return this.depth === 0 ? this.discard(this.fault) : undefined;
    const { tape } = this;
    const index = this.open.pop() ?? 0;
    tape.closeList(index);
    if (this.depth > 0) return undefined;
    this.endCommand();
    return tape.list(index);
  }

  private addAtom(atom: Atom): ScriptError | undefined {
    if (this.atLineStart && this.depth > 1 && atom.column === 2 && CERTAIN_COMMAND.test(atom.text)) {
      if (isWord(atom, atom.text)) return this.restart(atom);
    }
    this.count();
    if (!this.fault) this.tape.addAtom(atom);
    return undefined;
  }

  private restart(command: Atom): ScriptError {
    const error = this.abandon(this.depth - 1);
    this.depth = 1;
    this.open.push(this.tape.openList({ line: command.line, column: 1 }));
    this.tape.addAtom(command);
    return error;
  }

  private abandon(unclosed: number): ScriptError {
    if (this.fault) return this.discard(this.fault);
    const { tape, open } = this;
    const innermost = open[unclosed - 1];
    tape.closeList(innermost, open.at(unclosed));
    const items = tape.itemsOf(innermost);
    for (let i = items.length - 1; i >= 0 && looksLikeCommand(items[i]); i--) this.rescued.push(items[i]);
    const missing = unclosed === 1 ? 'a closing parenthesis' : `${unclosed} closing parentheses`;
    return this.discard(new ScriptError(tape.list(open[0]), `this command never ends; add ${missing}`));
  }

  private discard(error: ScriptError): ScriptError {
    this.open.length = this.depth = 0;
    this.fault = undefined;
    this.endCommand();
    return error;
  }

  private endCommand(): void {
    this.size = 0;
    if (this.tape.isSpent) this.tape = new Tape();
  }

  private count(): void {
    if (++this.size > LIMITS.commandSize) this.refuse(`has more parts than the limit of ${LIMITS.commandSize}`);
  }

  private refuse(excess: string): void {
    this.fault ??= new ScriptError(this.lexer, `this command ${excess}; split it with define-fun`);
  }
}
