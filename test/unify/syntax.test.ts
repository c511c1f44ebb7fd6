import { expect, test } from 'vitest';
import { unify } from '../../src/index.js';
import { lines } from './support.js';

test.each([
  ['', '1:1: there is no equation; write one, such as {a|X} = {b|Y}'],
  ['{a,X = b', "1:9: expected ',' or '}' to close what was opened at 1:1, but found the end"],
  ['f(a,) = X', "1:5: expected a term, but found ')'"],
  ['X = a &\r\n  f(X)', '2:3: this is not an equation; write it as s = t'],
  ['X = Y = Z', "1:7: '=' cannot follow '='; join the two parts with &"],
  ['X = a b', "1:7: expected an operator or the end, but found 'b'"],
  ['X = a # b', "1:7: '#' has no meaning here; remove it, or put it in a 'quoted name'"],
  ["X = 'a", "1:5: this name never ends; close it with '"],
  ['X = f(a = b)', "1:9: '=' cannot stand inside a term; move it out of the brackets"],
  ['[a|T,b] = X', "1:5: expected ']' to close what was opened at 1:1, but found ','"],
])('%j is a located error', (text, message) => {
  expect(() => unify(text)).toThrow(new SyntaxError(message));
});

test.each(["f('A b','it''s',-3,[],{},bag{})", '[a,{b|T},compact[c|U]|V]', 'größe(Ä)'])(
  '%s is printed as it is read',
  (term) => {
    expect(lines(`X = ${term} % a comment`)).toEqual([`X = ${term}`]);
  },
);

test("fresh variables avoid the user's names", () => {
  expect(lines('X = {_1|X}')).toEqual(['X = {_1|_2}']);
});

test('the library gives bindings by name', () => {
  expect([...unify('{X,b} = {a,Y}')]).toEqual([
    { bindings: { X: 'a', Y: 'b' }, constraints: [], text: 'X = a, Y = b' },
  ]);
});
