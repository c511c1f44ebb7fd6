/** Whether SMT-LIB allows the character in a symbol without bars. */
export function isSymbolCharacter(code: number): boolean {
  if (code >= 97) return code <= 122 || code === 126;
  if (code >= 60) return code <= 90 || code === 94 || code === 95;
  if (code >= 45) return code <= 57;
  return code === 33 || (code >= 36 && code <= 38) || code === 42 || code === 43;
}

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** A byte order mark counts as space, so that files can be concatenated. */
export const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13) || code === 0xfeff;

/** Whether the character ends a symbol, keyword or number: space, or one of `"();|`. */
export const isDelimiter = (code: number): boolean =>
  code === 41 || isSpace(code) || code === 40 || code === 34 || code === 59 || code === 124;
