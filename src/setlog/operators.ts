import { AND, EQUALS, SUCH_THAT, type Operator, type Operators } from '../unify/syntax/operators.js';

export const IF = ':-';
export const OR = 'or';

const relation = (name: string, ...otherSpellings: string[]): Operator => ({ ...EQUALS, name, otherSpellings });

export const OPERATORS: Operators = [
  { name: IF, precedence: 1, form: 'none' },
  { name: IF, precedence: 1, form: 'prefix' },
  SUCH_THAT,
  { name: OR, otherSpellings: [';'], precedence: 10, form: 'flat' },
  { ...AND, otherSpellings: [','] },
  ...['=', 'neq', 'in', 'nin', 'is', '<', '>', '>=', '=:=', '=\\='].map((name) => relation(name)),
  relation('=<', '<='),
  ...['+', '-'].map((name): Operator => ({ name, precedence: 50, form: 'left' })),
  ...['*', 'div', 'mod'].map((name): Operator => ({ name, precedence: 60, form: 'left' })),
  { name: '-', precedence: 70, form: 'prefix' },
];
