import type { Term } from '../../../term/term.js';
import { balanced, operator, type Call, type Operator } from '../call.js';
import { checkedWidth, numeralOf } from '../shapes.js';

function widthAt(call: Call, index: number): number {
  const { sort } = call.args[index];
  if (sort.kind !== 'BitVec') throw call.mismatch(index, 'a bit-vector');
  return sort.width;
}

function sameWidth(call: Call): Term[] {
  widthAt(call, 0);
  return call.all(call.args[0].sort);
}

const bits = (call: Call, name: string, indices: readonly number[], width: number, args = call.args): Term =>
  call.store.foreign(name, indices, call.store.sorts.bitVec(checkedWidth(call.at, width)), args);

const unary = (name: string): Operator =>
  operator(name, 'BV -> BV', 1, (call) => bits(call, name, [], widthAt(call, 0)));

const binary = (name: string): Operator =>
  operator(name, 'BV BV -> BV', 2, (call) => bits(call, name, [], widthAt(call, 0), sameWidth(call)));

const leftAssociative = (name: string): Operator =>
  operator(name, 'BV BV ... -> BV', [2], (call) =>
    sameWidth(call).reduce((a, b) => call.store.foreign(name, [], a.sort, [a, b])),
  );

const predicate = (name: string, arity: number): Operator =>
  operator(name, `${'BV '.repeat(arity)}-> Bool`, arity, (call) =>
    call.store.foreign(name, [], call.store.sorts.bool, sameWidth(call)),
  );

function resizing(name: string, least: number, width: (old: number, index: number) => number): Operator {
  const build = (call: Call): Term => {
    const index = numeralOf(call.head.indices[0], least);
    return bits(call, name, [index], width(widthAt(call, 0), index));
  };
  return operator(name, 'BV -> BV', 1, build, { indices: 1 });
}

function toInteger(name: string, spellings: string): Operator {
  return operator(`${name} ${spellings}`.trim(), 'BV -> Int', 1, (call) =>
    call.store.foreign(name, [], call.store.sorts.int, sameWidth(call)),
  );
}

function concat(call: Call): Term {
  call.args.forEach((_, i) => widthAt(call, i));
  const width = ({ sort }: Term): number => (sort.kind === 'BitVec' ? sort.width : 0);
  return balanced(call.args, (a, b) => bits(call, 'concat', [], width(a) + width(b), [a, b]));
}

function extract(call: Call): Term {
  const high = numeralOf(call.head.indices[0], 0, widthAt(call, 0) - 1);
  const low = numeralOf(call.head.indices[1], 0, high);
  return bits(call, 'extract', [high, low], high - low + 1);
}

function fromInteger(call: Call): Term {
  const width = numeralOf(call.head.indices[0], 1);
  return bits(call, 'int2bv', [width], width, call.all(call.store.sorts.int));
}

export const bitVectorOperators = (): Operator[] => [
  ...['bvnot', 'bvneg'].map(unary),
  ...['bvand', 'bvor', 'bvxor', 'bvadd', 'bvsub', 'bvmul'].map(leftAssociative),
  ...'bvnand bvnor bvxnor bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr'.split(' ').map(binary),
  ...'bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge'.split(' ').map((name) => predicate(name, 2)),
  ...'bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo'.split(' ').map((name) => predicate(name, 2)),
  predicate('bvnego', 1),
  operator('bvcomp', 'BV BV -> (_ BitVec 1)', 2, (call) => bits(call, 'bvcomp', [], 1, sameWidth(call))),
  operator('concat', 'BV BV ... -> BV', [2], concat),
  operator('extract', 'BV -> BV', 1, extract, { indices: 2 }),
  resizing('repeat', 1, (old, times) => old * times),
  resizing('zero_extend', 0, (old, more) => old + more),
  resizing('sign_extend', 0, (old, more) => old + more),
  resizing('rotate_left', 0, (old) => old),
  resizing('rotate_right', 0, (old) => old),
  toInteger('bv2nat', 'bv2int ubv_to_int'),
  toInteger('sbv_to_int', ''),
  operator('int2bv nat2bv int_to_bv', 'Int -> BV', 1, fromInteger, { indices: 1 }),
];
