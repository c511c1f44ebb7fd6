import { integer, neg, ratio, type Rational } from '../../term/rational.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Atom } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Context, Head } from './call.js';
import { malformed } from './messages.js';
import { checkedWidth, numeralOf } from './shapes.js';

export const LAST_CHARACTER = 0x2ffff;

const SAFE_DIGITS = 15;

/** Decimals without the cost of a general gcd: only 2 and 5 divide a power of ten. */
function decimalValue(text: string): Rational {
  const [whole, fraction] = text.split('.');
  let places = fraction.length;
  while (fraction[places - 1] === '0') places--;
  const num = BigInt(whole + fraction.slice(0, places));
  const den = 10n ** BigInt(places);
  if (places <= SAFE_DIGITS) return ratio(num, den);
  const prime = num % 2n === 0n ? 2n : 5n;
  let [low, high] = [0, places];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (num % prime ** BigInt(middle) === 0n) low = middle;
    else high = middle - 1;
  }
  const divisor = prime ** BigInt(low);
  return { num: num / divisor, den: den / divisor };
}

function numberTerm({ store, dialect }: Context, text: string, negative: boolean): Term {
  const isDecimal = text.includes('.');
  const value = isDecimal ? decimalValue(text) : text.length <= SAFE_DIGITS ? Number(text) : integer(BigInt(text));
  return store.number(
    negative ? neg(value) : value,
    isDecimal || dialect.numeralsAreReal ? store.sorts.real : store.sorts.int,
  );
}

function bitsTerm({ store }: Context, value: bigint, width: number): Term {
  return store.makeWith('bits', BigInt.asUintN(width, value), store.sorts.bitVec(width));
}

/** Decodes the escapes of the theory of strings. */
function stringValue(atom: Atom): string {
  let expected = [...atom.text].length;
  const value = atom.text.replace(
    /\\u(?:([\da-fA-F]{4})|\{([0-2]?[\da-fA-F]{1,4})\})/g,
    (escape, bare?: string, braced?: string) => {
      expected -= escape.length - 1;
      return String.fromCodePoint(parseInt(bare ?? braced ?? '', 16));
    },
  );
  // JavaScript would merge two surrogates into one character, and so make different strings equal.
  if ([...value].length === expected) return value;
  throw new ScriptError(atom, 'a surrogate pair in a string is not supported; write the one character as \\u{...}');
}

/** The term for an atom that is not a symbol. */
export function literal(context: Context, atom: Atom): Term {
  const { kind, text } = atom;
  if (kind === 'numeral' || kind === 'decimal') return numberTerm(context, text, false);
  if (kind === 'string') return context.store.makeWith('string', stringValue(atom), context.store.sorts.string);
  if (kind === 'keyword') throw malformed(atom, 'a term', 'an attribute as (! TERM :named NAME)');
  const width = checkedWidth(atom, (text.length - 2) * (kind === 'binary' ? 1 : 4));
  return bitsTerm(context, BigInt(`0${text.slice(1)}`), width);
}

function abstractValue({ store, scope }: Context, name: string, ascribed: Sort | undefined): Term | undefined {
  const [, sortName, index] = /^@(.*)_(0|[1-9]\d*)$/s.exec(name) ?? [];
  if (sortName === undefined) return undefined;
  const declared = scope.sorts.get(sortName);
  const sort = ascribed ?? (declared?.parameters.length === 0 ? declared.body : undefined);
  return sort?.kind === 'Uninterpreted' && sort.name === sortName
    ? store.makeWith('abstract', BigInt(index), sort)
    : undefined;
}

/** The values that are spelt as names: `(_ bv5 8)`, `@E_0`, and z3's `-1`. */
export function namedLiteral(context: Context, { name, indices, ascribed }: Head): Term | undefined {
  const { text } = name;
  if (text.length > LIMITS.digits) return undefined;
  if (indices.length === 1 && /^bv\d+$/.test(text)) {
    return bitsTerm(context, BigInt(text.slice(2)), checkedWidth(indices[0], numeralOf(indices[0], 1)));
  }
  if (indices.length > 0) return undefined;
  if (!name.quoted && /^-\d+(?:\.\d+)?$/.test(text)) return numberTerm(context, text.slice(1), true);
  return abstractValue(context, text, ascribed);
}
