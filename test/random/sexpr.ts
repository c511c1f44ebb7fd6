export type Sexpr = string | readonly Sexpr[];

/** Reads a solver's responses. Strings keep their quotes; quoted symbols lose their bars. */
export function readSexprs(text: string): Sexpr[] {
  const open: Sexpr[][] = [[]];
  for (const token of text.match(/;.*|[()]|"(?:[^"]|"")*"|\|[^|]*\||[^\s()";|]+/g) ?? []) {
    if (token.startsWith(';')) continue;
    if (token === '(') {
      const list: Sexpr[] = [];
      open[open.length - 1].push(list);
      open.push(list);
    } else if (token === ')' && open.length > 1) open.pop();
    else open[open.length - 1].push(token.startsWith('|') ? token.slice(1, -1) : token);
  }
  return open[0];
}

export function printSexpr(sexpr: Sexpr | undefined): string {
  if (sexpr === undefined) return 'nothing';
  return typeof sexpr === 'string' ? sexpr : `(${sexpr.map(printSexpr).join(' ')})`;
}

/** The items of a response that must be a list, and not an error. */
export function itemsOf(sexpr: Sexpr | undefined): readonly Sexpr[] {
  if (typeof sexpr !== 'object' || sexpr[0] === 'error') throw new Error(`expected a list, got ${printSexpr(sexpr)}`);
  return sexpr;
}
