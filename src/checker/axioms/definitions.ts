import { abs } from '../../term/rational.js';
import { elementSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Terms } from '../terms.js';
import type { Axiom } from './axiom.js';
import { instanceOf } from './binders.js';

function ofSets(terms: Terms, term: Term): Term[][] {
  const { store } = terms;
  const [a, b] = term.args;
  switch (term.op) {
    case 'set.choose':
      return [[terms.isEmpty(a), terms.member(term, a)]];
    case 'set.is_singleton':
      return [
        [
          terms.equal(
            term,
            terms.equal(a, terms.make('set.singleton', a.sort, terms.make('set.choose', elementSort(a.sort), a))),
          ),
        ],
      ];
    case 'set.card': {
      if (a.op === 'set.empty' || a.op === 'set.singleton') return [[terms.equal(term, store.number(a.args.length))]];
      const isNatural = [terms.atMost(store.number(0), term)];
      if (a.op !== 'set.range') return [isNatural];
      const [low, high] = a.args;
      const width = terms.sum([high, terms.times(-1, low), store.number(1)]);
      return [
        isNatural,
        [terms.equal(term, terms.make('ite', term.sort, terms.atMost(low, high), width, store.number(0)))],
      ];
    }
    case 'set.arb':
      return [
        [terms.not(terms.isEmpty(a)), terms.isEmpty(term)],
        [terms.isEmpty(a), terms.member(term, a)],
        [terms.isEmpty(terms.make('set.inter', a.sort, term, a))],
      ];
    case 'set.pair':
      return [
        [terms.equal(terms.make('set.first', a.sort, term), a)],
        [terms.equal(terms.make('set.second', a.sort, term), b)],
      ];
    default:
      return [];
  }
}

/** By a term that is no numeral. */
function ofDivision(terms: Terms, term: Term): Term[][] {
  const { args, op, sort } = term;
  const [a, b] = args;
  const zero = terms.store.number(0, sort);
  const isOpen = terms.equal(b, zero);
  if (op === '/') return [[isOpen, terms.equal(a, terms.make('*', sort, b, term))]];
  const [quotient, remainder] = [terms.make('div', sort, a, b), terms.make('mod', sort, a, b)];
  return [
    [isOpen, terms.equal(a, terms.sum([terms.make('*', sort, b, quotient), remainder]))],
    [isOpen, terms.atMost(zero, remainder)],
    [isOpen, ...[b, terms.times(-1, b)].map((bound) => terms.not(terms.atMost(bound, remainder)))],
  ];
}

/** Division by 0 is left open. */
function ofNumbers(terms: Terms, term: Term): Term[][] {
  const { store } = terms;
  const { int, real } = store.sorts;
  const [a, b] = term.args;
  const between = (low: Term, width: Term): Term[][] => [
    [terms.atMost(low, a)],
    [terms.not(terms.atMost(terms.make('+', a.sort, width, low), a))],
  ];
  if (term.op === 'abs') {
    return [
      [terms.equal(term, terms.make('ite', a.sort, terms.atMost(store.number(0, a.sort), a), a, terms.times(-1, a)))],
    ];
  }
  if (term.op === 'to_int') return between(terms.make('to_real', real, term), store.number(1, real));
  if (term.op === 'is_int')
    return [[terms.equal(term, terms.equal(terms.make('to_real', real, terms.make('to_int', int, a)), a))]];
  if (term.op !== 'div' && term.op !== 'mod' && term.op !== '/') return [];
  if (b.op !== 'number') return ofDivision(terms, term);
  if (term.op === '/' || b.payload === 0) return [];
  const multiple = terms.times(b.payload, terms.make('div', int, a, b));
  return term.op === 'div'
    ? between(multiple, store.number(abs(b.payload)))
    : [[terms.equal(terms.sum([term, multiple]), a)]];
}

function ofDatatypes(terms: Terms, term: Term): Term[][] {
  const { store } = terms;
  if (term.op === 'dt.kept')
    return [[terms.equal(term, store.makeWith('dt.field', term.payload, term.sort, term.args))]];
  if (term.op !== 'dt.is') return [];
  const { fields, sort } = term.payload;
  const parts = fields.map((field) => store.makeWith('dt.field', field, field.sort, term.args));
  return [[terms.not(term), terms.equal(term.args[0], store.makeWith('dt.make', term.payload, sort, parts))]];
}

function ofRead(terms: Terms, read: Term): Term[][] {
  const [array, index] = read.args;
  const [a, b, c] = array.args;
  const at = (other: Term): Term => terms.select(other, index);
  const is = (element: Term): Term => terms.equal(read, element);
  switch (array.op) {
    case 'store':
      return [
        [terms.not(terms.equal(b, index)), is(c)],
        [terms.equal(b, index), is(at(a))],
      ];
    case 'array.const':
      return [[is(a)]];
    case 'array.not':
      return [[is(terms.not(at(a)))]];
    case 'array.and':
    case 'array.or':
      return [[is(terms.junction(array.op === 'array.and' ? 'and' : 'or', [at(a), at(b)]))]];
    case 'array.lambda':
      return a.op === 'lambda' ? [[is(instanceOf(terms, a, [index]))]] : [];
    case 'array.map':
      return a.op === 'lambda' ? [[is(instanceOf(terms, a, array.args.slice(1).map(at)))]] : [];
    default:
      return [];
  }
}

function ofDistinct(terms: Terms, atom: Term): Term[][] {
  const { args } = atom;
  return [[atom, ...args.flatMap((a, i) => args.slice(0, i).map((b) => terms.equal(a, b)))]];
}

/** What the operator of a term means. */
export const definition: Axiom = ({ terms }, [term]) => {
  if (term.op === 'select') return ofRead(terms, term);
  if (term.op === 'transitive-closure' && term.args[0].op === 'lambda')
    return [[term, terms.not(instanceOf(terms, term.args[0], term.args.slice(1)))]];
  if (term.op === 'distinct') return ofDistinct(terms, term);
  return [...ofSets(terms, term), ...ofNumbers(terms, term), ...ofDatatypes(terms, term)];
};
