/** Where the token, or the SMT-LIB list, that starts at `from` ends. A list that never ends is cut at its first line. */
export function endOfExpression(text: string, from: number): number {
  const tokens = /;.*|"[^"]*"|\|[^|]*\||[^\s()";|]+|[^]/y;
  tokens.lastIndex = from;
  let depth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[0] === '(') depth++;
    if (token[0] === ')') depth--;
    if (depth <= 0) return tokens.lastIndex;
  }
  const lineEnd = text.indexOf('\n', from);
  return lineEnd < 0 ? text.length : lineEnd;
}

/** The same for a token of a unification problem or of {log}. */
export const endOfWord = (text: string, from: number): number =>
  from + (/^(?:\w+|'[^'\n]*'|.)/u.exec(text.slice(from))?.[0].length ?? 0);
