import type { Operators } from '../syntax/operators.js';

export const XOR = '+';
export const TIMES = '*';
export const UNION = '\\/';
export const INTERSECTION = '/\\';
export const DIFFERENCE = '\\';
export const COMPLEMENT = '~';

export const BOOLEAN_OPERATORS: Operators = [
  { name: XOR, precedence: 50, form: 'flat' },
  { name: UNION, otherSpellings: ['\u222a'], precedence: 52, form: 'flat' },
  { name: DIFFERENCE, precedence: 54, form: 'left' },
  { name: INTERSECTION, otherSpellings: ['\u2229'], precedence: 58, form: 'flat' },
  { name: TIMES, precedence: 60, form: 'flat' },
  { name: COMPLEMENT, precedence: 70, form: 'prefix' },
];

export function isBoolean(functor: string | bigint, arity: number): boolean {
  const form = BOOLEAN_OPERATORS.find(({ name }) => name === functor)?.form;
  return form === 'flat' ? arity > 1 : form !== undefined && arity === (form === 'prefix' ? 1 : 2);
}
