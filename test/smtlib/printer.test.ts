import { describe, expect, test } from 'vitest';
import {
  printDefinition,
  PrintLimit,
  printSort,
  printSymbol,
  printTerm,
  printValue,
} from '../../src/smtlib/printer.js';
import { DATATYPES, listing, workbench } from '../term/workbench.js';

test.each(['x', 'a.b!', '<=>', '@E_0'])('%s needs no bars', (name) => expect(printSymbol(name)).toBe(name));

test.each(['', 'a b', '1st', 'let', 'assert', 'é', 'a:b', '_'])('|%s| needs bars', (name) => {
  expect(printSymbol(name)).toBe(`|${name}|`);
});

test.each(['Set', '(Set (Tuple Int Set))', '(Array (_ BitVec 3) (List E))', 'UnitTuple'])('the sort %s', (text) => {
  expect(printSort(workbench(...DATATYPES).sort(text))).toBe(text);
});

describe('values', () => {
  test.each([
    '(tuple (- 3) 2.0 (- 2.0) (/ (- 1) 3) #b0010 true tuple.unit)',
    '"a""b\\u{5c}u{41}\\u{a}\\u{1f600}"',
    '(as @E_0 E)',
    '(as set.empty Set)',
    '((as cons (List Colour)) red (as nil (List Colour)))',
    '(store (store ((as const (Array Int Int)) 7) 1 2) 3 4)',
    '(set.union (set.singleton (as set.empty Set)) (set.union (_ set.infinite 1) (_ set.uncountable 0)))',
  ])('%s prints as itself', (text) => expect(workbench(...DATATYPES).show(text)).toBe(text));

  test('members come in one order, whenever they were made', () => {
    expect(workbench().show(listing(3, '(- 1)', 2))).toBe(listing('(- 1)', 2, 3));
    const members = [listing(2), listing(1, 3), listing(1, 2), '(as set.empty (Set Int))'];
    expect(workbench().show(listing(...members))).toBe(workbench().show(listing(...[...members].reverse())));
  });

  test.each(['Set', 'Tree', 'Rose', 'A', 'String', '(Set (List Real))', '(Array Colour Maybe)'])(
    'of %s read back',
    (text) => {
      const { values, sort, value } = workbench(...DATATYPES);
      for (let i = 0n; i < 200n; i++) {
        expect(value(printValue(values.nth(sort(text), i))) === values.nth(sort(text), i)).toBe(true);
      }
    },
  );

  test('let keeps an ordinal polynomial, and is not used for a small one', () => {
    const { values, sort, value } = workbench();
    const ordinals = [values.set(sort('Set'), [])];
    for (let i = 0; i < 60; i++) ordinals.push(values.set(sort('Set'), ordinals));
    expect(printValue(ordinals[4])).not.toContain('(let ');
    expect(printValue(ordinals[60]).length).toBeLessThan(100_000);
    expect(value(printValue(ordinals[60])) === ordinals[60]).toBe(true);
  });

  test('a value 100,000 deep prints and reads back', () => {
    const text = `${'(set.singleton '.repeat(100_000)}(as set.empty Set)${')'.repeat(100_000)}`;
    expect(workbench().show(text) === text).toBe(true);
  });

  test('100,000 members print and read back; one more is past the limit', () => {
    const { show, value } = workbench();
    expect(value(show('(set.range 1 100000)')) === value('(set.range 1 100000)')).toBe(true);
    expect(() => show('(set.range 0 100000)')).toThrow(PrintLimit);
    expect(() => show('(tuple (set.range 0 1000000000000))')).toThrow('limit of 100000');
  });
});

describe('terms', () => {
  test.each([
    '(forall ((y Int)) (or (not (set.member y (as set.universe (Set Int)))) (< (|f g| y) x)))',
    '(set.map (lambda ((y Int)) (+ y x)) (set.range 1 x))',
    '((_ is leaf) (left (leaf ((_ tuple.select 0) (tuple x)))))',
    '((_ extract 1 0) ((_ int2bv 4) x))',
    '((_ map not) ((as const (Array Int Bool)) false))',
  ])('%s prints as itself', (text) => {
    const { term } = workbench(...DATATYPES, '(declare-const x Int)', '(declare-fun |f g| (Int) Int)');
    expect(printTerm(term(text))).toBe(text);
  });

  test('a bound variable does not capture a constant of its name', () => {
    const { term } = workbench('(declare-const x Int)');
    expect(printTerm(term('(let ((c x)) (exists ((x Int)) (< x c)))'))).toBe('(exists ((x!0 Int)) (< x!0 x))');
  });

  test('sharing avoids the names in use, and stays inside binders', () => {
    const { term, set, show } = workbench('(declare-const _let_1 Int)');
    set('_let_1', '1');
    const doubled = (start: string) =>
      `(let ((t ${start})) ${'(let ((t (+ t t))) '.repeat(50)}(+ t _let_1)${')'.repeat(51)}`;
    expect(term(printTerm(term(doubled('_let_1')))) === term(doubled('_let_1'))).toBe(true);
    const mapped = printTerm(term(`(set.map (lambda ((y Int)) ${doubled('y')}) ${listing(1)})`));
    expect(show(mapped)).toBe(listing(2 ** 50 + 1));
  });
});

test('definitions', () => {
  const { store, model, sort, symbol, set, define } = workbench(
    '(declare-const |a b| Int)',
    '(declare-fun f (Int Bool) Int)',
    '(declare-fun g (Int) Int)',
  );
  define('a b', '(+ 1 2)');
  expect(printDefinition(model, symbol('a b'))).toBe('(define-fun |a b| () Int 3)');
  set('f', '5', '1', 'true');
  set('f', '0', '2', 'true');
  expect(printDefinition(model, symbol('f'))).toBe(
    '(define-fun f ((_arg_1 Int) (_arg_2 Bool)) Int (ite (and (= _arg_1 1) (= _arg_2 true)) 5 0))',
  );
  const x = store.variable('x', sort('Int'));
  model.define(symbol('g'), [x], x);
  set('g', '0', '4');
  expect(printDefinition(model, symbol('g'))).toBe('(define-fun g ((x Int)) Int (ite (= x 4) 0 x))');
});
