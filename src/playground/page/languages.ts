// Colours only. The worker's parsers decide what a text means.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

interface Scan {
  /** What ends the string, quoted symbol or comment that is open. */
  closer: string;
  depth: number;
  afterParenthesis: boolean;
}

const startState = (): Scan => ({ closer: '', depth: 0, afterParenthesis: false });

function readToCloser(stream: StringStream, scan: Scan): string {
  const { closer } = scan;
  if (stream.skipTo(closer) && stream.match(closer)) scan.closer = '';
  else stream.skipToEnd();
  return closer === '*/' ? 'comment' : 'string';
}

const SMTLIB_WORDS = /^(?:[!_]|as|let|exists|forall|lambda|match|par)$/;
const SMTLIB_OPERATORS = /^(?:(?:set|rel|tuple)\..*|and|or|not|xor|ite|distinct|true|false|div|mod|[-+*/<=>]+)$/;

function smtlibToken(stream: StringStream, scan: Scan): string | null {
  if (scan.closer) return readToCloser(stream, scan);
  if (stream.eatSpace()) return null;
  if (stream.match(/^;.*/)) return 'comment';
  if (stream.sol() && stream.match(/^\((?:assert|check-sat|declare-|define-)/, false)) scan.depth = 0;
  const isCommand = scan.afterParenthesis && scan.depth === 1;
  const first = stream.next();
  scan.afterParenthesis = first === '(';
  if (first === '(' || first === ')') {
    scan.depth = Math.max(0, scan.depth + (first === '(' ? 1 : -1));
    return 'punctuation';
  }
  if (first === '"' || first === '|') {
    scan.closer = first;
    return readToCloser(stream, scan);
  }
  stream.eatWhile(/[^\s()";|]/);
  const word = stream.current();
  if (isCommand || SMTLIB_WORDS.test(word)) return 'keyword';
  if (SMTLIB_OPERATORS.test(word)) return 'operator';
  if (/^[\d#:]/.test(word)) return 'number';
  return /^[A-Z]/.test(word) ? 'typeName' : null;
}

function logicToken(stream: StringStream, scan: Scan): string | null {
  if (!scan.closer && stream.match('/*')) scan.closer = '*/';
  if (scan.closer) return readToCloser(stream, scan);
  if (stream.match(/^%.*/)) return 'comment';
  if (stream.match(/^'(?:[^'\\]|\\.)*'?/)) return 'string';
  if (stream.match(/^\d+/)) return 'number';
  if (stream.match(/^[A-Z_]\w*/)) return 'typeName';
  if (stream.match(/^(?::-|&|(?:or|neg|forall|exists)\b)/)) return 'keyword';
  if (stream.match(/^(?:(?:in|nin|neq|is)\b|[-+*/\\<=>~])/)) return 'operator';
  if (stream.match(/^\w+/)) return null;
  return /[()[\]{},|]/.test(stream.next() ?? '') ? 'punctuation' : null;
}

export const SMTLIB = StreamLanguage.define({
  startState,
  token: smtlibToken,
  languageData: { commentTokens: { line: ';' } },
});

/** Unification problems and {log} share their terms. */
export const LOGIC = StreamLanguage.define({
  startState,
  token: logicToken,
  languageData: { commentTokens: { line: '%' } },
});

const COLOURED = ['keyword', 'operator', 'typeName', 'number', 'string', 'comment', 'punctuation'] as const;

export const COLOURS = syntaxHighlighting(
  HighlightStyle.define(COLOURED.map((name) => ({ tag: tags[name], class: `token-${name}` }))),
);
