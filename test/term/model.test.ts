import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/term/budget.js';
import type { TermOf } from '../../src/term/term.js';
import { DATATYPES, listing, workbench } from './workbench.js';

const ONE = listing('set.empty');
const TWO = listing('set.empty', ONE);
const UNIVERSE = '(as set.universe (Set Int))';

describe('symbols', () => {
  test('an entry wins over a definition, which wins over the default, also after an evaluation', () => {
    const { store, model, sort, symbol, set, show } = workbench('(declare-fun f (Int) Int)');
    const both = '(tuple (f 1) (f 2))';
    expect(show(both)).toBe('(tuple 0 0)');
    const x = store.variable('x', sort('Int'));
    model.define(symbol('f'), [x], store.make('+', sort('Int'), [x, x]));
    expect(show(both)).toBe('(tuple 2 4)');
    set('f', '7', '1');
    expect(show(both)).toBe('(tuple 7 4)');
    set('f', '8', '1');
    expect(show(both)).toBe('(tuple 8 4)');
    expect(model.table(symbol('f'))).toHaveLength(1);
  });

  test('an ill-sorted entry is refused', () => {
    expect(() => workbench('(declare-const x Int)').set('x', 'true')).toThrow('ill-sorted value for x');
  });

  test('a circular definition has no value', () => {
    const { define, value } = workbench('(declare-const p Bool)');
    define('p', '(not p)');
    expect(() => value('p')).toThrow('circular');
  });

  test('a chain of 100,000 definitions builds a value 100,000 deep', () => {
    const { store, model, values, sort, term } = workbench();
    const nested = sort('Set');
    let [below, last] = [term('set.empty'), term('set.empty')];
    for (let i = 0; i < 100_000; i++) {
      [below, last] = [last, store.constant('x', nested)];
      model.define((last as TermOf<'apply'>).payload, [], store.make('set.singleton', nested, [below]));
    }
    expect(model.evaluate(store.make('set.rank_lt', sort('Bool'), [below, last]), new Budget())).toBe(
      values.bool(true),
    );
  });
});

describe('choices', () => {
  test.each([
    [`(set.choose ${listing(1, 2)})`, '2'],
    ['(set.choose (as set.empty (Set Int)))', '9'],
    [`(set.arb ${listing('set.empty', listing(ONE))})`, listing(ONE)],
    ['(set.card (_ set.infinite 0))', '5'],
    ['(set.pair set.empty set.empty)', ONE],
    [`(set.first ${TWO})`, ONE],
    ['(label (node (leaf 1) (leaf 2)))', '4'],
    ['(div 1 0)', '3'],
    ['(mod 1 0)', '(- 3)'],
    ['(/ 1.0 0.0)', '0.5'],
    [UNIVERSE, listing(4)],
  ])('%s may be %s', (operation, choice) => {
    const { choose, show } = workbench(...DATATYPES);
    expect(show(`(= ${operation} ${choice})`)).toBe('false');
    choose(operation, choice);
    expect(show(`(= ${operation} ${choice})`)).toBe('true');
  });

  test.each([
    [`(set.choose ${listing(1, 2)})`, '3'],
    [`(set.arb ${TWO})`, ONE],
    ['(set.arb set.empty)', ONE],
    ['(set.card (_ set.infinite 0))', '(- 1)'],
    [`(set.card ${TWO})`, '3'],
    ['(label (leaf 1))', '4'],
    ['(div 1 1)', '3'],
  ])('%s may not be %s', (operation, choice) => {
    const { choose, show } = workbench(...DATATYPES);
    choose(operation, choice);
    expect(show(`(= ${operation} ${choice})`)).toBe('false');
  });

  test('pairing stays injective and undone by its projections, whatever is chosen', () => {
    const { choose, show } = workbench();
    const parts = ['set.empty', ONE].flatMap((a) => ['set.empty', ONE].map((b) => [a, b]));
    const pairs = parts.map(([a, b]) => `(set.pair ${a} ${b})`);
    choose(pairs[2], listing(ONE));
    choose(pairs[3], listing(ONE));
    choose(`(set.first ${listing(ONE)})`, TWO);
    choose(`(set.second ${listing(listing(ONE))})`, TWO);
    expect(show(`(= (set.first ${listing(ONE, TWO)}) set.empty)`)).toBe('true');
    expect(show(`(distinct ${pairs.join(' ')})`)).toBe('true');
    parts.forEach(([a, b], i) => {
      expect(show(`(and (= (set.first ${pairs[i]}) ${a}) (= (set.second ${pairs[i]}) ${b}))`)).toBe('true');
    });
  });

  test('the universe includes every constant, also one that is defined from it', () => {
    const { set, define, choose, show } = workbench(...['a', 'b', 'c'].map((x) => `(declare-const ${x} (Set Int))`));
    choose(UNIVERSE, listing(0));
    set('a', listing(1));
    define('b', '(set.insert 2 (set.complement a))');
    define('c', '(set.complement b)');
    expect(show(`(tuple c ${UNIVERSE})`)).toBe(`(tuple ${listing(1)} ${listing(0, 1, 2)})`);
    define('c', `(set.singleton (set.card ${UNIVERSE}))`);
    expect(() => show('c')).toThrow('set.universe');
  });
});
