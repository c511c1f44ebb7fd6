import type { Attributes } from '../../term/attributes.js';
import type { Term } from '../../term/term.js';
import { isWord, type Atom, type Expression, type List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import { detached } from '../syntax/tape.js';
import { malformed } from './messages.js';
import { nameOf } from './shapes.js';

export const ANNOTATION = '(! TERM :KEYWORD VALUE ...)';

/** z3's name for a formula, which `(labels)` reports if the formula has this truth value. */
export interface Label {
  readonly name: string;
  readonly formula: Term;
  readonly truth: boolean;
}

/** The keywords of `(! term ...)`, each with its value if it has one. */
function* entriesOf({ items }: List): Iterable<readonly [Atom, Expression | undefined]> {
  for (let i = 2; i < items.length; i++) {
    const keyword = items[i];
    if (keyword.kind !== 'keyword') throw malformed(keyword, 'a keyword', ANNOTATION);
    yield [keyword, i + 1 < items.length && items[i + 1].kind !== 'keyword' ? items[++i] : undefined];
  }
}

/** The names that `(! term ...)` gives with a keyword. */
export function namesIn(annotation: List, wanted: ':named' | ':lblpos' | ':lblneg' = ':named'): Atom[] {
  const names: Atom[] = [];
  for (const [keyword, value] of entriesOf(annotation)) {
    if (keyword.text !== wanted) continue;
    if (!value) throw new ScriptError(keyword, `${wanted} has no name; write ${wanted} NAME`);
    names.push(nameOf(value));
  }
  return names;
}

interface PatternReader {
  /** `undefined` if it cannot be read. */
  term(written: Expression): Term | undefined;
  isFunction(written: Expression): boolean;
}

/** Those around the body of a quantifier. They are only advice, so what cannot be read is left out. */
export function readAttributes(quantifier: List, body: Expression, reader: PatternReader): Attributes {
  let name = `line-${quantifier.line}.${quantifier.column}`;
  let weight: number | undefined;
  const patterns: Term[][] = [];
  const excluded: Term[] = [];
  for (let top = body; top.kind === 'list' && isWord(top.items[0], '!'); top = top.items[1]) {
    for (const [{ text }, value] of entriesOf(top)) {
      if (text === ':qid' && value && value.kind !== 'list') name = value.text;
      else if (text === ':weight' && value?.kind === 'numeral') weight = Number(value.text);
      else if (text === ':no-pattern' && value) for (const term of termsOf(value, reader)) excluded.push(term);
      else if (text === ':pattern' && value) {
        const terms = termsOf(value, reader);
        if (terms.length > 0) patterns.push(terms);
      }
    }
  }
  return { name, weight, patterns, excluded };
}

/** A list of terms, or as in z3 one term by itself. None if one is faulty. Those without variables say nothing. */
function termsOf(value: Expression, reader: PatternReader): Term[] {
  const first = value.kind === 'list' ? value.items.at(0) : undefined;
  const isList = value.kind === 'list' && !(first && reader.isFunction(first));
  const terms = (isList ? value.items : [value]).map((written) => reader.term(written));
  return terms.every((term) => term !== undefined) ? terms.filter(({ hasBound }) => hasBound) : [];
}

export const labelsIn = (annotation: List, formula: Term): Label[] =>
  [true, false].flatMap((truth) =>
    namesIn(annotation, truth ? ':lblpos' : ':lblneg').map(({ text }) => ({ name: text, formula, truth })),
  );

/** The labels anywhere in a text that could not be read as a term. */
export function labelNamesIn(text: List): string[] {
  const names: string[] = [];
  const lists = [text];
  for (let list = lists.pop(); list; list = lists.pop()) {
    detached(list).items.forEach((item, i, items) => {
      const keyword = items[i - 1]?.kind === 'keyword' ? (items[i - 1] as Atom).text : '';
      if (item.kind === 'list') lists.push(item);
      else if (item.kind === 'symbol' && (keyword === ':lblpos' || keyword === ':lblneg')) names.push(item.text);
    });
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
