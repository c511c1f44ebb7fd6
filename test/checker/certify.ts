// Writes certificates by hand.
import { describe } from '../../src/checker/certificates.js';
import { checkScript, type CheckOptions } from '../../src/smtlib/check/check-script.js';

/** The reports on a text. */
export const check = (script: string, text: string, options?: CheckOptions): string[] =>
  [...checkScript([script], [text], options)].map(describe);

export const certificate = (lines: readonly string[], check = '1'): string =>
  ['(syllog-certificate :version 1', `(check ${check})`, ...lines, ')', ''].join('\n');

/** By name: a sort, in terms of earlier ones. Any other name is a plain sort. */
const SORTS: Record<string, string | undefined> = {
  S: 'Set Int',
  SB: 'Set Bool',
  SU: 'Set U',
  A: 'Array Int Int',
  P: 'Array Int Bool',
  AS: 'Array Int S',
  Bit: 'BitVec 1',
  F: 'Function Int Int',
  G: 'Function N Int',
  T: 'Function Int Bool',
  R: 'Function Int Int Bool',
  L: 'declared "L"',
  U: 'declared "U"',
  N: 'Nested',
};

/** By its letter: the sort of a constant. */
const CONSTANTS = { Bool: 'pqr', Int: 'xyz', Real: 'h', S: 'st', N: 'abc', A: 'm', P: 'k', AS: 'g', L: 'l', U: 'uv' };

/**
 * Turns steps with nested terms into lines. A term is `(SORT OPERATOR WORD...)`, where a Bool needs no sort; a letter,
 * for a constant; `?` and a letter, for a variable; or a numeral. `#` marks a number that is no term, and `-` negates.
 */
export function linesFor(steps: readonly string[]): string[] {
  const lines: string[] = [];
  const ids = new Map<string, string>();
  const counts = { s: 0, t: 0, c: 0 };
  const define = (letter: keyof typeof counts, text: string, key = text): string => {
    if (!ids.has(key)) {
      ids.set(key, `${letter}${++counts[letter]}`);
      lines.push(`(${ids.get(key)} ${text})`);
    }
    return ids.get(key)!;
  };
  const isSort = (word: string): boolean => /^[A-Z]/.test(word);
  const sort = (name: string): string => {
    const [head, ...parts] = (SORTS[name] ?? name).split(' ');
    return define('s', [head, ...parts.map((part) => (isSort(part) ? sort(part) : part))].join(' '));
  };
  const sortOf = (letter: string): string =>
    sort(Object.entries(CONSTANTS).find(([, letters]) => letters.includes(letter))![0]);
  const leaf = (word: string): string => {
    if (/^[a-z]$/.test(word)) return define('t', `${sortOf(word)} apply "${word}"`);
    if (/^\?[a-z]$/.test(word)) return define('t', `${sortOf(word[1])} bound 0`, word);
    return /^\d+$/.test(word) ? define('t', `${sort('Int')} number ${word}`) : word.replace('#', '');
  };
  for (const step of steps) {
    const open: string[][] = [[]];
    for (const word of step.match(/[()]|-(?=[a-z(])|[^\s()]+/g)!) {
      if (word === '(') open.push([]);
      else if (word !== ')') open.at(-1)!.push(leaf(word));
      else {
        const words = open.pop()!;
        const id = sort(isSort(words[0]) ? words.shift()! : 'Bool');
        open.at(-1)!.push(define('t', `${id} ${words.join(' ')}`));
      }
    }
    lines.push(`(c${++counts.c} ${open[0].join(' ').replaceAll('- ', '-')})`);
  }
  return lines;
}
