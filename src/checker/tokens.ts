// The words of a line. docs/reference/certificate-format.md has the grammar.
import { integer, ratio, type Rational } from '../term/rational.js';
import { Invalid } from './invalid.js';

export const VERSION = 1;
export const OPENING = '(syllog-certificate :version';
export const CLOSING = ')';

const ID = /^.[1-9]\d*$/;
const NUMBER = /^(-?\d{1,310000})(?:\/([1-9]\d{0,309999}))?$/;

/** A short form for a message. */
export const shown = (token: string | undefined): string =>
  token === undefined ? 'the end of the line' : JSON.stringify(token.length > 40 ? `${token.slice(0, 40)}...` : token);

export const unexpected = (wanted: string, token: string | undefined): Invalid =>
  new Invalid(`expected ${wanted}, found ${shown(token)}`);

/** Nothing may follow the first `count` words. */
export function expectEnd(tokens: readonly string[], count: number): void {
  if (tokens.length > count) throw unexpected('no more', tokens[count]);
}

export function readNumber(token: string | undefined): Rational {
  const [, top, bottom] = NUMBER.exec(token ?? '') ?? [];
  if (!top) throw unexpected('a number', token);
  return bottom ? ratio(BigInt(top), BigInt(bottom)) : top.length < 15 ? Number(top) + 0 : integer(BigInt(top));
}

export function readNatural(token: string | undefined): bigint {
  if (!token || !/^\d{1,310000}$/.test(token)) throw unexpected('a whole number', token);
  return BigInt(token);
}

/** In double quotes, with each UTF-16 unit that could end a word or a line as % and four hexadecimal digits. */
export const writeName = (name: string): string =>
  `"${name.replace(/[^!#$&'*-~]/g, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;

export function readName(token: string | undefined): string {
  if (!token || !/^"[!#-'*-~]*"$/.test(token)) throw unexpected('a name in double quotes', token);
  return token.slice(1, -1).replace(/%([\da-f]{4})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

/** The sorts, terms or clauses of a certificate, which are numbered from 1 in the order of their lines. */
export class Numbered<T> {
  private readonly items: T[] = [];

  constructor(private readonly letter: 's' | 't' | 'c') {}

  get last(): T | undefined {
    return this.items.at(-1);
  }

  define(token: string, item: T): void {
    const expected = `${this.letter}${this.items.length + 1}`;
    if (token !== expected) throw unexpected(expected, token);
    this.items.push(item);
  }

  get(token: string | undefined): T {
    const item = token?.[0] === this.letter && ID.test(token) ? this.items[Number(token.slice(1)) - 1] : undefined;
    if (item === undefined) throw unexpected(`an earlier ${this.letter}N`, token);
    return item;
  }
}
