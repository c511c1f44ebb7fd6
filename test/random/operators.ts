// What each fully specified operator means, in the most obvious way.
import { isFiniteSet, type Value, type Values } from './values.js';

type Meaning = (values: Values, args: readonly Value[]) => Value;

const fold =
  (step: (values: Values, a: Value, b: Value) => Value): Meaning =>
  (values, args) =>
    args.reduce((a, b) => step(values, a, b));
const chain =
  (holds: (a: Value, b: Value) => boolean): Meaning =>
  (values, args) =>
    values.bool(args.every((b, i) => i === 0 || holds(args[i - 1], b)));

const gap = (a: Value, b: Value): bigint => a.numerator * b.denominator - b.numerator * a.denominator;
const negate = (v: Values, a: Value): Value => v.number(-a.numerator, a.denominator);
const subtract = fold((v, a, b) => v.number(gap(a, b), a.denominator * b.denominator));

/** SMT-LIB's remainder is never negative. */
function remainder(a: bigint, b: bigint): bigint {
  const size = b < 0n ? -b : b;
  return ((a % size) + size) % size;
}

function join(v: Values, left: Value, right: Value): Value {
  const rows = left.parts.flatMap(({ parts: a }) =>
    right.parts.filter(({ parts: b }) => a.at(-1) === b[0]).map(({ parts: b }) => [...a.slice(0, -1), ...b.slice(1)]),
  );
  return relation(v, rows);
}

function closure(v: Values, edges: Value): Value {
  const longer = v.set([...edges.parts, ...join(v, edges, edges).parts]);
  return longer === edges ? edges : closure(v, longer);
}

function map(v: Values, meaning: Meaning, arrays: readonly Value[]): Value {
  const at = (read: (array: Value) => Value): Value => meaning(v, arrays.map(read));
  const overBool = arrays[0].head === 'table';
  const written = ({ parts }: Value): Value[] => parts[1].parts.map((cell) => cell.parts[0]);
  let result = v.constantArray(
    overBool,
    at(({ parts }) => parts[0]),
  );
  for (const index of overBool ? [v.true] : arrays.flatMap(written)) {
    result = v.store(
      result,
      index,
      at((array) => v.select(array, index)),
    );
  }
  return result;
}

const relation = (v: Values, rows: Value[][]): Value => v.set(rows.map((row) => v.make('tuple', row)));

const MEANINGS: Readonly<Record<string, Meaning | undefined>> = {
  not: (v, [a]) => v.bool(a === v.false),
  and: (v, args) => v.bool(!args.includes(v.false)),
  or: (v, args) => v.bool(args.includes(v.true)),
  xor: fold((v, a, b) => v.bool(a !== b)),
  '=>': (v, args) => args.reduceRight((b, a) => v.bool(a === v.false || b === v.true)),
  '=': chain((a, b) => a === b),
  distinct: (v, args) => v.bool(new Set(args).size === args.length),
  ite: (v, [condition, a, b]) => (condition === v.true ? a : b),

  '+': fold((v, a, b) => subtract(v, [a, negate(v, b)])),
  '-': (v, args) => (args.length === 1 ? negate(v, args[0]) : subtract(v, args)),
  '*': fold((v, a, b) => v.number(a.numerator * b.numerator, a.denominator * b.denominator)),
  '/': fold((v, a, b) => v.number(a.numerator * b.denominator, a.denominator * b.numerator)),
  div: fold((v, { numerator: a }, { numerator: b }) => v.number((a - remainder(a, b)) / b)),
  mod: (v, [a, b]) => v.number(remainder(a.numerator, b.numerator)),
  abs: (v, [a]) => (a.numerator < 0n ? negate(v, a) : a),
  to_real: (_, [a]) => a,
  to_int: (v, [a]) => v.number(a.numerator - remainder(a.numerator, a.denominator), a.denominator),
  is_int: (v, [a]) => v.bool(a.denominator === 1n),
  '<': chain((a, b) => gap(a, b) < 0n),
  '<=': chain((a, b) => gap(a, b) <= 0n),
  '>': chain((a, b) => gap(a, b) > 0n),
  '>=': chain((a, b) => gap(a, b) >= 0n),

  'set.empty': (v) => v.set([]),
  'set.singleton': (v, args) => v.set(args),
  'set.insert': (v, args) => v.set([...args.slice(0, -1), ...args[args.length - 1].parts]),
  'set.union': fold((v, a, b) => v.set([...a.parts, ...b.parts])),
  'set.inter': fold((v, a, b) => v.set(a.parts.filter((member) => b.parts.includes(member)))),
  'set.minus': fold((v, a, b) => v.set(a.parts.filter((member) => !b.parts.includes(member)))),
  'set.member': (v, [member, set]) => v.bool(set.parts.includes(member)),
  'set.subset': (v, [a, b]) => v.bool(a.parts.every((member) => b.parts.includes(member))),
  'set.is_empty': (v, [set]) => v.bool(set.parts.length === 0),
  'set.is_singleton': (v, [set]) => v.bool(set.parts.length === 1 && isFiniteSet(set)),
  'set.is_finite': (v, [set]) => v.bool(isFiniteSet(set)),
  'set.card': (v, [set]) => v.number(set.parts.length),

  tuple: (v, args) => v.make('tuple', args),
  select: (v, [array, index]) => v.select(array, index),
  store: (v, [array, index, value]) => v.store(array, index, value),

  'rel.join': fold(join),
  'rel.product': fold((v, left, right) =>
    relation(
      v,
      left.parts.flatMap((a) => right.parts.map((b) => [...a.parts, ...b.parts])),
    ),
  ),
  'rel.transpose': (v, [rows]) =>
    relation(
      v,
      rows.parts.map(({ parts }) => [...parts].reverse()),
    ),
  'rel.iden': (v, [rows]) =>
    relation(
      v,
      rows.parts.map(({ parts }) => [...parts, ...parts]),
    ),
  'rel.tclosure': (v, [edges]) => closure(v, edges),
};

/** Applies an operator or reads a literal. Gives undefined for any other name. */
export function applyOperator(values: Values, op: string, args: readonly Value[]): Value | undefined {
  const meaning = MEANINGS[op];
  if (meaning) return meaning(values, args);
  if (/^\d/.test(op)) {
    const [whole, decimals = ''] = op.split('.');
    return values.number(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  }
  if (op === 'true' || op === 'false' || op.startsWith('"') || op.startsWith('#b')) return values.make(op);
  if (op.startsWith('(as set.empty ')) return values.set([]);
  if (op.startsWith('(as const ')) return values.constantArray(op.startsWith('(as const (Array Bool '), args[0]);
  if (op.startsWith('(_ map ')) return map(values, MEANINGS[op.slice('(_ map '.length, -1)]!, args);
  if (op.startsWith('(_ tuple.select ')) return args[0].parts[parseInt(op.slice('(_ tuple.select '.length))];
  if (op.startsWith('(_ is ')) return values.bool(op === `(_ is ${args[0].head})`);
  if (/^\(_ set\.(infinite|uncountable) /.test(op)) return values.infiniteSet(op);
  return undefined;
}
