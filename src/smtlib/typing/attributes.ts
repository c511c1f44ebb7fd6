import { isWord, type Atom, type Expression, type List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import { malformed } from './messages.js';
import { nameOf } from './shapes.js';

export const ANNOTATION = '(! TERM :KEYWORD VALUE ...)';

/** The names that `(! term ...)` gives. Other attributes, such as patterns, do not change what a term means. */
export function namesIn({ items }: List): Atom[] {
  const names: Atom[] = [];
  for (let i = 2; i < items.length; i++) {
    const keyword = items[i];
    if (keyword.kind !== 'keyword') throw malformed(keyword, 'a keyword', ANNOTATION);
    const value = i + 1 < items.length && items[i + 1].kind !== 'keyword' ? items[++i] : undefined;
    if (keyword.text !== ':named') continue;
    if (!value) throw new ScriptError(keyword, ':named has no name; write :named NAME');
    names.push(nameOf(value));
  }
  return names;
}

/** The names that stand for the whole of a term, looking through `!` and into the body of `let`. */
export function topNames(term: Expression): string[] {
  const names: string[] = [];
  for (let top: Expression | undefined = term; top?.kind === 'list';) {
    if (isWord(top.items[0], '!')) {
      for (const name of namesIn(top)) names.push(name.text);
      top = top.items[1];
    } else top = isWord(top.items[0], 'let') ? top.items[2] : undefined;
  }
  return names;
}
