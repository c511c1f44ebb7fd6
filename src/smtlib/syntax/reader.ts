import { isWord, type Atom, type Expression } from './expression.js';
import { Lexer } from './lexer.js';
import { LIMITS } from './limits.js';
import { ScriptError, type Position } from './script-error.js';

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
  /** The items so far of all open lists, outermost first. */
  private readonly items: Expression[] = [];
  /** Three numbers for each open list: where its items start, its line and its column. */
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
    if (!this.fault) this.open.push(this.items.length, this.lexer.line, this.lexer.column);
  }

  private closeList(): Expression | ScriptError | undefined {
    if (this.depth === 0) return new ScriptError(this.lexer, 'this ) closes nothing; remove it');
    this.depth--;
    if (this.fault) return this.depth === 0 ? this.discard(this.fault) : undefined;
    const { open, items } = this;
    const column = open.pop() ?? 0;
    const line = open.pop() ?? 0;
    const own = new Array<Expression>(items.length - (open.pop() ?? 0));
    for (let i = own.length - 1; i >= 0; i--) own[i] = items.pop() as Expression;
    const list: Expression = { kind: 'list', items: own, line, column };
    if (this.depth > 0) return void items.push(list);
    this.size = 0;
    return list;
  }

  private addAtom(atom: Atom): ScriptError | undefined {
    if (this.atLineStart && this.depth > 1 && atom.column === 2 && CERTAIN_COMMAND.test(atom.text)) {
      if (isWord(atom, atom.text)) return this.restart(atom);
    }
    this.count();
    if (!this.fault) this.items.push(atom);
    return undefined;
  }

  private restart(command: Atom): ScriptError {
    const error = this.abandon(this.depth - 1);
    this.depth = 1;
    this.open.push(0, command.line, 1);
    this.items.push(command);
    return error;
  }

  private abandon(unclosed: number): ScriptError {
    if (this.fault) return this.discard(this.fault);
    const { items, open } = this;
    const innermost = open[3 * (unclosed - 1)];
    for (let i = items.length - 1; i >= innermost && looksLikeCommand(items[i]); i--) this.rescued.push(items[i]);
    const missing = unclosed === 1 ? 'a closing parenthesis' : `${unclosed} closing parentheses`;
    const start: Position = { line: open[1], column: open[2] };
    return this.discard(new ScriptError(start, `this command never ends; add ${missing}`));
  }

  private discard(error: ScriptError): ScriptError {
    this.items.length = this.open.length = this.depth = this.size = 0;
    this.fault = undefined;
    return error;
  }

  private count(): void {
    if (++this.size > LIMITS.commandSize) this.refuse(`has more parts than the limit of ${LIMITS.commandSize}`);
  }

  private refuse(excess: string): void {
    this.fault ??= new ScriptError(this.lexer, `this command ${excess}; split it with define-fun`);
  }
}
